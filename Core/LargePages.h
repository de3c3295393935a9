#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace sph {

/// Reserves room, and asks the system for large pages there. A fault for each small page would take longer
/// than filling it.
template <typename Item>
void reserveLarge(std::vector<Item>& items, std::size_t count) {
  items.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = std::size_t{2} << 20;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(items.data()) % page,
                    bytes = count * sizeof(Item);
  if (bytes >= skipped + page) {
    madvise(reinterpret_cast<char*>(items.data()) + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace sph
