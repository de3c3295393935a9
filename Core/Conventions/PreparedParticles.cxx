#include "Core/Conventions/PreparedParticles.h"

#include "Core/Conventions/Filling.h"
#include "Core/Conventions/Oddities.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Error.h"
#include "Core/Text.h"

namespace sph {

PreparedParticles::PreparedParticles(const ValidParticles& valid, const Findings& findings,
                                     const FieldChoice& field, const Ranks& ranks, Sampling sampling,
                                     KeptSpacings& spacings)
    : ranks_(ranks), conventions_(findings.conventions), skipped_(valid.skipped) {
  conventions_.keepKindsOf(valid.particles, ranks);
  doubts_ = conventions_.warnings();
  const Shape& shape = findings.shape;
  if (shape.dimensions == 1) {
    throw Error(
        "the particles lie on one line, as those of a one-dimensional simulation do, and the kernels of two "
        "and three dimensions would give wrong values. Use Plot Data, or set Dimensions if they are a part "
        "of another simulation. If a stray lies very far from the rest, remove it with the Clip filter.");
  }
  conventions_.dimensions = shape.dimensions == 2 ? 2 : 3;
  if (shape.dimensions == 2 && shape.areaRatio > 0 && std::abs(std::log(shape.areaRatio)) > std::log(4)) {
    doubts_.push_back(
        "the particles lie in one plane and are taken for a two-dimensional run, but mass over density is " +
        roughly(shape.areaRatio) +
        " times the area that each has. Set Dimensions to 3 if they are a layer of a three-dimensional run, "
        "or else check their units.");
  }

  particles_ = withField(applyConventions(conventions_, valid.particles, ranks, spacings), field, skipped_);
  const std::vector<Skipped> ofRanks = ranks.allGather(std::vector{skipped_});
  skipped_ = std::accumulate(ofRanks.begin(), ofRanks.end(), Skipped{});
  if (conventions_.countWithCopies > 0 && size() >= conventions_.countWithCopies) {
    doubts_.emplace_back(
        "some particles lie exactly on others, as the ghost copies of a parallel run do, and the field "
        "counts "
        "each of them. If they are copies, remove them with the Threshold filter.");
  }
  if (shape.dimensions == 2) {
    plane_ = flatten(particles_, shape.normal, ranks);
  }
  survey();
  const std::vector<std::string> oddities = odditiesOf(particles_, ranks);
  doubts_.insert(doubts_.end(), oddities.begin(), oddities.end());
  if (sampling == Sampling::Drawn) {
    constexpr std::size_t sampleSize = 16384;
    sample_ = sampleOf(particles_, sampleSize, ranks);
    filling_ = measureFilling(particles_, sample_, *conventions_.choice.kernel, dimensions(), ranks);
  }
}

void PreparedParticles::survey() {
  struct Extremes {
    Box bounds;
    Range values, opacityValues;
  };
  const auto include = [](Extremes& found, const Particle& particle) {
    found.bounds.include(particle.position, particle.radius);
    found.values.include(particle.value);
    found.opacityValues.include(particle.opacityValue);
  };
  for (const Extremes& found : ranks_.allGather(particles_.fold(Detail::All, Extremes(), include))) {
    bounds_.include(found.bounds);
    for (const auto end : {&Range::low, &Range::high}) {
      values_.include(found.values.*end);
      opacityValues_.include(found.opacityValues.*end);
    }
  }
}

}  // namespace sph
