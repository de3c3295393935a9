#pragma once

#include "Core/Cpu/Readings.h"

namespace sph {

/// Turns the readings of one ray, front to back, into its pixel. Shaders/Integrate.glsl is its twin.
class Integrator {
public:
  Integrator(const Classifier& classifier, const Ray& ray) : classifier_(classifier), stretch_(ray.stretch) {}

  /// Takes in the part of a window from `from` to `to`, in its cells.
  void add(const Readings& readings, float from, float to);

  bool opaque() const { return transmittance_ < smallestTransmittance; }
  Rgba pixel() const { return {gathered_[0], gathered_[1], gathered_[2], gathered_[3]}; }

private:
  /// The part of one cell from `from` to `to`, both within 0 to 1.
  struct Span {
    const Readings& readings;
    int cell;
    float from, to;

    Cubic operator[](int channel) const { return readings.channels[channel].in(cell); }
    float at(float share) const { return from + share * (to - from); }
  };

  void compositeWholeCells(const Readings& readings, int first, int last);
  void composite(Span span);
  void absorb(Float4 depth);
  void keepMaximum(const Span& span);
  void crossSurfaces(const Span& span);

  bool clipToParticles(Span& span) const;
  float fieldAt(const Span& span, int channel, float x) const;
  Float4 lit(Float4 colour, const Span& span, float x) const;

  const Classifier& classifier_;
  float stretch_;
  float cellDepth_ = 0;  ///< the current cell, in unit distances
  Float4 gathered_{};
  float transmittance_ = 1;
  double previousEnd_ = -infinity;  ///< where `previousValue_` was read, in base cells
  float previousValue_ = 0;
};

}  // namespace sph
