#include "Input/ParticleReader.h"

#include <vtkDataSetAttributes.h>
#include <vtkPointSet.h>

#include <map>

#include "Core/Conventions/Placeholders.h"
#include "Core/LargePages.h"
#include "Core/Parallel.h"
#include "Input/Checks.h"
#include "Input/Quantities.h"

namespace sph {
namespace {

/// Of at most a few thousand points, spread over the block.
Placeholders placeholdersIn(const Column& column, vtkIdType size) {
  Placeholders found;
  const auto count = [&](vtkIdType step) {
    for (vtkIdType point = 0; point < size && (step > 1 || size < 4096 || found.filled == 0); point += step) {
      found.count(column[point], column.isSinglePrecision());
    }
  };
  count(1 + size / 4096);
  // A few live particles may hide among the dead.
  if (found.filled == 0) {
    count(1);
  }
  return found;
}

}  // namespace

struct ParticleReader::Block {
  unsigned id = 0;
  vtkIdType size = 0;
  Column ghosts;
  std::array<Column, 3> position;
  std::array<QuantitySource, 3> quantities;
  double lengthScale = 1;  ///< brings a block with a support factor of its own to the common one
  Column value, opacity;
  bool hasArrays = true;
  FileHints hints;

  bool stores(std::size_t quantity) const {
    return quantities[quantity].values.isArray() || known(quantities[quantity].values[0]);
  }
  BlockKey key() const { return {0, id, {stores(0), stores(1), stores(2)}}; }
  /// Writes the valid particles among some points from `next` on, and counts all of them.
  Skipped readPart(Part part, Particle* next, std::optional<vtkIdType> firstNumber) const;
  void read(Particles& particles, Skipped& skipped, std::optional<vtkIdType> firstNumber) const;
};

Place placeOf(int association) {
  return association == vtkDataObject::FIELD_ASSOCIATION_CELLS  ? Place::Cells
         : association == vtkDataObject::FIELD_ASSOCIATION_NONE ? Place::Field
                                                                : Place::Points;
}

ParticleReader::ParticleReader(vtkDataObject* data, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks)
    : settings_(settings), ranks_(ranks) {
  for (const DataBlock& block : blocksOf(data)) {
    addBlock(block, arrays);
  }
  dropPlaceholders();
  agreeOnHints(hintsOf(data));
  agreeOnConstants();
  agreeOnRuns();
  for (const Block& block : blocks_) {
    for (std::size_t index = 0; index < sources_.size(); ++index) {
      if (!block.quantities[index].name.empty()) {
        sources_[index].insert(block.quantities[index].name);
      }
    }
  }
  for (std::set<std::string>& names : {std::ref(arrayNames_), std::ref(constantNames_), std::ref(sources_[0]),
                                       std::ref(sources_[1]), std::ref(sources_[2])}) {
    const std::vector<std::string> all = ranks.distinct({names.begin(), names.end()});
    names.insert(all.begin(), all.end());
  }
  if (const double grids = ranks.reduced(static_cast<double>(gridsIn(data)), Reduction::Sum); grids > 0) {
    warnings_.push_back("blocks that are regular grids hold no particles, and are left out: " +
                        withCommas(static_cast<std::size_t>(grids)) + ".");
  }
}

ParticleReader::ParticleReader(ParticleReader&&) noexcept = default;
ParticleReader::~ParticleReader() = default;

void ParticleReader::requireArrays(const FieldArrays& arrays) const {
  if (!unsuitableArray_.empty()) {
    throw Error(unsuitableArray_);
  }
  for (const QuantitySetting& setting : quantitySettings) {
    notNegative(setting.label, settings_.*setting.constant);
    if (const std::string& name = settings_.*setting.array; name != "Auto" && name != "None") {
      requireArray(setting.label + std::string(" Array"), name);
    }
  }
  requireArray("the field's array", arrays.value);
  requireArray(arrays.opacityLabel, arrays.opacity);
}

void ParticleReader::requireArray(const std::string& label, const std::string& name) const {
  if (!runs_.empty() && !name.empty() && arrayNames_.count(name) + constantNames_.count(name) == 0) {
    throw Error(
        label + " is \"" + name + "\", but the particles have no numeric array of that name. " +
        (arrayNames_.empty() ? "They have none at all." : "Choose among " + joined(arrayNames_) + "."));
  }
}

bool ParticleReader::isDensity(const std::string& name) const {
  // Auto leaves out an array of this name only if it was never filled.
  const bool isFree =
      arrayNames_.count(name) == 0 || (settings_.densityArray == "Auto" && sources_[2].empty());
  return sources_[2].count(name) > 0 || (name == derivedDensity && isFree);
}

void ParticleReader::addBlock(const DataBlock& data, const FieldArrays& arrays) {
  Block& block = blocks_.emplace_back();
  block.id = data.id();
  block.size = data.size();
  block.position = data.position();
  if (const char* ghosts = vtkDataSetAttributes::GhostArrayName(); data.array(ghosts, Place::Points)) {
    block.ghosts = data.column(ghosts, Place::Points, 0);
  }
  for (const Place place : {Place::Points, Place::Cells, Place::Field}) {
    const std::vector<std::string> names = data.names(place, false);
    (place == Place::Field ? constantNames_ : arrayNames_).insert(names.begin(), names.end());
  }
  block.quantities = quantitiesOf(data, settings_);
  for (std::size_t index = 0; index < quantitySettings.size(); ++index) {
    if (block.quantities[index].isVector) {
      unsuitableArray_ = quantitySettings[index].label + (" Array is \"" + block.quantities[index].name) +
                         "\", which is a vector. Choose an array of one component.";
    }
  }

  const auto fieldColumn = [&](const std::string& name, Place first, int component) {
    const std::optional<Place> place = name.empty() ? std::nullopt : data.find(name, first);
    block.hasArrays = block.hasArrays && (place || name.empty());
    if (!place) {
      return Column();
    }
    if (const int components = data.array(name, *place)->GetNumberOfComponents();
        components > 1 && component >= components) {
      throw Error("\"" + name + "\" has no component " + std::to_string(component) + ". Choose a lower one.");
    }
    return data.column(name, *place, std::max(component, Column::magnitude));
  };
  block.value = fieldColumn(arrays.value, arrays.place, arrays.component);
  block.opacity = fieldColumn(arrays.opacity, Place::Points, Column::magnitude);
  block.hints = hintsOf(data.points());
}

/// Initial conditions often reserve an array that the simulation has yet to fill.
void ParticleReader::dropPlaceholders() {
  for (std::size_t index = 0; index < quantitySettings.size(); ++index) {
    const QuantitySetting& setting = quantitySettings[index];
    if (settings_.*setting.array != "Auto") {
      continue;
    }
    std::vector<Placeholders> counts;
    for (const Block& block : blocks_) {
      if (!block.quantities[index].name.empty()) {
        counts.push_back(placeholdersIn(block.quantities[index].values, block.size));
      }
    }
    // All blocks count together, since one of them may hold only dead particles.
    Placeholders all;
    for (const Placeholders& count : ranks_.allGather(counts)) {
      all += count;
    }
    if (!all.fillArray()) {
      continue;
    }
    std::vector<std::string> names;
    for (Block& block : blocks_) {
      if (const double constant = settings_.*setting.constant; !block.quantities[index].name.empty()) {
        names.push_back(block.quantities[index].name);
        block.quantities[index] = {"", Column(constant > 0 ? constant : missing)};
      }
    }
    warnings_.push_back("\"" + joined(ranks_.distinct(names)) +
                        "\" holds zeros or rubbish, and is not used. Name it in " + setting.label +
                        " Array to use it.");
  }
}

/// The first that is given of each hint holds for all.
void ParticleReader::agreeOnHints(const FileHints& ofWhole) {
  std::vector<std::string> kernels;
  std::vector<double> factors;
  std::vector<Bounds> boxes;
  double dimensions = 0;
  const auto note = [&](const FileHints& hints) {
    dimensions = std::max<double>(dimensions, hints.dimensions);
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
  kernels = ranks_.distinct(kernels);
  factors = ranks_.allGather(factors);
  boxes = ranks_.allGather(boxes);
  hints_ = {kernels.empty() ? "" : kernels.front(), factors.empty() ? 0 : factors.front(),
            boxes.empty() ? std::nullopt : std::optional(boxes.front())};
  hints_.dimensions = static_cast<int>(ranks_.reduced(dimensions, Reduction::Greatest));

  if (settings_.kernel == "Auto" && kernels.size() > 1) {
    warnings_.push_back("the blocks name the kernels " + joined(kernels, " and ") +
                        ", and all take the first. Set Kernel to override.");
  }
  for (Block& block : blocks_) {
    const double own = block.hints.supportFactor > 0 ? block.hints.supportFactor : ofWhole.supportFactor;
    if (settings_.supportFactor == 0 && own > 0 && !block.quantities[0].name.empty()) {
      block.lengthScale = own / hints_.supportFactor;
    }
  }
}

void ParticleReader::agreeOnConstants() {
  for (std::size_t index = 0; index < hints_.constants.size(); ++index) {
    std::vector<double> own;
    for (const Block& block : blocks_) {
      const QuantitySource& source = block.quantities[index];
      own.push_back(source.name.empty() || source.values.isArray() ? 0 : source.values[0]);
    }
    const std::vector<double> all = ranks_.allGather(own);
    const bool same = !all.empty() && std::equal(all.begin() + 1, all.end(), all.begin());
    hints_.constants[index] = same ? all.front() : 0;
  }
}

void ParticleReader::agreeOnRuns() {
  std::vector<Blocks::Run> own;
  own.reserve(blocks_.size());
  for (const Block& block : blocks_) {
    own.push_back({block.key(), 0, 0, static_cast<std::size_t>(block.size)});
  }
  std::map<BlockKey, std::size_t> totals;
  for (const Blocks::Run& run : ranks_.allGather(own)) {
    totals[run.key] += run.total;
  }
  runs_.clear();
  for (const auto& [key, total] : totals) {
    runs_.push_back({key, 0, 0, total});
  }
}

void ParticleReader::inherit(const FileHints& upstream) {
  hints_.complete(upstream);
  for (Block& block : blocks_) {
    for (std::size_t index = 0; index < quantitySettings.size(); ++index) {
      if (!block.stores(index) && upstream.constants[index] > 0) {
        block.quantities[index].values = Column(upstream.constants[index]);
      }
    }
  }
  agreeOnRuns();
}

Skipped ParticleReader::Block::readPart(Part part, Particle* next,
                                        std::optional<vtkIdType> firstNumber) const {
  Skipped skipped;
  const Column &lengths = quantities[0].values, &masses = quantities[1].values,
               &densities = quantities[2].values;
  const Stored stored = key().stored;
  for (auto point = static_cast<vtkIdType>(part.first); point < static_cast<vtkIdType>(part.last); ++point) {
    if (ghosts[point] != 0) {
      continue;
    }
    ++skipped.total;
    Particle particle{{position[0][point], position[1][point], position[2][point]},
                      lengthScale * lengths[point],
                      masses[point],
                      densities[point],
                      value[point],
                      opacity[point]};
    const auto& [x, y, z] = particle.position;
    const bool finite = std::isfinite(x) && std::isfinite(y) && std::isfinite(z) &&
                        std::isfinite(particle.value) && std::isfinite(particle.opacityValue) &&
                        (std::isfinite(particle.radius) || !stored.length) &&
                        (std::isfinite(particle.mass) || !stored.mass) &&
                        (std::isfinite(particle.density) || !stored.density);
    if (!hasArrays) {
      ++skipped.withoutArray;
    } else if (!skipped.rejects(particle, finite)) {
      particle.opacityValue = firstNumber ? static_cast<double>(*firstNumber + point) : particle.opacityValue;
      *next++ = particle;
    }
  }
  return skipped;
}

void ParticleReader::Block::read(Particles& particles, Skipped& skipped,
                                 std::optional<vtkIdType> firstNumber) const {
  const std::size_t start = particles.size();
  particles.resize(start + size);
  Particle *const first = particles.data() + start, *end = first;
  const auto readInPlace = [&](Part part) {
    return std::pair(first + part.first, readPart(part, first + part.first, firstNumber));
  };
  for (const auto& [read, counts] : mapParts(size, readInPlace)) {
    const std::size_t valid = counts.total - counts.count();
    end = read == end ? end + valid : std::copy_n(read, valid, end);
    skipped = skipped + counts;
  }
  particles.resize(end - particles.data());
}

Blocks ParticleReader::read(Skipped& skipped, bool numbered) const {
  skipped = {};
  Blocks result{{}, runs_};
  reserveLarge(result.particles,
               std::accumulate(blocks_.begin(), blocks_.end(), vtkIdType{0},
                               [](vtkIdType sum, const Block& block) { return sum + block.size; }));
  std::vector<double> totals;
  auto block = blocks_.begin();
  vtkIdType points = 0;
  for (Blocks::Run& run : result.runs) {
    run.first = result.particles.size();
    if (block != blocks_.end() && block->key() == run.key) {
      block->read(result.particles, skipped, numbered ? std::optional(points) : std::nullopt);
      points += block++->size;
    }
    run.count = result.particles.size() - run.first;
    totals.push_back(static_cast<double>(run.count));
  }
  ranks_.reduce(totals, Reduction::Sum);
  for (std::size_t index = 0; index < totals.size(); ++index) {
    result.runs[index].total = static_cast<std::size_t>(totals[index]);
  }
  return result;
}

}  // namespace sph
