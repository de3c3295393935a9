// PySPH's HDF5: /solver_data with the time, and /particles/NAME/arrays with a flat data set for each
// property.

#include <cmath>

#include "Readers/Hdf5File.h"
#include "Readers/PySPH/PySph.h"

namespace sph::readers {
namespace {

Part parsePySphHdf5(const std::string& path, const Query& query) {
  const Hdf5File file(path);
  Part part;
  part.time = file.number("solver_data", "t", NAN);
  if (query.depth == Depth::Header) {
    return part;
  }
  for (const std::string& name : file.members("particles")) {
    const std::string group = "particles/" + name + "/arrays/";
    PySphProperties properties;
    for (const std::string& property : file.members(group)) {
      properties[property] = file.flatColumn(group + property);
    }
    if (properties.count("x") != 0) {
      file.countValues(group + 'x');
    }
    addPySphArray(path, name, properties, part);
  }
  return part;
}

}  // namespace

const Format pySphHdf5 = {[](const std::string& path) {
                            return Hdf5File::isHdf5(path) && Hdf5File(path).has("solver_data") &&
                                   Hdf5File(path).has("particles");
                          },
                          parsePySphHdf5, nullptr, true};

}  // namespace sph::readers
