#pragma once

#include <vtkPolyDataAlgorithm.h>

#include <memory>

#include "vtkSPHVolumeModule.h"

class vtkDataArraySelection;
class vtkStringArray;

/// Reads the particles of one type from snapshots of Gadget, GIZMO, AREPO, SWIFT, Phantom or Tipsy.
///
/// The format is recognised by content. The files are time steps, and each piece reads only its share.
/// The output has a vertex for each particle, the point arrays SmoothingLength, Mass and Density where the
/// file gives or implies them, its other arrays, and the field data SPHKernel, SPHSupportFactor and
/// SPHPeriodicBox where it settles them. A file that cannot be read gives an error and an empty output.
class VTKSPHVOLUME_EXPORT vtkSPHSnapshotReader : public vtkPolyDataAlgorithm {
public:
  static vtkSPHSnapshotReader* New();
  vtkTypeMacro(vtkSPHSnapshotReader, vtkPolyDataAlgorithm);

  static int CanReadFile(const char* fileName);

  void AddFileName(const char* fileName);
  void RemoveAllFileNames();

  void SetParticleType(const char* type);

  /// "Gas", then the other types in the first and the last snapshot. Valid after UpdateInformation.
  vtkStringArray* GetParticleTypes();

  /// Lists the arrays of those snapshots. An array that is not listed is read.
  vtkDataArraySelection* GetPointDataArraySelection();

  vtkMTimeType GetMTime() override;

protected:
  vtkSPHSnapshotReader();
  ~vtkSPHSnapshotReader() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;

private:
  void ScanFiles();

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};
