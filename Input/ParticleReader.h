#pragma once

#include <array>
#include <set>
#include <string>
#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"
#include "Input/Column.h"
#include "Input/Hints.h"
#include "Input/Settings.h"
#include "Input/Skipped.h"

class vtkDataObject;
class vtkPointSet;

namespace sph {

/// The point arrays that become `Particle::value` and `Particle::opacityValue`.
struct FieldArrays {
  std::string value;  ///< empty takes the density, also where that is derived
  int component = Column::magnitude;
  std::string opacity;  ///< empty for none; a vector gives its magnitude

  bool operator==(const FieldArrays& other) const {
    return value == other.value && component == other.component && opacity == other.opacity;
  }
};

/// Finds the arrays of each block of a data set, and reads them as particles. All ranks learn the hints,
/// names and warnings of all blocks.
class ParticleReader {
public:
  /// Throws Error if an array that is named is in no block. `data` may be null. Its arrays are shared, not
  /// copied.
  ParticleReader(vtkDataObject* data, const Settings& settings, const FieldArrays& arrays,
                 const Ranks& ranks);
  ParticleReader(ParticleReader&&) noexcept;
  ~ParticleReader();

  /// This rank's valid particles as `findConventions` takes them, block after block in the order of their
  /// points.
  Particles read(Skipped& skipped) const;

  const FileHints& hints() const { return hints_; }
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// The names of all the numeric point arrays.
  const std::set<std::string>& arrayNames() const { return arrayNames_; }
  /// The names of the arrays in use, for each `Quantity`.
  const std::array<std::set<std::string>, 3>& sources() const { return sources_; }

private:
  struct Block;
  void addBlock(vtkPointSet* points, const Settings& settings, const FieldArrays& arrays);
  void agreeOnHints(const FileHints& ofWhole, const Settings& settings, const Ranks& ranks);
  void requireArray(const std::string& label, const std::string& name) const;

  std::vector<Block> blocks_;
  FileHints hints_;
  std::set<std::string> arrayNames_;
  std::array<std::set<std::string>, 3> sources_;
  std::vector<std::string> warnings_;
};

}  // namespace sph
