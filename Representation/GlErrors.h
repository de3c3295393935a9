#pragma once

namespace sph {

/// Clears OpenGL's error flags, and returns the gravest, or 0. `nextError` is `glGetError`, which the back
/// end and VTK each reach in a way of their own.
template <typename NextError>
unsigned takeGlErrors(const NextError& nextError) {
  constexpr unsigned outOfMemory = 0x0505;
  constexpr int mostFlags = 32;  // a lost context may report for ever
  unsigned gravest = 0, error = 0;
  for (int flag = 0; flag < mostFlags && (error = nextError()) != 0; ++flag) {
    gravest = gravest == 0 || error == outOfMemory ? error : gravest;
  }
  return gravest;
}

}  // namespace sph
