#pragma once

#include <string>

namespace sph {

class BackendChoice;
class SceneCache;

/// The JSON object of SPHStatistics. It has the same keys when there is no scene or back end yet.
std::string statisticsOf(const SceneCache* scene, const BackendChoice* backend, const std::string& error);

}  // namespace sph
