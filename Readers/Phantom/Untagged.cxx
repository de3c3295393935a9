#include "Readers/Phantom/Untagged.h"

#include <vector>

namespace sph::readers {

std::string DumpVariant::headerTag(std::size_t kind, std::size_t index, std::size_t count) const {
  if (kind == Integer) {
    return index == 0 ? "nparttot" : index == 6 ? "nblocks" : ofPhantom && index < 6 ? "npartoftype" : "";
  }
  if (kind == Double) {
    return index == 0 ? "udist" : index == 1 ? "umass" : index == 2 ? "utime" : "";
  }
  if (kind != Real || index == 0) {
    return kind == Real ? "time" : "";
  }
  if (ofPhantom) {
    return index == 5 ? "hfact" : index >= 14 && index < 19 ? "massoftype" : "";
  }
  return small && index == (count == 15 ? 14 : 22) ? "pmassinitial" : "";
}

std::string DumpVariant::arrayTag(std::size_t group, std::size_t kind, std::size_t index,
                                  std::size_t count) const {
  using Tags = std::vector<std::string>;
  Tags tags;
  if (group == 0 && kind == Byte) {
    tags = {ofPhantom ? "itype" : "iphase"};
  } else if (group == 0 && kind == Real) {
    tags = {"x", "y", "z"};
    const Tags masses = ofPhantom ? Tags() : Tags{"m", "h"},
               motion = small ? Tags() : Tags{"vx", "vy", "vz", "u"};
    tags.insert(tags.end(), masses.begin(), masses.end());
    tags.insert(tags.end(), motion.begin(), motion.end());
  } else if (group == 0 && kind == Single) {
    tags = ofPhantom ? Tags{"h"} : small ? Tags{"rho", "h"} : Tags{"rho"};
  } else if (group == 1 && kind == Real && ofPhantom) {
    tags = {"x", "y", "z", "m", "h"};
    if (!small && index >= tags.size() && count >= 8 && index + 3 >= count) {
      return std::string("v") + "xyz"[index + 3 - count];
    }
  }
  return index < tags.size() ? tags[index]
                             : "Array" + std::to_string(group + 1) + '.' + std::to_string(kind + 1) + '.' +
                                   std::to_string(index + 1);
}

}  // namespace sph::readers
