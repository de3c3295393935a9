#include "Representation/Viewport.h"

#include <vtkCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>
#include <vtkVolume.h>

#include "Core/Error.h"
#include "Representation/GlErrors.h"
#include "SPHGlLoader.h"

namespace sph {
namespace {

/// OpenGL reads no multisampled buffer, and resolves one only into a buffer of the same format.
class ResolvedDepth {
public:
  /// Resolves `target`, which is bound for reading and drawing, up to a corner. While this lives, the result
  /// is bound in its place, behind the back of VTK's record of the state.
  ResolvedDepth(GLuint target, int right, int top) : target_(target) {
    const auto ask = [ofWindow = target == 0](bool stencil, GLenum name) {
      const GLenum attachment = ofWindow ? (stencil ? GL_STENCIL : GL_DEPTH) : GL_DEPTH_ATTACHMENT;
      GLint value = 0;
      glGetFramebufferAttachmentParameteriv(GL_READ_FRAMEBUFFER, attachment, name, &value);
      return value;
    };
    const GLint bits = ask(false, GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE);
    const bool real = ask(false, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT;
    const bool stencil = ask(true, GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE) > 0;
    const GLenum format = stencil      ? (real ? GL_DEPTH32F_STENCIL8 : GL_DEPTH24_STENCIL8)
                          : real       ? GL_DEPTH_COMPONENT32F
                          : bits == 16 ? GL_DEPTH_COMPONENT16
                          : bits == 24 ? GL_DEPTH_COMPONENT24
                                       : GL_DEPTH_COMPONENT32;
    glGenRenderbuffers(1, &storage_);
    glBindRenderbuffer(GL_RENDERBUFFER, storage_);
    glRenderbufferStorage(GL_RENDERBUFFER, format, right, top);
    glGenFramebuffers(1, &framebuffer_);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_);
    glFramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER,
                              stencil ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER,
                              storage_);
    glDrawBuffer(GL_NONE);
    glBlitFramebuffer(0, 0, right, top, 0, 0, right, top, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_);
    glReadBuffer(GL_NONE);
  }
  ResolvedDepth(const ResolvedDepth&) = delete;
  ResolvedDepth& operator=(const ResolvedDepth&) = delete;
  ~ResolvedDepth() {
    glBindFramebuffer(GL_FRAMEBUFFER, target_);
    glDeleteFramebuffers(1, &framebuffer_);
    glDeleteRenderbuffers(1, &storage_);
  }

private:
  GLuint target_, storage_ = 0, framebuffer_ = 0;
};

}  // namespace

Camera cameraOf(vtkRenderer* renderer, vtkVolume* volume) {
  Camera camera;
  int left = 0, bottom = 0;
  renderer->GetTiledSizeAndOrigin(&camera.width, &camera.height, &left, &bottom);
  vtkCamera* view = renderer->GetActiveCamera();
  vtkMatrix4x4::Multiply4x4(view->GetModelViewTransformMatrix()->GetData(), volume->GetMatrix()->GetData(),
                            camera.dataToEye.data());
  vtkMatrix4x4::DeepCopy(camera.eyeToClip.data(),
                         view->GetProjectionTransformMatrix(renderer->GetTiledAspectRatio(), -1, 1));
  return camera;
}

Vector focusOf(vtkRenderer* renderer, vtkVolume* volume) {
  std::array<double, 4> point{0, 0, 0, 1};
  renderer->GetActiveCamera()->GetFocalPoint(point.data());
  Matrix toData{};
  vtkMatrix4x4::Invert(volume->GetMatrix()->GetData(), toData.data());
  vtkMatrix4x4::MultiplyPoint(toData.data(), point.data(), point.data());
  return {point[0], point[1], point[2]};
}

void keepNearPlaneBefore(vtkRenderer* renderer, vtkVolume* volume) {
  constexpr double smallestForVtk = 1e-17;
  vtkCamera* camera = renderer->GetActiveCamera();
  const double* bounds = volume->GetBounds();
  const double* eye = camera->GetPosition();
  Vector reach;
  for (int axis = 0; bounds && axis < 3; ++axis) {
    reach[axis] =
        std::max(std::abs(bounds[2 * axis] - eye[axis]), std::abs(bounds[2 * axis + 1] - eye[axis]));
  }
  if (const double farthest = length(reach); farthest > 0 && farthest < smallestForVtk) {
    camera->SetClippingRange(farthest / 1000, 2 * farthest);
  }
  // ParaView's range is that of the last update, and a periodic field follows the camera.
  const double* ahead = camera->GetDirectionOfProjection();
  double front = 0;
  for (int axis = 0; bounds && axis < 3; ++axis) {
    front += (bounds[2 * axis + (ahead[axis] < 0 ? 1 : 0)] - eye[axis]) * ahead[axis];
  }
  const double back = camera->GetClippingRange()[1];
  front = std::max(front, back * renderer->GetNearClippingPlaneTolerance());
  if (bounds && bounds[0] < bounds[1] && front < camera->GetClippingRange()[0]) {
    camera->SetClippingRange(front, back);
  }
  const auto [nearest, deepest] = std::pair(camera->GetClippingRange()[0], camera->GetClippingRange()[1]);
  const bool heldBack = nearest <= 1.001 * deepest * renderer->GetNearClippingPlaneTolerance();
  if (const double limit = camera->GetDistance() / 10; heldBack && nearest > limit) {
    camera->SetClippingRange(limit, deepest);
  }
}

std::vector<float> readDepth(vtkRenderer* renderer) {
  int width = 0, height = 0, left = 0, bottom = 0;
  renderer->GetTiledSizeAndOrigin(&width, &height, &left, &bottom);
  std::vector<float> depth(static_cast<std::size_t>(width) * height, 1);

  // Render passes draw into frame buffers of their own, and need not bind them for reading.
  GLint target = 0, multisampled = 0;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target);
  glGetIntegerv(GL_SAMPLE_BUFFERS, &multisampled);
  takeGlErrors(glGetError);
  vtkOpenGLState* state = static_cast<vtkOpenGLRenderWindow*>(renderer->GetRenderWindow())->GetState();
  state->PushReadFramebufferBinding();
  state->vtkglBindFramebuffer(GL_READ_FRAMEBUFFER, target);
  std::optional<ResolvedDepth> resolved;
  if (multisampled != 0) {
    resolved.emplace(target, left + width, bottom + height);
  }
  glReadPixels(left, bottom, width, height, GL_DEPTH_COMPONENT, GL_FLOAT, depth.data());
  resolved.reset();
  state->PopReadFramebufferBinding();
  if (takeGlErrors(glGetError) != 0 && multisampled != 0) {
    throw Error("the OpenGL driver cannot resolve the view's depth buffer. Switch multisampling off.");
  }

  if (std::all_of(depth.begin(), depth.end(), [](float value) { return value >= 1; })) {
    return {};
  }
  return depth;
}

}  // namespace sph
