#include "Representation/Canvas.h"

#include <vtkOpenGLQuadHelper.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLState.h>
#include <vtkShaderProgram.h>
#include <vtkTextureObject.h>
#include <vtkTextureUnitManager.h>

#include "Core/Error.h"
#include "SPHGlLoader.h"

namespace sph {
namespace {

// VTK expands the two marked lines and gl_FragData for the context's version of GLSL.
constexpr const char* copyShader = R"(//VTK::System::Dec
//VTK::Output::Dec
in vec2 texCoord;
uniform sampler2D picture;
uniform sampler2D mask;
uniform int masked;
void main() {
  vec4 colour = texture(picture, texCoord);
  if (masked != 0 && (texture(mask, texCoord).r == 0.0 || colour.a <= 0.0)) discard;
  gl_FragData[0] = colour;
  gl_FragDepth = 0.9999998;  // just short of the far plane, which IceT takes for an empty pixel
}
)";

}  // namespace

Canvas::Canvas(vtkOpenGLRenderWindow* window)
    : window_(window), quad_(std::make_unique<vtkOpenGLQuadHelper>(window, nullptr, copyShader, "")) {
  mask_->SetContext(window);
  texture_->SetContext(window);
  texture_->SetWrapS(vtkTextureObject::ClampToEdge);
  texture_->SetWrapT(vtkTextureObject::ClampToEdge);
  texture_->SetMagnificationFilter(vtkTextureObject::Linear);
}

Canvas::~Canvas() = default;

void Canvas::upload(std::vector<Rgba> pixels, int width, int height) {
  texture_->Create2DFromRaw(width, height, 4, VTK_FLOAT, pixels.data());
  // Only that sends the texture's filters to OpenGL.
  texture_->Activate();
  texture_->Deactivate();
}

void Canvas::setMask(std::vector<float> mask, int width, int height) {
  masked_ = !mask.empty();
  if (masked_) {
    mask_->Create2DFromRaw(width, height, 1, VTK_FLOAT, mask.data());
  }
}

void Canvas::draw(const DevicePicture* onDevice, bool behindGeometry) {
  if (!quad_->Program || !window_->GetShaderCache()->ReadyShaderProgram(quad_->Program)) {
    throw Error("the OpenGL driver rejects the shader that copies the picture. Update the driver.");
  }
  vtkOpenGLState* state = window_->GetState();
  const vtkOpenGLState::ScopedglEnableDisable blending(state, GL_BLEND), depthTest(state, GL_DEPTH_TEST);
  const vtkOpenGLState::ScopedglBlendFuncSeparate blendFunction(state);
  state->vtkglEnable(GL_BLEND);
  const vtkOpenGLState::ScopedglDepthMask depthMask(state);
  state->SetEnumState(GL_DEPTH_TEST, behindGeometry);
  state->vtkglDepthMask(GL_FALSE);
  state->vtkglBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  const int unit = window_->GetTextureUnitManager()->Allocate();
  state->vtkglActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, onDevice ? onDevice->texture() : texture_->GetHandle());
  quad_->Program->SetUniformi("picture", unit);
  quad_->Program->SetUniformi("masked", masked_ ? 1 : 0);
  if (masked_) {
    mask_->Activate();
  }
  quad_->Program->SetUniformi("mask", masked_ ? mask_->GetTextureUnit() : unit);
  quad_->Render();
  if (masked_) {
    const vtkOpenGLState::ScopedglColorMask colourMask(state);
    state->vtkglColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    state->vtkglDepthMask(GL_TRUE);
    state->vtkglEnable(GL_DEPTH_TEST);
    quad_->Render();
    mask_->Deactivate();
  }
  window_->GetTextureUnitManager()->Free(unit);
}

}  // namespace sph
