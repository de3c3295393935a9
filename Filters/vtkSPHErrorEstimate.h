#pragma once

#include "Filters/vtkSPHFilter.h"

/// The quanta and errors of the field that the representation draws with the same settings.
///
/// Port 0 is the input with each particle's band and errors, port 1 a table of all configurations, and port 2
/// a table of the bands.
class VTKSPHVOLUME_EXPORT vtkSPHErrorEstimate : public vtkSPHFilter {
public:
  static vtkSPHErrorEstimate* New();
  vtkTypeMacro(vtkSPHErrorEstimate, vtkSPHFilter);

  ///@{
  /// Of the whole field, after an update. All are 0 after a failure.
  int GetPiecesInUse() const { return this->Result.Pieces; }
  int GetOrderInUse() const { return this->Result.Order; }
  int GetIntegerBitsInUse() const { return this->Result.IntegerBits; }
  double GetApproximationError() const { return this->Result.ApproximationError; }
  double GetWorstCombinedError() const { return this->Result.WorstCombinedError; }
  double GetMeasuredError() const { return this->Result.MeasuredError; }
  ///@}

  ///@{
  /// Of the band with the largest quantisation error.
  int GetReportedBand() const { return this->Result.Band; }
  double GetFieldBound() const { return this->Result.FieldBound; }
  double GetRepresentativeSmoothingLength() const { return this->Result.SmoothingLength; }
  double GetRepresentativeAmplitude() const { return this->Result.Amplitude; }
  double GetLengthQuantum() const { return this->Result.LengthQuantum; }
  double GetValueQuantum() const { return this->Result.ValueQuantum; }
  double GetQuantizationError() const { return this->Result.QuantizationError; }
  double GetCombinedError() const { return this->Result.CombinedError; }
  ///@}

protected:
  vtkSPHErrorEstimate();
  int FillOutputPortInformation(int port, vtkInformation* information) override;
  bool NeedsSample() const override { return true; }
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  void Compute(vtkDataObject* input, const sph::ParticleSource& source,
               vtkInformationVector* outputs) override;

private:
  struct Summary {
    int Pieces = 0, Order = 0, IntegerBits = 0, Band = 0;
    double ApproximationError = 0, WorstCombinedError = 0, MeasuredError = 0;
    double FieldBound = 0, SmoothingLength = 0, Amplitude = 0, LengthQuantum = 0, ValueQuantum = 0;
    double QuantizationError = 0, CombinedError = 0;
  };
  Summary Result;
};
