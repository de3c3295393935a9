#include "Input/ParticleSource.h"

#include "Core/Tables/KernelTable.h"
#include "Core/Text.h"
#include "Input/FieldChoices.h"

namespace sph {
namespace {

Findings studied(const ParticleReader& reader, const Settings& settings, const Ranks& ranks, Findings& kept) {
  const std::shared_ptr<const KernelTable> table = givenTable(settings, reader.hints());
  Given given = givenBy(settings, reader.hints(), table.get());
  given.arrayNames = joined(reader.arrayNames());
  if (given.kernel && kept.conventions.choice.kernel) {
    kept.conventions.choice.kernel = given.kernel;  // a custom one is read anew
  }
  std::vector<ParticleBlock> blocks = reader.views();
  std::transform(blocks.begin(), blocks.end(), blocks.begin(), withTypeAsValue);
  // A guess is tested at each new step, which takes much longer than a hash.
  const bool isGuess = !kept.conventions.choice.kernel || kept.conventions.guessed();
  const std::uint64_t step = isGuess ? ParticleSet(blocks).fingerprint(Detail::All) : 0;
  if (ranks.any(!kept.conventions.choice.kernel || !isGuess || step != kept.lastStep)) {
    study(validated(std::move(blocks), ranks).particles, given, ranks, kept);
    kept.lastStep = step;
  }
  return kept;
}

}  // namespace

ParticleSource::Settled::Settled(const ArraySet& data, const Settings& settings, const FieldArrays& arrays,
                                 const Ranks& ranks, const std::function<Findings(ParticleReader&)>& find)
    : reader(data, settings, arrays, ranks) {
  reader.requireArrays(arrays);
  const std::shared_ptr<const KernelTable> table = givenTable(settings, reader.hints());
  const Given given = givenBy(settings, reader.hints(), table.get());
  const auto storesAll = [this] {
    return std::all_of(reader.totals().begin(), reader.totals().end(),
                       [](const auto& block) { return block.first.stored.all(); });
  };
  const bool statesAll = given.kernel && given.supportFactor > 0 && storesAll();
  findings = statesAll ? Findings{{}, {given.dimensions}} : find(reader);
  // As in the density test, any box counts, so that switching Periodic on starts no search.
  findings.conventions.periodicBox = given.periodicBox;
  field = fieldSettingsFor(settings, reader.hints());
  KernelChoice& choice = findings.conventions.choice;
  if (!field.table) {
    field.table = builtInTable(choice.kernel->name());
  }
  choice.kernel = &field.table->kernel();
  field.supportFactor = choice.supportFactor =
      given.supportFactor > 0 ? given.supportFactor : choice.supportFactor;
  field.separateOpacity = !arrays.opacity.empty();
  field.ranks = ranks;

  const std::optional<ParticleSet> sieved =
      arrays.sieve && storesAll() && !settings.periodic && given.dimensions != 2
          ? arrays.sieve(ParticleSet(reader.views()), choice.supportFactor, ranks)
          : std::nullopt;
  valid = validated(sieved ? sieved->blocks() : reader.views(), ranks);
  if (givenDimensions(settings, reader.hints()) > 0) {
    findings.shape.areaRatio = 0;  // what is given is not doubted
  } else if (statesAll) {
    const bool solid = sieved || shapeOf(valid.particles, choice.supportFactor, ranks).dimensions == 3;
    findings.shape = solid ? Shape{3} : find(reader).shape;
  }
}

ParticleSource::ParticleSource(const ArraySet& data, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks, Sampling sampling, Findings& kept, KeptSpacings& spacings)
    : ParticleSource(Settled(data, settings, arrays, ranks,
                             [&](ParticleReader& reader) { return studied(reader, settings, ranks, kept); }),
                     settings, arrays, ranks, sampling, spacings) {}

ParticleSource::ParticleSource(Settled settled, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks, Sampling sampling, KeptSpacings& spacings)
    : PreparedParticles(settled.valid, settled.findings, arrays, ranks, sampling, spacings),
      reader_(std::move(settled.reader)),
      arrays_(arrays),
      fieldSettings_(std::move(settled.field)),
      units_(reader_, dimensions(), arrays.value, settings.normalize),
      missesItsBox_(settings.periodic && settings.periodicBox == Bounds{} && reader_.lostItsBox()) {
  if (missesItsBox_) {
    fieldSettings_.repeat = false;
  } else {
    fieldSettings_.periodicBox = periodicBoxFor(settings, reader_.hints(), plane(), bounds());
  }
}

std::vector<std::string> ParticleSource::warnings() const {
  std::vector<std::string> all = reader_.warnings();
  all.insert(all.end(), doubts().begin(), doubts().end());
  if (missesItsBox_) {
    all.emplace_back(
        "a filter has turned the particles against their periodic box, or moved them out of it, so the field "
        "is "
        "not periodic. Turn the display instead, set Periodic Box, or switch Periodic off.");
  }
  if (skipped().count() > 0) {
    all.push_back(skipped().warning(reader_.sources()[0], reader_.sources()[2]));
  }
  return all;
}

double ParticleSource::suggestedUnitDistance() const {
  return suggestUnitDistance({sample(), size(), filling()});
}

Look ParticleSource::suggestedLook(bool ofOpacityArray, BlendMode mode, double unitDistance) const {
  Look look =
      suggestLook({sample(), size(), filling()}, ofOpacityArray ? &Particle::opacityValue : &Particle::value,
                  range(ofOpacityArray), mode, unitDistance);
  if (fieldSettings_.weighting == Weighting::None && mode != BlendMode::WeightedAverage) {
    for (double& value : look.values) {
      value *= filling();
    }
  }
  return look;
}

}  // namespace sph
