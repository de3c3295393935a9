#pragma once

#include <optional>
#include <string>

#include "Core/Looks/Subject.h"
#include "Plugin/ColourArray.h"

namespace sph {

/// The values of SPHLook, but for "Custom" and "Auto".
enum class NamedLook { Gas, ColumnDensity, Liquid, Water, Slice };

/// "Auto" gives the look that suits `subject`. Throws Error for an unknown name.
NamedLook lookNamed(const std::string& name, const Subject& subject);

/// The array that a look colours by. One with no name stands for a solid colour.
ArrayChoice arrayFor(NamedLook look, const Subject& subject, vtkSMProxy* display, vtkPVDataInformation* data);

/// Wraps the field of a periodic run around its box. Returns whether that moves the subject.
bool closeSeams(const Subject& subject, vtkSMProxy* display);

/// Sets a display's mode and light. `unitDistance` is the one that is suggested for its particles.
void setProperties(NamedLook look, const Subject& subject, double unitDistance, vtkSMProxy* display);

/// Moves the planes and the box that were never placed into the particles.
void placeCuts(const Subject& subject, vtkSMProxy* display);

/// Lights a surface so that no side of it is black, unless the user has chosen a light.
void lightSurface(vtkSMProxy* display);

/// Makes ParaView's default background black, on which alone gas can glow. Another palette brings its own.
void darkenBackground(vtkSMProxy* view);

}  // namespace sph
