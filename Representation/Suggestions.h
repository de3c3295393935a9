#pragma once

#include <vector>

// What the client fits its colour maps to, as plain numbers that ParaView can fetch from a server.
// Each is 0 or empty when there is no scene, or nothing to say of it.

namespace sph {

class VolumeScene;
struct DisplaySettings;

double suggestedUnitDistance(const VolumeScene* scene);

/// 1 for a logarithmic scale or else 0, and then pairs of a value and its opacity.
std::vector<double> packedLook(const VolumeScene* scene, const DisplaySettings& display, bool ofOpacityArray);

/// The least and greatest projected value, and the low end for a logarithmic map.
std::vector<double> projectedRange(const VolumeScene* scene);

}  // namespace sph
