#pragma once

#include <stdexcept>

namespace sph {

/// A failure that the user can act on. The message names the thing, the cause and the way out.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

}  // namespace sph
