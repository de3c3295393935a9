#include "Input/Analyses/BodySource.h"

#include "Input/Checks.h"

namespace sph {
namespace {

Settings plainSettings() {
  Settings settings;
  settings.smoothingLengthArray = settings.densityArray = "None";
  settings.massArray = "Auto";
  return settings;
}

}  // namespace

BodySource::BodySource(const ArraySet& data, const Ranks& ranks)
    : BodySource({data, {}}, plainSettings(), Need::Places, ranks) {}

BodySource::BodySource(const HostData& data, const Settings& settings, Need need, const Ranks& ranks)
    : arrays_(data.arrays),
      ranks_(ranks),
      reader_(std::make_shared<ParticleReader>(arrays_, settings, FieldArrays(), ranks)),
      isPeriodic_(settings.periodic) {
  reader_->requireArrays({});
  if (need == Need::Everything || (need == Need::Masses && !storesMasses())) {
    source_ = data.complete();
  }
  std::vector<ParticleBlock> blocks = source_ ? source_->particles().blocks() : reader_->views();
  const ParticleUnits units = source_ ? source_->units() : ParticleUnits(*reader_, 3, "", false);
  massUnit_ = units.massFactor() == 1 ? units.mass() : units.of(*reader().sources()[1].begin());
  for (ParticleBlock& block : blocks) {
    block.mass = block.mass.times(1 / units.massFactor());
  }
  particles_ = source_ ? ParticleSet(std::move(blocks)) : bodiesOf(std::move(blocks));
  findBox(settings);
}

void BodySource::findBox(const Settings& settings) {
  const Bounds bounds = settings.periodicBox != Bounds{} ? settings.periodicBox
                                                         : reader().hints().periodicBox.value_or(Bounds{});
  const Vector size = boxOf(bounds).size();
  if (isFinite(size) && std::min({size.x, size.y, size.z}) >= 0 && length(size) > 0) {
    box_ = boxOf(bounds);
  } else if (isPeriodic_ && !reader().totals().empty()) {
    throw Error(std::string(reader().lostItsBox()
                                ? "a filter has turned the particles against their periodic box"
                                : "Periodic Box has no volume") +
                ". Set it to xmin, xmax, ymin, ymax, zmin, zmax, or switch Periodic off.");
  }
}

bool BodySource::storesMasses() const {
  return std::all_of(reader_->totals().begin(), reader_->totals().end(),
                     [](const auto& block) { return block.first.stored.mass; });
}

const ArrayBlock& BodySource::blockOf(const ParticleBlock& block) const {
  return **std::lower_bound(arrays_.blocks.begin(), arrays_.blocks.end(), block.key.block,
                            [](const auto& one, unsigned id) { return one->id() < id; });
}

ParticleSet BodySource::with(const std::vector<std::string>& names) const {
  std::vector<ParticleBlock> blocks = particles_.blocks();
  for (ParticleBlock& block : blocks) {
    block.attributes.clear();
    for (const std::string& name : names) {
      block.attributes.push_back(block.count == 0 || name.empty()      ? Attribute{name, {}}
                                 : source_ && reader().isDensity(name) ? Attribute{name, {block.density}}
                                                                       : blockOf(block).attribute(name));
    }
  }
  return ParticleSet(std::move(blocks));
}

Identifiers BodySource::identifiers(const std::string& name) const {
  Identifiers ids;
  ids.reserve(particles_.size());
  const ParticleSet particles = with({name});
  for (const ParticleBlock& block : particles.blocks()) {
    const std::vector<Numbers>& components = block.attributes[0].components;
    if (block.count > 0 && components.size() != 1) {
      throw Error("ID Array is \"" + name + "\", which " +
                  (components.empty() ? "some blocks lack." : "has several components.") +
                  " Choose another.");
    }
    for (std::size_t particle = 0; particle < block.count; ++particle) {
      ids.push_back(components[0].wholeAt(block.rowOf(particle)));
    }
  }
  return ids;
}

std::string BodySource::arrayFor(Quantity quantity, const std::string& label,
                                 const std::string& setting) const {
  if (setting == "None") {
    return {};
  }
  const bool isVector = quantity == Quantity::Velocity;
  std::vector<std::string> suitable;
  for (const auto& block : arrays_.blocks) {
    for (const Place place : {Place::Points, Place::Cells}) {
      for (const std::string& name : block->names(place, false)) {
        if (const int width = block->width(name, place); isVector ? width == 2 || width == 3 : width == 1) {
          suitable.push_back(name);
        }
      }
    }
  }
  suitable = ranks_.distinct(suitable);
  if (setting == "Auto") {
    return recogniseArray(quantity, suitable).value_or("");
  }
  reader().requireArray(label, setting);
  if (!reader().totals().empty() && std::find(suitable.begin(), suitable.end(), setting) == suitable.end()) {
    throw Error(label + " is \"" + setting + "\". Choose an array that gives each particle " +
                (isVector ? "a vector." : "one number."));
  }
  return setting;
}

std::vector<std::string> BodySource::realArrays() const {
  std::vector<std::string> names;
  for (const auto& block : arrays_.blocks) {
    for (const Place place : {Place::Points, Place::Cells}) {
      for (const std::string& name : block->names(place, false)) {
        if (!name.empty() && !block->components(name, place).front().isWhole()) {
          names.push_back(name);
        }
      }
    }
  }
  return ranks_.distinct(names);
}

std::string velocityToMap(const ArraySet& data, const Ranks& ranks) {
  const BodySource bodies(data, ranks);
  std::string name = bodies.arrayFor(Quantity::Velocity, "", "Auto");
  if (name.empty() && !bodies.reader().totals().empty()) {
    throw Error("the particles have no velocity with a usual name. Choose it as Scalar Array.");
  }
  return name;
}

}  // namespace sph
