#include "Representation/vtkSPHVolumeMapper.h"

#include <vtkCommand.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLState.h>
#include <vtkOrderedCompositingHelper.h>
#include <vtkPolyData.h>
#include <vtkRenderer.h>
#include <vtkVolume.h>

#include <regex>

#include "Core/Error.h"
#include "Core/Failure.h"
#include "Core/Text.h"
#include "Representation/Sheets.h"
#include "Representation/TransferFunctions.h"
#include "Representation/Viewport.h"
#include "Representation/vtkSPHCompositor.h"

namespace {

/// ParaView asks for several frames a second while the camera moves, and for far less than one otherwise.
std::optional<double> budgetOf(vtkRenderWindow* window) {
  const double rate = window->GetDesiredUpdateRate();
  return rate >= 1 ? std::optional(1 / rate) : std::nullopt;
}

/// A warning without its numbers, which change from step to step.
std::string kindOf(const std::string& warning) {
  static const std::regex number(R"([-+]?\d[-+\d.,e]*)");
  return std::regex_replace(warning, number, "");
}

}  // namespace

vtkStandardNewMacro(vtkSPHVolumeMapper);

vtkSPHVolumeMapper::vtkSPHVolumeMapper() {
  // vtkVolume skips a mapper that has no input.
  this->SetInputDataObject(vtkSmartPointer<vtkPolyData>::New());
}

vtkSPHVolumeMapper::~vtkSPHVolumeMapper() {
  this->vtkSPHVolumeMapper::ReleaseGraphicsResources(nullptr);
}

void vtkSPHVolumeMapper::SetParticles(const sph::Stage& input, const sph::Settings& settings,
                                      const sph::FieldArrays& arrays, const sph::Ranks& ranks, double time) {
  if (std::exchange(this->Time, time) == time) {
    this->KindsOfOtherSteps.clear();
  } else {
    std::transform(this->Reported.begin(), this->Reported.end(),
                   std::inserter(this->KindsOfOtherSteps, this->KindsOfOtherSteps.end()), kindOf);
  }
  this->Scene.reset();
  this->Ranks = ranks;
  this->State.error = ranks.failureOf([&] {
    if (!ranks.any(input.data == nullptr)) {
      ++this->State.updates;
      this->Scene = std::make_unique<sph::VolumeScene>(
          sph::ParticleSource(input, settings, arrays, ranks, sph::Sampling::Drawn));
    }
  });
  if (!this->State.error.empty()) {
    this->Scene.reset();
  }
  this->ReportNewMessages();
}

void vtkSPHVolumeMapper::Refuse(const std::string& reason, const sph::Ranks& ranks) {
  this->Scene.reset();
  this->Ranks = ranks;
  this->State.error = reason;
  this->ReportNewMessages();
}

void vtkSPHVolumeMapper::SetLayered(bool layered) {
  if (this->Scene) {
    // The next frame meets the same failure, and reports it.
    this->Ranks.failureOf([&] { this->Scene->setLayered(layered); });
  }
}

std::optional<sph::BlendMode> vtkSPHVolumeMapper::GetMode() const {
  const std::optional<sph::BlendMode>& chosen = this->Display.blendMode.known();
  return chosen && this->Scene ? sph::modeFor(this->Display, this->Scene->source()) : chosen;
}

std::string vtkSPHVolumeMapper::GetStatistics() const {
  return sph::statisticsOf(this->Scene.get(), this->State);
}

double* vtkSPHVolumeMapper::GetBounds() {
  vtkMath::UninitializeBounds(this->Bounds);
  if (const sph::Box box = this->Scene ? this->Scene->bounds(this->Display) : sph::Box{}; !box.empty()) {
    for (int axis = 0; axis < 3; ++axis) {
      this->Bounds[2 * axis] = box.low[axis];
      this->Bounds[2 * axis + 1] = box.high[axis];
    }
  }
  return this->Bounds;
}

void vtkSPHVolumeMapper::BeginFrame(vtkRenderWindow* window, std::vector<vtkBoundingBox> rankBoxes) {
  if (!this->Scene || this->Ranks.alone()) {
    return;
  }
  this->RankBoxes = std::move(rankBoxes);
  this->FrameError.clear();
  if (this->Scene->layered()) {
    this->FrameError = this->Ranks.failureOf([this] { this->Scene->prepareLayer(this->Display); });
  }
  if (this->FrameObserver == 0) {
    this->FrameObserver =
        window->AddObserver(vtkCommand::EndEvent, this, &vtkSPHVolumeMapper::OnWindowRendered);
  }
}

bool vtkSPHVolumeMapper::ExpectsFrame() const {
  return this->Scene && (this->Ranks.alone() || this->FrameObserver != 0) && this->FrameError.empty();
}

void vtkSPHVolumeMapper::Render(vtkRenderer* renderer, vtkVolume* volume) {
  vtkSPHCompositor* compositor = vtkSPHCompositor::Of(renderer);
  if (compositor->HasDrawn(this) || renderer->GetSelector() || !this->ExpectsFrame()) {
    return;
  }
  this->Attempt([&] {
    // A moving camera has no time for mixing.
    const bool mixes = this->CanMix() && !budgetOf(renderer->GetRenderWindow());
    if (this->UpdateFrame(renderer, volume) && !(mixes && compositor->Draw(renderer, this))) {
      this->DrawAlone(renderer);
    }
  });
}

bool vtkSPHVolumeMapper::Attempt(const std::function<void()>& work) {
  this->FrameError = this->Scene->layered() ? sph::failureOf(work) : this->Ranks.failureOf(work);
  const bool succeeded = this->FrameError.empty();
  if (this->Ranks.alone()) {
    this->EndFrame();
  }
  return succeeded;
}

void vtkSPHVolumeMapper::OnWindowRendered(vtkObject* window, unsigned long, void*) {
  window->RemoveObserver(std::exchange(this->FrameObserver, 0));
  if (this->Scene) {
    this->EndFrame();
  }
}

void vtkSPHVolumeMapper::EndFrame() {
  const std::string failure = std::exchange(this->FrameError, {});
  if (!failure.empty()) {
    this->Scene->forgetFrame();
  }
  this->State.error = this->Ranks.failureOf([&] {
    this->Scene->finishFrame();
    // A rank that was never in view has no back end. The CPU is named if any rank uses it.
    const sph::BackendChoice* own = this->Backend.get();
    const bool current = own && own->setting() == this->Display.backend;
    const bool openGl = this->Ranks.any(current) && !this->Ranks.any(current && !own->isOpenGl());
    this->State.backendSetting = this->Display.backend;
    this->State.backend = openGl ? "OpenGL" : "CPU";
    std::vector<std::string> reasons;
    if (current && !own->reason().empty()) {
      reasons.push_back(own->reason());
    }
    this->State.backendReason = sph::joined(this->Ranks.distinct(reasons), " ");
    if (!failure.empty()) {
      throw sph::Error(failure);
    }
  });
  this->ReportNewMessages();
}

bool vtkSPHVolumeMapper::UpdateFrame(vtkRenderer* renderer, vtkVolume* volume) {
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  sph::FrameRequest request = sph::requestFor(this->Display);
  request.sweep = sph::sweepOf(this->Display);
  const sph::Camera viewport = request.camera = sph::cameraOf(renderer, volume);
  if (!window || viewport.width < 1 || viewport.height < 1) {
    return false;
  }
  if (window != this->Window) {
    this->ReleaseGraphicsResources(nullptr);
    this->Window = window;
    this->Canvas = std::make_unique<sph::Canvas>(window);
    this->UploadedTime = 0;
  }
  // The OpenGL back end binds its programs behind the cache's back.
  window->GetShaderCache()->ReleaseCurrentShader();
  if (!this->Backend || this->Backend->setting() != this->Display.backend) {
    this->Scene->forgetFrame();
    this->Backend = std::make_unique<sph::BackendChoice>(this->Display.backend);
  }

  // Only now do all ranks have the same camera.
  this->Display.focus = sph::focusOf(renderer, volume);
  request.progress = [this](double done) { return this->ContinueFrame(done); };
  this->Request = request;
  request.mayStayOnDevice = this->Ranks.alone() || this->Scene->layered();
  request.depth = this->OpaqueDepth =
      this->LiesBehindGeometry() ? std::vector<float>{} : sph::readDepth(renderer);
  if (this->Scene->render(this->Display, std::move(request), budgetOf(window),
                          this->Backend->backendForFrame())) {
    this->PictureTime.Modified();
  }
  return this->Scene->frame() && !this->Scene->frame()->aborted;
}

void vtkSPHVolumeMapper::DrawAlone(vtkRenderer* renderer) {
  const sph::Frame& frame = *this->Scene->frame();
  const auto onDevice = frame.pixels.empty() ? frame.onDevice.lock() : nullptr;
  std::vector<sph::Sheet> sheets;
  if (this->LiesBehindGeometry() && !budgetOf(renderer->GetRenderWindow())) {
    sheets = sph::mergeSheets(sph::readSheets(renderer), frame.pixels.size(), this->Ranks);
  }
  if (!sheets.empty()) {
    this->Canvas->upload(sph::behindSheets(this->Scene->picture(), sheets), frame.width, frame.height);
    this->UploadedTime = 0;
  } else if (!onDevice && this->UploadedTime != this->GetPictureTime()) {
    this->Canvas->upload(this->Scene->picture(), frame.width, frame.height);
    this->UploadedTime = this->GetPictureTime();
  }
  this->Canvas->setMask(this->OwnPixels(renderer), this->Request.camera.width, this->Request.camera.height);
  this->Canvas->draw(onDevice.get(), this->LiesBehindGeometry());
}

bool vtkSPHVolumeMapper::LiesBehindGeometry() const {
  const std::optional<sph::BlendMode> mode = this->GetMode();
  return this->Display.geometryOnTop && mode && !sph::compositesColours(*mode);
}

/// A projection has no depth, and layers are drawn only where the view shows nothing else.
bool vtkSPHVolumeMapper::CanMix() const {
  const std::optional<sph::BlendMode> mode = this->GetMode();
  return this->ExpectsFrame() && !this->Scene->layered() && !this->LiesBehindGeometry() && mode &&
         (sph::compositesColours(*mode) || mode == sph::BlendMode::Slice);
}

bool vtkSPHVolumeMapper::PrepareFrame(vtkRenderer* renderer, vtkVolume* volume) {
  bool shows = false;
  return this->Attempt([&] { shows = this->UpdateFrame(renderer, volume); }) && shows;
}

sph::MixedVolume vtkSPHVolumeMapper::AsMixedVolume() {
  if (this->Scene->method() == sph::Method::Samples) {
    return {this->Request, this->Scene->picture(),
            this->Scene->source().plane().value_or(this->Display.slicePlane)};
  }
  const auto draw = [this, &backend = this->Backend->backendForFrame()](sph::FrameRequest request) {
    this->Window->GetShaderCache()->ReleaseCurrentShader();
    return this->Scene->partialPictures(std::move(request), backend);
  };
  return {this->Request, this->Scene->picture(), draw};
}

/// Where ranks are blended in order, the nearest draws the whole merged frame, so that it covers all
/// surfaces.
std::vector<float> vtkSPHVolumeMapper::OwnPixels(vtkRenderer* renderer) const {
  std::vector<float> mask = this->Scene->mask();
  if (!mask.empty() && !this->RankBoxes.empty()) {
    vtkNew<vtkOrderedCompositingHelper> order;
    order->SetBoundingBoxes(this->RankBoxes);
    const bool nearest = order->ComputeSortOrder(renderer->GetActiveCamera()).front() == this->Ranks.rank();
    std::fill(mask.begin(), mask.end(), nearest ? 1 : 0);
  }
  return mask;
}

bool vtkSPHVolumeMapper::ContinueFrame(double done) {
  this->Window->GetState()->PushFramebufferBindings();
  bool abort = this->Window->CheckAbortStatus() != 0;
  if (this->ProgressReporter) {
    this->ProgressReporter->UpdateProgress(done);
    abort = this->ProgressReporter->AbortExecute.exchange(0) != 0 || abort;
  }
  // Painting a progress bar can make another context current, and bind another framebuffer.
  if (!this->Window->IsCurrent()) {
    this->Window->MakeCurrent();
  }
  this->Window->GetState()->ResetFramebufferBindings();
  this->Window->GetState()->PopFramebufferBindings();
  // One rank that stopped would leave a hole in the picture.
  return !abort || !this->Ranks.alone();
}

void vtkSPHVolumeMapper::ReportNewMessages() {
  if (this->Ranks.rank() > 0) {
    return;
  }
  const std::string& error = this->State.error;
  std::vector<std::string> warnings = this->Scene ? this->Scene->warnings() : std::vector<std::string>{};
  if (this->State.backendSetting == "OpenGL" && !this->State.backendReason.empty()) {
    warnings.push_back("drawing on the CPU, because the OpenGL back end cannot run: " +
                       this->State.backendReason);
  }
  for (const std::string& warning : warnings) {
    if (this->Reported.count(warning) == 0 && this->KindsOfOtherSteps.count(kindOf(warning)) == 0) {
      vtkWarningMacro("SPH Volume: " << warning);
    }
  }
  if (!error.empty() && this->Reported.count(error) == 0) {
    vtkErrorMacro("SPH Volume: " << error);
  }
  this->Reported = {warnings.begin(), warnings.end()};
  this->Reported.insert(error);
}

void vtkSPHVolumeMapper::ReleaseGraphicsResources(vtkWindow*) {
  // This can be called while another view's context is current.
  if (this->Window) {
    this->Window->PushContext();
  }
  this->Backend.reset();
  this->Canvas.reset();
  if (this->Window) {
    this->Window->PopContext();
  }
  this->Window = nullptr;
}
