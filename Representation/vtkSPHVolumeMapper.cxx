#include "Representation/vtkSPHVolumeMapper.h"

#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkOpenGLState.h>
#include <vtkPolyData.h>
#include <vtkRenderer.h>

#include "Filters/Input/Failure.h"
#include "Representation/Statistics.h"

vtkStandardNewMacro(vtkSPHVolumeMapper);

vtkSPHVolumeMapper::vtkSPHVolumeMapper() {
  // vtkVolume skips a mapper that has no input.
  this->SetInputDataObject(vtkSmartPointer<vtkPolyData>::New());
}

vtkSPHVolumeMapper::~vtkSPHVolumeMapper() {
  this->vtkSPHVolumeMapper::ReleaseGraphicsResources(nullptr);
}

void vtkSPHVolumeMapper::SetParticles(vtkDataObject* data, const sph::Settings& settings,
                                      const sph::FieldArrays& arrays) {
  this->Scene.reset();
  this->Error =
      sph::failureOf([&] { this->Scene = std::make_unique<sph::SceneCache>(data, settings, arrays); });
  this->ReportNewMessages();
}

std::string vtkSPHVolumeMapper::GetStatistics() const {
  return sph::statisticsOf(this->Scene.get(), this->Backend.get(), this->Error);
}

double* vtkSPHVolumeMapper::GetBounds() {
  vtkMath::UninitializeBounds(this->Bounds);
  if (const sph::Box box = this->Scene ? this->Scene->bounds() : sph::Box{}; !box.empty()) {
    for (int axis = 0; axis < 3; ++axis) {
      this->Bounds[2 * axis] = box.low[axis];
      this->Bounds[2 * axis + 1] = box.high[axis];
    }
  }
  return this->Bounds;
}

void vtkSPHVolumeMapper::Render(vtkRenderer* renderer, vtkVolume* volume) {
  if (!this->Scene || renderer->GetSelector()) {
    return;
  }
  this->Error = sph::failureOf([&] { this->Draw(renderer, volume); });
  if (!this->Error.empty()) {
    this->Scene->forgetFrame();
  }
  this->ReportNewMessages();
}

void vtkSPHVolumeMapper::Draw(vtkRenderer* renderer, vtkVolume* volume) {
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  sph::FrameRequest request = sph::requestFor(this->Display);
  request.camera = sph::cameraOf(renderer, volume);
  if (!window || request.camera.width < 1 || request.camera.height < 1) {
    return;
  }
  if (window != this->Window) {
    this->ReleaseGraphicsResources(nullptr);
    this->Window = window;
    this->Canvas = std::make_unique<sph::Canvas>(window);
  }
  // The OpenGL back end binds its programs behind the cache's back.
  window->GetShaderCache()->ReleaseCurrentShader();
  if (!this->Backend || this->Backend->setting() != this->Display.backend) {
    this->Scene->forgetFrame();
    this->Backend = std::make_unique<sph::BackendChoice>(this->Display.backend);
  }

  request.depth = sph::readDepth(renderer);
  request.progress = [this](double done) { return this->ContinueFrame(done); };
  // ParaView asks for several frames a second while the camera moves, and for far less than one otherwise.
  const double rate = window->GetDesiredUpdateRate();
  this->Scene->render(this->Display, std::move(request), rate >= 1 ? std::optional(1 / rate) : std::nullopt,
                      this->Backend->backend());

  const sph::Frame* frame = this->Scene->frame();
  if (frame && !frame->aborted) {
    if (!this->Scene->reused()) {
      this->Canvas->upload(this->Scene->picture(), frame->width, frame->height);
    }
    this->Canvas->draw();
  }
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
  return !abort;
}

void vtkSPHVolumeMapper::ReportNewMessages() {
  std::vector<std::string> warnings = this->Scene ? this->Scene->warnings() : std::vector<std::string>{};
  if (this->Backend && this->Backend->setting() == "OpenGL" && !this->Backend->reason().empty()) {
    warnings.push_back("drawing on the CPU, because the OpenGL back end cannot run: " +
                       this->Backend->reason());
  }
  for (const std::string& warning : warnings) {
    if (this->Reported.count(warning) == 0) {
      vtkWarningMacro("SPH Volume: " << warning);
    }
  }
  if (!this->Error.empty() && this->Reported.count(this->Error) == 0) {
    vtkErrorMacro("SPH Volume: " << this->Error);
  }
  this->Reported = {warnings.begin(), warnings.end()};
  this->Reported.insert(this->Error);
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
