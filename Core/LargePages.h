#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace sph {

/// Calls `advise` on the whole pages of some size within a piece of memory.
template <typename Advise>
void onWholePages(void* memory, std::size_t bytes, std::size_t page, const Advise& advise) {
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % page;
  if (bytes >= skipped + page) {
    advise(static_cast<char*>(memory) + skipped, (bytes - skipped) / page * page);
  }
}

/// Asks the system for large pages in memory that is still untouched. A fault for each small page would take
/// longer than filling it.
inline void adviseLarge([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  onWholePages(memory, bytes, std::size_t{2} << 20,
               [](char* first, std::size_t size) { madvise(first, size, MADV_HUGEPAGE); });
#endif
}

/// Gives the memory of items that are never read again back to the system, so that an array can be converted
/// into another without holding both.
template <typename Item>
void discard([[maybe_unused]] Item* items, [[maybe_unused]] std::size_t count) {
  static_assert(std::is_trivially_destructible_v<Item>);
#ifdef __linux__
  constexpr std::size_t largestSmallPage = 1 << 16;
  onWholePages(items, count * sizeof(Item), largestSmallPage,
               [](char* first, std::size_t size) { madvise(first, size, MADV_DONTNEED); });
#endif
}

/// Reserves room in large pages.
template <typename Item>
void reserveLarge(std::vector<Item>& items, std::size_t count) {
  items.reserve(count);
  adviseLarge(items.data(), count * sizeof(Item));
}

/// An array that takes up memory only as its items are written. They have no values before.
template <typename Item>
class LargeArray {
public:
  static_assert(std::is_trivially_default_constructible_v<Item>);

  LargeArray() = default;
  explicit LargeArray(std::size_t count) : items_(new Item[count]), count_(count) {
    adviseLarge(items_.get(), count * sizeof(Item));
  }

  std::size_t size() const { return count_; }
  Item& operator[](std::size_t index) { return items_[index]; }
  const Item& operator[](std::size_t index) const { return items_[index]; }

private:
  std::unique_ptr<Item[]> items_;
  std::size_t count_ = 0;
};

}  // namespace sph
