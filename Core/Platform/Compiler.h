#pragma once

// Extensions of GCC and Clang. Highway has portable forms of others: HWY_UNROLL, hwy::Prefetch and bit
// counts.

/// Follows a lambda's parameters.
#define SPH_ALWAYS_INLINE __attribute__((always_inline))

/// Declares a function whose address is null if the process does not have it.
#define SPH_WEAK [[gnu::weak]]

namespace sph {

/// Four floats in one vector register.
using Float4 = float __attribute__((vector_size(16)));

}  // namespace sph
