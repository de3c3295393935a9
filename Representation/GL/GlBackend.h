#pragma once

#include <memory>

#include "Core/Trace/Backend.h"
#include "Representation/GL/Device.h"

namespace sph::gl {

class DeviceField;
class Passes;
struct Workspace;

/// Traces rays with compute shaders. The context that it was made in must be current for every call and for
/// its destruction. It leaves no program bound, and changes no other state that VTK remembers.
class GlBackend : public Backend {
public:
  /// Throws Error, saying why, if the current context will not do.
  GlBackend();
  /// For a device that is described otherwise than the context reports it.
  explicit GlBackend(Device device);
  ~GlBackend() override;

  /// False also where there is no usable context.
  static bool isSoftwareRenderer();

  /// Throws Error unless a small scene comes out as it does on the CPU.
  void selfTest();

  void trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) override;

private:
  const DeviceField& prepare(const Scene& scene);

  Device device_;
  std::unique_ptr<Workspace> workspace_;
  std::unique_ptr<DeviceField> field_, merged_;
  std::unique_ptr<Passes> passes_;
  std::size_t memoryLimit_ = 0;  ///< that the workspace has grown under
  ReadingsKey kept_;             ///< of the workspace's readings, if they are those of a whole frame
};

}  // namespace sph::gl
