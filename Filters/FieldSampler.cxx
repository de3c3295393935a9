#include "Filters/FieldSampler.h"

#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>

#include "Core/Error.h"
#include "Core/Field/Sums.h"
#include "Core/ForParts.h"
#include "Core/LargePages.h"
#include "Core/Text.h"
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
                           const std::vector<std::string>& names, Progress progress)
    : source_(source),
      values_(data, source, names),
      sampler_(values_.particles(), source.fieldSettings(), source.plane()),
      summing_{sampler_, source.ranks(), std::move(progress)} {}

Fields FieldSampler::at(const Places& places, std::size_t slots) const {
  const bool normalises = source_.fieldSettings().weighting != Weighting::None;
  return sum(summing_, places, slots,
             normalises ? std::optional(smallestWeight * source_.weightScale()) : std::nullopt);
}

Fields FieldSampler::averagesAt(const Places& places, std::size_t slots, double progressSoFar) const {
  return sum(summing_.during(progressSoFar, 1), places, slots, 0.0);
}

Fields FieldSampler::sum(const Summing& summing, const Places& places, std::size_t slots,
                         std::optional<double> leastWeight) const {
  // The weights follow the values: that of all particles, and one for each array with gaps.
  int components = 0, weights = leastWeight ? 1 : 0;
  std::vector<int> weightOf;
  for (const PointValues::Array& array : arrays()) {
    components += array.components;
    weightOf.push_back(leastWeight && array.gaps > 0 ? weights++ : 0);
  }
  if (slots * components > maxNumbers) {
    throw Error(
        withCommas(slots) + " points with " + std::to_string(components) +
        " components each are more than the limit of 2^30 numbers. Choose fewer Point Arrays, or fewer "
        "points.");
  }
  const auto read = [&](std::size_t particle, const Particle&, double* values) {
    const auto [block, row] = sampler_.particles().locate(particle);
    double* const ones = values + components;
    for (std::size_t index = 0; index < weightOf.size(); values += arrays()[index++].components) {
      const bool valid = values_.read(block, row, index, values);
      if (weights > 0) {
        ones[weightOf[index]] = valid ? 1 : 0;
        ones[0] = 1;
      }
    }
  };
  Fields fields;
  std::vector<SumTable> tables;
  for (const PointValues::Array& array : arrays()) {
    tables.push_back({fields.emplace_back(arrayFor(array, slots))->GetPointer(0), array.components});
  }
  std::vector<double> divisors;
  reserveLarge(divisors, slots * weights);
  divisors.resize(slots * weights);
  tables.push_back({divisors.data(), weights});
  summing.sum(places, slots, {components + weights, read}, tables);

  forParts(leastWeight ? slots : 0, [&](std::size_t slot) {
    for (std::size_t index = 0; index < weightOf.size(); ++index) {
      const double weight = divisors[slot * weights + weightOf[index]];
      double* first = tables[index].numbers + slot * tables[index].columns;
      std::for_each(first, first + tables[index].columns,
                    [&](double& value) { value = normalised(value, weight, *leastWeight); });
    }
  });
  return fields;
}

void FieldSampler::fillImage(const PointLattice& lattice, vtkInformationVector* outputs) const {
  const Fields fields = at(LatticePlaces(lattice), lattice.size());
  vtkImageData* image = vtkImageData::GetData(outputs);
  layOutImage(image, lattice);
  addTo(image->GetPointData(), fields);
  keepOwnPiece(outputs->GetInformationObject(0));
}

void FieldSampler::addTo(vtkPointData* data, const Fields& fields) const {
  for (std::size_t index = fields.size(); index-- > 0;) {
    data->AddArray(fields[index]);
    const PointValues::Array& array = arrays()[index];
    if (array.components == 3) {
      data->SetActiveVectors(array.name.c_str());
    } else if (array.isDensity || (array.components == 1 && fields.size() == 1)) {
      data->SetActiveScalars(array.name.c_str());
    }
  }
}

void checkResolution(const std::vector<int>& counts) {
  constexpr int mostAlong = 1 << 20;
  std::vector<std::string> texts;
  double points = 1;
  bool fits = true;
  for (const int count : counts) {
    texts.push_back(std::to_string(count));
    points *= count;
    fits = fits && count >= 1 && count <= mostAlong;
  }
  if (!fits || points > maxPoints) {
    throw Error("Resolution is " + joined(texts, " by ") +
                ". Set each from 1 to 2^20, and their product to at most 2^28.");
  }
}

}  // namespace sph
