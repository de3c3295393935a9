#include "Filters/vtkSPHErrorEstimate.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include <functional>
#include <numeric>

#include "Core/Analysis/ErrorEstimate.h"
#include "Core/Analysis/Thickened.h"
#include "Core/Partition/Share.h"
#include "Filters/BlockCopies.h"
#include "Input/Arrays.h"
#include "Input/ParticleSource.h"

namespace {

template <typename Row, typename Pick>
void addColumn(vtkTable* table, const char* name, const std::vector<Row>& rows, Pick pick) {
  std::vector<std::decay_t<std::invoke_result_t<Pick, const Row&>>> values(rows.size());
  std::transform(rows.begin(), rows.end(), values.begin(),
                 [&](const Row& row) { return std::invoke(pick, row); });
  sph::addArray(table->GetRowData(), name, values);
}

void tabulate(const std::vector<sph::ConfigurationReport>& rows, vtkTable* table) {
  const auto add = [&](const char* name, auto pick) { addColumn(table, name, rows, pick); };
  add("Pieces", [](const auto& row) { return row.quantization.configuration.pieces; });
  add("Order", [](const auto& row) { return row.quantization.configuration.order; });
  add("IntegerBits", [](const auto& row) { return row.quantization.configuration.integerBits; });
  add("ApproximationError", [](const auto& row) { return row.quantization.approximationError; });
  add("QuantizationError", [](const auto& row) { return row.quantization.error; });
  add("CombinedError", [](const auto& row) { return row.quantization.combinedError(); });
  add("WorstCombinedError", [](const auto& row) { return row.quantization.worstCombinedError(); });
  add("RelativeCost", &sph::ConfigurationReport::relativeCost);
  add("Worthwhile", [](const auto& row) { return int{row.worthwhile}; });
  add("InUse", [](const auto& row) { return int{row.inUse}; });
}

void tabulate(const std::vector<sph::BandReport>& rows, vtkTable* table) {
  using Row = sph::BandReport;
  std::vector<int> numbers(rows.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  sph::addArray(table->GetRowData(), "Band", numbers);
  const auto add = [&](const char* name, auto pick) { addColumn(table, name, rows, pick); };
  add("Particles", &Row::particles);
  add("SmallestSmoothingLength", &Row::smallestSmoothingLength);
  add("LargestSmoothingLength", &Row::largestSmoothingLength);
  add("RepresentativeSmoothingLength", &Row::representativeSmoothingLength);
  add("RepresentativeAmplitude", &Row::representativeAmplitude);
  add("FieldBound", &Row::fieldBound);
  add("LengthQuantum", [](const Row& row) { return row.quanta.length; });
  add("ValueQuantum", [](const Row& row) { return row.quanta.value; });
  add("QuantizationError", &Row::quantizationError);
  add("CombinedError", &Row::combinedError);
  add("WorstCombinedError", &Row::worstCombinedError);
}

/// A point that is not among the particles gets the band -1, and errors that are not a number.
void copyWithErrors(vtkDataObject* input, const sph::Field& field, const sph::ParticleSet& particles,
                    vtkDataObject* output) {
  std::vector<sph::ParticleReport> reports(particles.size());
  particles.forEachOnAllThreads(sph::Detail::All, [&](std::size_t i, const sph::Particle& particle) {
    reports[i] = sph::reportParticle(field, particle);
  });
  const sph::ParticleOutput copy(input, particles, output);
  const auto add = [&](const char* name, auto member, auto otherwise) {
    copy.add(
        name, [&](std::size_t i, const sph::Particle&) { return reports[i].*member; }, otherwise);
  };
  add("SPHBand", &sph::ParticleReport::band, -1);
  add("SPHQuantizationError", &sph::ParticleReport::quantizationError, sph::missing);
  add("SPHCombinedError", &sph::ParticleReport::combinedError, sph::missing);
}

}  // namespace

vtkStandardNewMacro(vtkSPHErrorEstimate);

vtkSPHErrorEstimate::vtkSPHErrorEstimate() : vtkSPHFilter("SPH Error Estimate", 0) {
  this->SetNumberOfOutputPorts(3);
}

int vtkSPHErrorEstimate::FillOutputPortInformation(int port, vtkInformation* information) {
  if (port == 0) {
    return this->Superclass::FillOutputPortInformation(port, information);
  }
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

int vtkSPHErrorEstimate::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  this->Result = {};
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkSPHErrorEstimate::Compute(vtkDataObject* input, const sph::ParticleSource& source,
                                  vtkInformationVector* outputs) {
  if (source.plane()) {
    this->Warn(
        "a two-dimensional run is drawn without knots, so these errors hold only for SPH Line Profile's "
        "Approximation.");
  }
  const sph::ParticleSet particles =
      sph::thickened(source.particles(), *source.conventions().choice.kernel, source.dimensions());
  const sph::Share share(particles, source.bounds(), source.fieldSettings(), source.ranks());
  const sph::Comparison comparison(share.particles(), share.settings());
  const sph::Field& field = comparison.field();
  this->WarnOfEach(field.warnings());

  const std::vector<sph::BandReport> bands = sph::reportBands(field);
  copyWithErrors(input, field, particles, vtkDataObject::GetData(outputs));
  const std::vector<sph::ConfigurationReport> rows = sph::reportConfigurations(field, share.particles());
  if (source.ranks().rank() == 0) {
    tabulate(rows, vtkTable::GetData(outputs, 1));
    tabulate(bands, vtkTable::GetData(outputs, 2));
  }
  if (bands.empty()) {
    return;
  }

  const auto band = std::max_element(bands.begin(), bands.end(), [](const auto& a, const auto& b) {
    return a.quantizationError < b.quantizationError;
  });
  Summary result;
  result.Pieces = field.configuration().pieces;
  result.Order = field.configuration().order;
  result.IntegerBits = field.configuration().integerBits;
  result.ApproximationError = field.quantization().approximationError;
  result.WorstCombinedError = field.quantization().worstCombinedError();
  result.MeasuredError = sph::measureError(comparison, source.sample());
  result.Band = static_cast<int>(band - bands.begin());
  result.FieldBound = band->fieldBound;
  result.SmoothingLength = band->representativeSmoothingLength;
  result.Amplitude = band->representativeAmplitude;
  result.LengthQuantum = band->quanta.length;
  result.ValueQuantum = band->quanta.value;
  result.QuantizationError = band->quantizationError;
  result.CombinedError = band->combinedError;
  this->Result = result;
}
