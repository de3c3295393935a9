#pragma once

#include <string>

#include "Core/Failure.h"
#include "Core/Modes.h"
#include "Input/Checks.h"

namespace sph {

/// A value of SPHBlendMode. A name that is unknown fails when the mode is used, where that can be reported.
class BlendModeSetting {
public:
  BlendModeSetting() = default;
  explicit BlendModeSetting(const std::string& name) {
    std::vector<std::string> names;
    for (const ModeTraits& traits : modeTraits) {
      if (name == traits.name) {
        mode_ = static_cast<BlendMode>(names.size());
      }
      names.emplace_back(traits.name);
    }
    failure_ = notAmong("Blend Mode", name, names);
  }

  /// Throws Error if the name was unknown.
  BlendMode get() const { return mode_ ? *mode_ : throw Error(failure_); }
  const std::optional<BlendMode>& known() const { return mode_; }

private:
  std::optional<BlendMode> mode_;
  std::string failure_;
};

}  // namespace sph
