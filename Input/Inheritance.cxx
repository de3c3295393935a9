#include "Input/ParticleSource.h"
#include "Input/Provenance.h"
#include "Input/SourceMemory.h"

// How a `ParticleSource` in a pipeline gets the conventions of the simulation that its input comes from.

namespace sph {
namespace {

/// Fewer particles may look packed by chance.
constexpr std::size_t fewestOfLiquid = 100;

bool alike(const Estimates& a, const Estimates& b) {
  return a.constantRadius == b.constantRadius && a.volumePerRadiusCubed == b.volumePerRadiusCubed &&
         a.spacingPerCubeRoot == b.spacingPerCubeRoot && a.constantMass == b.constantMass;
}

/// Replaces the origins' estimates by those for the blocks of `reader`. It fails if a block stores other
/// quantities than its ancestors, or has particles whose estimates differ and that nothing tells apart.
bool handDown(const Lineage& lineage, const ParticleReader& reader, Conventions& conventions) {
  Conventions handed;
  for (const auto& [key, total] : reader.totals()) {
    const auto found = lineage.ancestors.find(key.block);
    const std::set<Lineage::Ancestor> ancestors =
        found == lineage.ancestors.end() ? std::set<Lineage::Ancestor>{{0, key.block}} : found->second;
    for (auto ancestor = ancestors.begin(); !key.stored.all() && ancestor != ancestors.end(); ++ancestor) {
      const auto [first, last] =
          conventions.estimates.equal_range({ancestor->first, ancestor->second, key.stored});
      // A block without a valid particle has no estimates, and needs none.
      if (first == last && !lineage.ancestors.empty()) {
        return false;
      }
      for (auto entry = first; entry != last; ++entry) {
        Estimates estimates = entry->second;
        estimates.kind.type = reader.hasTypes() ? estimates.kind.type : std::nullopt;
        estimates.kind.isApart = estimates.kind.isApart && reader.hasTypes();
        if (const Estimates* other = handed.find(key, estimates.kind); !other) {
          handed.estimates.emplace(key, estimates);
        } else if (!alike(*other, estimates)) {
          return false;
        }
      }
    }
  }
  conventions.estimates = std::move(handed.estimates);
  return true;
}

/// Whether h comes from the positions of particles that are not packed, as in a gas and in a mixture.
bool isUnpacked(const Conventions& conventions) {
  return std::any_of(conventions.estimates.begin(), conventions.estimates.end(), [](const auto& entry) {
    return entry.second.guessed && !entry.second.liquid && entry.second.spacingPerCubeRoot == 0;
  });
}

/// Whether a selection shows what the whole did not, since it is one population of a mixture that no array of
/// types tells apart.
bool isClearer(const Conventions& own, const Conventions& inherited) {
  const bool isLiquid = std::all_of(own.estimates.begin(), own.estimates.end(), [](const auto& entry) {
    return entry.second.liquid && entry.second.particles >= fewestOfLiquid;
  });
  return (inherited.guessed() && !own.guessed()) || (isUnpacked(inherited) && isLiquid);
}

/// As `simulationOf`, where a kernel that `earlier` data have proven counts as given.
Simulation following(const Simulation& earlier, const std::vector<Stage>& origins, const Settings& settings,
                     FileHints hints, const Ranks& ranks) {
  const KernelChoice& choice = earlier.conventions.choice;
  const bool proven = !choice.guessed && choice.densityMismatch;
  hints.complete(earlier.hints);
  if (earlier.shape.dimensions > 1) {
    hints.dimensions = earlier.shape.dimensions;
  }
  if (proven) {
    hints.complete({choice.kernel->name(), choice.supportFactor, {}});
  }
  Simulation simulation = simulationOf(origins, settings, hints, ranks);
  if (proven) {
    simulation.conventions.choice.densityMismatch = choice.densityMismatch;
  }
  if (earlier.shape.dimensions > 1) {
    simulation.shape = earlier.shape;
  }
  return simulation;
}

/// With estimates for the input's own blocks. `reader` reads that input, and is given the hints that filters
/// have dropped.
Simulation inheritedBy(const Stage& input, ParticleReader& reader, const Settings& settings,
                       const Ranks& ranks) {
  // A filter that drops or converts masses or densities ends the estimates, but not the kernel.
  const Lineage lineage = traceUpstream(input, settings, Sameness::AllQuantities, ranks);
  const Lineage ofKernel = traceUpstream(input, settings, Sameness::Lengths, ranks);
  FileHints hints = reader.hints();
  hints.constants = {};  // of some blocks, which need not hold for all upstream
  Simulation simulation = simulationOf(ofKernel.origins, settings, hints, ranks);
  reader.inherit(simulation.hints);
  if (lineage.origins != ofKernel.origins) {
    simulation = following(simulation, lineage.origins, settings, hints, ranks);
  }
  const auto ofInput = [&] {
    Simulation own = following(simulation, {input}, settings, hints, ranks);
    handDown({}, reader, own.conventions);
    return own;
  };
  if (!handDown(lineage, reader, simulation.conventions)) {
    return ofInput();
  }
  std::size_t count = 0;
  for (const auto& block : reader.totals()) {
    count += block.second;
  }
  const Conventions& inherited = simulation.conventions;
  if (count > 0 && count < simulation.count && (inherited.choice.guessed || isUnpacked(inherited))) {
    if (Simulation own = ofInput(); isClearer(own.conventions, inherited)) {
      return own;
    }
  }
  return simulation;
}

}  // namespace

ParticleSource::ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks, Sampling sampling)
    : ParticleSource(input, settings, arrays, ranks, sampling, memoryOf(input.producer)) {}

ParticleSource::ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays,
                               const Ranks& ranks, Sampling sampling,
                               const std::shared_ptr<SourceMemory>& memory)
    : ParticleSource(
          Settled(arraysOf(input, ranks), settings, arrays, ranks,
                  [&](ParticleReader& reader) { return inheritedBy(input, reader, settings, ranks); }),
          settings, arrays, ranks, sampling, memory->spacings) {
  memory_ = memory;
}

}  // namespace sph
