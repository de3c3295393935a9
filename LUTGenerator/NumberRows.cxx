#include "LUTGenerator/NumberRows.h"

#include <algorithm>
#include <cmath>

#include "Core/Error.h"
#include "Readers/Text/Fields.h"
#include "Readers/Text/TextStream.h"

namespace sph {
namespace {

constexpr std::uint64_t mostBytes = 16 << 20;
constexpr std::size_t none = std::string_view::npos;

/// Beside semicolons or tabs, a comma is a decimal mark and stays in its field.
readers::Fields splitFields(std::string_view line) {
  line = line.substr(0, line.find('#'));
  line.remove_prefix(std::min(line.find_first_not_of(" \t,;"), line.size()));
  line = line.substr(0, line.find_last_not_of(" \t,;") + 1);
  const auto has = [line](char letter) { return line.find(letter) != none; };
  readers::Fields fields;
  if (!readers::splitFields(line, has(';') ? ';' : has(',') && !has('\t') ? ',' : readers::blanks, fields)) {
    fields = {line};
  }
  return fields;
}

/// A decimal, or a fraction of two.
std::optional<double> parseNumber(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto numerator = readers::parseWithEitherMark(text.substr(0, slash));
  const auto denominator = slash == none ? 1.0 : readers::parseWithEitherMark(text.substr(slash + 1));
  return numerator && denominator ? std::optional(*numerator / *denominator) : std::nullopt;
}

/// Words above the data. A row with a mistyped first number must not pass for one.
bool isHeading(const readers::Fields& texts) {
  const auto isNumber = [](std::string_view text) { return parseNumber(text).has_value(); };
  const std::size_t numbers = std::count_if(texts.begin(), texts.end(), isNumber);
  return texts.front().find_first_of("0123456789.") != 0 && 2 * numbers < texts.size();
}

}  // namespace

std::vector<NumberRow> readNumberRows(const std::string& path) {
  readers::TextStream text(path);
  std::vector<NumberRow> rows;
  bool hasPoint = false;
  bool hasComma = false;
  while (const auto content = text.line()) {
    if (text.place().offset > mostBytes) {
      throw Error("it is larger than 16 MiB");
    }
    if (content->find('\0') != none) {
      throw Error("it is not plain text; save it as UTF-8");
    }
    const int line = static_cast<int>(text.lineNumber());
    const std::string plain = readers::replacedAll(std::string(*content), "\u00A0", " ");
    const readers::Fields texts = splitFields(plain);
    if (texts.empty() || (rows.empty() && isHeading(texts))) {
      continue;
    }
    NumberRow& row = rows.emplace_back(NumberRow{line, {}});
    for (const std::string_view field : texts) {
      const auto refusal = [&](const char* cause) {
        return Error("line " + std::to_string(line) + ": \"" + std::string(field.substr(0, 40)) + "\" " +
                     cause);
      };
      const std::optional<double> number = parseNumber(field);
      if (!number || !std::isfinite(*number)) {
        throw refusal("is not a finite number; write 0.5, 5e-1 or 1/2, and start a comment with #");
      }
      hasPoint = hasPoint || field.find('.') != none;
      hasComma = hasComma || field.find(',') != none;
      if (hasPoint && hasComma) {
        throw refusal("leaves the decimal mark in doubt; use points only, and no thousands separators");
      }
      row.numbers.push_back(*number);
    }
  }
  if (rows.empty()) {
    throw Error("it holds no rows of numbers, separated by spaces, tabs, commas or semicolons");
  }
  return rows;
}

}  // namespace sph
