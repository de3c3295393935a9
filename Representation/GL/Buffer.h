#pragma once

#include <cstddef>
#include <vector>

namespace sph::gl {

/// Immutable storage on the device, which shaders see as storage, as uniforms or as a texture of four floats
/// or words. An allocation that fails throws Error, and leaves a size of 0.
class Buffer {
public:
  enum class Home { Device, Host };
  enum class Texel { Floats, Words };

  explicit Buffer(Home home = Home::Device);
  ~Buffer();
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;

  /// Allocates only to grow. The content is then undefined.
  void reserve(std::size_t bytes);
  /// Sets some words of 32 bits to 0.
  void clear(std::size_t first, std::size_t words);
  std::size_t size() const { return size_; }
  unsigned name() const { return buffer_; }

  template <typename Item>
  void upload(const Item* items, std::size_t count) {
    uploadBytes(items, count * sizeof(Item));
  }
  template <typename Item>
  void upload(const std::vector<Item>& items) {
    upload(items.data(), items.size());
  }

  void bindStorage(unsigned binding) const;
  void bindUniforms(unsigned binding) const;
  void bindTexture(unsigned unit, Texel texel = Texel::Floats) const;

private:
  void uploadBytes(const void* bytes, std::size_t size);

  Home home_;
  unsigned buffer_ = 0;
  unsigned texture_ = 0;
  std::size_t size_ = 0;
};

}  // namespace sph::gl
