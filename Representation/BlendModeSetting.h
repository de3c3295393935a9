#pragma once

#include <string>

#include "Core/Failure.h"
#include "Core/Trace/Optics.h"
#include "Input/Checks.h"

namespace sph {

/// A value of SPHBlendMode. A name that is unknown fails when the mode is used, where that can be reported.
class BlendModeSetting {
public:
  BlendModeSetting() = default;
  explicit BlendModeSetting(const std::string& name) {
    failure_ = failureOf([&] {
      mode_ = chosen<BlendMode>("Blend Mode", name,
                                {{"Composite", BlendMode::Composite},
                                 {"Maximum Intensity", BlendMode::MaximumIntensity},
                                 {"Column Integral", BlendMode::ColumnIntegral},
                                 {"Weighted Average", BlendMode::WeightedAverage},
                                 {"Isosurface", BlendMode::Isosurface},
                                 {"Slice", BlendMode::Slice},
                                 {"Free Surface", BlendMode::FreeSurface}});
    });
  }

  /// Throws Error if the name was unknown.
  BlendMode get() const { return mode_ ? *mode_ : throw Error(failure_); }
  const std::optional<BlendMode>& known() const { return mode_; }

private:
  std::optional<BlendMode> mode_;
  std::string failure_;
};

}  // namespace sph
