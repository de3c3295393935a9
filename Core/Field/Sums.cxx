#include "Core/Field/Sums.h"

#include "Core/Tables/KernelTable.h"

namespace sph {

Sums::Sums(const FieldSettings& settings)
    : kernelPeak_(settings.table->kernel()(0)), weighting_(settings.weighting) {
  if (settings.weighting != Weighting::None) {
    weight_ = count_++;
  }
  if (settings.separateOpacity) {
    opacity_ = count_++;
  }
}

Particle Sums::particleWith(const Vector& position, double radius, const PerSum& peaks) const {
  const double ofShare = weight_ > 0 ? peaks[weight_] : 1;
  const auto valueOf = [&](int sum) { return ofShare != 0 ? peaks[sum] / ofShare : 0; };
  return {position, radius,     ofShare * radius * radius * radius / kernelPeak_,
          1,        valueOf(0), opacity_ > 0 ? valueOf(opacity_) : 0};
}

}  // namespace sph
