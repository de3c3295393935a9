#include "Input/ParticleUnits.h"

#include "Input/ParticleReader.h"

namespace sph {
namespace {

/// Blocks may have a quantity under several names.
std::optional<Unit> commonUnit(const UnitTable& table, const std::set<std::string>& names) {
  const std::optional<Unit> first = names.empty() ? std::nullopt : table.of(*names.begin());
  const auto agrees = [&](const std::string& name) { return table.of(name) == first; };
  return std::all_of(names.begin(), names.end(), agrees) ? first : std::nullopt;
}

}  // namespace

ParticleUnits::ParticleUnits(const ParticleReader& reader, int dimensions, std::string field, bool normalised)
    : table_(reader.units()),
      field_(std::move(field)),
      normalised_(normalised),
      mass_(commonUnit(table_, reader.sources()[1])),
      density_(commonUnit(table_, reader.sources()[2])) {
  const std::set<std::string>&masses = reader.sources()[1], &densities = reader.sources()[2];
  const std::optional<Unit> side = length();
  if (!masses.empty() && !densities.empty()) {
    const auto isChanged = [&](const std::string& name) { return reader.isChanged(name); };
    const auto isSpace = [](const Dimension& one) { return one == Dimension{2} || one == Dimension{3}; };
    massFactor_ = reader.massFactor(*masses.begin(), *densities.begin());
    weightIsVolume_ = std::none_of(masses.begin(), masses.end(), isChanged) &&
                      std::none_of(densities.begin(), densities.end(), isChanged) &&
                      !isChanged(UnitTable::lengthKey) && (mass_ || massFactor_ == 1) &&
                      (!mass_ || !density_ || isSpace((*mass_ / *density_).dimension));
    if (mass_ && massFactor_ != 1) {
      mass_ = 1 / massFactor_ * *mass_;
      mass_->name.clear();
    }
  } else if (side && density_) {
    mass_ = *density_ * raised(*side, dimensions);
  } else if (side && mass_) {
    density_ = *mass_ / raised(*side, dimensions);
  }
  if (densities.count(derivedDensity) == 0 && reader.isDensity(derivedDensity)) {
    table_.set(derivedDensity, density_);
  }
}

std::optional<Unit> ParticleUnits::of(const std::string& array) const {
  return array.empty() ? density_ : table_.of(array);
}

std::optional<Unit> ParticleUnits::summed(const std::string& array) const {
  return weightIsVolume_ ? of(array) : std::nullopt;
}

std::optional<Unit> ParticleUnits::column() const {
  const std::optional<Unit> ofField = field(), ofLength = length();
  return ofField && ofLength ? std::optional(*ofField * *ofLength) : std::nullopt;
}

ParticleUnits::Conversion ParticleUnits::convert(const std::optional<Unit>& from, const std::string& asked,
                                                 const std::string& what) const {
  if (asked.empty()) {
    return {from};
  }
  const Unit unit = table_.asked(from, asked, what);
  return {unit, table_.factor(*from, unit)};
}

}  // namespace sph
