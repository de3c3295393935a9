#include "Core/Depth/Mixing.h"

#include <algorithm>
#include <cmath>

#include "Core/Depth/Bundle.h"
#include "Core/Depth/DepthScale.h"
#include "Core/Depth/Pilot.h"
#include "Core/Parallel.h"
#include "Core/Trace/RayCamera.h"

namespace sph {
namespace {

/// Every lattice of rays repeats after 256 pixels, so a tile has the same rays as the whole frame.
constexpr int tileSide = 256;
/// A round cuts what is in doubt into this many pieces. Even without a pilot, the rounds after the first tell
/// apart a 32,768th of the view's depth.
constexpr int piecesPerRound = 8, mostRounds = 6;
/// A plane lies between two stops this far before and behind it: a few steps of a float below 1.
constexpr float planeMargin = 2e-7F;

using Depths = std::vector<float>;

/// The depth of a plane is the product of this with (x, y, 1), for a place in the view.
Vector depthsOf(const Plane& plane, const RayCamera& camera) {
  const Matrix& m = camera.windowToOffset();
  const double height = dot(plane.normal, camera.viewpoint().origin - plane.origin);
  const auto term = [&](int i) { return dot(plane.normal, {m[i], m[4 + i], m[8 + i]}) + height * m[12 + i]; };
  return (-1 / term(2)) * Vector{term(0), term(1), term(3)};
}

/// Mixes one tile in rounds. Each round draws the volumes with the stops that the rays ask for.
class Tile {
public:
  Tile(const std::vector<MixedVolume>& volumes, const std::vector<Sheet>& sheets, const Depths& opaque,
       const PixelRange& pixels, std::vector<Rgba>& result)
      : volumes_(volumes),
        sheets_(sheets),
        opaque_(opaque),
        pixels_(pixels),
        scale_(volumes.front().request.camera.eyeToClip),
        result_(result) {
    for (const MixedVolume& volume : volumes) {
      planes_.push_back(volume.hasDepth()
                            ? Vector{}
                            : depthsOf(std::get<Plane>(volume.inside), RayCamera(volume.request.camera)));
    }
    for (std::size_t first = 0; first < pixels.area(); first += Bundle::mostRays) {
      bundles_.emplace_back(first, std::min(Bundle::mostRays, pixels.area() - first), volumes.size());
    }
  }

  /// Returns false if it was aborted. `done` is the share of the view before this tile.
  bool mix(const Pilot& pilot, double done) {
    parallelFor(bundles_.size(), [&](std::size_t i) { start(bundles_[i], pilot); });
    for (int round = 1; !bundles_.empty(); ++round) {
      const std::vector<Depths> slots = asked();
      std::vector<std::vector<Rgba>> pictures;
      for (std::size_t i = 0; i < volumes_.size() && !slots.empty(); ++i) {
        if (pictures
                .emplace_back(volumes_[i].hasDepth() ? draw(volumes_[i], slots, done)
                                                     : picturesOfPlane(i, slots))
                .empty()) {
          return false;
        }
      }
      parallelFor(bundles_.size(), [&](std::size_t i) {
        bundles_[i].take(pictures, pixels_.area());
        finishOrAsk(bundles_[i], round < mostRounds);
      });
      const auto isDone = [](const Bundle& bundle) { return bundle.slots() == 0; };
      bundles_.erase(std::remove_if(bundles_.begin(), bundles_.end(), isDone), bundles_.end());
    }
    return true;
  }

private:
  struct Pixel {
    int column, row;
    std::size_t index;
  };

  Pixel inView(std::size_t ray) const {
    const int column = pixels_.left + static_cast<int>(ray) % pixels_.width(),
              row = pixels_.bottom + static_cast<int>(ray) / pixels_.width();
    return {column, row, static_cast<std::size_t>(row) * volumes_.front().request.camera.width + column};
  }
  float endOf(std::size_t pixel) const { return opaque_.empty() ? 1 : opaque_[pixel]; }
  float depthOfPlane(std::size_t volume, int column, int row) const {
    return static_cast<float>(dot(planes_[volume], {column + 0.5, row + 0.5, 1}));
  }

  /// A ray that meets one volume and no surface is done at once.
  void start(Bundle& bundle, const Pilot& pilot) {
    Depths depths;
    for (std::size_t ray = 0; ray < bundle.size(); ++ray) {
      const auto [column, row, pixel] = inView(bundle.first() + ray);
      const float end = endOf(pixel);
      const auto stopAt = [&](float depth) {
        if (depth > 0 && depth < end) {
          depths.insert(std::upper_bound(depths.begin(), depths.end(), depth), depth);
        }
      };
      const auto meets = [index = pixel](const MixedVolume& volume) { return volume.whole[index][3] > 0; };
      const auto met = std::count_if(volumes_.begin(), volumes_.end(), meets);
      depths.clear();
      if (met > 1) {
        const Depths& suggested = pilot.stopsAt(column, row);
        depths.assign(suggested.begin(), std::lower_bound(suggested.begin(), suggested.end(), end));
      }
      for (std::size_t i = 0; i < volumes_.size(); ++i) {
        if (meets(volumes_[i])) {
          result_[pixel] = volumes_[i].whole[pixel];
        }
        if (meets(volumes_[i]) && met > 1 && !volumes_[i].hasDepth()) {
          stopAt(depthOfPlane(i, column, row) - planeMargin);
          stopAt(depthOfPlane(i, column, row) + planeMargin);
        }
      }
      for (auto sheet = sheets_.begin(); sheet != sheets_.end() && met > 0; ++sheet) {
        stopAt(sheet->depth[pixel]);
      }
      if (met > 1 || !depths.empty()) {
        std::transform(volumes_.begin(), volumes_.end(), bundle.start(ray, end),
                       [index = pixel](const MixedVolume& volume) { return volume.whole[index]; });
        bundle.askFor(ray, depths);
      }
    }
  }

  /// The depths that the rays ask for, slot by slot.
  std::vector<Depths> asked() const {
    std::size_t count = 0;
    for (const Bundle& bundle : bundles_) {
      count = std::max(count, bundle.slots());
    }
    std::vector<Depths> slots(count);
    parallelFor(count, [&](std::size_t slot) {
      slots[slot].resize(pixels_.area());
      for (const Bundle& bundle : bundles_) {
        bundle.writeAsked(slot, slots[slot].data());
      }
    });
    return slots;
  }

  std::vector<Rgba> draw(const MixedVolume& volume, const std::vector<Depths>& slots, double done) const {
    FrameRequest request = volume.request;
    const auto [left, bottom, right, top] = pixels_;
    request.camera = croppedTo(request.camera, {1.0 * left, 1.0 * bottom, 1.0 * right, 1.0 * top},
                               pixels_.width(), pixels_.height());
    request.depth = slots.front();
    request.stops.assign(slots.begin() + 1, slots.end());
    request.progress = [&](double) { return volume.goesOn(done); };
    return std::get<PartialPictures>(volume.inside)(std::move(request));
  }

  std::vector<Rgba> picturesOfPlane(std::size_t volume, const std::vector<Depths>& slots) const {
    std::vector<Rgba> pictures(slots.size() * pixels_.area());
    parallelFor(slots.size(), [&](std::size_t slot) {
      for (std::size_t ray = 0; ray < pixels_.area(); ++ray) {
        if (const auto [column, row, pixel] = inView(ray);
            depthOfPlane(volume, column, row) < slots[slot][ray]) {
          pictures[slot * pixels_.area() + ray] = volumes_[volume].whole[pixel];
        }
      }
    });
    return pictures;
  }

  void finishOrAsk(Bundle& bundle, bool mayAsk) {
    RayMixer mixer(volumes_.size());
    std::vector<SheetCrossing> crossings;
    Depths depths;
    for (std::size_t ray = 0; ray < bundle.size(); ++ray) {
      if (bundle[ray].stops == 0) {
        continue;
      }
      mixer.mix(bundle[ray]);
      depths.clear();
      const int doubted = mayAsk ? std::min(static_cast<int>(mixer.doubts().size()), piecesPerRound - 1) : 0;
      for (int i = 0; i < doubted; ++i) {
        scale_.cut(mixer.doubts()[i], 1 + (piecesPerRound - 1) / doubted, depths);
      }
      bundle.askFor(ray, depths);
      if (depths.empty()) {
        const std::size_t pixel = inView(bundle.first() + ray).index;
        listCrossings(pixel, crossings);
        result_[pixel] = mixer.overlay(crossings);
        bundle.finish(ray);
      }
    }
  }

  void listCrossings(std::size_t pixel, std::vector<SheetCrossing>& crossings) const {
    crossings.clear();
    for (auto sheet = sheets_.begin(); sheet != sheets_.end() && sheet->depth[pixel] < endOf(pixel);
         ++sheet) {
      const auto channel = [&](int c) { return static_cast<float>(sheet->colours[pixel][c]) / 255; };
      const float alpha = channel(3);
      crossings.push_back(
          {sheet->depth[pixel], {alpha * channel(0), alpha * channel(1), alpha * channel(2), alpha}});
    }
  }

  const std::vector<MixedVolume>& volumes_;
  const std::vector<Sheet>& sheets_;
  const Depths& opaque_;
  PixelRange pixels_;
  DepthScale scale_;
  std::vector<Rgba>& result_;
  std::vector<Vector> planes_;   ///< as `depthsOf` gives them, for each volume
  std::vector<Bundle> bundles_;  ///< those that are not done
};

}  // namespace

std::vector<Rgba> mixedPicture(const std::vector<MixedVolume>& volumes, const std::vector<Sheet>& sheets,
                               const std::vector<float>& opaque) {
  const Camera& camera = volumes.front().request.camera;
  const PixelRange view{0, 0, camera.width, camera.height};
  std::vector<Rgba> result(view.area());
  const Pilot pilot(volumes);
  if (pilot.aborted()) {
    return {};
  }
  std::size_t done = 0;
  for (int bottom = 0; bottom < view.top; bottom += tileSide) {
    for (int left = 0; left < view.right; left += tileSide) {
      const PixelRange pixels = overlapOf(view, {left, bottom, left + tileSide, bottom + tileSide});
      if (!Tile(volumes, sheets, opaque, pixels, result)
               .mix(pilot, static_cast<double>(done) / static_cast<double>(view.area()))) {
        return {};
      }
      done += pixels.area();
    }
  }
  return result;
}

std::vector<Rgba> behindSheets(std::vector<Rgba> picture, const std::vector<Sheet>& sheets) {
  for (std::size_t pixel = 0; pixel < picture.size(); ++pixel) {
    Rgba& colour = picture[pixel];
    for (auto sheet = sheets.rbegin(); sheet != sheets.rend(); ++sheet) {
      const Sheet::Colour& drawn = sheet->colours[pixel];
      const float alpha = sheet->depth[pixel] < 1 ? static_cast<float>(drawn[3]) / 255 : 0;
      // As much of the sheet as this picture would hide is drawn again.
      for (int c = 0; c < 3; ++c) {
        colour[c] += alpha * (colour[3] * static_cast<float>(drawn[c]) / 255 - colour[c]);
      }
    }
  }
  return picture;
}

}  // namespace sph
