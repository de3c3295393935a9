#pragma once

#include <vtkPolyDataAlgorithm.h>

#include <string>

#include "vtkSPHVolumeModule.h"

/// Seeded SPH particles, to try the plugin without a simulation.
///
/// The output has the point arrays SmoothingLength, Mass, Density, Temperature and Velocity, and the field
/// data that name its kernel. The pieces of a parallel run together are the particles of a serial one.
class VTKSPHVOLUME_EXPORT vtkSPHSample : public vtkPolyDataAlgorithm {
public:
  static vtkSPHSample* New();
  vtkTypeMacro(vtkSPHSample, vtkPolyDataAlgorithm);

  /// "Spiral Galaxy" or "Fluid Block". Another name is an error.
  vtkSetStdStringFromCharMacro(Scene);
  /// From 0 to 100 million. Another number is an error.
  vtkSetMacro(NumberOfParticles, int);
  vtkSetMacro(Seed, int);

protected:
  vtkSPHSample();
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;

private:
  void Generate(int piece, int pieces, vtkPolyData* output) const;

  std::string Scene;
  int NumberOfParticles{};
  int Seed{};
};
