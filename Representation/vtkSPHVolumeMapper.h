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
/// A volume that has to be mixed with others, or with translucent surfaces, is drawn by a vtkSPHCompositor.
class vtkSPHVolumeMapper : public vtkAbstractVolumeMapper {
public:
  static vtkSPHVolumeMapper* New();
  vtkTypeMacro(vtkSPHVolumeMapper, vtkAbstractVolumeMapper);

  /// Replaces the scene, on all ranks together. Without data there is none. While only the `time` changes,
  /// no kind of warning is given twice.
  void SetParticles(const sph::Stage& input, const sph::Settings& settings, const sph::FieldArrays& arrays,
                    const sph::Ranks& ranks, double time);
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

  /// For the compositor. `PrepareFrame` draws nothing, and returns whether there is a frame. The rest need
  /// one.
  bool CanMix() const;
  bool PrepareFrame(vtkRenderer* renderer, vtkVolume* volume);
  sph::MixedVolume AsMixedVolume();
  vtkMTimeType GetPictureTime() const { return this->PictureTime.GetMTime(); }
  const std::vector<float>& GetOpaqueDepth() const { return this->OpaqueDepth; }
  std::vector<float> OwnPixels(vtkRenderer* renderer) const;

  sph::DisplaySettings Display;
  /// Reports the progress of frames, and aborts one when its AbortExecute is set. The window's
  /// AbortCheckEvent can abort too.
  vtkWeakPointer<vtkAlgorithm> ProgressReporter;

protected:
  vtkSPHVolumeMapper();
  ~vtkSPHVolumeMapper() override;

private:
  /// Runs a part of a frame, and keeps its failure for the frame's end. Returns whether there was none.
  bool Attempt(const std::function<void()>& work);
  /// Whether there is a frame to show.
  bool UpdateFrame(vtkRenderer* renderer, vtkVolume* volume);
  void DrawAlone(vtkRenderer* renderer);
  bool LiesBehindGeometry() const;
  bool ExpectsFrame() const;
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
  std::set<std::string> Reported, KindsOfOtherSteps;
  double Time = 0;

  sph::FrameRequest Request;  ///< of the last frame, but for `OpaqueDepth`
  std::vector<float> OpaqueDepth;
  vtkTimeStamp PictureTime;
  vtkMTimeType UploadedTime = 0;  ///< of the picture that the canvas holds

  vtkWeakPointer<vtkOpenGLRenderWindow> Window;
  std::unique_ptr<sph::BackendChoice> Backend;
  std::unique_ptr<sph::Canvas> Canvas;
};
