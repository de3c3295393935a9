#include "Core/Conventions/PreparedParticles.h"

#include "Core/Conventions/Filling.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Error.h"
#include "Core/Particles/Inventory.h"
#include "Core/Text.h"

namespace sph {
namespace {

/// Pictures span some more, which leaves room for particles that are fainter than the typical one.
constexpr int widestDecades = 42;

Inventory inventoryOf(const ParticleSet& particles, const Ranks& ranks) {
  Inventory whole;
  for (const Inventory& some : ranks.allGather(inventoriesOf(particles))) {
    whole.include(some);
  }
  return whole;
}

/// How far the strongest particle lies above the geometric mean of the others.
double decadesOf(const Exponents& sum) {
  const double others = static_cast<double>(sum.total - sum.greatest) / static_cast<double>(sum.count - 1);
  return sum.count < 2 ? 0 : std::log10(2) * (static_cast<double>(sum.greatest) - others);
}

void addOddities(const Inventory& inventory, std::vector<std::string>& warnings) {
  double decades = 0;
  for (const Exponents& sum : inventory.sums) {
    decades = std::max(decades, decadesOf(sum));
  }
  if (decades > widestDecades) {
    warnings.push_back(
        "the strongest particle adds about 1e" + std::to_string(std::lround(decades)) +
        " times as much as a typical one, which is more than a picture can span. The others may "
        "come out too faint or not at all. If its values are wrong, remove it with the Threshold "
        "filter.");
  }
  if (!inventory.supports.empty() && !inventory.hasMass) {
    warnings.emplace_back(
        "no particle has a positive mass, so the field is zero or has the wrong sign. Choose another Mass "
        "Array, or set Mass.");
  }
}

}  // namespace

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

  particles_ =
      withUncheckedField(applyConventions(conventions_, valid.particles, ranks, spacings), field, skipped_);
  // One pass does for particles that are all valid.
  Inventory inventory = inventoryOf(particles_, ranks);
  particles_ = inventory.isValid ? particles_ : withoutInvalid(particles_, skipped_);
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
  inventory = inventory.isValid && !plane_ ? inventory : inventoryOf(particles_, ranks);
  bounds_ = inventory.supports;
  for (const auto& ends : {inventory.least, inventory.greatest}) {
    values_.include(ends[0]);
    opacityValues_.include(ends[1]);
  }
  addOddities(inventory, doubts_);
  if (sampling == Sampling::Drawn) {
    constexpr std::size_t sampleSize = 16384;
    sample_ = sampleOf(particles_, sampleSize, ranks);
    filling_ = measureFilling(particles_, sample_, *conventions_.choice.kernel, dimensions(), ranks);
  }
}

}  // namespace sph
