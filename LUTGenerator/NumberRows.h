#pragma once

#include <string>
#include <vector>

namespace sph {

struct NumberRow {
  int line = 0;  ///< In the file, from 1.
  std::vector<double> numbers;
};

/// Reads the rows of finite numbers in a text file, as people and spreadsheets write them (docs/tables.md).
/// Throws `Error` with the line and the text of whatever is not a number.
std::vector<NumberRow> readNumberRows(const std::string& path);

}  // namespace sph
