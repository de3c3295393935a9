#include "Input/ParticleReader.h"

#include <map>

#include "Core/Conventions/Placeholders.h"
#include "Input/Checks.h"
#include "Input/Quantities.h"

namespace sph {
namespace {

/// Files round their units, and the numbers of consistent ones are to stay as they are.
double unlessRounding(double factor) {
  return std::abs(factor - 1) < 1e-3 ? 1 : factor;
}

}  // namespace

struct ParticleReader::Block {
  unsigned id = 0;
  std::size_t size = 0;
  std::optional<Numbers> ghosts;
  std::vector<Numbers> position;
  std::array<QuantitySource, 3> quantities;
  Numbers types;
  double lengthScale = 1;  ///< brings a block with a support factor of its own to the common one
  std::vector<Attribute> attributes;
  FileHints hints;

  bool stores(std::size_t quantity) const { return known(quantities[quantity].values); }
  BlockKey key() const { return {0, id, {stores(0), stores(1), stores(2)}}; }
};

ParticleReader::ParticleReader(const ArraySet& data, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks)
    : settings_(settings),
      ranks_(ranks),
      lostItsBox_(data.lostItsBox),
      units_(data.units),
      scales_(data.formerUnits),
      changed_(data.changed),
      warnings_(data.warnings) {
  for (const std::shared_ptr<const ArrayBlock>& block : data.blocks) {
    addBlock(*block, arrays);
  }
  dropPlaceholders();
  agreeOnHints(data.hints);
  agreeOnConstants();
  agreeOnTotals();
  hasTypes_ = ranks.any(
      std::any_of(blocks_.begin(), blocks_.end(), [](const Block& one) { return known(one.types); }));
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
  addUnitsOfNames();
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
  if (!totals_.empty() && !name.empty() && arrayNames_.count(name) + constantNames_.count(name) == 0) {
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

void ParticleReader::addUnitsOfNames() {
  UnitTable::Rows rows = units_.rows();
  for (const std::string& name : arrayNames_) {
    if (const std::string unit = unitInName(name); !unit.empty() && !isChanged(name)) {
      rows.emplace(name, unit);
    }
  }
  // A table of points keeps no names of coordinates, which nearly always have the unit of h.
  if (const auto ofLength = sources_[0].size() == 1 ? rows.find(*sources_[0].begin()) : rows.end();
      ofLength != rows.end() && !isChanged(UnitTable::lengthKey)) {
    rows.emplace(UnitTable::lengthKey, ofLength->second);
  }
  units_ = UnitTable(rows);
  rows.insert(scales_.rows().begin(), scales_.rows().end());
  // An array that was computed from the mass, such as that of metals, has to be scaled as the mass is.
  std::vector<std::string> names(rows.size());
  std::transform(rows.begin(), rows.end(), names.begin(), [](const auto& row) { return row.first; });
  for (std::size_t index = 0; index < sources_.size(); ++index) {
    if (const auto usual = recogniseArray(static_cast<Quantity>(index), names)) {
      for (const std::string& name : sources_[index]) {
        rows.emplace(name, rows[*usual]);
      }
    }
  }
  scales_ = UnitTable(std::move(rows));
}

double ParticleReader::massFactor(const std::string& mass, const std::string& density) const {
  return unlessRounding(scales_.volumeFactor(mass, density));
}

void ParticleReader::addBlock(const ArrayBlock& data, const FieldArrays& arrays) {
  Block& block = blocks_.emplace_back();
  block.id = data.id();
  block.size = data.count();
  block.position = data.position();
  block.ghosts = data.ghosts();
  block.types = typesOf(data);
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

  for (const auto& [name, first] :
       {std::pair(arrays.value, arrays.place), std::pair(arrays.opacity, Place::Points)}) {
    if (!name.empty()) {
      block.attributes.push_back(data.attribute(name, first));
    }
  }
  block.hints = data.hints();
  const ViewChecks checks = data.checks();
  checks_.insert(checks_.end(), checks.begin(), checks.end());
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
        block.quantities[index] = {"", Numbers(constant > 0 ? constant : missing)};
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
  double dimensions = 0;
  bool isPeriodic = false;
  const auto note = [&](const FileHints& hints) {
    dimensions = std::max<double>(dimensions, hints.dimensions);
    isPeriodic = isPeriodic || hints.isPeriodic;
    if (!hints.kernel.empty()) {
      kernels.push_back(hints.kernel);
    }
    if (factors.empty() && hints.supportFactor > 0) {
      factors.push_back(hints.supportFactor);
    }
  };
  note(ofWhole);
  for (const Block& block : blocks_) {
    note(block.hints);
  }
  kernels = ranks_.distinct(kernels);
  factors = ranks_.allGather(factors);
  hints_ = {kernels.empty() ? "" : kernels.front(), factors.empty() ? 0 : factors.front(),
            ofWhole.periodicBox};
  hints_.dimensions = static_cast<int>(ranks_.reduced(dimensions, Reduction::Greatest));
  hints_.isPeriodic = ranks_.any(isPeriodic) && hints_.periodicBox;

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

void ParticleReader::agreeOnTotals() {
  struct Size {
    BlockKey key;
    std::size_t points;
  };
  std::vector<Size> own;
  own.reserve(blocks_.size());
  for (const Block& block : blocks_) {
    own.push_back({block.key(), block.size});
  }
  totals_.clear();
  for (const auto& [key, points] : ranks_.allGather(own)) {
    totals_[key] += points;
  }
}

void ParticleReader::inherit(const FileHints& upstream) {
  const std::optional<Bounds> box = hints_.periodicBox;  // which has followed the particles
  hints_.complete(upstream);
  hints_.periodicBox = box;
  hints_.isPeriodic = hints_.isPeriodic && box;
  for (Block& block : blocks_) {
    for (std::size_t index = 0; index < quantitySettings.size(); ++index) {
      if (!block.stores(index) && upstream.constants[index] > 0) {
        block.quantities[index].values = Numbers(upstream.constants[index]);
      }
    }
  }
  agreeOnTotals();
}

std::vector<ParticleBlock> ParticleReader::views() const {
  std::vector<ParticleBlock> views;
  auto block = blocks_.begin();
  for (const auto& entry : totals_) {
    ParticleBlock& view = views.emplace_back();
    view.key = entry.first;
    if (block == blocks_.end() || !(block->key() == view.key)) {
      continue;
    }
    view.count = block->size;
    if (block->ghosts) {
      view.x = *block->ghosts;
      const ParticleSet flags(std::vector<ParticleBlock>{view});
      view = flags
                 .without(
                     flags.find(Detail::Positions, [](const Particle& flag) { return flag.position.x != 0; }))
                 .blocks()[0];
    }
    view.x = block->position[0];
    view.y = block->position[1];
    view.z = block->position[2];
    const auto& [length, mass, density] = block->quantities;
    view.radius = length.values.times(block->lengthScale * unlessRounding(scales_.lengthFactor(length.name)));
    view.mass = mass.values.times(massFactor(mass.name, density.name));
    view.density = density.values;
    view.population = block->types;
    view.attributes = block++->attributes;
  }
  return views;
}

void ParticleReader::checkViews() const {
  if (!std::all_of(checks_.begin(), checks_.end(), [](const auto& holds) { return holds(); })) {
    throw Error(
        "an array of the input was resized in place, and its source was not updated. Call MarkModified on "
        "the source.");
  }
}

}  // namespace sph
