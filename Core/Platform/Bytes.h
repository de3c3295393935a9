#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>

#include "Core/Platform/Platform.h"

namespace sph {

/// Memory from `malloc`, which a VTK array can take over. It has no values until it is written.
class Bytes {
public:
  /// Throws std::bad_alloc, where VTK may abort.
  explicit Bytes(std::size_t size = 0)
      : data_(static_cast<std::byte*>(std::malloc(std::max<std::size_t>(size, 1))), std::free), size_(size) {
    if (!data_) {
      throw std::bad_alloc();
    }
    adviseLarge(data_.get(), size);
  }

  std::size_t size() const { return size_; }
  void truncate(std::size_t size) { size_ = std::min(size_, size); }
  std::byte* begin() const { return data_.get(); }
  std::byte* end() const { return begin() + size_; }
  std::byte& operator[](std::size_t index) const { return begin()[index]; }
  /// The caller has to `free` it.
  std::byte* release() { return data_.release(); }

private:
  std::unique_ptr<std::byte, void (*)(void*)> data_;
  std::size_t size_;
};

}  // namespace sph
