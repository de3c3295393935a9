#pragma once

namespace sph::test {

/// Makes an OpenGL context without a window current, once for the process. False if there is none.
/// Throws if SPH_TEST_RENDERER is set, and is not part of the renderer's name.
bool useHeadlessContext();

}  // namespace sph::test
