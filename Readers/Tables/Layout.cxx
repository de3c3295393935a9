#include "Readers/Tables/Layout.h"

#include <algorithm>
#include <set>

#include "Readers/NamedColumns.h"
#include "Readers/Tables/Splash.h"

namespace sph::readers {
namespace {

using Names = std::vector<std::string>;
constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t sampleRows = 50, mostHeadLines = 1000, mostHeadBytes = 1 << 20;

struct Line {
  TextStream::Place place;
  std::string text;
};
using Lines = std::vector<Line>;

std::size_t countNumbers(const Fields& fields) {
  return std::count_if(fields.begin(), fields.end(), isNumber);
}

/// No fields for a comment.
Fields rowOf(std::string_view line, char separator) {
  Fields fields;
  if (!isComment(line)) {
    splitRow(line, separator, fields);
  }
  return fields;
}

/// A line that was copied from a terminal, without the codes that coloured it.
std::string withoutColours(std::string_view line) {
  std::string plain;
  for (std::size_t code = 0; (code = line.find("\x1B[")) != none;) {
    const std::size_t end = std::min(line.find_first_not_of("0123456789;", code + 2), line.size() - 1);
    plain += line.substr(0, line[end] == 'm' ? code : code + 2);
    line.remove_prefix(line[end] == 'm' ? end + 1 : code + 2);
  }
  return plain.append(line);
}

/// The first lines that are not blank, until enough of them in a row have digits.
Lines readHead(TextStream& text) {
  Lines head;
  for (std::size_t run = 0;
       run < 2 * sampleRows && head.size() < mostHeadLines && text.place().offset < mostHeadBytes;) {
    const TextStream::Place place = text.place();
    const auto line = text.line();
    if (!line) {
      break;
    }
    if (std::string plain = withoutColours(*line); !trimmed(plain).empty()) {
      run = !isComment(plain) && plain.find_first_of("0123456789") != none ? run + 1 : 0;
      head.push_back({place, std::move(plain)});
    }
  }
  return head;
}

/// The separator that frees the most numbers in the last lines.
char findSeparator(const Lines& head) {
  for (const Line& line : head) {
    const std::string text = replacedAll(lowerCase(line.text), "\"", "");
    if (startsWith(text, "sep=") && text.size() > 4 && text.find_first_not_of(text[4], 4) == none) {
      return text[4];
    }
  }
  const auto judge = [&head](char separator) {
    std::size_t numbers = 0, rows = 0;
    std::set<std::size_t> widths;
    for (auto line = head.rbegin(); line != head.rend() && rows < sampleRows; ++line) {
      const Fields fields = rowOf(line->text, separator);
      if (const std::size_t count = countNumbers(fields); count >= 2) {
        numbers += count;
        widths.insert(fields.size());
      }
      rows += fields.empty() ? 0 : 1;
    }
    // Among equals, such as tabs and blanks, the one that gives all rows one width.
    return std::pair{numbers, widths.size() == 1};
  };
  for (const std::string_view candidates : {";\t|, ", ":~^&/\\$@\x1F"}) {
    std::vector<std::pair<std::size_t, bool>> scores(candidates.size());
    std::transform(candidates.begin(), candidates.end(), scores.begin(), judge);
    if (const auto best = std::max_element(scores.begin(), scores.end()); best->first > 0) {
      return candidates[best - scores.begin()];
    }
  }
  const std::size_t first = head.empty() ? none : head.back().text.find_first_of(";\t|,");
  return first == none ? blanks : head.back().text[first];
}

/// Phantom and its tools write "[01 x] [02 y]".
Names bracketedNames(std::string_view line) {
  Names names;
  for (const std::string_view field : fieldsOf(line, ']')) {
    const Fields words = fieldsOf(field.substr(field.empty() ? 0 : 1));
    if (!startsWith(field, "[") || words.size() < 2 || parseCount(words[0]) != names.size() + 1) {
      return {};
    }
    names.emplace_back(field.substr(words[1].data() - field.data()));
  }
  return names;
}

/// Words, with each unit in brackets joined to the one before, as are the words of some usual names.
Names namesBetweenBlanks(std::string_view line) {
  Names names;
  bool inBrackets = false;
  for (const std::string_view word : fieldsOf(line)) {
    const std::string pair =
        names.empty() || names.back().size() > 9 ? "" : lowerCase(names.back() + ' ' + std::string(word));
    inBrackets = inBrackets || (!names.empty() && word.find_first_of("[(") == 0);
    if (inBrackets || pair == "particle mass" || pair == "smoothing length") {
      names.back().append(" ").append(word);
    } else {
      names.emplace_back(word);
    }
    inBrackets = inBrackets && word.find_first_of("])") == none;
  }
  return names;
}

/// Names with blanks in them, set apart by wider gaps.
Names namesBetweenGaps(const std::string& line) {
  Names names;
  const std::string parted = replacedAll(line, "  ", "\t");
  for (const std::string_view field : fieldsOf(parted, '\t')) {
    if (!field.empty()) {
      names.emplace_back(field);
    }
  }
  return names;
}

/// The ways to read a line as a header, the likeliest first.
std::vector<Names> readingsOf(const std::string& text, char separator) {
  std::string line = replacedAll(asUtf8(text), "\u00A0", " ");
  if (isComment(line)) {
    // A lone hash before a separator heads a column of row numbers.
    const bool isName = separator != blanks && separator != '\t' && line.find(separator) == 1;
    line.erase(0, isName ? 0 : line.find_first_not_of("#%!/ \t"));
  }
  const auto split = [&line](char at) {
    const Fields fields = fieldsOf(line, at);
    return Names(fields.begin(), fields.end());
  };
  std::vector<Names> readings = {bracketedNames(line),     namesInColumns(line, 24), namesInColumns(line, 16),
                                 namesBetweenBlanks(line), namesBetweenGaps(line),   split(',')};
  if (separator != blanks) {
    readings.insert(readings.begin(), split(separator));
  }
  return readings;
}

/// A few words may come before the names, as in "Each row has: x y z" and "columns are x y z".
std::vector<Names> readingsAfterWords(const std::string& line, char separator, std::size_t width) {
  if (const std::size_t colon = line.find(": "); colon != none) {
    return readingsOf(std::string(trimmed(line.substr(colon + 1))), separator);
  }
  const Names words = isComment(line) ? namesBetweenBlanks(line) : Names();
  const Names last(words.end() - static_cast<std::ptrdiff_t>(std::min(width, words.size())), words.end());
  return {!last.empty() && positionNames(last)[0] == last[0] ? last : Names()};
}

/// SKIRT gives each name a line, as in "# Column 1: position x (pc)".
Names namesInLines(const Lines& head) {
  Names names;
  for (const Line& line : head) {
    const std::string text = asUtf8(line.text), label = "column " + std::to_string(names.size() + 1) + ':';
    if (const std::size_t start = text.find_first_not_of("# \t");
        isComment(text) && start != none && startsWith(lowerCase(text.substr(start)), label)) {
      names.emplace_back(trimmed(text.substr(start + label.size())));
    }
  }
  return names;
}

/// The reading that names positions: one of `width` names if there is any. Else empty.
Names headerIn(const std::string& line, char separator, std::size_t width) {
  Names best;
  if (line.find_first_of("xXyYpPcC") == none) {
    return best;
  }
  std::vector<Names> readings = readingsAfterWords(line, separator, width);
  const std::vector<Names> whole = readingsOf(line, separator);
  readings.insert(line.find(": ") != none ? readings.end() : readings.begin(), whole.begin(), whole.end());
  for (const Names& names : readings) {
    const bool better = best.empty() || (best.size() != width && names.size() == width);
    if (better && names.size() <= 1000 && namesPositions(names)) {
      best = names;
    }
  }
  return best;
}

/// Joins the lines that quotes hold together. A quote that does not close soon is left for the reader of
/// rows.
void joinQuoted(char separator, Lines& head) {
  Fields fields;
  for (std::size_t i = 0; i < head.size(); ++i) {
    if (isComment(head[i].text) || splitRow(head[i].text, separator, fields)) {
      continue;
    }
    std::string joined = head[i].text;
    for (std::size_t last = i + 1; last < std::min(i + 10, head.size()); ++last) {
      if (splitFields(joined.append(" ").append(head[last].text), separator, fields)) {
        head[i].text = joined;
        head.erase(head.begin() + static_cast<std::ptrdiff_t>(i + 1),
                   head.begin() + static_cast<std::ptrdiff_t>(last + 1));
        break;
      }
    }
  }
}

/// Units start with no digit, but for "1" and "1/s", and those of positions are no numbers at all.
bool isRowOfUnits(const Fields& row, const Names& names) {
  const std::array<std::string, 3> axes = positionNames(names);
  for (std::size_t i = 0; i < row.size(); ++i) {
    const bool ofPosition =
        i < names.size() && !names[i].empty() && std::count(axes.begin(), axes.end(), names[i]) > 0;
    const std::size_t digit = row[i].find_first_of("0123456789");
    const bool isValue = digit != none && digit == row[i].find_first_not_of("+-.,(\u2212");
    if ((isValue && (ofPosition || (row[i] != "1" && !startsWith(row[i], "1/")))) ||
        parseNumber(row[i]).value_or(1) != 1) {
      return false;
    }
  }
  return true;
}

void addUnits(const Fields& units, Names& names) {
  for (std::size_t i = 0; i < std::min(units.size(), names.size()); ++i) {
    std::string_view unit = units[i];
    if (unit.size() >= 2 && unit.find_first_of("[(") == 0 && unit.find_last_of("])") == unit.size() - 1) {
      unit = unit.substr(1, unit.size() - 2);
    }
    if (unit.find_first_not_of("-:=") != none && !names[i].empty() && splitUnit(names[i]).second.empty()) {
      names[i] += " [" + asUtf8(unit) + ']';
    }
  }
}

}  // namespace

bool splitRow(std::string_view line, char separator, Fields& fields) {
  // A comment follows a number. After anything else, the hash may be part of a text.
  for (std::size_t hash = line.find('#'); hash != none; hash = line.find('#', hash + 1)) {
    if (hash > 0 && (line[hash - 1] == ' ' || line[hash - 1] == '\t') && line.substr(hash, 2) == "# " &&
        splitFields(line.substr(0, hash), separator, fields) && !fields.empty() &&
        parseWithEitherMark(fields.back())) {
      return true;
    }
    if (line.substr(hash, 2) == "# ") {
      break;
    }
  }
  return splitFields(line, separator, fields);
}

std::optional<TableLayout> findLayout(TextStream& text) {
  Lines head = readHead(text);
  TableLayout layout;
  const char separator = layout.separator = findSeparator(head);
  joinQuoted(separator, head);
  std::vector<Fields> rows;
  std::vector<std::size_t> numbers;
  for (const Line& line : head) {
    numbers.push_back(countNumbers(rows.emplace_back(rowOf(line.text, separator))));
  }
  const auto nextRow = [&](std::size_t from, std::size_t leastNumbers) -> std::size_t {
    return std::find_if(numbers.begin() + from, numbers.end(),
                        [=](std::size_t count) { return count >= leastNumbers; }) -
           numbers.begin();
  };

  // Above a header there may be anything, even another table. A title may seem to name positions too, so a
  // later line replaces it if no row lies between them, or if it is wider.
  std::size_t header = none;
  bool fits = false;
  for (std::size_t i = 0; i < head.size(); ++i) {
    const std::size_t row = nextRow(i + 1, 2), width = row < head.size() ? rows[row].size() : 0;
    const Names names = numbers[i] < 2 ? headerIn(head[i].text, separator, width) : Names();
    const bool plausible = names.size() == width || (!fits && !isComment(head[i].text)) ||
                           (!fits && names.size() + 1 >= width && names.size() <= width + 1);
    const bool replaces = header == none || i < nextRow(header + 1, 2) ||
                          (names.size() == width && width > layout.names.size());
    if (!names.empty() && plausible && replaces) {
      header = i;
      fits = names.size() == width;
      layout.names = names;
      layout.hasForeignHeader = asUtf8(head[i].text) != head[i].text;
    }
  }

  std::size_t first = nextRow(0, 3);
  if (header != none) {
    bool hasUnits = false;
    for (first = header + 1; first < head.size(); ++first) {
      const bool isBlank = isComment(head[first].text) ||
                           head[first].text.find_first_not_of(std::string(" \"") + separator) == none;
      if (!isBlank && (hasUnits || rows[first].empty() || !isRowOfUnits(rows[first], layout.names))) {
        break;
      }
      hasUnits = hasUnits || !rows[first].empty();
      addUnits(rows[first], layout.names);
    }
  } else if (first = first < head.size() ? first : nextRow(0, 2); first == head.size()) {
    return std::nullopt;
  } else {
    // A row with too few numbers is still a row, and a line of as many words is a header.
    while (first > 0 && numbers[first - 1] > 0 && rows[first - 1].size() == rows[first].size()) {
      --first;
    }
    if (first > 0 && rows[first - 1].size() == rows[first].size()) {
      std::transform(rows[first - 1].begin(), rows[first - 1].end(), std::back_inserter(layout.names),
                     asUtf8);
    }
  }

  if (const Names listed = namesInLines(head);
      first < head.size() && listed.size() == rows[first].size() && namesPositions(listed)) {
    layout.names = listed;
  }
  layout.firstRow = first < head.size() ? head[first].place : text.place();
  for (std::size_t i = 0; i < head.size(); ++i) {
    if (i < first || (!rows[i].empty() && layout.sample.size() < sampleRows)) {
      (i < first ? layout.preamble : layout.sample).push_back(head[i].text);
    }
  }
  // A few numbers on one line could be anything.
  return layout.names.empty() && layout.sample.size() < 2 ? std::nullopt : std::optional(layout);
}

}  // namespace sph::readers
