#pragma once

#include <vector>

#include "Core/Trace/Optics.h"
#include "Input/ParticleSource.h"
#include "Representation/DisplaySettings.h"

namespace sph {

/// The mode that is drawn, which in two dimensions is a slice. Throws Error for an unknown one, as do the
/// functions below that depend on the mode.
BlendMode modeFor(const DisplaySettings& display, const ParticleSource& source);
bool drawsCategories(const DisplaySettings& display, const ParticleSource& source);
Weighting weightingFor(const DisplaySettings& display, const ParticleSource& source);

vtkSmartPointer<vtkPiecewiseFunction> functionOf(const Look& look);

/// ParaView's colour map and opacity function as Core takes them. Without a colour array the colour is
/// solid, and without an opacity function the source suggests one. Throws Error for settings out of range.
Optics opticsFor(const DisplaySettings& display, const ParticleSource& source);

/// Differs whenever `opticsFor` would, for one source.
std::vector<double> opticsKey(const DisplaySettings& display);

/// The look that suits the colour array or the opacity array.
Look lookFor(const DisplaySettings& display, const ParticleSource& source, bool ofOpacityArray);

}  // namespace sph
