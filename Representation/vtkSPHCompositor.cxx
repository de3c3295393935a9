#include "Representation/vtkSPHCompositor.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkPropCollection.h>
#include <vtkRenderer.h>
#include <vtkVolume.h>

#include <string_view>

#include "Core/Partition/Join.h"
#include "Representation/Sheets.h"
#include "Representation/vtkSPHVolumeMapper.h"

namespace {

template <typename Item>
std::size_t hashOf(const std::vector<Item>& items) {
  return std::hash<std::string_view>()(
      {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)});
}

std::vector<std::size_t> fingerprintOf(const std::vector<vtkSPHVolumeMapper*>& mappers,
                                       const std::vector<sph::Sheet>& sheets) {
  std::vector<std::size_t> fingerprint;
  fingerprint.reserve(mappers.size() + 2 * sheets.size());
  for (const vtkSPHVolumeMapper* mapper : mappers) {
    fingerprint.push_back(mapper->GetPictureTime());
  }
  for (const sph::Sheet& sheet : sheets) {
    fingerprint.insert(fingerprint.end(), {hashOf(sheet.depth), hashOf(sheet.colours)});
  }
  return fingerprint;
}

/// It is empty if it was aborted.
std::vector<sph::Rgba> mixtureOf(const std::vector<vtkSPHVolumeMapper*>& mappers,
                                 const std::vector<sph::Sheet>& sheets, const sph::Ranks& ranks) {
  std::vector<sph::MixedVolume> volumes;
  volumes.reserve(mappers.size());
  for (vtkSPHVolumeMapper* mapper : mappers) {
    volumes.push_back(mapper->AsMixedVolume());
  }
  std::vector<float> opaque = mappers.front()->GetOpaqueDepth();
  if (!ranks.alone()) {
    sph::joinDepths(opaque, volumes.front().whole.size(), ranks);
  }
  return sph::mixedPicture(volumes, sheets, opaque);
}

}  // namespace

vtkStandardNewMacro(vtkSPHCompositor);

vtkSPHCompositor::vtkSPHCompositor() {
  this->Visibility = this->Pickable = 0;
}

vtkSPHCompositor::~vtkSPHCompositor() {
  this->vtkSPHCompositor::ReleaseGraphicsResources(nullptr);
}

vtkSPHCompositor* vtkSPHCompositor::Of(vtkRenderer* renderer) {
  vtkCollectionSimpleIterator place = nullptr;
  renderer->GetViewProps()->InitTraversal(place);
  while (vtkProp* prop = renderer->GetViewProps()->GetNextProp(place)) {
    if (auto* compositor = SafeDownCast(prop)) {
      return compositor;
    }
  }
  vtkNew<vtkSPHCompositor> compositor;
  renderer->AddViewProp(compositor);
  renderer->AddObserver(vtkCommand::StartEvent, compositor.Get(), &vtkSPHCompositor::OnRendererStarts);
  return compositor;
}

void vtkSPHCompositor::Add(vtkSPHVolumeMapper* mapper, vtkVolume* volume) {
  this->Remove(mapper);
  this->Volumes.emplace_back(mapper, volume);
}

void vtkSPHCompositor::Remove(vtkSPHVolumeMapper* mapper) {
  const auto goes = [mapper](const auto& volume) { return volume.first == mapper; };
  this->Volumes.erase(std::remove_if(this->Volumes.begin(), this->Volumes.end(), goes), this->Volumes.end());
  if (this->Volumes.empty()) {
    this->ReleaseGraphicsResources(nullptr);
  }
}

vtkSPHCompositor::Mappers vtkSPHCompositor::Gather(vtkRenderer* renderer, vtkSPHVolumeMapper* first) {
  Mappers mappers{first};
  bool later = false;
  for (const auto& [mapper, volume] : this->Volumes) {
    if (later && mapper && volume && volume->GetVisibility() && mapper->CanMix()) {
      this->Drawn.insert(mapper);
      if (mapper->PrepareFrame(renderer, volume)) {
        mappers.push_back(mapper);
      }
    }
    later = later || mapper == first;
  }
  return mappers;
}

bool vtkSPHCompositor::Draw(vtkRenderer* renderer, vtkSPHVolumeMapper* first) {
  const Mappers mappers = this->Gather(renderer, first);
  const sph::Ranks& ranks = first->GetScene()->source().ranks();
  const sph::Frame& frame = *first->GetScene()->frame();
  const std::vector<sph::Sheet> sheets = sph::mergeSheets(
      sph::readSheets(renderer), static_cast<std::size_t>(frame.width) * frame.height, ranks);
  const bool isLone = mappers.size() == 1 && sheets.empty();
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (isLone || window != this->Window) {
    this->ReleaseGraphicsResources(nullptr);
  }
  if (isLone) {
    return false;
  }
  if (!this->Canvas) {
    this->Window = window;
    this->Canvas = std::make_unique<sph::Canvas>(window);
  }
  if (std::vector<std::size_t> wanted = fingerprintOf(mappers, sheets); ranks.any(wanted != this->Shown)) {
    std::vector<sph::Rgba> picture = mixtureOf(mappers, sheets, ranks);
    if (picture.empty()) {
      return true;
    }
    this->Canvas->upload(std::move(picture), frame.width, frame.height);
    this->Shown = std::move(wanted);
  }
  this->Canvas->setMask(first->OwnPixels(renderer), frame.width, frame.height);
  this->Canvas->draw();
  return true;
}

void vtkSPHCompositor::ReleaseGraphicsResources(vtkWindow*) {
  // This can be called while another view's context is current.
  if (this->Window) {
    this->Window->PushContext();
  }
  this->Canvas.reset();
  if (this->Window) {
    this->Window->PopContext();
  }
  this->Window = nullptr;
  this->Shown.clear();
}
