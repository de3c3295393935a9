#pragma once

#include <cstdint>
#include <vector>

#include "Core/Depth/RayMixer.h"

namespace sph {

/// Consecutive rays of a tile, with the stops that they have and those that they ask for. Rays count from the
/// bundle's first. It goes through one picture after another, since a cache holds few rows of many pictures.
///
/// In a round, the depths and the pictures of a tile lie in slots, one for each stop. A ray's deepest stop
/// has the first slot, since the ray ends there.
class Bundle {
public:
  static constexpr std::size_t mostRays = 64;

  Bundle(std::size_t first, std::size_t rays, std::size_t volumes)
      : first_(first), volumes_(volumes), rays_(rays) {}

  std::size_t first() const { return first_; }
  std::size_t size() const { return rays_.size(); }
  /// The most stops that one ray asks for.
  std::size_t slots() const { return slots_; }

  /// Gives a ray its first stop. Returns the place for the volumes' colours.
  Rgba* start(std::size_t ray, float depth);
  /// `depths` ascend.
  void askFor(std::size_t ray, const std::vector<float>& depths);
  void finish(std::size_t ray) { rays_[ray] = {}; }
  /// Into the depths of a whole tile.
  void writeAsked(std::size_t slot, float* depths) const;
  /// Adds the stops that were asked for, from each volume's `pictures` of a tile with that `area`.
  void take(const std::vector<std::vector<Rgba>>& pictures, std::size_t area);

  StoppedRay operator[](std::size_t ray) const {
    return {rays_[ray].stops, depths_.data() + rays_[ray].firstStop,
            colours_.data() + rays_[ray].firstStop * volumes_};
  }

private:
  struct Ray {
    std::size_t firstStop = 0, stops = 0, firstAsked = 0, asked = 0;

    std::size_t askedIn(std::size_t slot) const { return firstAsked + (slot == 0 ? asked : slot) - 1; }
  };

  std::size_t first_, volumes_, slots_ = 0;
  std::vector<Ray> rays_;
  std::vector<float> depths_, asked_;
  std::vector<Rgba> colours_;
};

}  // namespace sph
