#pragma once

namespace sph::test {

/// Makes an OpenGL 4.5 context without a window current, once for the process. False if there is none.
bool useHeadlessContext();

}  // namespace sph::test
