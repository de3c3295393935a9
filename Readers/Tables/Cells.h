#pragma once

#include <unordered_map>

#include "Readers/Format.h"
#include "Readers/Text/Fields.h"

namespace sph::readers {

/// Collects the rows of a text table as columns of numbers or of text.
class Cells {
public:
  /// `Open` columns hold text if their first value is no number.
  enum class Kind { Numbers, Open, Text };

  /// An empty name is for a column that is expected to be empty.
  Cells(std::string path, const std::vector<std::string>& names, const std::vector<Kind>& kinds,
        char separator);

  std::uint64_t rowCount() const { return rows_; }
  /// Adds a row. Fields beyond the columns are ignored, and absent ones are empty.
  /// Throws Error, with the line, for a value that is no number or leaves the decimal mark in doubt.
  void add(const Fields& fields, std::uint64_t line);

  /// The number that all rows have in a column, if they do.
  std::optional<double> constantIn(std::size_t column) const;
  /// Forgets the columns from `count` on.
  void keepColumns(std::size_t count) { columns_.resize(count); }

  Columns finish(std::vector<std::string>& warnings);

private:
  /// A value to quote in a message.
  struct Sighting {
    std::uint64_t line = 0;
    std::string text;
    std::string column;
  };

  struct Values {
    std::string name;
    Kind kind = Kind::Open;
    /// In batches, so that growing copies nothing. For text these are indices into `labels`.
    std::vector<std::vector<double>> batches;
    std::unordered_map<std::string, std::size_t> labels;
    /// The rows of whole numbers that a double may have rounded, with their exact values.
    std::vector<std::pair<std::uint64_t, std::uint64_t>> exact;
    std::uint64_t missing = 0;
  };

  double valueOf(Values& column, std::string_view field, std::uint64_t line);
  double numberWithComma(const Values& column, std::string_view field, std::uint64_t line, double value);
  static Column columnOf(Values values);
  static std::string described(const Sighting& sighting);

  std::string path_;
  char separator_;
  std::vector<Values> columns_;
  std::uint64_t rows_ = 0;
  Sighting point_, comma_, missing_, foreign_;
  bool commaIsDecimal_ = false;
};

}  // namespace sph::readers
