#pragma once

#include <functional>
#include <vector>

#include "Core/Conventions/Neighbours.h"
#include "Core/Tables/Kernel.h"

namespace sph {

/// A kernel whose support radius is `factor` times each probe's length.
struct Candidate {
  const Kernel* kernel = nullptr;
  double factor = 0;
};

/// Forms the density around a few particles as a simulation code does, to compare it with the stored one.
class DensityTest {
public:
  struct Probe {
    Particle particle;
    double length = 0;
    std::vector<Neighbour> neighbours;

    /// The sum of m W over the neighbours, with this particle's own support radius.
    double sum(const Candidate& candidate) const;
  };

  /// Serves factors up to `reach`. Where neighbourhoods are crowded, only the first of `sample` are probed.
  /// Unless `withMass`, every mass is taken as 1.
  DensityTest(const Neighbours& neighbours, const Particles& sample,
              const std::function<double(const Particle&)>& length, double reach, bool withMass);

  const std::vector<Probe>& probes() const { return probes_; }

  /// The median number of particles within `factor` lengths of a probe.
  double neighbourCount(double factor) const;

  /// The relative difference from the stored density that `share` of the probes stay below. Without
  /// masses, the one that fits best is assumed.
  double mismatch(const Candidate& candidate, double share) const;

private:
  std::vector<Probe> probes_;
  bool withMass_;
};

/// The median distance of `values` from their median, relative to it.
double scatter(const std::vector<double>& values);

}  // namespace sph
