#pragma once

#include <exception>
#include <new>
#include <string>

namespace sph {

/// Runs `work` and returns why it failed, or nothing, since no exception may reach ParaView.
template <typename Work>
std::string failureOf(Work&& work) {
  try {
    work();
    return {};
  } catch (const std::bad_alloc&) {
    return "there is not enough memory. Use fewer particles, or a machine with more.";
  } catch (const std::exception& error) {
    return error.what();
  }
}

}  // namespace sph
