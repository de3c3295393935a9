#pragma once

#include <optional>
#include <string>

namespace sph {

/// The parts of a unit's text, as in "3.09e21", "cm" and "a^0.5 h^-1". UDUNITS reads only the words: it has
/// no fractional powers, and its numbers follow the process's locale.
struct UnitText {
  explicit UnitText(const std::string& text);

  std::optional<double> number;
  std::string words;
  double a = 0, h = 0;
};

}  // namespace sph
