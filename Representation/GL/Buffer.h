#pragma once

#include <cstddef>
#include <vector>

namespace sph::gl {

/// Memory on the device, which shaders see as storage, as uniforms or as a texture of four floats or words.
/// An allocation that fails throws Error, and leaves a size of 0.
class Buffer {
public:
  Buffer();
  ~Buffer();
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;

  /// Allocates only to grow. The content is then undefined.
  void reserve(std::size_t bytes);
  /// Sets some words of 32 bits to 0.
  void clear(std::size_t first, std::size_t words);
  std::size_t size() const { return size_; }

  template <typename Item>
  void upload(const Item* items, std::size_t count) {
    uploadBytes(items, count * sizeof(Item));
  }
  template <typename Item>
  void upload(const std::vector<Item>& items) {
    upload(items.data(), items.size());
  }

  /// The first `count` items. Waits for the device.
  template <typename Item>
  std::vector<Item> download(std::size_t count) const {
    std::vector<Item> items(count);
    downloadBytes(items.data(), count * sizeof(Item));
    return items;
  }

  void bindStorage(unsigned binding) const;
  void bindUniforms(unsigned binding) const;
  void bindTexture(unsigned unit) const;
  void bindWords(unsigned unit) const;

private:
  void uploadBytes(const void* bytes, std::size_t size);
  void downloadBytes(void* bytes, std::size_t size) const;

  unsigned buffer_ = 0;
  unsigned texture_ = 0;
  std::size_t size_ = 0;
};

}  // namespace sph::gl
