#include "Input/ParticleSource.h"

#include "Core/Conventions/Dimensions.h"
#include "Core/Conventions/Filling.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Tables/KernelTable.h"
#include "Input/Checks.h"
#include "Input/FieldChoices.h"
#include "Input/Inheritance.h"

namespace sph {
namespace {

constexpr std::size_t sampleSize = 16384;

[[noreturn]] void refuseDimensions(int dimensions) {
  throw Error(std::string(dimensions == 1
                              ? "the particles lie on one line, as those of a one-dimensional simulation do"
                              : "the particles are flat: they lie in one plane, as those of a "
                                "two-dimensional simulation do") +
              ", and the three-dimensional kernels would give wrong values. Use " +
              (dimensions == 1 ? "Plot Data" : "ParaView's SPH interpolators") +
              ", or set Allow Flat Data if they are a part of a three-dimensional simulation.");
}

}  // namespace

ParticleSource::ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks)
    : ranks_(ranks), reader_(input.data, settings, arrays, ranks), arrays_(arrays) {
  reader_.requireArrays(arrays);
  // Data that state everything need no look upstream.
  const std::vector<Blocks::Run>& runs = reader_.runs();
  std::shared_ptr<const KernelTable> table = givenTable(settings, reader_.hints());
  const Given given = givenBy(settings, reader_.hints(), table.get());
  std::optional<Simulation> simulation;
  if (!given.kernel || given.supportFactor == 0 || (settings.periodic && !given.periodicBox) ||
      !std::all_of(runs.begin(), runs.end(), [](const Blocks::Run& run) { return run.key.stored.all(); })) {
    simulation = inheritedBy(input, reader_, settings, ranks);
    conventions_ = simulation->conventions;
  }
  fieldSettings_ = fieldSettingsFor(settings, reader_.hints());
  KernelChoice& choice = conventions_.choice;
  if (!fieldSettings_.table) {
    fieldSettings_.table = builtInTable(choice.kernel->name());
  }
  choice.kernel = &fieldSettings_.table->kernel();
  choice.supportFactor = given.supportFactor > 0 ? given.supportFactor : choice.supportFactor;
  fieldSettings_.supportFactor = choice.supportFactor;
  fieldSettings_.separateOpacity = !arrays.opacity.empty();
  fieldSettings_.ranks = ranks;

  Blocks blocks = reader_.read(skipped_);
  if (!settings.allowFlatData &&
      (simulation || dimensionsOf(blocks.particles, choice.supportFactor, ranks) < 3)) {
    const int dimensions =
        (simulation ? *simulation : inheritedBy(input, reader_, settings, ranks)).dimensions;
    if (dimensions == 1 || dimensions == 2) {
      refuseDimensions(dimensions);
    }
  }
  particles_ = completed(std::move(blocks), skipped_);
  const std::vector<Skipped> ofRanks = ranks.allGather(std::vector{skipped_});
  skipped_ = std::accumulate(ofRanks.begin(), ofRanks.end(), Skipped{});
  survey();
}

void ParticleSource::survey() {
  for (const Particle& particle : particles_) {
    bounds_.include(particle.position, particle.radius);
    values_.include(particle.value);
    opacityValues_.include(particle.opacityValue);
  }
  bounds_ = ranks_.united(bounds_);
  for (Range* range : {&values_, &opacityValues_}) {
    *range = {ranks_.reduced(range->low, Reduction::Least), ranks_.reduced(range->high, Reduction::Greatest)};
  }
}

void ParticleSource::drawSample() {
  sample_ = sampleOf(particles_, sampleSize, ranks_);
  filling_ = measureFilling(particles_, sample_, *conventions_.choice.kernel, ranks_);
}

Particles ParticleSource::completed(Blocks blocks, Skipped& skipped) const {
  applyConventions(conventions_, blocks, ranks_);
  Particles particles = std::move(blocks.particles);
  // What was derived can be invalid too, as the density of a particle without mass is.
  const auto invalid = [&skipped](const Particle& particle) {
    return skipped.rejects(particle, std::isfinite(particle.radius) && std::isfinite(particle.mass) &&
                                         std::isfinite(particle.density));
  };
  particles.erase(std::remove_if(particles.begin(), particles.end(), invalid), particles.end());
  if (arrays_.value.empty()) {
    for (Particle& particle : particles) {
      particle.value = particle.density;
    }
  }
  return particles;
}

Particles ParticleSource::take() {
  Skipped again;
  return std::exchange(taken_, true) ? completed(reader_.read(again), again) : std::exchange(particles_, {});
}

std::vector<double> ParticleSource::pointNumbers() const {
  Skipped again;
  return valuesOf(completed(reader_.read(again, true), again), &Particle::opacityValue);
}

std::vector<std::string> ParticleSource::warnings() const {
  std::vector<std::string> all = reader_.warnings();
  const std::vector<std::string> guesses = conventions_.warnings();
  all.insert(all.end(), guesses.begin(), guesses.end());
  if (skipped_.count() > 0) {
    std::vector<std::string> causes;
    const auto add = [&](std::size_t count, const std::string& cause,
                         const std::set<std::string>& arrays = {}) {
      if (count > 0) {
        causes.push_back(withCommas(count) + " " + cause +
                         (arrays.empty() ? "" : " in \"" + joined(arrays) + "\""));
      }
    };
    add(skipped_.badLength, "with a smoothing length of 0 or less", reader_.sources()[0]);
    add(skipped_.badDensity, "with a density of 0 or less", reader_.sources()[2]);
    add(skipped_.notFinite, "with a value that is not finite");
    add(skipped_.withoutArray, "in blocks that lack the chosen array");
    all.push_back(withCommas(skipped_.count()) + " of " + withCommas(skipped_.total) +
                  " particles are skipped: " + joined(causes, "; ") + ".");
  }
  return all;
}

double ParticleSource::suggestedUnitDistance() const {
  return suggestUnitDistance({sample_, size(), filling_});
}

Look ParticleSource::suggestedLook(bool ofOpacityArray, BlendMode mode, double unitDistance) const {
  Look look =
      suggestLook({sample_, size(), filling_}, ofOpacityArray ? &Particle::opacityValue : &Particle::value,
                  ofOpacityArray ? opacityValues_ : values_, mode, unitDistance);
  if (fieldSettings_.weighting == Weighting::None && mode != BlendMode::WeightedAverage) {
    for (double& value : look.values) {
      value *= filling_;
    }
  }
  return look;
}

}  // namespace sph
