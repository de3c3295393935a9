#include "Filters/vtkSPHMeasure.h"

#include <vtkCommand.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include "Core/Analysis/Measurement.h"
#include "Core/Error.h"
#include "Core/Text.h"
#include "Input/Arrays.h"
#include "Input/DataBlock.h"
#include "Input/ParticleSource.h"

using Pipeline = vtkStreamingDemandDrivenPipeline;

struct vtkSPHMeasure::vtkSeries {
  std::vector<double> Times;  ///< empty for an input without any
  sph::MeasuredTable Table;
  vtkDataObject* SecondInput = nullptr;
  bool GivesTable = true, Succeeded = false, Stopped = false;

  std::size_t Steps() const { return std::max<std::size_t>(this->Times.size(), 1); }
};

vtkSPHMeasure::vtkSPHMeasure(const char* label, int inputs) : vtkSPHArraysFilter(label, "vtkTable") {
  this->SetNumberOfInputPorts(inputs);
}

vtkSPHMeasure::~vtkSPHMeasure() = default;

/// VTK's own errors for a missing input name no cause, so `Check` looks for it.
int vtkSPHMeasure::FillInputPortInformation(int port, vtkInformation* information) {
  information->Set(INPUT_IS_OPTIONAL(), port);
  return this->Superclass::FillInputPortInformation(port, information);
}

int vtkSPHMeasure::RequestInformation(vtkInformation*, vtkInformationVector**,
                                      vtkInformationVector* outputs) {
  // Without times of its own, the table is kept while the animation plays.
  vtkInformation* output = outputs->GetInformationObject(0);
  output->Remove(Pipeline::TIME_STEPS());
  output->Remove(Pipeline::TIME_RANGE());
  output->Remove(Pipeline::WHOLE_EXTENT());
  return 1;
}

int vtkSPHMeasure::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                       vtkInformationVector* outputs) {
  if (!this->Series || this->Series->Table.rows() == 0) {
    this->Series = std::make_unique<vtkSeries>();
    vtkInformation* input = inputs[0]->GetInformationObject(0);
    const double* times = input->Get(Pipeline::TIME_STEPS());
    this->Series->Times.assign(times, times + input->Length(Pipeline::TIME_STEPS()));
    this->InvokeEvent(vtkCommand::StartAnimationCueEvent);
  } else if (this->GetAbortExecute()) {
    this->Series->Stopped = true;
  }
  const vtkSeries& series = *this->Series;
  const auto steps = static_cast<double>(series.Steps());
  this->SetProgressShiftScale(static_cast<double>(series.Table.rows()) / steps, 1 / steps);
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    vtkInformation* input = inputs[port]->GetInformationObject(0);
    if (input && !series.Times.empty()) {
      input->Set(Pipeline::UPDATE_TIME_STEP(), series.Times[series.Table.rows()]);
    }
    if (const int* whole = input && port > 0 ? input->Get(Pipeline::WHOLE_EXTENT()) : nullptr) {
      input->Set(Pipeline::UPDATE_EXTENT(), whole, 6);
    }
  }
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

int vtkSPHMeasure::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                               vtkInformationVector* outputs) {
  if (!this->Series) {
    this->Series = std::make_unique<vtkSeries>();
  }
  vtkSeries& series = *this->Series;
  series.SecondInput = this->GetNumberOfInputPorts() > 1 ? vtkDataObject::GetData(inputs[1]) : nullptr;
  series.Succeeded = false;
  this->Superclass::RequestData(request, inputs, outputs);
  if (series.Succeeded && !series.Stopped && series.Table.rows() < series.Steps()) {
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
    return 1;
  }
  request->Remove(Pipeline::CONTINUE_EXECUTING());
  if (series.Succeeded && series.GivesTable) {
    this->Finish(outputs);
  }
  this->Series.reset();
  return 1;
}

void vtkSPHMeasure::Compute(vtkDataObject* input, const sph::ParticleSource& source, vtkInformationVector*) {
  vtkSeries& series = *this->Series;
  const sph::Ranks& ranks = source.ranks();
  vtkInformation* stamp = input->GetInformation();
  const double time = !series.Times.empty() ? series.Times[series.Table.rows()]
                      : stamp->Has(vtkDataObject::DATA_TIME_STEP())
                          ? stamp->Get(vtkDataObject::DATA_TIME_STEP())
                          : 0;
  try {
    series.Table.add(time, source.units().table(), this->Measure(input, source));
  } catch (const sph::Error&) {
    if (!ranks.alone() || !this->GetAbortExecute()) {
      throw;
    }
  }
  series.Stopped = ranks.any(series.Stopped || this->GetAbortExecute());
  series.GivesTable = ranks.rank() == 0;
  series.Succeeded = true;
}

void vtkSPHMeasure::Finish(vtkInformationVector* outputs) {
  const sph::MeasuredTable& measured = this->Series->Table;
  vtkTable* table = vtkTable::GetData(outputs);
  bool isDry = measured.rows() > 0;
  for (const sph::Measurement& column : measured.columns()) {
    std::copy(column.values.begin(), column.values.end(),
              sph::addEmptyArray<double>(table->GetRowData(), column.name.c_str(), measured.rows(),
                                         column.components));
    isDry = isDry && (&column == &measured.columns().front() ||
                      std::all_of(column.values.begin(), column.values.end(),
                                  [](double value) { return std::isnan(value); }));
  }
  sph::addUnits(table, measured.units());
  if (measured.rows() < this->Series->Steps()) {
    this->Warn("it was stopped after " + sph::withCommas(measured.rows()) + " of " +
               sph::withCommas(this->Series->Steps()) + " time steps. Change a setting to run it again.");
  } else if (isDry) {
    this->Warn("every gauge is dry at every time step. Move Points into the liquid, and check Up.");
  }
}

sph::LiquidStep vtkSPHMeasure::StepOf(const sph::ParticleSource& source, const sph::ParticleSet& particles) {
  // Several ranks stop together, once the step is done.
  const auto progress = [report = this->ProgressReporter(), alone = source.ranks().alone()](double share) {
    return report(share) || !alone;
  };
  return {particles,
          source.fieldSettings(),
          source.plane(),
          source.units().table(),
          source.units().of({}),
          progress,
          [this](const std::string& message) { this->Warn(message); }};
}

vtkDataObject* vtkSPHMeasure::SecondInput() const {
  return this->Series->SecondInput;
}

std::vector<std::string> vtkSPHMeasure::ArrayNames(vtkDataObject* input, const sph::Ranks& ranks,
                                                   bool vectors) {
  std::vector<std::string> names;
  for (const sph::DataBlock& block : sph::blocksOf(input)) {
    for (const sph::Place place : {sph::Place::Points, sph::Place::Cells}) {
      for (const std::string& name : block.names(place, false)) {
        if ((block.width(name, place) > 1) == vectors) {
          names.push_back(name);
        }
      }
    }
  }
  return ranks.distinct(names);
}
