#include "Core/Field/Sums.h"

#include "Core/Tables/KernelTable.h"

namespace sph {

Sums::Sums(const FieldSettings& settings)
    : kernelPeak_(settings.table->kernel()(0)), byMass_(settings.weighting == Weighting::Mass) {
  if (settings.weighting != Weighting::None) {
    weight_ = count_++;
  }
  if (settings.separateOpacity) {
    opacity_ = count_++;
  }
}

}  // namespace sph
