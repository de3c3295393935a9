#include "Filters/vtkSPHFilter.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <sstream>
#include <typeinfo>
#include <utility>

#include "Core/Error.h"
#include "Filters/vtkSPHExecutive.h"
#include "Input/ParticleSource.h"
#include "Input/World.h"

namespace {

std::string withoutNumbers(const std::string& message) {
  std::istringstream words(message);
  std::string rest;
  for (std::string word; words >> word;) {
    const bool isNumber = word.find_first_not_of("0123456789+-.,;:e()%") == std::string::npos;
    rest += isNumber ? "" : word;
  }
  return rest;
}

}  // namespace

vtkSPHFilter::vtkSPHFilter(const char* label, const char* outputType)
    : Label(label), OutputType(outputType) {}

vtkSPHFilter::vtkSPHFilter(const char* label, int copiedPort)
    : Label(label), OutputType("vtkDataObject"), CopiedPort(copiedPort) {}

void vtkSPHFilter::SetTextSetting(const char* name, const char* text) {
  if (this->Settings.set(name, text)) {
    this->Modified();
  }
}

void vtkSPHFilter::SetNumberSetting(const char* name, double number) {
  if (this->Settings.set(name, number)) {
    this->Modified();
  }
}

void vtkSPHFilter::SetBoxSetting(const char* name, double x0, double x1, double y0, double y1, double z0,
                                 double z1) {
  if (this->Settings.set(name, sph::Bounds{x0, x1, y0, y1, z0, z1})) {
    this->Modified();
  }
}

int vtkSPHFilter::FillOutputPortInformation(int, vtkInformation* information) {
  information->Set(vtkDataObject::DATA_TYPE_NAME(), this->OutputType);
  return 1;
}

int vtkSPHFilter::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                    vtkInformationVector* outputs) {
  if (this->CopiedPort < 0) {
    return 1;
  }
  vtkDataObject* input = vtkDataObject::GetData(inputs[this->CopiedPort]);
  if (!input) {
    return 0;
  }
  // The class that `provideImage` makes for a tilted image has no VTK type of its own.
  if (vtkDataObject* output = vtkDataObject::GetData(outputs); !output || typeid(*output) != typeid(*input)) {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
                                          vtk::TakeSmartPointer(input->NewInstance()));
  }
  return 1;
}

int vtkSPHFilter::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*) {
  // VTK passes the output's extent upstream, where it would cut particles that come from a structured grid.
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* particles = inputs[0]->GetInformationObject(0);
  if (const int* whole = particles->Get(Pipeline::WHOLE_EXTENT())) {
    particles->Set(Pipeline::UPDATE_EXTENT(), whole, 6);
  }
  return 1;
}

sph::FieldArrays vtkSPHFilter::ArraysToRead(vtkDataObject*, const sph::Ranks&) {
  vtkInformation* array = this->GetInputArrayInformation(0);
  const char* name = array->Get(vtkDataObject::FIELD_NAME());
  return {{name && std::string(name) != "Auto" ? name : "", this->Component, {}},
          sph::placeOf(array->Get(vtkDataObject::FIELD_ASSOCIATION()))};
}

int vtkSPHFilter::RequestData(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs) {
  // A filter that a script runs on one rank's data is asked for the whole, and works alone.
  const int pieces =
      inputs[0]->GetInformationObject(0)->Get(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES());
  const sph::Ranks ranks = pieces > 1 && pieces == sph::worldSize() ? sph::world() : sph::Ranks();
  this->Reports = ranks.rank() == 0;
  auto* pipeline = vtkDemandDrivenPipeline::SafeDownCast(this->GetExecutive());
  const vtkMTimeType pipelineTime = pipeline ? pipeline->GetPipelineMTime() : this->GetMTime();
  if (std::exchange(this->WarnedPipelineTime, pipelineTime) != pipelineTime) {
    this->Warned.clear();
  }
  this->WarnedInEarlierSteps = this->Warned;
  const std::string failure = ranks.failureOf([&] {
    if (auto* executive = vtkSPHExecutive::SafeDownCast(this->GetExecutive());
        executive && executive->HasInputFailed()) {
      throw sph::Error("its input failed on rank " + std::to_string(ranks.rank()) +
                       ". Mend the cause that the input's own error names.");
    }
    this->Check();
    try {
      this->Execute(inputs, outputs, ranks);
    } catch (const std::bad_alloc&) {
      throw sph::Error(std::string("there is not enough memory. ") + this->MemoryRemedy() +
                       ", or use a machine with more.");
    }
  });
  if (!failure.empty()) {
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
      vtkDataObject::GetData(outputs, port)->Initialize();
    }
    if (this->Reports) {
      vtkErrorMacro(<< this->Label << ": " << failure);
    }
  }
  return 1;
}

void vtkSPHFilter::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                           const sph::Ranks& ranks) {
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  sph::Stage stage = sph::inputOf(this);
  stage.data = input;
  const sph::ParticleSource source(stage, this->Settings, this->ArraysToRead(input, ranks), ranks,
                                   this->NeedsSample() ? sph::Sampling::Drawn : sph::Sampling::None);
  this->WarnOfEach(source.warnings());
  this->Compute(input, source, outputs);
}

std::function<bool(double)> vtkSPHFilter::ProgressReporter() {
  return [this, reported = std::make_shared<double>(-1)](double share) {
    if (std::abs(share - *reported) >= 0.01) {
      this->UpdateProgress(*reported = share);
    }
    return !this->GetAbortExecute();
  };
}

void vtkSPHFilter::Warn(const std::string& message) {
  const std::string gist = withoutNumbers(message);
  this->Warned.insert(gist);
  if (this->Reports && this->WarnedInEarlierSteps.count(gist) == 0) {
    vtkWarningMacro(<< this->Label << ": " << message);
  }
}
