#pragma once

#include "Core/Field/Field.h"
#include "Filters/Input/ParticleReader.h"

namespace sph {

/// Makes `output` a shallow copy of `input` with the point arrays SPHBand, SPHQuantizationError and
/// SPHCombinedError. `particles` are those that `settings` and `arrays` read from `input`. A point that is
/// not among them gets the band -1, and errors that are not a number.
void copyWithErrors(vtkDataObject* input, const Settings& settings, const FieldArrays& arrays,
                    const Field& field, const Particles& particles, vtkDataObject* output);

}  // namespace sph
