#pragma once

#include <vtkSMRepresentationProxy.h>

#include <optional>
#include <string>
#include <vector>

#include "Core/Trace/Optics.h"
#include "vtkSPHVolumeModule.h"

class vtkPVDataInformation;
class vtkSMPVRepresentationProxy;
class vtkSMViewProxy;

/// `<SPHVolumeProxy>`: the client's side of "SPH Volume", a sub-proxy of a display.
///
/// It does for the GUI and Python alike what ParaView does only for the name "Volume", and more: it picks
/// a colour array on the switch, and just before a render it fits to the data whatever the user has not
/// touched.
class VTKSPHVOLUME_EXPORT vtkSMSPHVolumeProxy : public vtkSMRepresentationProxy {
public:
  static vtkSMSPHVolumeProxy* New();
  vtkTypeMacro(vtkSMSPHVolumeProxy, vtkSMRepresentationProxy);

  void ViewUpdated(vtkSMProxy* view) override;

protected:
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

  void OnDisplayUpdated();
  void OnPropertyPushed(vtkObject*, unsigned long, void* name);
  void PickColorArray();
  void BindOpacityFunction();
  void FitUnitDistance();
  void FitTransferFunctions(bool newMode);
  void FitIsoValue();
  void RescaleToProjection();

  bool WasChosen = false;
  bool AwaitsParticles = false;  ///< to pick a colour array from, after an empty time step
  std::string BoundOpacityArray = "None";
  std::optional<sph::BlendMode> LastBlendMode;
  std::vector<double> AppliedLook;
};
