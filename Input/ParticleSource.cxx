#include "Input/ParticleSource.h"

#include "Core/Tables/KernelTable.h"
#include "Input/FieldChoices.h"
#include "Input/Inheritance.h"
#include "Input/SourceMemory.h"

namespace sph {

/// All that the pipeline and the settings say.
struct ParticleSource::Settled {
  std::shared_ptr<SourceMemory> memory;
  ParticleReader reader;
  Findings findings;
  FieldSettings field;
  ValidParticles valid;

  Settled(const Stage& input, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks)
      : memory(memoryOf(input.producer)), reader(input.data, settings, arrays, ranks) {
    reader.requireArrays(arrays);
    const std::shared_ptr<const KernelTable> table = givenTable(settings, reader.hints());
    const Given given = givenBy(settings, reader.hints(), table.get());
    // Data that state everything need no look upstream.
    const bool inherits = !given.kernel || given.supportFactor == 0 ||
                          (settings.periodic && !given.periodicBox) ||
                          !std::all_of(reader.totals().begin(), reader.totals().end(),
                                       [](const auto& block) { return block.first.stored.all(); });
    findings =
        inherits ? Findings(inheritedBy(input, reader, settings, ranks)) : Findings{{}, {given.dimensions}};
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

    valid = validated(reader.views(), ranks);
    if (givenDimensions(settings, reader.hints()) > 0) {
      findings.shape.areaRatio = 0;  // what is given is not doubted
    } else if (!inherits) {
      const bool solid = shapeOf(valid.particles, choice.supportFactor, ranks).dimensions == 3;
      findings.shape = solid ? Shape{3} : inheritedBy(input, reader, settings, ranks).shape;
    }
  }
};

ParticleSource::ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks, Sampling sampling)
    : ParticleSource(Settled(input, settings, arrays, ranks), settings, arrays, ranks, sampling) {}

ParticleSource::ParticleSource(Settled settled, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks, Sampling sampling)
    : PreparedParticles(settled.valid, settled.findings, arrays, ranks, sampling, settled.memory->spacings),
      memory_(settled.memory),
      reader_(std::move(settled.reader)),
      arrays_(arrays),
      fieldSettings_(std::move(settled.field)) {
  fieldSettings_.periodicBox = periodicBoxFor(settings, reader_.hints(), plane(), bounds());
}

std::vector<std::string> ParticleSource::warnings() const {
  std::vector<std::string> all = reader_.warnings();
  all.insert(all.end(), doubts().begin(), doubts().end());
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
