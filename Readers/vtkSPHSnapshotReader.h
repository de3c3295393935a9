#pragma once

#include <vtkPolyDataAlgorithm.h>

#include <memory>
#include <string>

#include "vtkSPHVolumeModule.h"

class vtkDataArraySelection;
class vtkStringArray;

/// Reads particles from the snapshots of SPH codes, and from tables of text (docs/formats.md).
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

  /// "File", "Physical" or "Comoving" (docs/units.md).
  void SetUnits(const char* units);
  /// "Auto", or the unit of all lengths where the units are not the file's.
  void SetLengthUnit(const char* unit);

  /// Only particles whose support reaches this box are read. All 0 reads everything.
  void SetRegion(double xMin, double xMax, double yMin, double yMax, double zMin, double zMax);

  /// Names for the first columns of a table, between commas, or between blanks if there is no comma.
  void SetColumnNames(const char* names);
  /// 0 if the files have turned out to be of a format that has no use for them.
  int GetTakesColumnNames();

  /// "Gas" or else "Auto", the other types in the first and the last snapshot, and "All". Valid after
  /// UpdateInformation.
  vtkStringArray* GetParticleTypes();

  /// Lists the arrays of those snapshots. An array that is not listed is read.
  vtkDataArraySelection* GetPointDataArraySelection();

  /// The name of each of those arrays, and then what "Auto" would use it for: "Smoothing Length", "Mass",
  /// "Density", "Type", "Motion" or "Other".
  vtkStringArray* GetArrayRoles();

  /// While this is on, the steps that are read stay in memory, if each takes at most 512 MiB. Once it is off,
  /// each is given out one last time.
  void SetKeepSteps(bool keep);

  vtkMTimeType GetMTime() override;

protected:
  vtkSPHSnapshotReader();
  ~vtkSPHSnapshotReader() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;

private:
  void ScanFiles();
  void SetText(std::string& setting, const char* text);

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};
