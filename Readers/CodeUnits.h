#pragma once

#include "Readers/Format.h"

// Most codes work in one system of units, and their arrays are known by name.
namespace sph::readers {

/// What some arrays measure.
struct Measure {
  /// Between blanks.
  std::string_view names;
  /// A unit of the right dimension. Where a file gives a factor "to cgs", it leads to this.
  const char* unit;
  /// The power of the scale factor in a cosmological run.
  double a = 0;
  /// Whether the code writes them in `unit` itself, whatever its own units are.
  bool isFixed = false;
};
using Measures = std::vector<Measure>;

/// Null if `name` is none of them. The members of an HDF5 group go by the group's name.
const Measure* measureOf(const Measures& measures, std::string_view name);

/// A code's units of length, mass and time. Temperatures are in kelvins.
struct CodeUnits {
  /// From grams, centimetres and seconds, each of which may be divided by the Hubble parameter.
  static CodeUnits inCgs(double length, double mass, double time, bool overH = false);

  /// A base that is unknown has the factor 0, and gives no unit.
  Unit of(const Dimension& dimension) const;
  Unit of(const Measure& measure) const;

  std::array<Unit, 3> bases{{{1, {1}}, {1, {0, 1}}, {1, {0, 0, 1}}}};
};

/// Gives `part` the units of its positions, its time, its h, masses and densities, and of those of its arrays
/// that `measures` name. Rows that it has stay. Its scale factor and Hubble parameter must be set before.
void addUnits(const CodeUnits& code, const Measures& measures, Part& part);

/// In fewer than three dimensions, a particle's mass is that of one unit of length along each other axis.
void divideMassByDepth(int dimensions, UnitTable& units);

/// The settings in a file that has a line "NAME VALUE" or "NAME = VALUE" for each. One that cannot be read
/// has none.
class ParameterFile {
public:
  ParameterFile() = default;
  explicit ParameterFile(const std::string& path);

  std::string text(const std::string& name) const { return values_.count(name) != 0 ? values_.at(name) : ""; }
  double number(const std::string& name, double fallback) const;

private:
  Notes values_;
};

}  // namespace sph::readers
