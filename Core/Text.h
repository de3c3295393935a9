#pragma once

#include <cstddef>
#include <locale>
#include <sstream>
#include <string>

namespace sph {

/// A number for a message, to three digits.
inline std::string roughly(double number) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(3);
  text << number;
  return text.str();
}

/// A count for a message, as in 25,000.
inline std::string withCommas(std::size_t count) {
  std::string text = std::to_string(count);
  for (std::size_t place = text.size(); place > 3;) {
    text.insert(place -= 3, ",");
  }
  return text;
}

template <typename Names>
std::string joined(const Names& names, const std::string& separator = ", ") {
  std::string text;
  for (const auto& name : names) {
    text += (text.empty() ? "" : separator) + name;
  }
  return text;
}

}  // namespace sph
