#pragma once

#include "Core/Trace/Optics.h"
#include "Input/ParticleSource.h"

class vtkColorTransferFunction;

namespace sph {

/// Whether a colour map reads values as categories.
bool hasCategories(vtkColorTransferFunction* map);

/// A colour map as its legend shows it: with its steps, and its colours for below and above the range.
Curve<Rgb> colourCurve(vtkColorTransferFunction& map);

/// Gives a value the colour of the nearest category among the particles.
Curve<Rgb> categoryCurve(vtkColorTransferFunction& map, const ParticleSource& source);

}  // namespace sph
