#pragma once

#include <utility>

#include "Core/Trace/RayCamera.h"

namespace sph::gl {

/// The image that the shaders gather a frame's pixels in.
class Picture : public DevicePicture {
public:
  Picture() = default;
  ~Picture() override;
  Picture(Picture&& other) noexcept
      : pixels_(std::exchange(other.pixels_, {})), texture_(std::exchange(other.texture_, 0)) {}
  Picture& operator=(const Picture&) = delete;

  /// Allocates only for another size. Throws Error if the device has no room.
  void cover(const PixelRange& pixels);
  void bind() const;

  unsigned texture() const override { return texture_; }
  void copyInto(Frame& frame) const override;

private:
  PixelRange pixels_;
  unsigned texture_ = 0;
};

}  // namespace sph::gl
