#include "Core/Resample/Scatter.h"

#include "Core/Parallel.h"

namespace sph {
namespace {

/// Into the order of a k-d tree whose lower halves hold powers of two.
void arrange(Spot* first, std::size_t count) {
  std::size_t lower = 16;
  if (count <= lower) {
    return;
  }
  while (2 * lower < count) {
    lower *= 2;
  }
  Box bounds;
  for (std::size_t i = 0; i < count; i += 1 + count / 64) {
    bounds.include(first[i].position);
  }
  const auto axis = std::array{&Vector::x, &Vector::y, &Vector::z}[bounds.longestAxis()];
  std::nth_element(first, first + lower, first + count,
                   [axis](const Spot& a, const Spot& b) { return a.position.*axis < b.position.*axis; });
  const auto half = [&](std::size_t upper) {
    arrange(first + upper * lower, upper != 0 ? count - lower : lower);
  };
  if (count > bundleSize) {
    parallelFor(2, half);
  } else {
    half(0);
    half(1);
  }
}

}  // namespace

Scatter::Scatter(const std::vector<Vector>& points) {
  spots_.reserve(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (std::isfinite(dot(points[i], points[i]))) {
      spots_.push_back({points[i], i});
    }
  }
  arrange(spots_.data(), spots_.size());
}

void Scatter::fill(std::size_t index, SpotBundle& bundle) const {
  bundle.assign(&spots_[index * bundleSize],
                spots_.data() + std::min(spots_.size(), (index + 1) * bundleSize));
}

void Scatter::move(const std::function<Vector(std::size_t)>& positionOf) {
  parallelFor(bundles(), [&](std::size_t index) {
    for (std::size_t i = index * bundleSize; i < std::min(spots_.size(), (index + 1) * bundleSize); ++i) {
      spots_[i].position = positionOf(spots_[i].slot);
    }
  });
}

}  // namespace sph
