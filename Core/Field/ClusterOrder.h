#pragma once

#include "Core/Geometry.h"
#include "Core/Parallel.h"

// An `Item` has an array `place` of three coordinates, and an operator < that orders it by those first.

namespace sph {

inline constexpr int clusterSize = 16;

inline int clustersFor(std::size_t items) {
  return static_cast<int>((items + clusterSize - 1) / clusterSize);
}

/// Works on the two halves of a subtree, at the same time if it is large.
template <typename Lower, typename Upper>
void runBoth(int clusters, const Lower& lower, const Upper& upper) {
  if (clusters > 256) {
    parallelFor(2, [&](std::size_t half) { half == 0 ? lower() : upper(); });
  } else {
    lower();
    upper();
  }
}

/// `std::nth_element` along an axis. Its first steps do not branch on the places, which no processor can
/// guess.
template <typename Item>
void splitAt(Item* first, Item* middle, Item* last, int axis) {
  constexpr std::ptrdiff_t few = 8, mostSamples = 31;
  while (last - first > few) {
    // The pivot is the sample of the wanted rank.
    std::array<double, mostSamples> samples;
    const std::ptrdiff_t size = last - first, count = size > 1000 ? mostSamples : size > 64 ? 7 : 3;
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      samples[i] = first[(2 * i + 1) * size / (2 * count)].place[axis];
    }
    const auto chosen = samples.begin() + (middle - first) * count / size;
    std::nth_element(samples.begin(), chosen, samples.begin() + count);
    const double pivot = *chosen;
    Item* above = first;
    for (Item* item = first; item != last; ++item) {
      const Item moved = *item;
      *item = *above;
      *above = moved;
      above += moved.place[axis] < pivot ? 1 : 0;
    }
    if (above == middle) {
      return;
    }
    (above < middle ? first : last) = above;
    // Equal places, or an unlucky order.
    if (64 * (last - first) > 63 * size) {
      break;
    }
  }
  std::nth_element(first, middle, last, [axis](const Item& a, const Item& b) {
    return a.place[axis] != b.place[axis] ? a.place[axis] < b.place[axis] : a < b;
  });
}

/// Into the order of the leaves of a `ClusterTree`. The result does not depend on the order that they came
/// in.
template <typename Item>
void sortIntoClusters(Item* items, std::size_t count) {
  const int clusters = clustersFor(count);
  if (clusters <= 1) {
    std::sort(items, items + count, [](const Item& a, const Item& b) {
      return a.place[0] != b.place[0] ? a.place[0] < b.place[0] : a < b;
    });
    return;
  }
  Box box;
  std::for_each(items, items + count, [&](const Item& item) {
    box.include({item.place[0], item.place[1], item.place[2]}, 0);
  });
  const std::size_t lower = std::size_t{clusterSize} * (clusters / 2);
  splitAt(items, items + lower, items + count, box.longestAxis());
  runBoth(
      clusters, [&] { sortIntoClusters(items, lower); },
      [&] { sortIntoClusters(items + lower, count - lower); });
}

}  // namespace sph
