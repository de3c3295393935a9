#include "Core/Analysis/FieldSums.h"

#include "Core/Analysis/CellSums.h"
#include "Core/Error.h"
#include "Core/Field/Sums.h"
#include "Core/ForParts.h"
#include "Core/Text.h"

namespace sph {
namespace {

double gapsIn(const ParticleBlock& block, std::size_t attribute, int components) {
  if (block.count == 0 || static_cast<int>(block.attributes[attribute].components.size()) != components) {
    return static_cast<double>(block.count);
  }
  const std::vector<double> gaps = mapParts(block.count, [&](Part part) {
    const std::size_t count = part.last - part.first;
    std::vector<double> values(count);
    std::vector<char> isGap(count);
    for (const Numbers& component : block.attributes[attribute].components) {
      component.read({part.first, count, block.rows ? &(*block.rows)[part.first] : nullptr}, values.data());
      std::transform(values.begin(), values.end(), isGap.begin(), isGap.begin(),
                     [](double value, char before) { return before != 0 || !std::isfinite(value); });
    }
    return static_cast<double>(std::count(isGap.begin(), isGap.end(), 1));
  });
  return std::accumulate(gaps.begin(), gaps.end(), 0.0);
}

}  // namespace

std::optional<double> endOfFields(const FieldSettings& settings, double weightScale) {
  return settings.weighting != Weighting::None ? std::optional(leastWeightOf(settings, weightScale))
                                               : std::nullopt;
}

bool readAttribute(const ParticleBlock& block, std::size_t row, std::size_t attribute, int components,
                   double* values) {
  const std::vector<Numbers>& numbers = block.attributes[attribute].components;
  bool finite = static_cast<int>(numbers.size()) == components;
  for (int component = 0; finite && component < components; ++component) {
    values[component] = numbers[component][row];
    finite = std::isfinite(values[component]);
  }
  if (!finite) {
    std::fill_n(values, components, 0.0);
  }
  return finite;
}

void checkNumbers(std::size_t slots, int components) {
  if (slots * components > maxNumbers) {
    throw Error(withCommas(slots) + " points with " + std::to_string(components) +
                " components each are more than the limit of 2^30 numbers. Choose fewer Point Arrays, or "
                "fewer points.");
  }
}

FieldSums::FieldSums(const Places& places, std::size_t slots, std::vector<Field> fields,
                     std::optional<double> leastWeight, double* weights)
    : places_(places),
      slots_(slots),
      fields_(std::move(fields)),
      leastWeight_(leastWeight),
      weights_(weights),
      hiddenWeights_(leastWeight && !weights ? slots : 0),
      gaps_(fields_.size()),
      ownWeights_(fields_.size()) {
  if (weights) {
    forParts(slots, [weights](std::size_t i) { weights[i] = 0; });
  } else if (leastWeight) {
    weights_ = hiddenWeights_.data();
  }
  for (const Field& field : fields_) {
    forParts(slots * field.components, [numbers = field.numbers](std::size_t i) { numbers[i] = 0; });
  }
}

/// Up to its first gap, a field has had the weights of all particles.
void FieldSums::giveOwnWeights(std::size_t field) {
  if (leastWeight_ && gaps_[field] > 0 && ownWeights_[field].empty()) {
    ownWeights_[field].assign(weights_, weights_ + slots_);
  }
}

void FieldSums::add(const Sampler& sampler, const ParticleSet& piece, const Progress& progress) {
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    for (const ParticleBlock& block : piece.blocks()) {
      gaps_[index] += gapsIn(block, index, fields_[index].components);
    }
    giveOwnWeights(index);
  }
  if (slots_ == 0) {
    return;
  }
  std::vector<Target> targets;
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    const Field& field = fields_[index];
    for (int component = 0; component < field.components; ++component) {
      targets.push_back({field.numbers + component, static_cast<std::size_t>(field.components)});
    }
    if (!ownWeights_[index].empty()) {
      targets.push_back({ownWeights_[index].data()});
    }
  }
  if (weights_) {
    targets.push_back({weights_});
  }
  const Sampler ofPiece = sampler.of(piece);
  const auto read = [&](std::size_t particle, const Particle&, double* values) {
    const auto [block, row] = ofPiece.particles().locate(particle);
    for (std::size_t index = 0; index < fields_.size(); ++index) {
      const bool valid = readAttribute(block, row, index, fields_[index].components, values);
      values += fields_[index].components;
      if (!ownWeights_[index].empty()) {
        *values++ = valid ? 1 : 0;
      }
    }
    if (weights_) {
      *values = 1;
    }
  };
  const Summands summands{static_cast<int>(targets.size()), read};
  if (const PointLattice* cells = places_.cells()) {
    sumOverCells(ofPiece, *cells, summands, targets, progress);
  } else if (!ofPiece.sum(places_, summands, targets, progress)) {
    failAborted();
  }
}

std::string FieldSums::finish(const Ranks& ranks) {
  ranks.reduce(gaps_, Reduction::Sum);
  std::vector<std::string> gaps;
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    giveOwnWeights(index);
    addAcross(ranks, fields_[index].numbers, slots_ * fields_[index].components);
    addAcross(ranks, ownWeights_[index].data(), ownWeights_[index].size());
    if (gaps_[index] > 0) {
      gaps.push_back(withCommas(static_cast<std::size_t>(gaps_[index])) + " in \"" + fields_[index].name +
                     "\"");
    }
  }
  addAcross(ranks, weights_, weights_ ? slots_ : 0);
  for (std::size_t index = 0; leastWeight_ && index < fields_.size(); ++index) {
    const double* weights = ownWeights_[index].empty() ? weights_ : ownWeights_[index].data();
    forParts(slots_, [&, &field = fields_[index]](std::size_t slot) {
      double* first = field.numbers + slot * field.components;
      std::for_each(first, first + field.components,
                    [&](double& value) { value = normalised(value, weights[slot], *leastWeight_); });
    });
  }
  return gaps.empty() ? std::string()
                      : "particles that lack an array, or have no finite value in it, add nothing to its "
                        "field: " +
                            joined(gaps, "; ") + ".";
}

}  // namespace sph
