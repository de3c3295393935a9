#include "Representation/Sheets.h"

#include <vtkActor.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLActor.h>
#include <vtkOpenGLFramebufferObject.h>
#include <vtkOpenGLRenderPass.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>
#include <vtkPropCollection.h>
#include <vtkRenderState.h>
#include <vtkRenderer.h>
#include <vtkShaderProgram.h>
#include <vtkTextureObject.h>

#include <algorithm>

#include "SPHGlLoader.h"

namespace sph {
namespace {

constexpr std::size_t mostSheets = 8;

std::vector<vtkProp*> translucentProps(vtkRenderer* renderer) {
  std::vector<vtkProp*> found;
  vtkCollectionSimpleIterator place = nullptr;
  renderer->GetViewProps()->InitTraversal(place);
  while (vtkProp* prop = renderer->GetViewProps()->GetNextProp(place)) {
    if (vtkActor::SafeDownCast(prop) && prop->GetVisibility() && prop->HasTranslucentPolygonalGeometry()) {
      found.push_back(prop);
    }
  }
  return found;
}

/// Draws the nearest translucent surface that lies behind the depths in `Peeled`, without blending it.
class PeelingPass : public vtkOpenGLRenderPass {
public:
  static PeelingPass* New() { VTK_STANDARD_NEW_BODY(PeelingPass); }
  vtkTypeMacro(PeelingPass, vtkOpenGLRenderPass);

  void Render(const vtkRenderState* state) override {
    this->PreRender(state);
    this->Peeled->Activate();
    for (int index = 0; index < state->GetPropArrayCount(); ++index) {
      vtkProp* prop = state->GetPropArray()[index];
      prop->GetPropertyKeys()->Set(vtkOpenGLActor::GLDepthMaskOverride(), 1);
      prop->RenderTranslucentPolygonalGeometry(state->GetRenderer());
      prop->GetPropertyKeys()->Remove(vtkOpenGLActor::GLDepthMaskOverride());
    }
    this->Peeled->Deactivate();
    this->PostRender(state);
  }

  bool PostReplaceShaderValues(std::string&, std::string&, std::string& fragment, vtkAbstractMapper*,
                               vtkProp*) override {
    vtkShaderProgram::Substitute(fragment, "//VTK::DepthPeeling::Dec", "uniform sampler2D peeled;");
    vtkShaderProgram::Substitute(fragment, "//VTK::Depth::Impl", "gl_FragDepth = gl_FragCoord.z;");
    vtkShaderProgram::Substitute(
        fragment, "//VTK::DepthPeeling::Impl",
        "if (gl_FragDepth <= texelFetch(peeled, ivec2(gl_FragCoord.xy), 0).r + 2e-7) discard;");
    return true;
  }

  bool SetShaderParameters(vtkShaderProgram* program, vtkAbstractMapper*, vtkProp*,
                           vtkOpenGLVertexArrayObject*) override {
    program->SetUniformi("peeled", this->Peeled->GetTextureUnit());
    return true;
  }

  vtkNew<vtkTextureObject> Peeled;
};

/// Of the frame buffer that is bound. A pixel has a surface only if it lies behind that in `peeled`.
Sheet readSheet(int width, int height, const std::vector<float>& peeled) {
  Sheet sheet{std::vector<float>(peeled.size()), std::vector<Sheet::Colour>(peeled.size())};
  glReadPixels(0, 0, width, height, GL_DEPTH_COMPONENT, GL_FLOAT, sheet.depth.data());
  glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, sheet.colours.data());
  for (std::size_t pixel = 0; pixel < peeled.size(); ++pixel) {
    sheet.depth[pixel] = sheet.depth[pixel] > peeled[pixel] ? sheet.depth[pixel] : 1;
  }
  return sheet;
}

}  // namespace

std::vector<Sheet> readSheets(vtkRenderer* renderer) {
  std::vector<vtkProp*> props = translucentProps(renderer);
  if (props.empty()) {
    return {};
  }
  int width = 0, height = 0, left = 0, bottom = 0;
  renderer->GetTiledSizeAndOrigin(&width, &height, &left, &bottom);
  auto* window = static_cast<vtkOpenGLRenderWindow*>(renderer->GetRenderWindow());
  vtkOpenGLState* gl = window->GetState();
  const vtkOpenGLState::ScopedglEnableDisable blending(gl, GL_BLEND), scissors(gl, GL_SCISSOR_TEST),
      depthTest(gl, GL_DEPTH_TEST);
  const vtkOpenGLState::ScopedglViewport viewport(gl);
  const vtkOpenGLState::ScopedglDepthMask depthMask(gl);
  const vtkOpenGLState::ScopedglClearColor clearColour(gl);
  gl->PushFramebufferBindings();
  vtkNew<vtkOpenGLFramebufferObject> target;
  target->SetContext(window);
  target->PopulateFramebuffer(width, height, true, 1, VTK_UNSIGNED_CHAR, true, 32, 0);
  target->Bind();
  target->ActivateBuffer(0);
  gl->vtkglViewport(0, 0, width, height);
  gl->vtkglDisable(GL_BLEND);
  gl->vtkglDisable(GL_SCISSOR_TEST);
  gl->vtkglEnable(GL_DEPTH_TEST);
  gl->vtkglClearColor(0, 0, 0, 0);
  gl->vtkglClearDepth(1);

  vtkRenderState state(renderer);
  state.SetPropArrayAndCount(props.data(), static_cast<int>(props.size()));
  vtkNew<PeelingPass> pass;
  pass->Peeled->SetContext(window);
  std::vector<Sheet> sheets;
  for (std::vector<float> peeled(static_cast<std::size_t>(width) * height); sheets.size() < mostSheets;) {
    pass->Peeled->Create2DFromRaw(width, height, 1, VTK_FLOAT, peeled.data());
    gl->vtkglDepthMask(GL_TRUE);
    gl->vtkglClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    pass->Render(&state);
    Sheet sheet = readSheet(width, height, peeled);
    if (std::all_of(sheet.depth.begin(), sheet.depth.end(), [](float depth) { return depth >= 1; })) {
      break;
    }
    peeled = sheets.emplace_back(std::move(sheet)).depth;
  }
  gl->PopFramebufferBindings();
  target->ReleaseGraphicsResources(window);
  return sheets;
}

std::vector<Sheet> mergeSheets(std::vector<Sheet> own, std::size_t pixels, const Ranks& ranks) {
  if (ranks.alone()) {
    return own;
  }
  struct Fragment {
    std::size_t pixel;
    float depth;
    Sheet::Colour colour;
  };
  std::vector<Fragment> fragments;
  for (const Sheet& sheet : own) {
    for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
      if (sheet.depth[pixel] < 1) {
        fragments.push_back({pixel, sheet.depth[pixel], sheet.colours[pixel]});
      }
    }
  }
  fragments = ranks.allGather(fragments);
  std::stable_sort(fragments.begin(), fragments.end(),
                   [](const Fragment& a, const Fragment& b) { return a.depth < b.depth; });
  std::vector<Sheet> sheets;
  std::vector<std::size_t> counts(pixels);
  for (const auto& [pixel, depth, colour] : fragments) {
    if (const std::size_t index = counts[pixel]++; index < mostSheets) {
      if (index == sheets.size()) {
        sheets.push_back({std::vector<float>(pixels, 1), std::vector<Sheet::Colour>(pixels)});
      }
      sheets[index].depth[pixel] = depth;
      sheets[index].colours[pixel] = colour;
    }
  }
  return sheets;
}

}  // namespace sph
