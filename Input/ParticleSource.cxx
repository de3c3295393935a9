#include "Input/ParticleSource.h"

#include "Core/Conventions/Filling.h"
#include "Core/Conventions/Oddities.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Parallel.h"
#include "Core/Tables/KernelTable.h"
#include "Input/Checks.h"
#include "Input/FieldChoices.h"
#include "Input/Inheritance.h"

namespace sph {
namespace {

constexpr std::size_t sampleSize = 16384;

}  // namespace

ParticleSource::ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks, Sampling sampling)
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

  Blocks blocks = reader_.read(skipped_, arrays.numbered);
  const int dimensions = givenDimensions(settings, reader_.hints());
  Shape shape{dimensions};
  if (simulation) {
    shape = simulation->shape;
  } else if (dimensions == 0) {
    const bool solid = shapeOf(blocks.particles, choice.supportFactor, ranks).dimensions == 3;
    shape = solid ? Shape{3} : inheritedBy(input, reader_, settings, ranks).shape;
  }
  settleDimensions(shape, dimensions > 0);
  particles_ = completed(std::move(blocks), skipped_);
  if (shape.dimensions == 2) {
    plane_ = flatten(particles_, shape.normal, ranks);
  }
  const std::vector<Skipped> ofRanks = ranks.allGather(std::vector{skipped_});
  skipped_ = std::accumulate(ofRanks.begin(), ofRanks.end(), Skipped{});
  survey();
  const std::vector<std::string> oddities = odditiesOf(particles_, ranks);
  dataWarnings_.insert(dataWarnings_.end(), oddities.begin(), oddities.end());
  fieldSettings_.periodicBox = periodicBoxFor(settings, reader_.hints(), plane_, bounds_);
  if (sampling == Sampling::Drawn) {
    drawSample();
  }
}

void ParticleSource::settleDimensions(const Shape& shape, bool given) {
  if (shape.dimensions == 1) {
    throw Error(
        "the particles lie on one line, as those of a one-dimensional simulation do, and the kernels of two "
        "and three dimensions would give wrong values. Use Plot Data, or set Dimensions if they are a part "
        "of another simulation. If a stray lies very far from the rest, remove it with the Clip filter.");
  }
  conventions_.dimensions = shape.dimensions == 2 ? 2 : 3;
  if (!given && shape.dimensions == 2 && shape.areaRatio > 0 &&
      std::abs(std::log(shape.areaRatio)) > std::log(4)) {
    dataWarnings_.push_back(
        "the particles lie in one plane and are taken for a two-dimensional run, but mass over density is " +
        roughly(shape.areaRatio) +
        " times the area that each has. Set Dimensions to 3 if they are a layer of a three-dimensional run, "
        "or else check their units.");
  }
}

void ParticleSource::survey() {
  struct Extremes {
    Box bounds;
    Range values, opacityValues;
  };
  const auto extremesIn = [this](Part part) {
    Extremes found;
    for (std::size_t i = part.first; i < part.last; ++i) {
      found.bounds.include(particles_[i].position, particles_[i].radius);
      found.values.include(particles_[i].value);
      found.opacityValues.include(particles_[i].opacityValue);
    }
    return found;
  };
  for (const Extremes& found : ranks_.allGather(mapParts(particles_.size(), extremesIn))) {
    bounds_.include(found.bounds);
    for (const auto end : {&Range::low, &Range::high}) {
      values_.include(found.values.*end);
      opacityValues_.include(found.opacityValues.*end);
    }
  }
}

void ParticleSource::drawSample() {
  sample_ = sampleOf(particles_, sampleSize, ranks_);
  filling_ = measureFilling(particles_, sample_, *conventions_.choice.kernel, dimensions(), ranks_);
}

Particles ParticleSource::completed(Blocks blocks, Skipped& skipped) const {
  applyConventions(conventions_, blocks, ranks_);
  Particles particles = std::move(blocks.particles);
  // What was derived can be invalid too, as the density of a particle without mass is.
  const auto rejects = [](Skipped& counts, const Particle& particle) {
    return counts.rejects(particle, std::isfinite(particle.radius) && std::isfinite(particle.mass) &&
                                        std::isfinite(particle.density));
  };
  const auto finish = [&, ofDensity = arrays_.value.empty()](Part part) {
    Skipped counts;
    for (std::size_t i = part.first; i < part.last; ++i) {
      Particle& particle = particles[i];
      rejects(counts, particle);
      particle.value = ofDensity ? particle.density : particle.value;
      particle.position = plane_ ? plane_->nearestTo(particle.position) : particle.position;
    }
    return counts;
  };
  const std::vector<Skipped> parts = mapParts(particles.size(), finish);
  if (std::accumulate(parts.begin(), parts.end(), Skipped{}).count() > 0) {
    const auto invalid = [&](const Particle& particle) { return rejects(skipped, particle); };
    particles.erase(std::remove_if(particles.begin(), particles.end(), invalid), particles.end());
  }
  return particles;
}

Particles ParticleSource::take() {
  Skipped again;
  return std::exchange(taken_, true) ? completed(reader_.read(again, arrays_.numbered), again)
                                     : std::exchange(particles_, {});
}

std::vector<double> ParticleSource::pointNumbers() const {
  Skipped again;
  return valuesOf(completed(reader_.read(again, true), again), &Particle::opacityValue);
}

std::vector<std::string> ParticleSource::warnings() const {
  std::vector<std::string> all = reader_.warnings();
  const std::vector<std::string> guesses = conventions_.warnings();
  all.insert(all.end(), guesses.begin(), guesses.end());
  all.insert(all.end(), dataWarnings_.begin(), dataWarnings_.end());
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
