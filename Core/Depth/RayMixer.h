#pragma once

#include <vector>

#include "Core/Trace/Optics.h"

namespace sph {

/// What each of some volumes has gathered along one ray up to each of some depths, its stops.
struct StoppedRay {
  std::size_t stops;
  const float* depths;  ///< ascending
  const Rgba* colours;  ///< stop by stop
};

/// Where a ray meets a translucent surface.
struct SheetCrossing {
  float depth;
  Rgba colour;
};

struct DepthRange {
  float from, to;
};

/// Takes the volumes as evenly mixed between two stops, for one ray after another. Colours are premultiplied.
class RayMixer {
public:
  explicit RayMixer(std::size_t volumes) : volumes_(volumes) {}

  void mix(const StoppedRay& ray);
  /// Where the order of the volumes could change the ray's colour visibly, front to back.
  const std::vector<DepthRange>& doubts() const { return doubts_; }
  /// Into how many pieces the way to a stop from the one before would have to be cut to leave no doubt.
  float piecesNeeded(std::size_t stop) const;
  /// What to lay over a pixel in which the `crossings` are blended already. Each must be at a stop.
  Rgba overlay(const std::vector<SheetCrossing>& crossings) const;

private:
  /// What the volumes do to the ray on the way to one stop from the one before.
  struct Passage {
    Rgba colour;
    float doubt;  ///< how far the ray's colour could be from that of any order
  };

  void findPassage(std::size_t stop);
  float unevennessOf(std::size_t stop) const;

  std::size_t volumes_;
  StoppedRay ray_{};
  std::vector<Passage> passages_;
  std::vector<float> opticalDepths_;  ///< of each volume in each passage
  std::vector<DepthRange> doubts_;
};

}  // namespace sph
