#include "Readers/Text/Fields.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "Core/Platform/Platform.h"

namespace sph::readers {
namespace {

constexpr std::size_t longestNumber = 400;
constexpr std::size_t none = std::string_view::npos;
constexpr std::array<std::string_view, 7> spreadsheetErrors = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                                               "#NAME?", "#NUM!",   "#NULL!"};

bool isBlank(char letter) {
  return letter == ' ' || letter == '\t';
}

/// Where the quote that opens at `start` closes.
std::size_t closingQuote(std::string_view line, std::size_t start) {
  std::size_t at = line.find('"', start + 1);
  while (at != none && line.substr(at, 2) == "\"\"") {
    at = line.find('"', at + 2);
  }
  return at;
}

/// The spellings that readDouble does not know.
std::optional<double> parseUnusual(std::string_view word) {
  std::string plain = replacedAll(replacedAll(std::string(word), "\u2212", "-"), "\u00A0", " ");
  plain = std::string(trimmed(plain));
  if (startsWith(plain, "+") && !startsWith(plain, "+-")) {
    plain.erase(0, 1);
  }
  if (const std::size_t letter = plain.find_first_of("dDqQ"); letter != none) {
    plain[letter] = 'e';
  }
  // Fortran leaves the letter out of an exponent with three digits.
  const std::size_t sign = plain.find_last_of("+-");
  if (sign != none && sign + 4 == plain.size() && plain.find('.') < sign &&
      plain.find_first_of("eE") == none) {
    plain.insert(sign, "e");
  }
  double value = 0;
  const auto [end, error] = readDouble(plain.data(), plain.data() + plain.size(), value);
  return error == std::errc() && end == plain.data() + plain.size() ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && isBlank(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && isBlank(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return lower;
}

std::string replacedAll(std::string text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = text.find(from); at != none; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  return done == 0 ? std::move(text) : std::move(result.append(text, done));
}

bool splitFields(std::string_view line, char separator, Fields& fields) {
  fields.clear();
  const char padding = separator == '\t' ? ' ' : '\t';
  const auto endOfField = [&](std::size_t at) {
    if (separator != blanks) {
      return std::min(line.find(separator, at), line.size());
    }
    while (at < line.size() && !isBlank(line[at])) {
      ++at;
    }
    return at;
  };
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == ' ' || line[at] == padding) {
      continue;
    }
    const std::size_t start = at, quote = line[at] == '"' ? closingQuote(line, at) : at;
    if (quote == none) {
      return false;
    }
    at = endOfField(quote);
    const std::string_view field = trimmed(line.substr(start, at - start));
    const bool quoted = quote > start && start + field.size() == quote + 1;
    fields.push_back(quoted ? trimmed(field.substr(1, field.size() - 2)) : field);
  }
  while (!fields.empty() && fields.back().empty()) {
    fields.pop_back();
  }
  return true;
}

Fields fieldsOf(std::string_view line, char separator) {
  Fields fields;
  splitFields(line, separator, fields);
  return fields;
}

std::optional<double> parseNumber(std::string_view word) {
  if (word.empty() || word.size() >= longestNumber) {
    return std::nullopt;
  }
  double value = 0;
  const char* const last = word.data() + word.size();
  const bool plus = word[0] == '+' && !startsWith(word, "+-");
  const auto [end, error] = readDouble(word.data() + (plus ? 1 : 0), last, value);
  return error == std::errc() && end == last ? value : parseUnusual(word);
}

std::optional<double> parseWithEitherMark(std::string_view word) {
  const std::size_t comma = word.find(',');
  if (comma == none) {
    return parseNumber(word);
  }
  std::array<char, longestNumber> letters;
  if (comma + 1 == word.size() || word.size() > letters.size()) {
    return std::nullopt;
  }
  std::replace_copy(word.begin(), word.end(), letters.begin(), ',', '.');
  return parseNumber({letters.data(), word.size()});
}

std::optional<std::string> ungrouped(std::string_view word) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t start = word.find_first_of("+-") == 0 ? 1 : 0,
                    first = word.find_first_not_of(digits, start);
  if (first == none || first == start || first > start + 3 || word[start] == '0') {
    return std::nullopt;
  }
  for (const std::string_view separator : {",", ".", "'", "\u00A0", "\u202F"}) {
    std::string plain(word.substr(0, first));
    std::string_view rest = word.substr(first);
    while (startsWith(rest, separator) && rest.size() >= separator.size() + 3 &&
           parseCount(rest.substr(separator.size(), 3))) {
      plain += rest.substr(separator.size(), 3);
      rest.remove_prefix(separator.size() + 3);
    }
    const bool ends = rest.empty() ? separator != "," && separator != "."
                                   : rest.find_first_of(",.") == 0 && !startsWith(rest, separator) &&
                                         parseCount(rest.substr(1));
    if (plain.size() > first && ends) {
      return plain.append(rest);
    }
  }
  return std::nullopt;
}

bool isNumber(std::string_view word) {
  return parseWithEitherMark(word) || ungrouped(word);
}

std::optional<std::uint64_t> parseCount(std::string_view word) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

bool isMissing(std::string_view field) {
  constexpr std::array<std::string_view, 5> words = {"na", "n/a", "null", "none", "-"};
  return field.find_first_not_of('*') == none ||  // what Fortran writes for a number that is too wide
         std::count(words.begin(), words.end(), lowerCase(field)) > 0 ||
         std::count(spreadsheetErrors.begin(), spreadsheetErrors.end(), field) > 0;
}

bool isComment(std::string_view line) {
  line = trimmed(line);
  const auto starts = [line](std::string_view start) { return startsWith(line, start); };
  return starts("#") ? std::none_of(spreadsheetErrors.begin(), spreadsheetErrors.end(), starts)
                     : starts("%") || starts("!") || starts("//") || starts("```");
}

}  // namespace sph::readers
