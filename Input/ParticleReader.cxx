#include "Input/ParticleReader.h"

#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>

#include "Core/Conventions/ArrayNames.h"
#include "Core/Conventions/Conventions.h"
#include "Input/Checks.h"

namespace sph {
namespace {

struct QuantitySetting {
  Quantity quantity;
  const char* label;
  std::string Settings::*array;
  double Settings::*constant;
};

constexpr std::array<QuantitySetting, 3> quantitySettings{
    {{Quantity::SmoothingLength, "Smoothing Length", &Settings::smoothingLengthArray,
      &Settings::smoothingLength},
     {Quantity::Mass, "Mass", &Settings::massArray, &Settings::mass},
     {Quantity::Density, "Density", &Settings::densityArray, &Settings::density}}};

/// Null unless it holds numbers for every point.
vtkDataArray* pointArray(vtkPointSet* points, const std::string& name) {
  vtkDataArray* array = points->GetPointData()->GetArray(name.c_str());
  return array && array->GetNumberOfTuples() >= points->GetNumberOfPoints() ? array : nullptr;
}

std::vector<std::string> pointArrayNames(vtkPointSet* points, bool scalarsOnly) {
  std::vector<std::string> names;
  for (int index = 0; index < points->GetPointData()->GetNumberOfArrays(); ++index) {
    const char* name = points->GetPointData()->GetArrayName(index);
    vtkDataArray* array = name ? pointArray(points, name) : nullptr;
    if (array && (!scalarsOnly || array->GetNumberOfComponents() == 1)) {
      names.emplace_back(name);
    }
  }
  return names;
}

}  // namespace

struct ParticleReader::Block {
  vtkIdType size = 0;
  Column ghosts;
  std::array<Column, 3> position;
  std::array<Column, 3> quantities;  ///< for each `Quantity`
  double lengthScale = 1;            ///< brings a block with a support factor of its own to the common one
  Column value, opacity;
  bool hasArrays = true;
  FileHints hints;
};

ParticleReader::ParticleReader(vtkDataObject* data, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks) {
  double grids = 0;
  for (vtkDataSet* block :
       data ? vtkCompositeDataSet::GetDataSets<vtkDataSet>(data) : std::vector<vtkDataSet*>{}) {
    if (block->GetNumberOfPoints() == 0) {
      continue;
    }
    if (auto* points = vtkPointSet::SafeDownCast(block)) {
      addBlock(points, settings, arrays);
    } else {
      ++grids;
    }
  }
  agreeOnHints(hintsOf(data), settings, ranks);
  for (std::set<std::string>& names :
       {std::ref(arrayNames_), std::ref(sources_[0]), std::ref(sources_[1]), std::ref(sources_[2])}) {
    const std::vector<std::string> all = ranks.distinct({names.begin(), names.end()});
    names.insert(all.begin(), all.end());
  }
  if (const auto count = static_cast<std::size_t>(ranks.reduced(grids, Reduction::Sum)); count > 0) {
    warnings_.push_back(
        "blocks that are regular grids hold no particles, and are left out: " + withCommas(count) + ".");
  }
  if (!ranks.any(!blocks_.empty())) {
    return;
  }
  for (const QuantitySetting& setting : quantitySettings) {
    if (const std::string& name = settings.*setting.array; name != "Auto" && name != "None") {
      requireArray(setting.label + std::string(" Array"), name);
    }
  }
  requireArray("the field's array", arrays.value);
  requireArray("Opacity Array", arrays.opacity);
}

ParticleReader::ParticleReader(ParticleReader&&) noexcept = default;
ParticleReader::~ParticleReader() = default;

void ParticleReader::requireArray(const std::string& label, const std::string& name) const {
  if (!name.empty() && arrayNames_.count(name) == 0) {
    throw Error(
        label + " is \"" + name + "\", but the particles have no numeric point array of that name. " +
        (arrayNames_.empty() ? "They have none at all." : "Choose among " + joined(arrayNames_) + "."));
  }
}

void ParticleReader::addBlock(vtkPointSet* points, const Settings& settings, const FieldArrays& arrays) {
  Block& block = blocks_.emplace_back();
  block.size = points->GetNumberOfPoints();
  for (int axis = 0; axis < 3; ++axis) {
    block.position[axis] = Column(points->GetPoints()->GetData(), axis);
  }
  if (vtkDataArray* ghosts = pointArray(points, vtkDataSetAttributes::GhostArrayName())) {
    block.ghosts = Column(ghosts, 0);
  }
  const std::vector<std::string> names = pointArrayNames(points, false);
  arrayNames_.insert(names.begin(), names.end());

  for (std::size_t index = 0; index < quantitySettings.size(); ++index) {
    const QuantitySetting& setting = quantitySettings[index];
    std::string name = settings.*setting.array;
    if (name == "Auto") {
      name = recogniseArray(setting.quantity, pointArrayNames(points, true)).value_or("None");
    }
    const double constant = notNegative(setting.label, settings.*setting.constant);
    block.quantities[index] = Column(constant > 0 ? constant : missing);
    if (vtkDataArray* array = name == "None" ? nullptr : pointArray(points, name)) {
      if (array->GetNumberOfComponents() != 1) {
        throw Error(setting.label + (" Array is \"" + name) +
                    "\", which is a vector. Choose an array of one component.");
      }
      block.quantities[index] = Column(array, 0);
      sources_[index].insert(name);
    }
  }

  const auto fieldColumn = [&](const std::string& name, int component) {
    vtkDataArray* array = name.empty() ? nullptr : pointArray(points, name);
    block.hasArrays = block.hasArrays && (array || name.empty());
    if (array && array->GetNumberOfComponents() > 1 && component >= array->GetNumberOfComponents()) {
      throw Error("\"" + name + "\" has no component " + std::to_string(component) + ". Choose a lower one.");
    }
    return array ? Column(array, std::max(component, Column::magnitude)) : Column();
  };
  block.value = fieldColumn(arrays.value, arrays.component);
  block.opacity = fieldColumn(arrays.opacity, Column::magnitude);
  block.hints = hintsOf(points);
}

/// The first that is given of each hint holds for all.
void ParticleReader::agreeOnHints(const FileHints& ofWhole, const Settings& settings, const Ranks& ranks) {
  std::vector<std::string> kernels;
  std::vector<double> factors;
  std::vector<Bounds> boxes;
  const auto note = [&](const FileHints& hints) {
    if (!hints.kernel.empty()) {
      kernels.push_back(hints.kernel);
    }
    if (factors.empty() && hints.supportFactor > 0) {
      factors.push_back(hints.supportFactor);
    }
    if (boxes.empty() && hints.periodicBox) {
      boxes.push_back(*hints.periodicBox);
    }
  };
  note(ofWhole);
  for (const Block& block : blocks_) {
    note(block.hints);
  }
  kernels = ranks.distinct(kernels);
  factors = ranks.allGather(factors);
  boxes = ranks.allGather(boxes);
  hints_ = {kernels.empty() ? "" : kernels.front(), factors.empty() ? 0 : factors.front(),
            boxes.empty() ? std::nullopt : std::optional(boxes.front())};

  if (settings.kernel == "Auto" && kernels.size() > 1) {
    warnings_.push_back("the blocks name the kernels " + joined(kernels, " and ") +
                        ", and all take the first. Set Kernel to override.");
  }
  for (Block& block : blocks_) {
    const double own = block.hints.supportFactor > 0 ? block.hints.supportFactor : ofWhole.supportFactor;
    if (settings.supportFactor == 0 && own > 0 && block.quantities[0].isArray()) {
      block.lengthScale = own / hints_.supportFactor;
    }
  }
}

Particles ParticleReader::read(Skipped& skipped) const {
  skipped = {};
  std::size_t points = 0;
  for (const Block& block : blocks_) {
    points += block.size;
  }
  Particles particles;
  particles.reserve(points);
  for (const Block& block : blocks_) {
    const auto& [lengths, masses, densities] = block.quantities;
    const auto usable = [](const Column& column, double number) {
      return std::isfinite(number) || !column.isArray();
    };
    for (vtkIdType point = 0; point < block.size; ++point) {
      if (block.ghosts[point] != 0) {
        continue;
      }
      ++skipped.total;
      const Particle particle{{block.position[0][point], block.position[1][point], block.position[2][point]},
                              block.lengthScale * lengths[point],
                              masses[point],
                              densities[point],
                              block.value[point],
                              block.opacity[point]};
      const auto& [x, y, z] = particle.position;
      const bool finite = std::isfinite(x) && std::isfinite(y) && std::isfinite(z) &&
                          std::isfinite(particle.value) && std::isfinite(particle.opacityValue) &&
                          usable(lengths, particle.radius) && usable(masses, particle.mass) &&
                          usable(densities, particle.density);
      if (!block.hasArrays) {
        ++skipped.withoutArray;
      } else if (!skipped.rejects(particle, finite)) {
        particles.push_back(particle);
      }
    }
  }
  return particles;
}

}  // namespace sph
