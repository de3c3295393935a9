#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "Core/Tables/BuiltInKernels.h"
#include "Core/Tables/Kernel.h"
#include "Core/Tables/LookupTable.h"

namespace sph {

/// The generator's result for one number of pieces K and one order D.
struct OptimalKnots {
  static constexpr std::size_t maxDistances = 1024;

  int pieces = 0;
  int order = 0;
  double error = 0;  ///< The paper's E.

  /// Entry i of n serves the ray at distance (i + 1/2) / n. It holds the positive knots from the inside out,
  /// as fractions of that ray's half chord. With one knot on each side, the second number is 0.
  std::vector<std::array<double, 2>> fractions;
};

/// A kernel with its optimal knots, for some or all configurations.
class KernelTable {
public:
  /// Throws `Error` for configurations that are out of range or repeated, and for disordered knots.
  KernelTable(Kernel kernel, std::vector<OptimalKnots> configurations);

  const Kernel& kernel() const { return kernel_; }
  const std::vector<OptimalKnots>& configurations() const { return configurations_; }

  /// False for K = 1 with D = 1, and for what a partial table lacks. K = 1 with odd D stands for D - 1.
  bool has(int pieces, int order) const { return find(pieces, order) != nullptr; }

  /// Throws `Error` unless `has(pieces, order)`.
  const OptimalKnots& knots(int pieces, int order) const;

  /// The paper's E. It is 1 for K = 1 with D = 1, whose only function is 0; otherwise this throws as `knots`.
  double approximationError(int pieces, int order) const;

private:
  const OptimalKnots* find(int pieces, int order) const;

  Kernel kernel_;
  std::vector<OptimalKnots> configurations_;
};

/// The order that a configuration can use: a single even piece has no odd terms.
inline int usableOrder(int pieces, int order) {
  return pieces == 1 ? order - order % 2 : order;
}

/// The table shipped for one of `builtInKernelNames()`. Throws `Error`, listing the names, for any other.
std::shared_ptr<const KernelTable> builtInTable(const std::string& name);

/// Reads a file of sph-lut-generator. Throws `Error` if it is missing, damaged or of a later version.
std::shared_ptr<const KernelTable> readTable(const std::string& path);

/// As `readTable`, from a file's contents. `source` names them in messages.
std::shared_ptr<const KernelTable> parseTable(std::string_view bytes, const std::string& source);

/// The contents of a table's file, as docs/tables.md describes them.
std::string serializeTable(const KernelTable& table);

}  // namespace sph
