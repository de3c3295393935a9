#pragma once

#include <optional>
#include <vector>

#include "Core/Conventions/Neighbours.h"
#include "Core/Tables/Kernel.h"

namespace sph {

/// A sum that comes this close to the stored density may be the one that formed it.
inline constexpr double closeMismatch = 5e-3;

/// A kernel whose support radius is `factor` times each probe's `radius`.
struct Candidate {
  const Kernel* kernel = nullptr;
  double factor = 0;
};

/// Forms the density around a few particles as a simulation code does, to compare it with the stored one.
class DensityTest {
public:
  struct Probe {
    Particle particle;
    std::vector<Neighbour> neighbours;
    int dimensions;

    /// The sum of m W over the neighbours, with this particle's own support radius.
    double sum(const Candidate& candidate) const;
  };

  /// A free scale allows one factor between all sums and densities, as unknown masses or other units make.
  enum class Scale { Fixed, Free };

  struct Agreement {
    double mismatch = infinity;  ///< the relative difference that a share of the probes stay below
    double ratio = 1;            ///< of sum to density
  };

  static constexpr double aside = 1.1;

  /// Serves factors up to `reach`. Where neighbourhoods are crowded, only the first of `sample` are probed.
  /// Unless `withMass`, every mass is taken as 1.
  DensityTest(const Neighbours& neighbours, const Particles& sample, double reach, bool withMass,
              const std::optional<Box>& periodicBox = {});

  const std::vector<Probe>& probes() const { return probes_; }

  /// The median number of particles within `factor` radii of a probe.
  double neighbourCount(double factor) const;
  Agreement agreement(const Candidate& candidate, double share, Scale scale) const;
  /// Whether supports `aside` times wider and narrower both miss by `margin` times as much. A density that is
  /// merely smooth fits any wide kernel, and fails this.
  bool isSharp(const Candidate& candidate, double share, Scale scale, double margin) const;
  /// How many clearly different densities the sums match. Those inside a lattice are all alike, and a support
  /// or a scale that is free matches one more with any kernel.
  int levelsMatched(const Candidate& candidate, const Agreement& agreement) const;
  /// Whether a probe shares its place with another particle.
  bool meetsCopies() const;

private:
  std::vector<Probe> probes_;
};

/// False for densities of a few values only, which were assigned.
bool looksSummed(const Particles& sample);

/// The median distance of `values` from their median, relative to it.
double scatter(const std::vector<double>& values);

}  // namespace sph
