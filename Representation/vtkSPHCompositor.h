#pragma once

#include <vtkProp.h>
#include <vtkWeakPointer.h>

#include <memory>
#include <set>
#include <vector>

#include "Core/Depth/Mixing.h"
#include "Representation/Canvas.h"

class vtkRenderer;
class vtkSPHVolumeMapper;
class vtkVolume;

/// Mixes the SPH volumes of one renderer with each other and with its translucent surfaces. It is a hidden
/// prop, so the renderer owns it, and tells it when its OpenGL context goes.
class vtkSPHCompositor : public vtkProp {
public:
  static vtkSPHCompositor* New();
  vtkTypeMacro(vtkSPHCompositor, vtkProp);

  /// Makes it if the renderer has none.
  static vtkSPHCompositor* Of(vtkRenderer* renderer);

  /// In the order in which the renderer draws them.
  void Add(vtkSPHVolumeMapper* mapper, vtkVolume* volume);
  void Remove(vtkSPHVolumeMapper* mapper);

  /// Draws the frame of `first`, mixed with all later volumes and the translucent surfaces. Returns false,
  /// and draws nothing, if there are none. All ranks call this together. Throws Error.
  bool Draw(vtkRenderer* renderer, vtkSPHVolumeMapper* first);
  /// Whether `Draw` has dealt with a mapper since the renderer began its frame.
  bool HasDrawn(const vtkSPHVolumeMapper* mapper) const { return this->Drawn.count(mapper) > 0; }

  void ReleaseGraphicsResources(vtkWindow*) override;

protected:
  vtkSPHCompositor();
  ~vtkSPHCompositor() override;

private:
  using Mappers = std::vector<vtkSPHVolumeMapper*>;

  void OnRendererStarts() { this->Drawn.clear(); }
  /// `first`, and the later ones that can mix and have a frame to show.
  Mappers Gather(vtkRenderer* renderer, vtkSPHVolumeMapper* first);

  std::vector<std::pair<vtkWeakPointer<vtkSPHVolumeMapper>, vtkWeakPointer<vtkVolume>>> Volumes;
  std::set<const vtkSPHVolumeMapper*> Drawn;

  vtkWeakPointer<vtkOpenGLRenderWindow> Window;
  std::unique_ptr<sph::Canvas> Canvas;
  std::vector<std::size_t> Shown;  ///< the fingerprint of what the canvas holds
};
