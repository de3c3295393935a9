#include "LUTGenerator/NumberRows.h"

#include <iconv.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

#include "Core/Error.h"
#include "Core/Tables/SmallFile.h"

namespace sph {
namespace {

constexpr int maxMebibytes = 16;

std::string toUtf8(std::string bytes, const char* encoding) {
  std::string text(2 * bytes.size(), '\0');
  char* input = bytes.data();
  char* output = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  iconv(converter, &input, &unread, &output, &room);
  iconv_close(converter);
  if (unread > 0) {
    throw Error(std::string("it is not valid ") + encoding + "; save it as UTF-8");
  }
  text.resize(text.size() - room);
  return text;
}

/// Undoes what editors and typography do to plain ASCII.
std::string plainText(std::string text) {
  if (boost::starts_with(text, "\xFF\xFE") || boost::starts_with(text, "\xFE\xFF")) {
    text = toUtf8(text, "UTF-16");
  }
  if (text.find('\0') != std::string::npos) {
    throw Error("it is not plain text; save it as UTF-8");
  }
  for (const auto& [from, to] :
       {std::pair{"\uFEFF", ""}, {"\r\n", "\n"}, {"\r", "\n"}, {"\u2212", "-"}, {"\u00A0", " "}}) {
    boost::replace_all(text, from, to);
  }
  return text;
}

/// Beside semicolons or tabs, a comma is a decimal mark and stays in its field.
std::vector<std::string> splitFields(std::string line) {
  line.erase(std::min(line.find('#'), line.size()));
  boost::trim_if(line, boost::is_any_of(" \t,;"));
  std::vector<std::string> fields;
  if (boost::contains(line, ";")) {
    boost::split(fields, line, boost::is_any_of(";"));
  } else if (boost::contains(line, ",") && !boost::contains(line, "\t")) {
    boost::split(fields, line, boost::is_any_of(","));
  } else if (!line.empty()) {
    boost::split(fields, line, boost::is_any_of(" \t"), boost::token_compress_on);
  }
  for (std::string& field : fields) {
    boost::trim_if(field, boost::is_any_of(" \t\""));
  }
  return fields;
}

std::optional<double> parseDecimal(std::string_view text) {
  if (boost::starts_with(text, "+")) {
    text.remove_prefix(1);
  }
  double value = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  return failure == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// A decimal, also with Fortran's exponent letter, or a fraction of two.
std::optional<double> parseNumber(std::string text) {
  std::replace(text.begin(), text.end(), ',', '.');
  std::replace_if(text.begin(), text.end(), boost::is_any_of("dD"), 'e');
  const std::size_t slash = text.find('/');
  const auto numerator = parseDecimal(text.substr(0, slash));
  const auto denominator = slash == std::string::npos ? 1.0 : parseDecimal(text.substr(slash + 1));
  return numerator && denominator ? std::optional(*numerator / *denominator) : std::nullopt;
}

/// Words above the data. A row with a mistyped first number must not pass for one.
bool isHeading(const std::vector<std::string>& texts) {
  const auto isNumber = [](const std::string& text) { return parseNumber(text).has_value(); };
  const std::size_t numbers = std::count_if(texts.begin(), texts.end(), isNumber);
  return texts.front().find_first_of("0123456789.") != 0 && 2 * numbers < texts.size();
}

}  // namespace

std::vector<NumberRow> readNumberRows(const std::string& path) {
  std::vector<std::string> lines;
  const std::string text = plainText(readSmallFile(path, maxMebibytes));
  boost::split(lines, text, [](char letter) { return letter == '\n'; });

  std::vector<NumberRow> rows;
  bool hasPoint = false;
  bool hasComma = false;
  int line = 0;
  for (const std::string& content : lines) {
    ++line;
    const std::vector<std::string> texts = splitFields(content);
    if (texts.empty() || (rows.empty() && isHeading(texts))) {
      continue;
    }
    NumberRow& row = rows.emplace_back(NumberRow{line, {}});
    for (const std::string& field : texts) {
      const auto refusal = [&](const char* cause) {
        return Error("line " + std::to_string(line) + ": \"" + field.substr(0, 40) + "\" " + cause);
      };
      const std::optional<double> number = parseNumber(field);
      if (!number || !std::isfinite(*number)) {
        throw refusal("is not a finite number; write 0.5, 5e-1 or 1/2, and start a comment with #");
      }
      hasPoint = hasPoint || boost::contains(field, ".");
      hasComma = hasComma || boost::contains(field, ",");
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
