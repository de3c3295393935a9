#include "Core/Cpu/StopRecorder.h"

#include <utility>

namespace sph {
namespace {

/// The distance along each ray of a pane, in base cells, is a ratio of two linear functions of the depth.
struct Distances {
  Distances(const Scene& scene, const PixelRange& pane) {
    const Matrix& m = scene.camera.windowToOffset();
    const Viewpoint& view = scene.camera.viewpoint();
    const double perBaseCell = 1 / scene.field.quantization().baseCell;
    for (int i = 0; i < panePixels; ++i) {
      const int column = pane.left + i % paneWidth, row = pane.bottom + i / paneWidth;
      const auto atNearPlane = [&](int k) {
        return m[k] * (column + 0.5) + m[k + 1] * (row + 0.5) + m[k + 3];
      };
      const Vector offset{atNearPlane(0), atNearPlane(4), atNearPlane(8)};
      weight[i] = atNearPlane(12);
      const Vector direction = view.perspective ? unit(std::copysign(1.0, weight[i]) * offset) : view.forward;
      start[i] = dot(offset, direction) * perBaseCell;
      slope[i] = dot({m[2], m[6], m[10]}, direction) * perBaseCell;
    }
    weightSlope = m[14];
  }

  double at(int i, double depth) const {
    return (start[i] + slope[i] * depth) / (weight[i] + weightSlope * depth);
  }

  std::array<double, panePixels> start, slope, weight;
  double weightSlope;
};

}  // namespace

StopRecorder::StopRecorder(const Scene& scene)
    : scene_(scene), stops_(scene.stops != nullptr ? scene.stops->size() : 0) {}

void StopRecorder::begin(const PixelRange& pane, const PixelRange& drawn, Frame& frame) {
  pane_ = pane;
  frame_ = &frame;
  passed_ = -infinity;
  for (Stop& stop : stops_) {
    stop.least = infinity;
    stop.greatest = -infinity;
  }
  if (stops_.empty() || drawn.empty()) {
    return;
  }
  const Distances distances(scene_, pane);
  for (std::size_t k = 0; k < stops_.size(); ++k) {
    std::array<float, panePixels> depths{};
    for (int row = drawn.bottom; row < drawn.top; ++row) {
      std::copy_n(&(*scene_.stops)[k][static_cast<std::size_t>(row) * frame.width + drawn.left],
                  drawn.width(), &depths[(row - pane.bottom) * paneWidth + drawn.left - pane.left]);
    }
    Stop& stop = stops_[k];
    for (int i = 0; i < panePixels; ++i) {
      stop.places[i] = distances.at(i, depths[i]);
    }
    double least = infinity, greatest = -infinity;
    for (int i = 0; i < panePixels; ++i) {
      if (depths[i] > 0) {
        least = std::min(least, stop.places[i]);
        greatest = std::max(greatest, stop.places[i]);
      } else {
        stop.places[i] = -infinity;
      }
    }
    stop.least = least;
    stop.greatest = greatest;
  }
}

void StopRecorder::integrate(double place, double step, Stretch& stretch, PanePixels& pixels) {
  const int steps = stretch.steps;
  const double end = place + steps * step;
  const auto inSteps = [&](double distance) {
    return std::clamp<double>((distance - place) / step, 0, steps);
  };
  stretch.first = 0;
  for (std::size_t k = 0; k < stops_.size(); ++k) {
    const Stop& stop = stops_[k];
    if (stop.greatest <= passed_ || stop.least > end) {
      continue;
    }
    if (const int before = static_cast<int>(inSteps(stop.least)); before > stretch.first) {
      stretch.steps = before;
      sph::integrate(scene_.classifier, stretch, pixels);
      stretch.first = before;
    }
    stretch.steps = static_cast<int>(std::ceil(inSteps(stop.greatest)));
    record(k, stretch.steps > stretch.first ? endedAt(stop, place, step, stretch, pixels) : pixels);
  }
  stretch.steps = steps;
  sph::integrate(scene_.classifier, stretch, pixels);
  passed_ = end;
}

PanePixels StopRecorder::endedAt(const Stop& stop, double place, double step, Stretch& stretch,
                                 const PanePixels& before) const {
  PanePixels pixels = before;
  const bool cut = std::exchange(stretch.cut, true);
  if (!cut) {
    stretch.enter.fill(-1);
    stretch.leave.fill(mostSteps + 1);
  }
  const PerPixel leave = stretch.leave;
  const double perStep = 1 / step;
  for (int i = 0; i < panePixels; ++i) {
    const auto atStop =
        static_cast<float>(std::clamp<double>((stop.places[i] - place) * perStep, -1, leave[i]));
    stretch.leave[i] = atStop;
    pixels.leaveFacing[0][i] = atStop < leave[i] ? 0 : pixels.leaveFacing[0][i];
  }
  sph::integrate(scene_.classifier, stretch, pixels);
  stretch.leave = leave;
  stretch.cut = cut;
  return pixels;
}

void StopRecorder::finish(const PanePixels& pixels) const {
  for (std::size_t k = 0; k < stops_.size(); ++k) {
    if (stops_[k].greatest > passed_) {
      record(k, pixels);
    }
  }
}

/// A pixel whose stop lies beyond the stretch is written again later.
void StopRecorder::record(std::size_t stop, const PanePixels& pixels) const {
  const int bottom =
      pane_.bottom + frame_->height / static_cast<int>(stops_.size() + 1) * static_cast<int>(stop + 1);
  for (int i = 0; i < panePixels; ++i) {
    if (stops_[stop].places[i] > passed_) {
      frame_->at(pane_.left + i % paneWidth, bottom + i / paneWidth) = {
          pixels.gathered[0][i], pixels.gathered[1][i], pixels.gathered[2][i], pixels.gathered[3][i]};
    }
  }
}

}  // namespace sph
