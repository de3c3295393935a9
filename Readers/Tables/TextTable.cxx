// Text with a row for each particle: CSV and its dialects, and columns between blanks.

#include <algorithm>
#include <cmath>

#include "Core/Text.h"
#include "Readers/DualSPHysics/Run.h"
#include "Readers/NamedColumns.h"
#include "Readers/Tables/Cells.h"
#include "Readers/Tables/Dialects.h"
#include "Readers/Tables/Splash.h"

namespace sph::readers {
namespace {

using Names = std::vector<std::string>;

std::optional<TableLayout> layoutOf(const std::string& path) {
  TextStream text(path);
  const std::string_view start = text.ahead();
  const auto isControl = [](char letter) { return letter >= 0 && letter < '\t'; };
  // A few are allowed, since ParaView writes an array of bytes as such letters.
  if (10 * static_cast<std::size_t>(std::count_if(start.begin(), start.end(), isControl)) > start.size()) {
    return std::nullopt;
  }
  // VTK's XML files may have rows of numbers between their tags.
  if (startsWith(start, "<?xml") || startsWith(start, "<VTKFile")) {
    return std::nullopt;
  }
  return findLayout(text);
}

/// The header's names, or the code's, or names by place, with the user's before all.
Names columnNames(const std::string& path, const TableLayout& layout, const Names& given, Part& part) {
  const Fields row = [&] {
    Fields fields;
    splitRow(layout.sample.empty() ? "" : std::string_view(layout.sample.front()), layout.separator, fields);
    return fields;
  }();
  Names names = layout.names.empty() ? miluphcudaNames(layout) : layout.names;
  const bool unnamed = names.empty() && !namesPositions(given);
  // A separator before each row makes an empty column.
  const std::size_t first =
      layout.names.empty() && !row.empty() && row[0].empty() &&
              std::all_of(layout.sample.begin(), layout.sample.end(),
                          [&](const std::string& line) { return line[0] == layout.separator; })
          ? 1
          : 0;
  for (std::size_t i = names.size(); layout.names.empty() && i < row.size(); ++i) {
    names.push_back(i < first                  ? ""
                    : unnamed && i < first + 3 ? std::string(1, "xyz"[i - first])
                                               : "Column" + std::to_string(i + 1 - first));
  }
  if (first + given.size() > names.size()) {
    fail(path, "has " + std::to_string(names.size() - first) + " columns, but Column Names lists " +
                   std::to_string(given.size()) + ". List fewer.");
  }
  std::copy(given.begin(), given.end(), names.begin() + static_cast<std::ptrdiff_t>(first));
  if (!namesPositions(names)) {
    fail(path, "has no columns x, y and z among " + joined(names).substr(0, 300) +
                   ". Rename them, or list them in Column Names.");
  }
  if (layout.hasForeignHeader) {
    part.warnings.push_back(aboutFile(path,
                                      "has a header that is not UTF-8, and is read as Windows-1252. Save the "
                                      "file as UTF-8 if its names look wrong."));
  }
  if (unnamed) {
    part.warnings.push_back(
        aboutFile(path,
                  "has no header that names its columns, so the first three are taken as the "
                  "position. Set Column Names, as in \"x y z h m rho\"."));
  }
  return names;
}

std::vector<Cells::Kind> columnKinds(const TableLayout& layout, const Names& names) {
  std::vector<int> wordsOverNumbers(names.size());
  Fields fields;
  for (const std::string& line : layout.sample) {
    splitRow(line, layout.separator, fields);
    for (std::size_t i = 0; i < std::min(fields.size(), names.size()); ++i) {
      wordsOverNumbers[i] += isNumber(fields[i]) ? -1 : isMissing(fields[i]) ? 0 : 1;
    }
  }
  const std::array<std::string, 3> axes = positionNames(names);
  Names needed(axes.begin(), axes.end());
  for (const auto& quantity : quantityNames(names)) {
    needed.push_back(quantity.second);
  }
  std::vector<Cells::Kind> kinds;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool isNeeded = !names[i].empty() && std::count(needed.begin(), needed.end(), names[i]) > 0;
    kinds.push_back(isNeeded || wordsOverNumbers[i] < 0 ? Cells::Kind::Numbers
                    : wordsOverNumbers[i] > 0           ? Cells::Kind::Text
                                                        : Cells::Kind::Open);
  }
  return kinds;
}

/// Rows that end in a list, whose length one column gives, as miluphcuda's do in their flaws.
struct List {
  std::size_t start, lengthColumn;

  bool fits(const Fields& row) const {
    return row.size() >= start && parseNumber(row[lengthColumn]) == static_cast<double>(row.size() - start);
  }
};

/// The list that explains `row`, where all rows so far had `width` fields.
std::optional<List> findList(const Cells& cells, std::size_t width, const Fields& row) {
  for (std::size_t column = 3; column < std::min(width, row.size()); ++column) {
    const double length = cells.constantIn(column).value_or(-1);
    if (length >= 0 && length == std::floor(length) && length < static_cast<double>(width - column)) {
      if (const List list{width - static_cast<std::size_t>(length), column}; list.fits(row)) {
        return list;
      }
    }
  }
  return std::nullopt;
}

/// Reads the next row, which goes on over further lines while quotes are open. `kept` holds such a row.
bool nextRow(TextStream& text, char separator, std::string_view& line, Fields& fields, std::string& kept) {
  while (const auto next = text.line()) {
    line = *next;
    if (isComment(line) || line == "\x1A") {  // DOS ends files with the latter
      continue;
    }
    if (!splitRow(line, separator, fields)) {
      constexpr std::uint64_t mostLines = 100;
      const std::uint64_t first = text.lineNumber();
      for (kept = line; !splitFields(kept, separator, fields);) {
        const auto more = text.line();
        if (!more || text.lineNumber() > first + mostLines || kept.size() > TextStream::longestLine) {
          fail(text.path(),
               "has a quote on line " + std::to_string(first) + " that does not close. Close it.");
        }
        kept.append("\n").append(*more);
      }
      line = kept;
    }
    if (!fields.empty()) {
      return true;
    }
  }
  return false;
}

Block readRows(const std::string& path, const TableLayout& layout, const Query& query, Part& part) {
  const Names names = columnNames(path, layout, query.columnNames, part);
  const char separator = layout.separator;
  Cells cells(path, names, columnKinds(layout, names), separator);
  TextStream text(path);
  text.seek(layout.firstRow);
  std::optional<List> list;
  std::string_view line;
  std::string kept;
  const std::optional<int> starred = names.back() == "itype" ? typeOfStars(layout) : std::nullopt;
  const std::string star = starred ? std::to_string(*starred) : "*";
  for (Fields fields; nextRow(text, separator, line, fields, kept);) {
    // Empty fields at the end count as far as the row needs them.
    const auto endsEmpty = [&] {
      return separator != blanks && fields.size() < names.size() &&
             static_cast<std::size_t>(std::count(line.begin(), line.end(), separator)) + 1 >= names.size();
    };
    if (!list && fields.size() != names.size() && layout.names.empty() &&
        (list = findList(cells, names.size(), fields))) {
      cells.keepColumns(list->start);
      part.warnings.push_back(aboutFile(path, "has rows that end in a list, whose length is in column " +
                                                  std::to_string(list->lengthColumn + 1) +
                                                  ". The lists are left out."));
    }
    if (list ? !list->fits(fields) : fields.size() != names.size() && !endsEmpty()) {
      const std::string expected =
          list ? "which column " + std::to_string(list->lengthColumn + 1) + " contradicts"
               : std::string("where its ") + (layout.names.empty() ? "first row" : "header") + " has " +
                     std::to_string(names.size());
      fail(path, "has " + std::to_string(fields.size()) + " fields on line " +
                     std::to_string(text.lineNumber()) + ", " + expected +
                     ". It may be truncated, or a separator may stand in a value. Correct that line.");
    }
    if (fields.back() == "*") {
      fields.back() = star;
    }
    cells.add(fields, text.lineNumber());
    if (query.progress && cells.rowCount() % 65536 == 0) {
      query.progress(text.progress());
    }
  }
  if (const auto stated = statedCount(layout); stated > cells.rowCount()) {
    failDamaged(path, "its header claims " + std::to_string(*stated) + " particles, but it has " +
                          std::to_string(cells.rowCount()) + " rows");
  }
  if (cells.rowCount() == 0) {
    part.warnings.push_back(aboutFile(path, "has a header but no rows."));
  }
  return blockOf(path, everyType, cells.rowCount(), cells.finish(part.warnings), part);
}

Part parseTable(const std::string& path, const Query& query) {
  std::optional<TableLayout> layout = layoutOf(path);
  if (!layout) {
    fail(path, "has no rows of numbers in its first 1,000 lines. Choose another reader.");
  }
  Part part;
  part.time = statedTime(*layout);
  part.takesColumnNames = true;
  if (query.depth == Depth::Header) {
    return part;
  }
  // The user's names also stand in for a header that does not fit its rows.
  if (namesPositions(query.columnNames) && !layout->sample.empty() &&
      fieldsOf(layout->sample.front(), layout->separator).size() != layout->names.size()) {
    layout->names.clear();
  }
  if (isOfSplash(*layout)) {
    mendCutUnits(*layout);
  }
  Block block = readRows(path, *layout, query, part);
  if (isOfDualSphysics(*layout)) {
    addDualSphysicsExport(path, std::move(block), part);
    return part;
  }
  if (isOfSplash(*layout)) {
    addSplashBlocks(*layout, std::move(block), part);
    return part;
  }
  std::string typeColumn;
  for (const auto& column : block.columns) {
    const std::string name = lowerCase(column.first);
    typeColumn = name == "type" || name == "itype" || name == "materialid" ? column.first : typeColumn;
  }
  addBlocksByType(std::move(block), typeColumn, {}, part);
  return part;
}

/// Any table of numbers can be read as points, but few hold particles.
bool holdsParticles(const std::string& path) {
  const std::optional<TableLayout> layout = layoutOf(path);
  return layout && !isOfTecplot(*layout) &&
         (!miluphcudaNames(*layout).empty() ||
          (namesPositions(layout->names) &&
           (!quantityNames(layout->names).empty() || isOfSplash(*layout) || isOfDualSphysics(*layout))));
}

}  // namespace

const Format textTable = {[](const std::string& path) { return layoutOf(path).has_value(); }, parseTable,
                          holdsParticles};

}  // namespace sph::readers
