#include "Python/Native/Sums.h"

#include "Core/Analysis/FieldSums.h"
#include "Core/Interruptible.h"
#include "Core/Resample/Scatter.h"

namespace sph::python {
namespace {

bool proceeds(double /*share*/) {
  checkInterruption();
  return true;
}

std::vector<Sampled> sumAt(Supply& supply, const Places& places, std::size_t slots, const Box& region,
                           const std::function<void(const ParticleSet&)>& alsoTake = {}) {
  const ParticleSource& source = supply.source();
  const FieldSettings& settings = source.fieldSettings();
  const std::optional<double> leastWeight = endOfFields(settings, source.weightScale());
  std::vector<Sampled> results;
  int components = 0;
  for (const std::string& name : supply.demand().arrays) {
    const std::string array = name.empty() ? source.arrays().value : name;
    results.push_back({name,
                       supply.widthOf(name),
                       {},
                       leastWeight ? source.units().of(array) : source.units().summed(array)});
    components += results.back().components;
  }
  checkNumbers(slots, components);
  std::vector<FieldSums::Field> fields;
  for (Sampled& result : results) {
    result.numbers.resize(slots * result.components);
    fields.push_back({result.name, result.components, result.numbers.data()});
  }
  std::vector<double> weights(givesWeight(settings) ? slots : 0);
  FieldSums sums(places, slots, std::move(fields), leastWeight,
                 givesWeight(settings) ? weights.data() : nullptr);
  const Sampler sampler({}, settings, source.plane());
  supply.forEachSet(region, [&](const ParticleSet& set) {
    sums.add(sampler, set, proceeds);
    if (alsoTake) {
      alsoTake(set);
    }
  });
  supply.warn(sums.finish({}));
  if (givesWeight(settings)) {
    results.push_back({weightName, 1, std::move(weights), {}});
  }
  return results;
}

std::vector<Sampled> sumInWindow(Supply& supply, const Places& places, std::size_t slots) {
  supply.warn(warningOfCut(supply.source().fieldSettings(), supply.source().plane(), places.bounds()));
  return sumAt(supply, places, slots, places.bounds());
}

}  // namespace

Sums project(Supply& supply, const ProjectionSettings& settings, MapQuantity quantity, bool weighted,
             const std::string& unit) {
  const ParticleSource& source = supply.source();
  std::vector<std::string> warnings;
  ColumnMapRequest request = settings.request(source.plane(), warnings);
  request.weighted = weighted || quantity != MapQuantity::Field;
  request.byDensity = source.arrays().opacity.empty();
  request.progress = proceeds;
  const auto unitFor = [&](const std::string& asked) {
    return unitOfMap(source.units(), source.arrays().value, request, asked).unit;
  };
  unitFor(source.size() > 0 ? unit : "");
  const Axes axes{{}, request.directions};
  if (needsSupports(source.fieldSettings(), request)) {
    request.supports = supply.supportsAlong(axes);
  }
  ColumnMap map = mapQuantity(quantity, supply.stream(regionOf(source.fieldSettings(), request)),
                              source.fieldSettings(), request);
  warnings.push_back(map.warning);
  warnings.emplace_back(supply.demand().settings.normalize
                            ? "a column integral is never normalised. Switch Normalize off."
                            : "");
  for (const std::string& warning : warnings) {
    supply.warn(warning);
  }
  const auto [columns, rows] = request.resolution;
  const Vector cell{map.bounds.size().x / columns, map.bounds.size().y / rows, map.bounds.size().z};
  Sums sums{{axes.pointAt(map.bounds.low + 0.5 * cell), request.directions, cell, {columns, rows, 1}}, {}};
  sums.fields.push_back({"", 1, std::move(map.values), unitFor("")});
  return sums;
}

Sums slice(Supply& supply, const SliceRequest& request) {
  request.check();
  std::vector<std::string> warnings;
  const PointLattice lattice = sliceLattice(
      request, supply.source().fieldSettings(), supply.source().plane(),
      [&](const Axes& axes) { return supply.supportsAlong(axes); }, warnings);
  for (const std::string& warning : warnings) {
    supply.warn(warning);
  }
  return {lattice, sumInWindow(supply, LatticePlaces(lattice), lattice.size())};
}

Sums grid(Supply& supply, const GridRequest& request) {
  const ParticleSource& source = supply.source();
  const FieldSettings& settings = source.fieldSettings();
  const PointLattice lattice =
      gridLattice(request, settings.periodicBox, source.plane(), [&] { return supply.supportsAlong({}); });
  supply.warn(request.bounds ? warningOfCut(settings, source.plane(), lattice.bounds()) : "");
  const Box cells =
      lattice.bounds().grown(std::max({lattice.spacing.x, lattice.spacing.y, lattice.spacing.z}) / 2);
  SampledMass mass(lattice, settings, source.plane());
  Sums sums{lattice, sumAt(supply, LatticePlaces(lattice), lattice.size(), cells,
                           [&](const ParticleSet& set) { mass.add(set); })};
  supply.warn(mass.warning({}));
  return sums;
}

Sums probe(Supply& supply, const std::vector<Vector>& points) {
  return {{}, sumInWindow(supply, Scatter(points), points.size())};
}

}  // namespace sph::python
