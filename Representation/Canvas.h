#pragma once

#include <vtkNew.h>

#include <memory>
#include <vector>

#include "Core/Trace/Frame.h"

class vtkOpenGLQuadHelper;
class vtkOpenGLRenderWindow;
class vtkTextureObject;

namespace sph {

/// Lays a picture over a window's viewport. Use and destroy it with that window's context current.
class Canvas {
public:
  explicit Canvas(vtkOpenGLRenderWindow* window);
  ~Canvas();

  /// Takes premultiplied colours.
  void upload(std::vector<Rgba> pixels, int width, int height);
  /// Limits drawing to the viewport's pixels where `mask` is 1, unless it is empty. Those drawn then count as
  /// covered when ParaView composites ranks by depth.
  void setMask(std::vector<float> mask, int width, int height);
  /// Stretches a picture that is on the device, or else the last upload, over the viewport. Throws Error if
  /// the driver rejects the shader.
  void draw(const DevicePicture* onDevice = nullptr, bool behindGeometry = false);

private:
  vtkOpenGLRenderWindow* window_;
  vtkNew<vtkTextureObject> texture_, mask_;
  bool masked_ = false;
  std::unique_ptr<vtkOpenGLQuadHelper> quad_;
};

}  // namespace sph
