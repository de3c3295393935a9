#pragma once

#include "Core/Field/Field.h"
#include "Input/ParticleSource.h"

namespace sph {

/// Makes `output` a shallow copy of `input` with the point arrays SPHBand, SPHQuantizationError and
/// SPHCombinedError. `particles` are those that `source` took from `input`. A point that is
/// not among them gets the band -1, and errors that are not a number.
void copyWithErrors(vtkDataObject* input, const ParticleSource& source, const Field& field,
                    const Particles& particles, vtkDataObject* output);

}  // namespace sph
