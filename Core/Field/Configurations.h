#pragma once

#include <vector>

#include "Core/Field/Quantization.h"

namespace sph {

/// Every configuration that `table` serves, cheapest first.
std::vector<Configuration> allConfigurations(const KernelTable& table);

/// A model of the CPU time for each pair of a particle and a ray, which is 1 for K = 4, D = 3 and 64 bits.
double relativeCost(const Configuration& configuration);

/// The cheapest configuration among those that the settings leave open whose combined error meets the target
/// for every particle, or else the most accurate. Throws Error if they leave none.
Quantization chooseQuantization(const Census& census, const FieldSettings& settings);

}  // namespace sph
