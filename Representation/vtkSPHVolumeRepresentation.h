#pragma once

#include <vtkVolumeRepresentation.h>

#include <memory>

#include "vtkSPHVolumeModule.h"

class vtkDoubleArray;

/// The "SPH Volume" representation. It passes ParaView's data, properties and view requests to a
/// vtkSPHVolumeMapper. Plugin/SPHVolumeRepresentation.xml documents the properties. Its setters take any
/// value: the mapper reports one that cannot be met, and draws nothing until it is mended.
class VTKSPHVOLUME_EXPORT vtkSPHVolumeRepresentation : public vtkVolumeRepresentation {
public:
  static vtkSPHVolumeRepresentation* New();
  vtkTypeMacro(vtkSPHVolumeRepresentation, vtkVolumeRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in, vtkInformation* out) override;
  void SetVisibility(bool visible) override;
  /// Offers the derived density as an array to colour by.
  vtkDataObject* GetRenderedDataObject(int port) override;

  /// The members of `sph::Settings`.
  void SetTextSetting(const char* name, const char* text);
  void SetNumberSetting(const char* name, double number);
  void SetBoxSetting(const char* name, double x0, double x1, double y0, double y1, double z0, double z1);

  void SetOpacityArray(const char* name);
  void AddBlockSelector(const char* selector);
  void RemoveAllBlockSelectors();

  /// The members of `sph::DisplaySettings`.
  void SetBackend(const char* name);
  void SetSweep(const char* name);
  void SetPixelTolerance(double tolerance);
  void SetMemoryLimit(int mebibytes);
  void SetBlendMode(const char* name);
  void AddIsoValue(double value);
  void RemoveAllIsoValues();
  void AddIsoOpacity(double opacity);
  void RemoveAllIsoOpacities();
  void SetSlicePlaneOrigin(double x, double y, double z);
  void SetSlicePlaneNormal(double x, double y, double z);
  void SetSurfaceLevel(double level);
  void SetKeepDrops(bool keep);
  void SetSmoothing(double smoothing);
  void SetTintDepth(double depth);
  void SetGeometryOnTop(bool onTop);
  void SetUnit(const char* text);
  void SetLightElevation(double degrees);
  void SetShade(bool shade);
  void SetAmbient(double ambient);
  void SetDiffuse(double diffuse);
  void SetSpecular(double specular);
  void SetSpecularPower(double power);
  void SetColorMap(vtkColorTransferFunction* map);
  void SetSolidColor(double red, double green, double blue);
  void SetColorArrayOpacity(vtkPiecewiseFunction* function);
  void SetOpacityArrayOpacity(vtkPiecewiseFunction* function);
  void SetOpacity(double opacity);
  void SetUnitDistance(double distance);
  void SetCropToBox(bool crop);
  void SetCropBox(double x0, double x1, double y0, double y1, double z0, double z1);
  void SetCropByPlane(bool crop);
  void SetCropPlaneOrigin(double x, double y, double z);
  void SetCropPlaneNormal(double x, double y, double z);

  /// The last frame, as JSON.
  const char* GetStatistics();

  /// For vtkSMSPHVolumeProxy: see Suggestions.h. The first is called on all ranks, before
  /// GetColorArrayLook.
  void ChooseColorArrayLook(double backX, double backY, double backZ, bool styled);
  vtkDoubleArray* GetSubject();
  /// It changes with any edit upstream, and not with the time step.
  double GetPipelineTime();
  int GetDrawnDimensions();
  /// Of `sph::ShownUnit`. The factor is 0 if the unit cannot be met.
  double GetUnitFactor();
  const char* GetUnitLabel();
  double GetSuggestedUnitDistance();
  vtkDoubleArray* GetColorArrayLook();
  vtkDoubleArray* GetOpacityArrayLook();
  vtkDoubleArray* GetProjectedRange();

protected:
  vtkSPHVolumeRepresentation();
  ~vtkSPHVolumeRepresentation() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

private:
  void UpdateFieldArrays();
  void UpdateScene(bool outdated);
  void SuspendVolumePeeling(bool suspend);

  struct Internals;
  std::unique_ptr<Internals> Own;
};
