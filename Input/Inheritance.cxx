#include "Input/ParticleSource.h"
#include "Input/Provenance.h"
#include "Input/SourceMemory.h"

// How a `ParticleSource` in a pipeline gets the conventions of the simulation that its input comes from.

namespace sph {
namespace {

bool alike(const Estimates& a, const Estimates& b) {
  return a.constantRadius == b.constantRadius && a.volumePerRadiusCubed == b.volumePerRadiusCubed &&
         a.spacingPerCubeRoot == b.spacingPerCubeRoot && a.constantMass == b.constantMass;
}

/// Replaces the origins' estimates by those for `blocks`. It fails if a block stores other quantities than
/// its ancestors, or was merged from blocks whose estimates differ.
bool handDown(const Lineage& lineage, const BlockTotals& blocks, Conventions& conventions) {
  std::map<BlockKey, Estimates> handed;
  for (const auto& [key, total] : blocks) {
    const auto found = lineage.ancestors.find(key.block);
    const std::set<Lineage::Ancestor> ancestors =
        found == lineage.ancestors.end() ? std::set<Lineage::Ancestor>{{0, key.block}} : found->second;
    for (auto ancestor = ancestors.begin(); !key.stored.all() && ancestor != ancestors.end(); ++ancestor) {
      const auto estimates = conventions.estimates.find({ancestor->first, ancestor->second, key.stored});
      if (estimates == conventions.estimates.end()) {
        // A block without a valid particle has no estimates, and needs none.
        if (!lineage.ancestors.empty()) {
          return false;
        }
      } else if (!alike(handed.emplace(key, estimates->second).first->second, estimates->second)) {
        return false;
      }
    }
  }
  conventions.estimates = std::move(handed);
  return true;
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
  if (!handDown(lineage, reader.totals(), simulation.conventions)) {
    simulation = following(simulation, {input}, settings, hints, ranks);
    handDown({}, reader.totals(), simulation.conventions);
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
