#include "Core/Particles/Validation.h"

#include <optional>
#include <utility>

#include "Core/Error.h"
#include "Core/Particles/Inventory.h"
#include "Core/Text.h"

namespace sph {
namespace {

/// The counter for a particle's first fault, or null.
std::size_t Skipped::*faultOf(const Particle& particle, Stored stored) {
  const auto& [position, radius, mass, density, value, opacityValue] = particle;
  const bool finite = std::isfinite(position.x) && std::isfinite(position.y) && std::isfinite(position.z) &&
                      std::isfinite(value) && std::isfinite(opacityValue) &&
                      (std::isfinite(radius) || !stored.length) && (std::isfinite(mass) || !stored.mass) &&
                      (std::isfinite(density) || !stored.density);
  return !finite        ? &Skipped::notFinite
         : radius <= 0  ? &Skipped::badLength
         : density <= 0 ? &Skipped::badDensity
                        : nullptr;
}

ParticleSet validPartOf(const ParticleSet& all, Stored stored, Detail detail, Skipped& skipped) {
  if (isSound(all, stored, detail)) {
    return all;
  }
  const Indices invalid = all.find(detail, [stored](const Particle& one) { return faultOf(one, stored); });
  all.forEachOf(invalid, {0, invalid.size()}, detail,
                [&](std::size_t, const Particle& one) { ++(skipped.*faultOf(one, stored)); });
  return all.without(invalid);
}

std::optional<Numbers> fieldIn(const ParticleBlock& block, const std::string& name, int component) {
  for (const auto& [ownName, components] : block.attributes) {
    if (ownName != name || components.empty()) {
      continue;
    }
    if (components.size() == 1) {
      return components.front();
    }
    if (component >= static_cast<int>(components.size())) {
      throw Error("\"" + name + "\" has no component " + std::to_string(component) + ". Choose a lower one.");
    }
    return component < 0 ? Numbers::magnitudeOf(components) : components[component];
  }
  return std::nullopt;
}

}  // namespace

std::string Skipped::warning(const std::set<std::string>& lengths,
                             const std::set<std::string>& densities) const {
  std::vector<std::string> causes;
  const auto add = [&](std::size_t number, const std::string& cause,
                       const std::set<std::string>& arrays = {}) {
    if (number > 0) {
      causes.push_back(withCommas(number) + " " + cause +
                       (arrays.empty() ? "" : " in \"" + joined(arrays) + "\""));
    }
  };
  add(badLength, "with a smoothing length of 0 or less", lengths);
  add(badDensity, "with a density of 0 or less", densities);
  add(notFinite, "with a value that is not finite");
  add(withoutArray, "in blocks that lack the chosen array");
  return withCommas(count()) + " of " + withCommas(total) +
         " particles are skipped: " + joined(causes, "; ") + ".";
}

ValidParticles validated(std::vector<ParticleBlock> blocks, const Ranks& ranks) {
  Skipped skipped;
  std::vector<double> totals;
  for (ParticleBlock& block : blocks) {
    if (block.count > 0) {
      block.key.stored = {known(block.radius), known(block.mass), known(block.density)};
    }
    skipped.total += block.count;
    block =
        validPartOf(ParticleSet(std::vector{block}), block.key.stored, Detail::Matter, skipped).blocks()[0];
    totals.push_back(static_cast<double>(block.count));
  }
  ranks.reduce(totals, Reduction::Sum);
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    blocks[index].total = static_cast<std::size_t>(totals[index]);
  }
  return {ParticleSet(std::move(blocks)), skipped};
}

ParticleSet withoutInvalid(const ParticleSet& particles, Skipped& skipped) {
  return validPartOf(particles, {true, true, true}, Detail::All, skipped);
}

ParticleSet withUncheckedField(const ParticleSet& particles, const FieldChoice& choice, Skipped& skipped) {
  std::vector<ParticleBlock> blocks = particles.blocks();
  for (ParticleBlock& block : blocks) {
    const auto value = choice.value.empty() ? block.density : fieldIn(block, choice.value, choice.component);
    const auto opacity =
        choice.opacity.empty() ? Numbers() : fieldIn(block, choice.opacity, Attribute::magnitude);
    if (value && opacity) {
      block.value = *value;
      block.opacityValue = *opacity;
    } else {
      skipped.withoutArray += std::exchange(block.count, 0);
    }
  }
  return ParticleSet(std::move(blocks));
}

ParticleSet withField(const ParticleSet& particles, const FieldChoice& choice, Skipped& skipped) {
  // What was derived can be invalid too, as the density of a particle without mass is.
  return withoutInvalid(withUncheckedField(particles, choice, skipped), skipped);
}

}  // namespace sph
