#pragma once

#include <vtkAbstractVolumeMapper.h>
#include <vtkWeakPointer.h>

#include <memory>
#include <set>
#include <string>

#include "Representation/BackendChoice.h"
#include "Representation/Canvas.h"
#include "Representation/SceneCache.h"

/// Draws a `sph::SceneCache` into a renderer, and is where exceptions end: a failure is reported once, as an
/// error, and nothing is drawn until its cause is gone.
class vtkSPHVolumeMapper : public vtkAbstractVolumeMapper {
public:
  static vtkSPHVolumeMapper* New();
  vtkTypeMacro(vtkSPHVolumeMapper, vtkAbstractVolumeMapper);

  /// Replaces the scene. `data` may be null.
  void SetParticles(vtkDataObject* data, const sph::Settings& settings, const sph::FieldArrays& arrays);
  /// Null if the particles could not be read.
  const sph::SceneCache* GetScene() const { return this->Scene.get(); }
  std::string GetStatistics() const;

  void Render(vtkRenderer* renderer, vtkVolume* volume) override;
  void ReleaseGraphicsResources(vtkWindow*) override;
  using vtkAbstractVolumeMapper::GetBounds;
  double* GetBounds() override;

  sph::DisplaySettings Display;
  /// Reports the progress of frames, and aborts one when its AbortExecute is set. The window's
  /// AbortCheckEvent can abort too.
  vtkWeakPointer<vtkAlgorithm> ProgressReporter;

protected:
  vtkSPHVolumeMapper();
  ~vtkSPHVolumeMapper() override;

private:
  void Draw(vtkRenderer* renderer, vtkVolume* volume);
  bool ContinueFrame(double done);
  void ReportNewMessages();

  std::unique_ptr<sph::SceneCache> Scene;
  std::string Error;
  std::set<std::string> Reported;

  vtkWeakPointer<vtkOpenGLRenderWindow> Window;
  std::unique_ptr<sph::BackendChoice> Backend;
  std::unique_ptr<sph::Canvas> Canvas;
};
