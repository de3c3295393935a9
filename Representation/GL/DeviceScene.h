#pragma once

#include "Core/Trace/Backend.h"
#include "Representation/GL/DeviceField.h"
#include "Representation/GL/Picture.h"

namespace sph::gl {

/// A frame's camera, optics and geometry on the device, with its particles and its picture:
/// Shaders/Frame.glsl and all else that both sweeps need.
class DeviceScene {
public:
  /// `field` and `picture` must outlive the frame. Throws Error if the device has no room.
  void load(const Scene& scene, const PixelRange& pixels, const DeviceField& field, Picture& picture,
            const Device& device);

  const DeviceField& field() const { return *field_; }
  void bindFrame() const { frame_.bindUniforms(0); }
  /// As FLOATS or WORDS of Shaders/Frame.glsl.
  void bindList(const Buffer& list, unsigned unit, Buffer::Texel texel = Buffer::Texel::Floats) const;
  /// Those of Shaders/Journey.glsl, but for the journeys.
  void bindForClassifying() const;

private:
  Buffer frame_, colourTable_, opacityTable_, depths_;
  const DeviceField* field_ = nullptr;
  const Picture* picture_ = nullptr;
  bool listsAsStorage_ = false;
};

}  // namespace sph::gl
