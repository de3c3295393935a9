#include "Readers/Tables/Cells.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "Core/Text.h"
#include "Readers/Text/TextStream.h"

namespace sph::readers {
namespace {

constexpr std::size_t batchRows = 1 << 16;
constexpr std::size_t none = std::string_view::npos;

/// Whether the comma might also set off thousands, as in 1,234.
bool mayBeThousands(std::string_view field) {
  field.remove_prefix(field.find_first_not_of("+-"));
  const std::size_t comma = field.find(',');
  return comma >= 1 && comma <= 3 && field[0] != '0' && field.size() == comma + 4 &&
         parseCount(field.substr(comma + 1));
}

}  // namespace

Cells::Cells(std::string path, const std::vector<std::string>& names, const std::vector<Kind>& kinds,
             char separator)
    : path_(std::move(path)), separator_(separator), columns_(names.size()) {
  checkArrayCount(path_, names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    columns_[i].name = names[i];
    columns_[i].kind = kinds[i];
  }
}

std::string Cells::described(const Sighting& sighting) {
  return '"' + printable(sighting.text.substr(0, 40)) + "\" on line " + std::to_string(sighting.line) +
         " in the column \"" + sighting.column + '"';
}

void Cells::add(const Fields& fields, std::uint64_t line) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    Values& column = columns_[i];
    const double value = valueOf(column, i < fields.size() ? fields[i] : std::string_view(), line);
    if (rows_ % batchRows == 0) {
      column.batches.emplace_back().reserve(rows_ == 0 ? 0 : batchRows);
    }
    column.batches.back().push_back(value);
  }
  ++rows_;
  if (point_.line != 0 && comma_.line != 0) {
    fail(path_, "has " + described(comma_) + " and " + described(point_) +
                    ", which leaves the decimal mark in doubt. Use one mark, and no thousands separators.");
  }
}

double Cells::numberWithComma(const Values& column, std::string_view field, std::uint64_t line,
                              double value) {
  if (comma_.line == 0) {
    comma_ = {line, std::string(field), column.name};
  }
  commaIsDecimal_ = commaIsDecimal_ || separator_ == ';' || !mayBeThousands(field);
  return value;
}

double Cells::valueOf(Values& column, std::string_view field, std::uint64_t line) {
  if (column.kind != Kind::Text) {
    if (const auto value = comma_.line == 0 ? parseNumber(field) : parseWithEitherMark(field)) {
      if (point_.line == 0 && field.find('.') != none) {
        point_ = {line, std::string(field), column.name};
      }
      if (const auto whole = *value >= 0x1p53 ? parseCount(field) : std::nullopt) {
        column.exact.emplace_back(rows_, *whole);
      }
      const bool inDoubt = comma_.line != 0 && !commaIsDecimal_ && field.find(',') != none;
      return inDoubt ? numberWithComma(column, field, line, *value) : *value;
    }
    if (const auto value = parseWithEitherMark(field)) {
      return numberWithComma(column, field, line, *value);
    }
    if (const auto plain = ungrouped(field)) {
      return valueOf(column, *plain, line);
    }
    if (isMissing(field)) {
      if (missing_.line == 0 && !column.name.empty()) {
        missing_ = {line, std::string(field), column.name};
      }
      ++column.missing;
      return NAN;
    }
    if (column.kind == Kind::Numbers || column.missing < rows_) {
      fail(path_,
           "has " + described({line, std::string(field), column.name}) +
               ", which is not a number. Write numbers as -1234.5 or -1.2345e3, and start a comment with #.");
    }
    column.kind = Kind::Text;
    column.missing = 0;
  }
  const std::string text = asUtf8(field);
  if (foreign_.line == 0 && text != field) {
    foreign_ = {line, std::string(field), column.name};
  }
  return static_cast<double>(
      column.labels.emplace(replacedAll(text, "\"\"", "\""), column.labels.size()).first->second);
}

std::optional<double> Cells::constantIn(std::size_t column) const {
  const std::vector<std::vector<double>>& batches = columns_[column].batches;
  if (rows_ == 0 || columns_[column].kind == Kind::Text) {
    return std::nullopt;
  }
  const double first = batches[0][0];
  for (const std::vector<double>& batch : batches) {
    if (std::any_of(batch.begin(), batch.end(), [first](double value) { return value != first; })) {
      return std::nullopt;
    }
  }
  return first;
}

Column Cells::columnOf(Values values) {
  const auto batches = std::make_shared<std::vector<std::vector<double>>>(std::move(values.batches));
  Column column{Number::Float64, 1, [batches](Rows rows, std::byte* out) {
                  for (std::uint64_t row = rows.first, end = row + rows.count; row < end;) {
                    const std::uint64_t count = std::min(end - row, batchRows - row % batchRows);
                    std::memcpy(out + (row - rows.first) * sizeof(double),
                                &(*batches)[row / batchRows][row % batchRows], count * sizeof(double));
                    row += count;
                  }
                }};
  if (values.kind == Kind::Text) {
    std::vector<std::string> labels(values.labels.size());
    for (const auto& [text, index] : values.labels) {
      labels[index] = text;
    }
    column.labels = std::make_shared<const std::vector<std::string>>(std::move(labels));
    return column;
  }
  const auto allWhole = [](const std::vector<double>& batch) {
    return std::all_of(batch.begin(), batch.end(), [](double value) {
      return value >= 0 && value < 0x1p64 && value == std::floor(value);
    });
  };
  if (values.exact.empty() || !std::all_of(batches->begin(), batches->end(), allWhole)) {
    return column;
  }
  // Long identifiers keep all their digits.
  std::vector<std::uint64_t> wholes;
  for (const std::vector<double>& batch : *batches) {
    wholes.insert(wholes.end(), batch.begin(), batch.end());
  }
  for (const auto& [row, whole] : values.exact) {
    wholes[row] = whole;
  }
  const auto bytes =
      std::make_shared<std::string>(reinterpret_cast<const char*>(wholes.data()), 8 * wholes.size());
  return memoryColumn(bytes, 0, Number::UInt64, 1, 8, machineIsBigEndian);
}

Columns Cells::finish(std::vector<std::string>& warnings) {
  if (comma_.line != 0 && !commaIsDecimal_) {
    fail(path_, "has " + described(comma_) +
                    ", whose comma may mark decimals or thousands. Write decimal points, and no thousands "
                    "separators.");
  }
  Columns columns;
  std::uint64_t missing = 0;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    Values& values = columns_[i];
    if (!values.name.empty() || values.missing < rows_) {
      missing += values.name.empty() ? 0 : values.missing;
      const std::string name = values.name.empty() ? "Column" + std::to_string(i + 1) : values.name;
      addColumn(path_, columns, name, columnOf(std::move(values)));
    }
  }
  if (missing > 0) {
    warnings.push_back(aboutFile(path_, "lacks a number in " + withCommas(missing) +
                                            " of its cells, first with " + described(missing_) +
                                            ". They are read as NaN."));
  }
  if (foreign_.line != 0) {
    warnings.push_back(
        aboutFile(path_, "has " + described(foreign_) +
                             ", which is not UTF-8. Such text is read as Windows-1252. Save the "
                             "file as UTF-8 if that is wrong."));
  }
  return columns;
}

}  // namespace sph::readers
