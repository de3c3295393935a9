#pragma once

#include "Readers/Gadget/GadgetUnits.h"
#include "Readers/Hdf5File.h"

namespace sph::readers {

/// The units of a snapshot in Gadget's HDF5 layout. A data set's own attributes come first.
class Hdf5Units {
public:
  /// Gives `part` the cosmology. Both must outlive this.
  Hdf5Units(const std::string& path, const Hdf5File& file, Part& part);

  /// Gives the array `name` the unit that `dataSet` states, if it does and no other type has.
  void read(const std::string& name, const std::string& dataSet);
  /// Gives the other arrays of all blocks the code's units.
  void finish();

private:
  std::optional<double> attribute(const std::string& dataSet, std::initializer_list<const char*> names) const;
  std::optional<Dimension> statedDimension(const std::string& dataSet) const;

  std::string path_;
  const Hdf5File& file_;
  Part& part_;
  bool isSwift_;
  CodeUnits code_;
};

}  // namespace sph::readers
