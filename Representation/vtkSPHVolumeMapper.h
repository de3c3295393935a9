#pragma once

#include <vtkAbstractVolumeMapper.h>
#include <vtkBoundingBox.h>
#include <vtkWeakPointer.h>

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "Core/Depth/Mixing.h"
#include "Representation/BackendChoice.h"
#include "Representation/Canvas.h"
#include "Representation/Statistics.h"
#include "Representation/VolumeScene.h"

class vtkRenderWindow;

/// Draws a `sph::VolumeScene` into a renderer, and is where exceptions end: a failure is reported once, as an
/// error, and nothing is drawn until its cause is gone. Of several ranks, the first reports for all.
///
/// A mapper mixes its volume with the translucent surfaces. The first of a renderer also draws the volumes
/// after it, mixed with its own.
class vtkSPHVolumeMapper : public vtkAbstractVolumeMapper {
public:
  static vtkSPHVolumeMapper* New();
  vtkTypeMacro(vtkSPHVolumeMapper, vtkAbstractVolumeMapper);

  /// Replaces the scene, on all ranks together. Without data there is none.
  void SetParticles(const sph::Stage& input, const sph::Settings& settings, const sph::FieldArrays& arrays,
                    const sph::Ranks& ranks);
  /// Removes the scene, and reports `reason` as an error.
  void Refuse(const std::string& reason, const sph::Ranks& ranks);
  /// See `sph::VolumeScene::setLayered`.
  void SetLayered(bool layered);
  /// All ranks call this before they render `window` together. Without it, one of several draws nothing.
  /// `rankBoxes` are those by which ParaView will blend the ranks in order, or none if it goes by depth.
  void BeginFrame(vtkRenderWindow* window, std::vector<vtkBoundingBox> rankBoxes);
  /// Null if the particles could not be read.
  const sph::VolumeScene* GetScene() const { return this->Scene.get(); }
  sph::VolumeScene* GetScene() { return this->Scene.get(); }
  /// The mode that is drawn, unless the setting is unknown.
  std::optional<sph::BlendMode> GetMode() const;
  std::string GetStatistics() const;

  void Render(vtkRenderer* renderer, vtkVolume* volume) override;
  void ReleaseGraphicsResources(vtkWindow*) override;
  using vtkAbstractVolumeMapper::GetBounds;
  double* GetBounds() override;

  sph::DisplaySettings Display;
  /// The visible volumes that the view draws after this one.
  std::vector<std::pair<vtkWeakPointer<vtkSPHVolumeMapper>, vtkWeakPointer<vtkVolume>>> Later;
  /// Reports the progress of frames, and aborts one when its AbortExecute is set. The window's
  /// AbortCheckEvent can abort too.
  vtkWeakPointer<vtkAlgorithm> ProgressReporter;

protected:
  vtkSPHVolumeMapper();
  ~vtkSPHVolumeMapper() override;

private:
  void Draw(vtkRenderer* renderer, vtkVolume* volume);
  /// Whether there is a frame to show.
  bool UpdateFrame(vtkRenderer* renderer, vtkVolume* volume);
  bool ExpectsFrame() const;
  bool CanMix() const;
  /// This mapper, and the later ones that can mix with it and have a frame to show.
  std::vector<vtkSPHVolumeMapper*> GatherVolumes(vtkRenderer* renderer);
  /// False if it was aborted.
  bool UploadMixture(const std::vector<vtkSPHVolumeMapper*>& mappers, std::vector<sph::Sheet> sheets);
  std::vector<float> OwnPixels(vtkRenderer* renderer) const;
  void OnWindowRendered(vtkObject* window, unsigned long, void*);
  void EndFrame();
  bool ContinueFrame(double done);
  void ReportNewMessages();

  std::unique_ptr<sph::VolumeScene> Scene;
  sph::Ranks Ranks;
  std::vector<vtkBoundingBox> RankBoxes;
  sph::MapperState State;
  std::string FrameError;
  unsigned long FrameObserver = 0;  ///< of the window, from BeginFrame to its end
  std::set<std::string> Reported;

  sph::FrameRequest Request;  ///< of the last frame
  vtkTimeStamp PictureTime;
  bool DrawnByAnother = false;
  /// What the canvas holds: the times of some mappers' pictures, and the surfaces among them.
  std::vector<vtkMTimeType> UploadedTimes;
  std::vector<sph::Sheet> UploadedSheets;

  vtkWeakPointer<vtkOpenGLRenderWindow> Window;
  std::unique_ptr<sph::BackendChoice> Backend;
  std::unique_ptr<sph::Canvas> Canvas;
};
