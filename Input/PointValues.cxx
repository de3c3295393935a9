#include "Input/PointValues.h"

#include "Core/Parallel.h"

namespace sph {
namespace {

std::vector<std::string> usualNames(const std::vector<DataBlock>& data, const ParticleSource& source) {
  const std::set<std::string>& densities = source.reader().sources()[2];
  std::vector<std::string> names;
  for (const DataBlock& block : data) {
    for (const Place place : {Place::Points, Place::Cells}) {
      for (const std::string& name : block.names(place, false)) {
        const int type = block.array(name, place)->GetDataType();
        if (type == VTK_FLOAT || type == VTK_DOUBLE || densities.count(name) > 0) {
          names.push_back(name);
        }
      }
    }
  }
  names = source.ranks().distinct(names);
  if (std::find_first_of(names.begin(), names.end(), densities.begin(), densities.end()) == names.end()) {
    names.emplace_back(derivedDensity);
  }
  return names;
}

}  // namespace

PointValues::PointValues(vtkDataObject* data, const ParticleSource& source, const Particles& particles,
                         std::vector<std::string> names) {
  const std::vector<DataBlock> blocks = blocksOf(data);
  vtkIdType points = 0;
  for (const DataBlock& block : blocks) {
    blocks_.push_back({points, {}});
    points += block.size();
  }
  names = names.empty() ? usualNames(blocks, source) : names;
  for (const std::string& name : Ranks().distinct(names)) {
    add(name, blocks, source);
  }
  for (std::size_t index = 0; index < arrays_.size(); ++index) {
    const std::vector<double> gaps =
        mapParts(arrays_[index].isDensity ? 0 : particles.size(), [&](Part part) {
          std::vector<double> values(arrays_[index].components);
          const auto lacks = [&](const Particle& particle) { return !read(particle, index, values.data()); };
          return static_cast<double>(
              std::count_if(&particles[part.first], particles.data() + part.last, lacks));
        });
    arrays_[index].gaps = static_cast<std::size_t>(
        source.ranks().reduced(std::accumulate(gaps.begin(), gaps.end(), 0.0), Reduction::Sum));
  }
}

void PointValues::add(const std::string& name, const std::vector<DataBlock>& data,
                      const ParticleSource& source) {
  Array& array = arrays_.emplace_back(Array{name});
  array.isDensity = source.reader().isDensity(name);
  if (!array.isDensity) {
    source.reader().requireArray("an entry of Point Arrays", name);
  }
  for (const DataBlock& block : data) {
    const std::optional<Place> place = array.isDensity ? std::nullopt : block.find(name);
    if (vtkDataArray* found = place ? block.array(name, *place) : nullptr;
        found && found->GetNumberOfComponents() >= array.components) {
      array.components = found->GetNumberOfComponents();
      array.example = found;
    }
  }
  array.components = static_cast<int>(source.ranks().reduced(array.components, Reduction::Greatest));
  for (std::size_t index = 0; index < data.size(); ++index) {
    std::vector<Column>& columns = blocks_[index].columns.emplace_back();
    const std::optional<Place> place = data[index].find(name);
    const bool fits = place && data[index].array(name, *place)->GetNumberOfComponents() == array.components;
    for (int component = 0; fits && component < array.components; ++component) {
      columns.push_back(data[index].column(name, *place, component));
    }
  }
}

bool PointValues::read(const Particle& particle, std::size_t array, double* values) const {
  if (arrays_[array].isDensity) {
    *values = particle.density;
    return true;
  }
  const auto point = static_cast<vtkIdType>(particle.opacityValue);
  const Block& block = *std::prev(std::partition_point(
      blocks_.begin() + 1, blocks_.end(), [point](const Block& one) { return one.first <= point; }));
  bool finite = !block.columns[array].empty();
  double* next = values;
  for (const Column& column : block.columns[array]) {
    *next = column[point - block.first];
    finite = finite && std::isfinite(*next);
    ++next;
  }
  if (!finite) {
    std::fill_n(values, arrays_[array].components, 0.0);
  }
  return finite;
}

}  // namespace sph
