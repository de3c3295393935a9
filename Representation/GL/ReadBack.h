#pragma once

#include <functional>
#include <vector>

#include "Representation/GL/Buffer.h"

namespace sph::gl {

/// Brings the start of a buffer to the host through a staging copy. NVIDIA's driver moves a buffer that is
/// read directly into the host's memory, where shaders are slow.
class ReadBack {
public:
  ReadBack() = default;
  ~ReadBack();
  ReadBack(const ReadBack&) = delete;
  ReadBack& operator=(const ReadBack&) = delete;

  /// Starts the copy behind all earlier commands, and returns at once.
  void request(const Buffer& source, std::size_t bytes);

  /// Waits for the copy, and calls `meanwhile` now and then. Throws Error if any earlier command failed.
  template <typename Item>
  std::vector<Item> await(const std::function<void()>& meanwhile = {}) {
    std::vector<Item> items(bytes_ / sizeof(Item));
    awaitBytes(items.data(), meanwhile);
    return items;
  }

  template <typename Item>
  std::vector<Item> read(const Buffer& source, std::size_t count) {
    request(source, count * sizeof(Item));
    return await<Item>();
  }

private:
  void awaitBytes(void* bytes, const std::function<void()>& meanwhile);

  Buffer staging_{Buffer::Home::Host};
  std::size_t bytes_ = 0;
  void* fence_ = nullptr;
};

}  // namespace sph::gl
