#include "Filters/FieldSampler.h"

#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>

#include "Core/Analysis/FieldSums.h"
#include "Filters/Images.h"
#include "Input/Arrays.h"

namespace sph {
namespace {

vtkSmartPointer<vtkDoubleArray> arrayFor(const PointValues::Array& array, std::size_t slots) {
  auto field = vtkSmartPointer<vtkDoubleArray>::New();
  field->SetName(array.name.c_str());
  allocate(field, slots, array.components);
  field->CopyComponentNames(array.example);
  return field;
}

}  // namespace

FieldSampler::FieldSampler(vtkDataObject* data, const ParticleSource& source,
                           const std::vector<std::string>& names, Progress progress,
                           std::function<void(const std::string&)> warn)
    : source_(source),
      values_(data, source, names),
      sampler_(values_.particles(), source.fieldSettings(), source.plane()),
      summing_{sampler_, source.ranks(), std::move(progress)},
      warn_(std::move(warn)) {}

Fields FieldSampler::at(const Places& places, std::size_t slots) const {
  const FieldSettings& settings = source_.fieldSettings();
  return sum(values_.particles(), places, slots, endOfFields(settings, source_.weightScale()),
             givesWeight(settings), summing_.progress);
}

Fields FieldSampler::averagesAt(const ParticleSet& particles, const Places& places, std::size_t slots,
                                double progressSoFar) const {
  return sum(particles, places, slots, 0.0, false, summing_.during(progressSoFar, 1).progress);
}

void FieldSampler::checkWindow(const Box& places) const {
  if (const std::string cut = warningOfCut(source_.fieldSettings(), source_.plane(), places); !cut.empty()) {
    warn_(cut);
  }
}

Fields FieldSampler::sum(const ParticleSet& particles, const Places& places, std::size_t slots,
                         std::optional<double> leastWeight, bool withWeight, const Progress& progress) const {
  int components = 0;
  for (const PointValues::Array& array : arrays()) {
    components += array.components;
  }
  checkNumbers(slots, components);
  Fields fields;
  std::vector<FieldSums::Field> results;
  for (const PointValues::Array& array : arrays()) {
    results.push_back(
        {array.name, array.components, fields.emplace_back(arrayFor(array, slots))->GetPointer(0)});
  }
  FieldSums sums(places, slots, std::move(results), leastWeight,
                 withWeight ? fields.emplace_back(arrayFor({weightName}, slots))->GetPointer(0) : nullptr);
  sums.add(sampler_, particles, progress);
  if (const std::string gaps = sums.finish(source_.ranks()); !gaps.empty()) {
    warn_(gaps);
  }
  return fields;
}

void FieldSampler::fillImage(const PointLattice& lattice, vtkInformationVector* outputs) const {
  const Fields fields = at(LatticePlaces(lattice), lattice.size());
  vtkImageData* image = vtkImageData::GetData(outputs);
  layOutImage(image, lattice);
  addTo(image->GetPointData(), fields);
  keepOwnPiece(outputs->GetInformationObject(0));
  addUnitsTo(image);
}

void FieldSampler::addUnitsTo(vtkDataObject* output, bool averages) const {
  const ParticleUnits& units = source_.units();
  const bool normalised = averages || source_.fieldSettings().weighting != Weighting::None;
  UnitTable table = units.table().withoutArrays();
  for (const PointValues::Array& array : arrays()) {
    const std::string name = array.isDensity ? "" : array.name;
    table.set(array.name, normalised ? units.of(name) : units.summed(name));
  }
  addUnits(output, table);
}

void FieldSampler::addTo(vtkPointData* data, const Fields& fields) const {
  for (std::size_t index = arrays().size(); index-- > 0;) {
    data->AddArray(fields[index]);
    const PointValues::Array& array = arrays()[index];
    if (array.components == 3) {
      data->SetActiveVectors(array.name.c_str());
    } else if (array.isDensity || (array.components == 1 && arrays().size() == 1)) {
      data->SetActiveScalars(array.name.c_str());
    }
  }
  if (fields.size() > arrays().size()) {
    data->AddArray(fields.back());
  }
}

}  // namespace sph
