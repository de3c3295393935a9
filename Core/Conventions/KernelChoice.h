#pragma once

#include "Core/Conventions/Conventions.h"
#include "Core/Conventions/Neighbours.h"

namespace sph {

/// For particles with smoothing lengths: sets the kernel and support factor that reproduce the stored
/// density. Where none does, or none is stored, it guesses from the number of neighbours and warns.
void chooseKernel(const Neighbours& neighbours, const Particles& sample, bool withMass, const Given& given,
                  Conventions& conventions);

/// For evenly spaced particles with densities but no smoothing lengths: sets the kernel and the one support
/// radius that reproduce those densities. Returns false, and changes nothing, if no radius stands out.
bool fitConstantRadius(const Neighbours& neighbours, const Particles& sample, bool withMass, double spacing,
                       const std::vector<const Kernel*>& kernels, Conventions& conventions);

}  // namespace sph
