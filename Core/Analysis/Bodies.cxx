#include "Core/Analysis/Bodies.h"

namespace sph {
namespace {

/// Calls `visit(block, rows, offset)` for each block that holds some of `part`, from that offset in it on.
template <typename Visit>
void forEachRun(const ParticleSet& particles, Part part, const Visit& visit) {
  std::size_t start = 0;
  for (const ParticleBlock& block : particles.blocks()) {
    const std::size_t first = std::max(part.first, start), last = std::min(part.last, start + block.count);
    if (first < last) {
      const std::uint32_t* list = block.rows ? block.rows->data() + (first - start) : nullptr;
      visit(block, Numbers::Selection{first - start, last - first, list}, first - part.first);
    }
    start += block.count;
  }
}

}  // namespace

ParticleSet bodiesOf(std::vector<ParticleBlock> blocks) {
  for (ParticleBlock& block : blocks) {
    block.mass = known(block.mass) ? block.mass : Numbers(1);
  }
  const ParticleSet all(std::move(blocks));
  return all.without(all.find(Detail::Matter, [](const Particle& one) {
    return !isFinite(one.position) || !std::isfinite(one.mass) || one.mass < 0 || one.radius <= 0;
  }));
}

std::vector<int> widthsOf(const ParticleSet& particles, std::size_t count, const Ranks& ranks) {
  std::vector<double> widths(count);
  for (const ParticleBlock& block : particles.blocks()) {
    for (std::size_t index = 0; index < std::min(count, block.attributes.size()); ++index) {
      widths[index] = std::max(widths[index], static_cast<double>(block.attributes[index].components.size()));
    }
  }
  ranks.reduce(widths, Reduction::Greatest);
  return {widths.begin(), widths.end()};
}

void readComponent(const ParticleSet& particles, std::size_t attribute, std::size_t component, Part part,
                   double* values) {
  const Numbers none(missing);
  forEachRun(particles, part, [&](const ParticleBlock& block, Numbers::Selection rows, std::size_t offset) {
    const bool has =
        attribute < block.attributes.size() && component < block.attributes[attribute].components.size();
    (has ? block.attributes[attribute].components[component] : none).read(rows, values + offset);
  });
}

std::vector<Vector> readVectors(const ParticleSet& particles, std::size_t attribute, Part part) {
  std::vector<Vector> vectors(part.last - part.first, {missing, missing, 0});
  std::vector<double> values(vectors.size());
  forEachRun(particles, part, [&](const ParticleBlock& block, Numbers::Selection rows, std::size_t offset) {
    const std::size_t width =
        attribute < block.attributes.size() ? block.attributes[attribute].components.size() : 0;
    for (std::size_t axis = 0; (width == 2 || width == 3) && axis < width; ++axis) {
      block.attributes[attribute].components[axis].read(rows, values.data());
      for (std::size_t i = 0; i < rows.count; ++i) {
        vectors[offset + i][static_cast<int>(axis)] = values[i];
      }
    }
  });
  return vectors;
}

}  // namespace sph
