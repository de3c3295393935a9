#pragma once

#include <memory>

#include "Readers/Format.h"

namespace sph::readers {

/// An HDF5 file, open for reading. Objects go by their full path. What is absent comes back empty.
class Hdf5File {
public:
  /// Whether the file has HDF5's signature.
  static bool isHdf5(const std::string& path);

  /// Throws Error if the library cannot open the file.
  explicit Hdf5File(const std::string& path);
  ~Hdf5File();

  bool has(const std::string& object) const;
  std::vector<std::string> members(const std::string& group) const;
  bool hasAttribute(const std::string& object, const std::string& name) const;
  /// An attribute's numbers, whether it is a scalar or an array.
  std::vector<double> numbers(const std::string& object, const std::string& name) const;
  double number(const std::string& object, const std::string& name, double fallback) const;
  std::string text(const std::string& object, const std::string& name) const;
  /// The numbers of a data set, or none if they are more than `most`.
  std::vector<double> values(const std::string& dataSet, std::size_t most = 4096) const;

  /// The rows of a data set of N x 3 positions. Throws Error unless the file really stores them all.
  std::uint64_t countPositions(const std::string& dataSet) const;
  /// The same for a data set of N values along one axis, which must not be compressed beyond the limit.
  std::uint64_t countValues(const std::string& dataSet) const;
  /// The size and the values of a data set with one axis. Throws Error unless it stores that many numbers.
  std::pair<std::uint64_t, Column> flatColumn(const std::string& dataSet) const;
  /// The numeric data sets of `rows` rows in a group and two levels of subgroups. Any other array is left out
  /// with a warning.
  Columns columns(const std::string& group, std::uint64_t rows, std::vector<std::string>& warnings) const;

private:
  struct State;
  std::string path_;
  std::unique_ptr<State> state_;
};

}  // namespace sph::readers
