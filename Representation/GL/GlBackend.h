#pragma once

#include <memory>

#include "Core/Trace/Backend.h"
#include "Representation/GL/Device.h"

namespace sph::gl {

class DeviceField;
class Picture;

/// Traces rays with compute shaders. The context that it was made in must be current for every call and for
/// its destruction. It leaves no program bound, and changes no other state that VTK remembers.
class GlBackend : public Backend {
public:
  /// Throws Error, saying why, if the current context will not do.
  GlBackend();
  /// For a device that is described otherwise than the context reports it.
  explicit GlBackend(Device device);
  ~GlBackend() override;

  void trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) override;

private:
  struct Tracers;

  const DeviceField& upload(const Scene& scene);

  Device device_;
  std::unique_ptr<DeviceField> field_, merged_;
  std::unique_ptr<Tracers> tracers_;
  std::shared_ptr<Picture> staying_;  ///< of the last frame that stayed on the device
};

}  // namespace sph::gl
