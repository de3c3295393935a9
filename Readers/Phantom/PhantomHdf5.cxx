// Phantom's HDF5 dumps: /header with a data set for each tag, /particles and /sinks.

#include "Readers/Hdf5File.h"
#include "Readers/Phantom/Phantom.h"

namespace sph::readers {
namespace {

Part parsePhantomHdf5(const std::string& path, const Query& query) {
  const Hdf5File file(path);
  PhantomHeader header;
  for (const std::string tag :
       {"time", "hfact", "massoftype", "npartoftype", "nparttot", "idust", "ndustlarge", "xmin", "xmax",
        "ymin", "ymax", "zmin", "zmax", "udist", "umass", "utime", "umagfd"}) {
    header.values[tag] = file.values("header/" + tag);
  }
  Part part = phantomPart(header);
  if (query.depth == Depth::Header) {
    return part;
  }
  const std::uint64_t count = file.countPositions("particles/xyz");
  checkPhantomTotal(path, header, count);
  if (count > 0) {
    addPhantomParticles(path, header, count, file.columns("particles", count, part.warnings), part);
  }
  if (const std::uint64_t sinks = file.has("sinks/xyz") ? file.countPositions("sinks/xyz") : 0; sinks > 0) {
    addPhantomSinks(path, sinks, file.columns("sinks", sinks, part.warnings), part);
  }
  addPhantomUnits(header, part);
  return part;
}

}  // namespace

const Format phantomHdf5 = {
    [](const std::string& path) { return Hdf5File::isHdf5(path) && Hdf5File(path).has("header/massoftype"); },
    parsePhantomHdf5};

}  // namespace sph::readers
