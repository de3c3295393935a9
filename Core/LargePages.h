#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace sph {

/// Asks the system for large pages in memory that is still untouched. A fault for each small page would take
/// longer than filling it.
inline void adviseLarge([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = std::size_t{2} << 20;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % page;
  if (bytes >= skipped + page) {
    madvise(static_cast<char*>(memory) + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
  }
#endif
}

/// Reserves room in large pages.
template <typename Item>
void reserveLarge(std::vector<Item>& items, std::size_t count) {
  items.reserve(count);
  adviseLarge(items.data(), count * sizeof(Item));
}

}  // namespace sph
