#include "Core/Cpu/WindowStack.h"

namespace sph {
namespace {

constexpr int halfWindow = windowCells / 2;

/// The same cubics on cells of half the length, times `scale`. The two may be one object.
void halveChannel(const ChannelReadings& coarse, int first, float scale, ChannelReadings& fine) {
  std::array<float, halfWindow + 1> value, slope;
  for (int i = 0; i <= halfWindow; ++i) {
    value[i] = scale * coarse.value[first + i];
    slope[i] = scale * coarse.slope[first + i];
  }
  for (int i = 0; i < halfWindow; ++i) {
    fine.value[2 * i] = value[i];
    fine.value[2 * i + 1] = 0.5F * (value[i] + value[i + 1]) + 0.125F * (slope[i] - slope[i + 1]);
    fine.slope[2 * i] = 0.5F * slope[i];
    fine.slope[2 * i + 1] = 0.75F * (value[i + 1] - value[i]) - 0.125F * (slope[i] + slope[i + 1]);
  }
  fine.value[windowCells] = value[halfWindow];
  fine.slope[windowCells] = 0.5F * slope[halfWindow];
}

void halveCover(const ReadingRow& coarse, int first, ReadingRow& fine) {
  const ReadingRow cover = coarse;
  for (int i = 0; i <= windowCells; ++i) {
    fine[i] = std::clamp(cover[first + i / 2] + cover[first + (i + 1) / 2], -1e18F, 1e18F);
  }
}

}  // namespace

void WindowStack::startRay(const Ray& ray) {
  depth_ = 0;
  done_ = ray.enter;
  leave_ = ray.leave;
}

void WindowStack::integrateTo(double place, Integrator& integrator) {
  for (; depth_ > 0; --depth_) {
    const Readings& window = windows_[depth_ - 1];
    const double to = std::min({place, window.end(), leave_});
    if (done_ < to) {
      integrator.add(window, static_cast<float>((done_ - window.start) / window.cell),
                     static_cast<float>((to - window.start) / window.cell));
      done_ = to;
    }
    if (window.end() > place) {
      break;
    }
  }
  done_ = std::max(done_, place);
}

Readings& WindowStack::open(const Slab& slab) {
  if (depth_ > 0 && windows_[depth_ - 1].cell <= slab.cell) {
    return windows_[depth_ - 1];
  }
  if (windows_.size() == depth_) {
    windows_.emplace_back();
  }
  Readings& window = windows_[depth_++];
  if (depth_ == 1) {
    std::fill_n(window.channels.begin(), classifier_.channels().size(), ChannelReadings{});
    window.cover.fill(uncovered);
    window.cell = slab.cell;
  } else {
    for (const Readings* coarse = &windows_[depth_ - 2]; coarse->cell > slab.cell; coarse = &window) {
      halve(*coarse, slab.start >= coarse->start + halfWindow * coarse->cell, window);
    }
  }
  window.start = slab.start;
  return window;
}

void WindowStack::halve(const Readings& coarse, bool secondHalf, Readings& fine) const {
  const int first = secondHalf ? halfWindow : 0;
  for (std::size_t c = 0; c < classifier_.channels().size(); ++c) {
    // A derivative across the ray is a change over one cell, as a slope is.
    halveChannel(coarse.channels[c], first, classifier_.channels()[c].acrossAxis < 0 ? 1 : 0.5F,
                 fine.channels[c]);
  }
  if (classifier_.needsCover()) {
    halveCover(coarse.cover, first, fine.cover);
  }
  fine.start = coarse.start + first * coarse.cell;
  fine.cell = 0.5 * coarse.cell;
}

}  // namespace sph
