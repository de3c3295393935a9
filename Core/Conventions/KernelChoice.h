#pragma once

#include "Core/Conventions/Given.h"
#include "Core/Particles/ParticleSet.h"
#include "Core/Ranks.h"

namespace sph {

struct KernelChoice {
  const Kernel* kernel = nullptr;
  double supportFactor = 0;
  std::optional<double> densityMismatch;  ///< of the kernel and radius, if they were tested
  bool guessed = false;
  std::string warning;
  bool ignoredCopies = false;  ///< of particles, without which it is proven
};

/// For particles with smoothing lengths: the kernel and support factor that reproduce the stored density.
/// Where none stands out, or no density is stored, it is the conventional pair, with a warning.
KernelChoice chooseKernel(const ParticleSet& particles, bool withMass, const Given& given,
                          const Ranks& ranks);

}  // namespace sph
