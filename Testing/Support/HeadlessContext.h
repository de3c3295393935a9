#pragma once

namespace sph::test {

/// Makes an OpenGL context without a window current, once for the process. False if there is none.
bool useHeadlessContext();

}  // namespace sph::test
