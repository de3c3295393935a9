#pragma once

#include <dlfcn.h>

// VTK before 9.3.1 expects Expat to report a tag as soon as it is complete. Since Debian 12's update
// 2.5.0-1+deb12u2 it may wait for more input, and ParaView 5.11 then fails on every XML file with appended
// data. Waiting guards against files crafted to parse slowly; parsers that are made eager lose that guard.

namespace sph {

/// Null in an Expat that never waits.
inline void* deferralSetter() {
  return dlsym(RTLD_DEFAULT, "XML_SetReparseDeferralEnabled");
}

inline void parseEagerly(void* expatParser) {
  if (deferralSetter() != nullptr && expatParser != nullptr) {
    reinterpret_cast<unsigned char (*)(void*, unsigned char)>(deferralSetter())(expatParser, 0);
  }
}

}  // namespace sph
