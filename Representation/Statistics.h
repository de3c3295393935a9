#pragma once

#include <string>

namespace sph {

class VolumeScene;

/// What a mapper knows beside its scene.
struct MapperState {
  std::string backendSetting;
  std::string backend = "CPU";
  std::string backendReason;
  std::string error;
  int updates = 0;  ///< how often particles were read, and exchanged
};

/// The JSON object of SPHStatistics. It has the same keys when there is no scene yet.
std::string statisticsOf(const VolumeScene* scene, const MapperState& state);

}  // namespace sph
