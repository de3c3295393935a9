#include "Core/Partition/Join.h"

namespace sph {
namespace {

void combine(Rgba& front, const Rgba& back, BlendMode mode) {
  if (mode == BlendMode::MaximumIntensity) {
    front = back[2] > 0 && !(front[2] > 0 && front[0] >= back[0]) ? back : front;
    return;
  }
  const float weight = compositesColours(mode) ? 1 - front[3] : 1;
  for (std::size_t channel = 0; channel < front.size(); ++channel) {
    front[channel] += weight * back[channel];
  }
}

}  // namespace

void joinFrames(Frame& frame, BlendMode mode, const std::vector<int>& order, const Ranks& ranks) {
  const auto startOf = [&](int rank) {
    return frame.pixels.begin() + static_cast<std::ptrdiff_t>(frame.pixels.size()) * rank / ranks.count();
  };
  std::vector<std::vector<Rgba>> strips(ranks.count());
  for (int rank = 0; rank < ranks.count(); ++rank) {
    strips[rank].assign(startOf(rank), startOf(rank + 1));
  }
  const std::vector<Rgba> layers = ranks.exchange(strips).items;
  std::vector<Rgba> strip(strips[ranks.rank()].size());
  for (const int rank : order) {
    for (std::size_t i = 0; i < strip.size(); ++i) {
      combine(strip[i], layers[rank * strip.size() + i], mode);
    }
  }
  frame.pixels = ranks.allGather(strip);
}

std::vector<float> joinDepths(std::vector<float>& depth, std::size_t pixels, const Ranks& ranks) {
  std::vector<float> mask(pixels, ranks.rank() == 0 ? 1 : 0);
  if (ranks.any(!depth.empty())) {
    depth.resize(pixels, 1);
    std::vector<double> nearest(depth.begin(), depth.end());
    ranks.reduce(nearest, Reduction::Least);
    for (std::size_t i = 0; i < pixels; ++i) {
      if (nearest[i] < 1) {
        mask[i] = nearest[i] == depth[i] ? 1 : 0;
        depth[i] = static_cast<float>(nearest[i]);
      }
    }
  }
  return mask;
}

}  // namespace sph
