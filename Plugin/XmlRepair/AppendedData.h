#pragma once

#include <vtkVersionMacros.h>

#include <string_view>

// VTK stops feeding Expat when Expat reports the tag AppendedData. Expat guards against files that are
// crafted to parse slowly by putting off its reports, and does so on Debian 12 since 2.5.0-1+deb12u2. VTK
// before 9.3.1 then feeds it the binary data, and fails. The repair is to stop once VTK's own search has seen
// the tag. VTK then ends the parse, which makes Expat report all that it has put off. The guard stays on.
#define SPH_XML_NEEDS_REPAIR (VTK_VERSION_NUMBER < VTK_VERSION_CHECK(9, 3, 1))

namespace sph {

/// `matched` counts the letters of the tag that vtkXMLDataParser has seen in a row.
inline bool reachedAppendedData(int matched) {
  return matched == static_cast<int>(std::string_view("<AppendedData").size());
}

}  // namespace sph
