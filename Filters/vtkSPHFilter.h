#pragma once

#include <vtkDataObjectAlgorithm.h>

#include <functional>
#include <set>
#include <string>

#include "Input/Settings.h"
#include "vtkSPHVolumeModule.h"

namespace sph {
class ParticleSource;
class Ranks;
struct FieldArrays;
}  // namespace sph

/// What the filters share: the settings of the representation, the choice of a field, and their messages.
///
/// Input array 0 is the field. Without one, or with the name "Auto", it is the density. A filter that fails
/// reports the cause as an error, and leaves its outputs empty. Of several ranks, the first reports for all.
class VTKSPHVOLUME_EXPORT vtkSPHFilter : public vtkDataObjectAlgorithm {
public:
  vtkAbstractTypeMacro(vtkSPHFilter, vtkDataObjectAlgorithm);

  /// See sph::Settings.
  void SetTextSetting(const char* name, const char* text);
  void SetNumberSetting(const char* name, double number);
  void SetBoxSetting(const char* name, double x0, double x1, double y0, double y1, double z0, double z1);

  /// Of a vector field, from 0, or -1 for its magnitude.
  vtkSetMacro(Component, int);

protected:
  /// `label` starts each message. `outputType` is the class of port 0.
  vtkSPHFilter(const char* label, const char* outputType);
  /// Port 0 takes the class of the data at this input port.
  vtkSPHFilter(const char* label, int copiedPort);

  int FillOutputPortInformation(int port, vtkInformation* information) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  /// Throws sph::Error for a request that no particles could meet, before any are read.
  virtual void Check() const {}
  /// All of `ranks` call it together.
  virtual sph::FieldArrays ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks);
  /// Whether `Compute` needs the source's sample or filling.
  virtual bool NeedsSample() const { return false; }
  /// What makes the job need less memory.
  virtual const char* MemoryRemedy() const { return "Give it fewer particles"; }
  /// Makes the source of the first input, and calls `Compute`. A filter that needs none overrides this
  /// instead.
  virtual void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs, const sph::Ranks& ranks);
  /// Fills the outputs, or throws sph::Error. All of `source.ranks()` call it together.
  virtual void Compute(vtkDataObject* /*input*/, const sph::ParticleSource& /*source*/,
                       vtkInformationVector* /*outputs*/) {}

  /// Reports the share that is done, and returns false once the user aborts.
  std::function<bool(double)> ProgressReporter();

  /// Another time step does not repeat a warning, not even with other numbers. Any edit of the pipeline does.
  void Warn(const std::string& message);
  template <typename Messages>
  void WarnOfEach(const Messages& messages) {
    for (const std::string& message : messages) {
      this->Warn(message);
    }
  }

  sph::Settings Settings;

private:
  const char* Label;
  const char* OutputType;
  int CopiedPort = -1;
  int Component{};
  bool Reports = true;
  std::set<std::string> Warned, WarnedInEarlierSteps;
  vtkMTimeType WarnedPipelineTime = 0;
};
