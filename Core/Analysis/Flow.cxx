#include "Core/Analysis/Flow.h"

#include "Core/Analysis/AreaElements.h"
#include "Core/Error.h"
#include "Core/Field/Sums.h"
#include "Core/Resample/Scatter.h"

namespace sph {
namespace {

/// The same particles, whose only attribute is a velocity of three components.
ParticleSet withVelocity(const ParticleSet& particles, const std::string& name,
                         const std::optional<Plane>& plane) {
  std::vector<ParticleBlock> blocks = particles.blocks();
  for (ParticleBlock& block : blocks) {
    const auto found = std::find_if(block.attributes.begin(), block.attributes.end(),
                                    [&](const Attribute& one) { return one.name == name; });
    Attribute velocity = found != block.attributes.end() ? *found : Attribute();
    for (int axis = 0; plane && velocity.components.size() == 2 && axis < 3; ++axis) {
      Vector direction;
      direction[axis] = 1;
      if (plane->isAcross(direction)) {
        velocity.components.emplace(velocity.components.begin() + axis);
      }
    }
    if (block.count > 0 && velocity.components.size() != 3) {
      throw Error("Velocity Array is \"" + name +
                  "\", which is no vector in space. Join its components with the filter Merge Vector "
                  "Components.");
    }
    block.attributes = {velocity};
  }
  return ParticleSet(std::move(blocks));
}

}  // namespace

Measurements measureFlow(const LiquidStep& fluids, const UsersMesh& surface, const std::string& velocity) {
  const LiquidStep liquid = fluids.withoutGas();
  if (liquid.isEmpty()) {
    return {{"VolumeFlow", 1, {0}}, {"MassFlow", 1, {0}}, {"Volume", 1, {0}}};
  }
  const std::vector<Facet> facets = facetsOf(surface, liquid.sampler.plane(), "Surface");
  const AreaElements elements(facets, liquid, 1, "Surface");
  const ParticleSet near =
      withVelocity(liquid.sampler.particles().only(elements.near()), velocity, liquid.sampler.plane());
  const Sampler sampler = liquid.sampler.ofImages(near);
  constexpr int sums = 6;
  const Summands summands{sums, [&](std::size_t index, const Particle& one, double* values) {
                            const auto [block, row] = near.locate(index);
                            for (int axis = 0; axis < 3; ++axis) {
                              values[axis] = block.attributes[0].components[axis][row];
                              values[3 + axis] = one.density * values[axis];
                            }
                          }};
  enum { VolumeFlow, MassFlow, Volume };
  std::vector<double> totals(3);
  const Ranks alone;
  elements.forEachBatch([&](const std::vector<AreaElement>& batch, double from, double to) {
    std::vector<Vector> points(batch.size());
    std::transform(batch.begin(), batch.end(), points.begin(), std::mem_fn(&AreaElement::position));
    std::vector<double> fields(sums * batch.size());
    Summing{sampler, alone, liquid.progress}.during(from, to).sum(Scatter(points), points.size(), summands,
                                                                  {{fields.data(), sums}});
    const double* field = fields.data();
    for (const AreaElement& one : batch) {
      for (const int flow : {VolumeFlow, MassFlow}) {
        totals[flow] += one.area * dot(one.normal, {field[0], field[1], field[2]});
        field += 3;
      }
    }
  });
  const auto addVolume = [](double& sum, const Particle& one) { sum += weightOf(one, Weighting::Volume); };
  const std::vector<double> volumes = liquid.own.fold(Detail::Matter, 0.0, addVolume);
  totals[Volume] = std::accumulate(volumes.begin(), volumes.end(), 0.0);
  liquid.ranks.reduce(totals, Reduction::Sum);

  const std::optional<Unit> flow = liquid.timesLength(liquid.units.of(velocity), liquid.dimensions() - 1);
  return {{"VolumeFlow", 1, {totals[VolumeFlow]}, flow},
          {"MassFlow",
           1,
           {totals[MassFlow]},
           flow && liquid.densityUnit ? std::optional(*flow * *liquid.densityUnit) : std::nullopt},
          {"Volume", 1, {totals[Volume]}, liquid.timesLength(Unit(), liquid.dimensions())}};
}

}  // namespace sph
