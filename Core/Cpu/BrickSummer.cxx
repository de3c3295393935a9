#include "Core/Cpu/BrickSummer.h"

#include <utility>

#include "Core/Cpu/Interpolation.h"
#include "Core/Trace/Passing.h"

namespace sph {
namespace {

/// The rays in a square of this side share a shorter list of candidates.
constexpr int squareSide = 4;

template <typename Body>
void forEachRay(const PixelRange& rays, const PixelRange& among, const Body& body) {
  for (int row = rays.bottom; row < rays.top; ++row) {
    for (int column = rays.left; column < rays.right; ++column) {
      body(column, row, (row - among.bottom) * among.width() + column - among.left);
    }
  }
}

}  // namespace

BrickSummer::BrickSummer(const Scene& scene, const Plan& plan)
    : scene_(scene),
      plan_(plan),
      sweep_(mergingSweep(scene.field.configuration())),
      channels_(scene.classifier.readingsPerRay()) {
  for (const Channel& channel : scene.classifier.channels()) {
    tables_.push_back(&scene.field.lookup(channel.profile()));
  }
}

BrickReadings BrickSummer::sum(const Sector::Portion& portion) {
  const Brick& brick = plan_.bricks[portion.brick];
  const Slab& slab = plan_.slabs[brick.slab];
  const PixelRange& rays = portion.rays;
  valueQuanta_ = valueQuantaAsReadings(scene_.field, scene_.field.bands()[slab.band]);
  std::array<Aim, brickSide * brickSide> aims;
  AimBox all;
  forEachRay(rays, rays, [&](int column, int row, int index) {
    aims[index] = scene_.camera.aim(slab.lattice.placeOf(column), slab.lattice.placeOf(row));
    all.include(aims[index]);
  });
  project(scene_, slab, brick.clusters, all, ofBrick_);

  BrickReadings result;
  result.rays.resize(rays.area());
  stored_.clear();
  for (int bottom = rays.bottom; bottom < rays.top; bottom += squareSide) {
    for (int left = rays.left; left < rays.right; left += squareSide) {
      const PixelRange square = overlapOf(rays, {left, bottom, left + squareSide, bottom + squareSide});
      AimBox some;
      forEachRay(square, rays, [&](int, int, int index) { some.include(aims[index]); });
      narrow(scene_, ofBrick_, some, ofSquare_);
      forEachRay(ofSquare_.count > 0 ? square : PixelRange{}, rays, [&](int, int, int index) {
        result.unclosedRays += sumRay(slab, aims[index]) ? 0 : 1;
        result.rays[index] = store();
      });
    }
  }
  result.readings = stored_;
  ++statistics_.slabs;
  return result;
}

bool BrickSummer::sumRay(const Slab& slab, const Aim& aim) {
  std::fill(channels_.begin(), channels_.end(), ChannelReadings{});
  if (scene_.classifier.needsCover()) {
    readCover(scene_, slab, ofSquare_, aim, channels_.back());
  }
  bool met = false;
  hits_.count = 0;
  for (std::size_t first = 0; first < ofSquare_.count; first += chunkSize) {
    findHits(scene_, slab, ofSquare_, first, aim, hits_);
    if (hits_.count == 0 || (hits_.count <= chunkSize && first + chunkSize < ofSquare_.count)) {
      continue;
    }
    for (std::size_t c = 0; c < tables_.size(); ++c) {
      std::fill_n(bins_[c].bytes.begin(), met ? 0 : sweep_.usedBytes, 0);
      sweep_.addKnots(setupOf(slab, c), hits_, static_cast<int>(c), bins_[c]);
    }
    met = true;
    statistics_.pairs += std::exchange(hits_.count, 0);
  }
  bool closed = true;
  for (std::size_t c = 0; met && c < tables_.size(); ++c) {
    closed = sweep_.read(setupOf(slab, c), bins_[c], channels_[c]) && closed;
  }
  return closed;
}

BrickReadings::Ray BrickSummer::store() {
  BrickReadings::Ray ray{0, static_cast<int>(stored_.size())};
  for (const ChannelReadings& channel : channels_) {
    ray.cells |= occupiedCells(channel);
  }
  for (auto channel = channels_.begin(); ray.cells != 0 && channel != channels_.end(); ++channel) {
    StoredReadings& stored = stored_.emplace_back();
    std::copy_n(channel->value.begin(), windowCells + 1, stored.value.begin());
    std::copy_n(channel->slope.begin(), windowCells + 1, stored.slope.begin());
  }
  return ray;
}

SweepSetup BrickSummer::setupOf(const Slab& slab, std::size_t channel) const {
  return {*tables_[channel], scene_.field.bands()[slab.band].quanta.quantaPerCell,
          valueQuanta_[scene_.classifier.channels()[channel].sum], scene_.field.configuration().integerBits};
}

}  // namespace sph
