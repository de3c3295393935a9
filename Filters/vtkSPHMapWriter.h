#pragma once

#include "Filters/vtkSPHFilter.h"

/// Saves an image as FITS or as NumPy's .npy: see Core/Analysis/MapFiles.h. The first rank writes the whole.
class VTKSPHVOLUME_EXPORT vtkSPHMapWriter : public vtkSPHFilter {
public:
  static vtkSPHMapWriter* New();
  vtkTypeMacro(vtkSPHMapWriter, vtkSPHFilter);

  vtkSetStdStringFromCharMacro(FileName);
  /// "FITS" or "NumPy".
  vtkSetStdStringFromCharMacro(Format);
  /// The one array of .npy, and the first of FITS. "Auto" takes the active scalars, or else the first.
  vtkSetStdStringFromCharMacro(Array);

  ///@{
  /// ParaView calls these on each rank.
  vtkSetMacro(Piece, int);
  vtkSetMacro(NumberOfPieces, int);
  void Write();
  ///@}

protected:
  vtkSPHMapWriter() : vtkSPHFilter("SPH Map Writer", "vtkDataObject") { this->SetNumberOfOutputPorts(0); }
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  const char* MemoryRemedy() const override { return "Save a smaller map"; }
  void Execute(vtkInformationVector** inputs, vtkInformationVector*, const sph::Ranks& ranks) override;

private:
  std::string FileName;
  std::string Format;
  std::string Array;
  int Piece = 0;
  int NumberOfPieces = 1;
};
