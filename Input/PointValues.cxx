#include "Input/PointValues.h"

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

PointValues::PointValues(vtkDataObject* data, const ParticleSource& source, std::vector<std::string> names) {
  const std::vector<DataBlock> dataBlocks = blocksOf(data);
  std::vector<ParticleBlock> blocks = source.particles().blocks();
  for (ParticleBlock& block : blocks) {
    block.attributes.clear();
  }
  names = names.empty() ? usualNames(dataBlocks, source) : names;
  for (const std::string& name : Ranks().distinct(names)) {
    add(name, dataBlocks, source, blocks);
  }
  particles_ = ParticleSet(std::move(blocks));
}

void PointValues::add(const std::string& name, const std::vector<DataBlock>& data,
                      const ParticleSource& source, std::vector<ParticleBlock>& blocks) {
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
  auto own = data.begin();
  for (ParticleBlock& block : blocks) {
    Attribute& attribute = block.attributes.emplace_back(Attribute{name, {block.density}});
    if (block.count > 0 && !array.isDensity) {
      own = std::find_if(own, data.end(), [&](const DataBlock& one) { return one.id() == block.key.block; });
      attribute = own->attribute(name);
    }
  }
}

}  // namespace sph
