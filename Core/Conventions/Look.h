#pragma once

#include <vector>

#include "Core/Conventions/ColourScale.h"
#include "Core/Field/Particle.h"
#include "Core/Trace/Optics.h"

namespace sph {

/// An opacity function that shows a field's structure before the user has chosen one.
struct Look {
  ColourScale::Kind kind = ColourScale::Kind::Linear;
  std::vector<double> values;     ///< ascending; empty if there are no particles
  std::vector<double> opacities;  ///< of a layer `unitDistance` thick
  double unitDistance = 0;        ///< above 0 where the opacities need one of their own
};

/// Complete particles, by a sample of them.
struct Survey {
  const Particles& sample;
  std::size_t count;
  double filling;  ///< see `measureFilling`
};

/// A quarter of the side that the particles would fill if all were like the median one.
double suggestUnitDistance(const Survey& survey);

/// The side of a cube as large as the space of those particles whose `member` reaches a magnitude.
double sideFilled(const Survey& survey, double Particle::*member, double magnitude);

/// For each of ascending values, its distance from the one nearest 0, as a share of the greatest.
std::vector<double> strengthsOf(const std::vector<double>& values);

/// For a mode that colours one value for each pixel. Only what stands for no matter at all fades.
Look flatLook(const ColourScale& scale, BlendMode mode);

/// A look for `member` of the particles, over whom it spans `range`. In a composite, strong values that fill
/// little space become dense and weak ones that fill much become faint, so neither hides the other.
Look suggestLook(const Survey& survey, double Particle::*member, Range range, BlendMode mode,
                 double unitDistance);

}  // namespace sph
