#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The fields of a line of text, and the numbers in them.
namespace sph::readers {

using Fields = std::vector<std::string_view>;

/// The separator that stands for any run of spaces and tabs.
constexpr char blanks = ' ';

inline bool startsWith(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}
std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);
std::string replacedAll(std::string text, std::string_view from, std::string_view to);

/// Cuts a line into fields without their padding and quotes, and drops the empty ones at its end. A doubled
/// quote stays doubled. False if the line ends within quotes.
bool splitFields(std::string_view line, char separator, Fields& fields);
Fields fieldsOf(std::string_view line, char separator = blanks);

/// A number as C or Fortran writes it, in any locale, or with a typographic minus.
std::optional<double> parseNumber(std::string_view word);
/// The same, with a point or a comma as its decimal mark.
std::optional<double> parseWithEitherMark(std::string_view word);
/// A number such as 1,234.5 or 1 234,5 without its thousands separators, if nothing else can be meant.
std::optional<std::string> ungrouped(std::string_view word);
/// Whether it is a number in any of these ways.
bool isNumber(std::string_view word);
/// A whole number that is not negative.
std::optional<std::uint64_t> parseCount(std::string_view word);

/// Whether a field stands for no value, as an empty one, "n/a" and "#DIV/0!" do.
bool isMissing(std::string_view field);
bool isComment(std::string_view line);

}  // namespace sph::readers
