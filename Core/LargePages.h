#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

#include "Core/Platform/Platform.h"

namespace sph {

/// Gives the memory of items that are never read again back to the system, so that an array can be converted
/// into another without holding both.
template <typename Item>
void discard(Item* items, std::size_t count) {
  static_assert(std::is_trivially_destructible_v<Item>);
  releasePages(items, count * sizeof(Item));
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
