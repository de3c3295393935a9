#pragma once

#include <vtkSMRepresentationProxy.h>

#include <memory>
#include <string>
#include <vector>

#include "Plugin/NamedLooks.h"
#include "Plugin/RunSurvey.h"
#include "vtkSPHVolumeModule.h"

class vtkPVDataInformation;
class vtkSMPVRepresentationProxy;
class vtkSMViewProxy;

/// `<SPHVolumeProxy>`: the client's side of "SPH Volume", a sub-proxy of a display.
///
/// It does for the GUI and Python alike what ParaView does only for the name "Volume", and more: it picks
/// a colour array on the switch, applies a look when one is chosen, and just before a render it fits to the
/// data whatever the user has not touched. A look or a command is one step of Undo. An unknown look is an
/// error, and a command that finds nothing to work on gives a warning and changes nothing.
class VTKSPHVOLUME_EXPORT vtkSMSPHVolumeProxy : public vtkSMRepresentationProxy {
public:
  static vtkSMSPHVolumeProxy* New();
  vtkTypeMacro(vtkSMSPHVolumeProxy, vtkSMRepresentationProxy);

  void ViewUpdated(vtkSMProxy* view) override;
  /// Undo and redo come this way, and bring back all that a look had set.
  void LoadState(const vtkSMMessage* message, vtkSMProxyLocator* locator) override;

  /// Whether the display has just become an SPH Volume for the first time, and has no look.
  bool IsNew();
  /// Whether the view's camera is still where one of the display's commands has put it.
  bool HoldsCamera();
  /// Of the bulk of the particles, or none.
  std::vector<double> BoundsOfBulk();

protected:
  vtkSMSPHVolumeProxy();
  ~vtkSMSPHVolumeProxy() override;

  void CreateVTKObjects() override;
  /// Asks the server, which has the particles, where ParaView would ask the client.
  void UpdatePropertyInformationInternal(vtkSMProperty* property) override;

private:
  vtkSMPVRepresentationProxy* Display();
  vtkSMViewProxy* View();
  vtkPVDataInformation* InputInformation();
  bool IsChosen();
  /// Asks vtkSPHVolumeRepresentation for one of its read-only properties.
  std::vector<double> Fetch(const char* name);
  std::vector<double> FetchColorArrayLook(bool faceOn = false);
  /// With the other steps of the run, if the display has a look.
  sph::Subject SubjectOfRun();
  sph::RunSurvey::Request SurveyRequest();
  /// Reads the particles again if the display has changed, which also fits it.
  void UpdateView();

  void OnDisplayUpdated();
  void OnPropertyPushed(vtkObject*, unsigned long, void* name);
  void PickColorArray();
  void BindOpacityFunction();
  void RunWaitingLook();
  /// Throws Error for an unknown look.
  void ApplyLook(sph::Subject subject);
  void ApplyLook(sph::NamedLook look, const sph::Subject& subject);
  void Fit();
  bool HasNewInput();
  void FitUnitDistance(double distance);
  void FitIsosurface();
  void FitSlicePlane();
  void RescaleToProjection();
  void AimCamera(bool turn);

  struct vtkState;
  std::unique_ptr<vtkState> Own;
};
