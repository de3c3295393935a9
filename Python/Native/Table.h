#pragma once

#include <map>

#include "Input/ArrayBlock.h"
#include "Input/ParticleReader.h"
#include "Readers/Particles.h"

namespace sph::python {

/// The number of components of each array.
using Widths = std::map<std::string, int>;

/// Particles as the package has them: positions and named arrays, in NumPy's memory or a reader's.
struct Table : ArrayBlock {
  std::size_t rows = 0;
  std::vector<Numbers> axes;
  std::map<std::string, std::vector<Numbers>> arrays;
  std::map<std::string, double> constants;
  /// Of all arrays, also of those that were not read, so that messages can offer them.
  Widths widths;

  std::size_t count() const override { return rows; }
  std::vector<Numbers> position() const override { return axes; }
  std::vector<std::string> names(Place place, bool scalarsOnly) const override;
  int width(const std::string& name, Place place) const override;
  std::vector<Numbers> components(const std::string& name, Place place) const override;
};

/// Of the numeric arrays.
Widths widthsOf(const readers::Particles& particles);
/// It owns what was read.
std::shared_ptr<const Table> tableOf(readers::Particles particles, const Widths& widths);
ArraySet arraySetOf(const std::shared_ptr<const Table>& table, const FileHints& hints,
                    const UnitTable& units);

/// One particle with arrays of these names, for code that chooses among them.
std::shared_ptr<const Table> decoyOf(const Widths& widths);

/// The arrays that these settings and this field need. Throws Error for one that is named and does not suit.
std::set<std::string> arraysInUse(const Widths& widths, const Settings& settings, const FieldArrays& field);

}  // namespace sph::python
