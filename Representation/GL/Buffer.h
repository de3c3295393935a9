#pragma once

#include <cstddef>
#include <vector>

namespace sph::gl {

/// Memory on the device, which shaders see as storage, as uniforms or as a texture of 4-vectors.
/// An allocation that fails throws Error, and leaves a size of 0.
class Buffer {
public:
  enum class Texels { Float, Signed, Unsigned };

  Buffer();
  ~Buffer();
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;

  /// Leaves the content undefined.
  void resize(std::size_t bytes);
  void clear();
  std::size_t size() const { return size_; }

  template <typename Item>
  void upload(const Item* items, std::size_t count) {
    allocate(items, count * sizeof(Item));
  }
  template <typename Item>
  void upload(const std::vector<Item>& items) {
    upload(items.data(), items.size());
  }

  /// Waits for the device.
  template <typename Item>
  std::vector<Item> download() const {
    std::vector<Item> items(size_ / sizeof(Item));
    downloadBytes(items.data(), items.size() * sizeof(Item));
    return items;
  }

  void bindStorage(unsigned binding) const;
  void bindUniforms(unsigned binding) const;
  void bindTexture(unsigned unit, Texels texels) const;

private:
  void allocate(const void* bytes, std::size_t size);
  void downloadBytes(void* bytes, std::size_t size) const;

  unsigned buffer_ = 0;
  unsigned texture_ = 0;
  std::size_t size_ = 0;
};

}  // namespace sph::gl
