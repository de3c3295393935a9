#include "Core/Depth/Pilot.h"

#include <numeric>

#include "Core/Depth/DepthScale.h"
#include "Core/Parallel.h"

namespace sph {
namespace {

constexpr int pilotPieces = 48;
/// More stops would cost more than another round.
constexpr float mostPieces = 16;

/// Stops that share out evenly the `needs` of the pieces that end at `depths`.
std::vector<float> stopsFor(const std::vector<float>& needs, const std::vector<float>& depths) {
  const float total = std::accumulate(needs.begin(), needs.end(), 0.0F);
  const float pieces = std::min(std::ceil(total), mostPieces);
  std::vector<float> stops;
  // The first and the last stop lie near the ends of the overlap, to keep apart what is before and behind it.
  const float share = total / pieces;
  float next = share / 4, from = 0;
  for (std::size_t i = 0; i < needs.size() && total > 0; from = depths[i++]) {
    for (; next < needs[i]; next += share * (1 - 0.5F / pieces)) {
      if (const float depth = from + (depths[i] - from) * next / needs[i];
          depth > (stops.empty() ? 0 : stops.back())) {
        stops.push_back(depth);
      }
    }
    next -= needs[i];
  }
  return stops;
}

}  // namespace

Camera croppedTo(Camera camera, const Outline& outline, int width, int height) {
  const auto narrow = [&](int axis, double low, double high, double whole) {
    for (int i = 0; i < 4; ++i) {
      double& entry = camera.eyeToClip[4 * axis + i];
      entry = (entry * whole + camera.eyeToClip[12 + i] * (whole - low - high)) / (high - low);
    }
  };
  narrow(0, outline.left, outline.right, camera.width);
  narrow(1, outline.bottom, outline.top, camera.height);
  return {camera.dataToEye, camera.eyeToClip, width, height};
}

Pilot::Pilot(const std::vector<MixedVolume>& volumes)
    : columns_((volumes.front().request.camera.width + spacing - 1) / spacing),
      rows_((volumes.front().request.camera.height + spacing - 1) / spacing),
      stops_(static_cast<std::size_t>(columns_) * rows_) {
  if (std::count_if(volumes.begin(), volumes.end(), std::mem_fn(&MixedVolume::hasDepth)) < 2) {
    return;
  }
  std::vector<float> depths;
  DepthScale(volumes.front().request.camera.eyeToClip).cut({0, 1}, pilotPieces, depths);
  const std::size_t width = columns_ + 1, rays = width * (rows_ + 1);
  std::vector<std::vector<Rgba>> pictures;
  for (const MixedVolume& volume : volumes) {
    if (!volume.hasDepth()) {
      continue;
    }
    FrameRequest request = volume.request;
    request.camera = croppedTo(
        request.camera, {-0.5 * spacing, -0.5 * spacing, (columns_ + 0.5) * spacing, (rows_ + 0.5) * spacing},
        columns_ + 1, rows_ + 1);
    request.merged = true;
    request.depth.clear();
    for (const float depth : depths) {
      request.stops.emplace_back(rays, depth);
    }
    request.progress = [&](double) { return volume.goesOn(0); };
    aborted_ = pictures.emplace_back(std::get<PartialPictures>(volume.inside)(std::move(request))).empty();
    if (aborted_) {
      return;
    }
  }
  depths.push_back(1);

  parallelFor(rows_, [&](std::size_t row) {
    RayMixer mixer(pictures.size());
    std::vector<Rgba> colours;
    for (int column = 0; column < columns_; ++column) {
      std::vector<float> needs(depths.size());
      const std::size_t corner = row * width + column;
      for (const std::size_t ray : {corner, corner + 1, corner + width, corner + width + 1}) {
        colours.clear();
        for (std::size_t stop = 0; stop < depths.size(); ++stop) {
          for (const std::vector<Rgba>& picture : pictures) {
            colours.push_back(picture[(stop + 1) % depths.size() * rays + ray]);
          }
        }
        mixer.mix({depths.size(), depths.data(), colours.data()});
        for (std::size_t stop = 0; stop < depths.size(); ++stop) {
          needs[stop] = std::max(needs[stop], mixer.piecesNeeded(stop));
        }
      }
      stops_[row * columns_ + column] = stopsFor(needs, depths);
    }
  });
}

}  // namespace sph
