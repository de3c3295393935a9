#include "Core/Analysis/LiquidMask.h"

#include <unordered_set>

#include "Core/Analysis/Axes.h"
#include "Core/Error.h"
#include "Core/Parallel.h"

namespace sph {
namespace {

/// Some bundles of a lattice. Slots count their nodes, bundle after bundle.
class SomeBundles : public Places {
public:
  SomeBundles(const LatticePlaces& all, const Index* corners, std::size_t count)
      : all_(all), corners_(corners), count_(count) {}

  std::size_t bundles() const override { return count_; }
  Box boundsOf(std::size_t index) const override { return all_.boundsFrom(corners_[index]); }
  void fill(std::size_t index, SpotBundle& bundle) const override {
    const std::size_t row = all_.sides()[0];
    all_.fillFrom(corners_[index], index * bundleSize, {1, row, row * all_.sides()[1]}, bundle);
  }

private:
  const LatticePlaces& all_;
  const Index* corners_;
  std::size_t count_;
};

struct IndexHash {
  std::size_t operator()(const Index& index) const {
    return (index[0] * std::size_t{1'000'003} + index[1]) * 998'244'353 + index[2];
  }
};

void limitBundles(double count) {
  if (count > LiquidMask::maxBundles) {
    throw Error("the particles reach more than the limit of 2^33 cells. Set a larger Cell Size.");
  }
}

}  // namespace

LiquidMask::LiquidMask(const PointLattice& lattice, double level, const Summing& summing)
    : lattice_(lattice), places_(lattice) {
  listBundles(summing);
  kinds_.resize(bundles() + 1, Kind::Dry);
  bits_.resize(bundles());
  // Each round looks at every particle, and its sums need half as much memory as they do.
  const auto particles = static_cast<double>(summing.sampler.particles().size());
  const auto atOnce =
      static_cast<std::size_t>(std::max(128.0, summing.ranks.reduced(particles, Reduction::Greatest) / 1024));
  std::vector<double> sums(std::min(atOnce, bundles()) * bundleSize), greatest(atOnce);
  for (std::size_t first = 0; first < bundles(); first += atOnce) {
    const std::size_t count = std::min(atOnce, bundles() - first);
    const auto share = [&](std::size_t done) {
      return static_cast<double>(done) / static_cast<double>(bundles());
    };
    summing.during(share(first), share(first + count))
        .sum(SomeBundles(places_, &corners_[first], count), count * bundleSize, {}, {{sums.data(), 1}});
    parallelFor(count, [&](std::size_t i) {
      const double* weights = &sums[i * bundleSize];
      std::bitset<bundleSize> wet;
      double most = greatest[i];
      for (int node = 0; node < bundleSize; ++node) {
        if (weights[node] >= level) {
          wet[node] = true;
        }
        most = std::max(most, weights[node]);
      }
      greatest[i] = most;
      kinds_[first + i] = wet.none() ? Kind::Dry : wet.all() ? Kind::Wet : Kind::Mixed;
      if (kinds_[first + i] == Kind::Mixed) {
        bits_[first + i] = std::make_unique<std::bitset<bundleSize>>(wet);
      }
    });
  }
  greatest_ = *std::max_element(greatest.begin(), greatest.end());
}

void LiquidMask::listBundles(const Summing& summing) {
  const Axes axes{lattice_.origin, lattice_.axes};
  std::unordered_set<Index, IndexHash> found;
  std::array<Index, 2> last{Index{-1}};
  summing.sampler.particles().forEach(Detail::Supports, [&](std::size_t, const Particle& particle) {
    const Vector place = axes.coordinatesOf(particle.position);
    Index low{}, high{};
    double count = 1;
    for (int axis = 0; axis < 3; ++axis) {
      const auto cornerBelow = [&](double offset) {
        const double node = (place[axis] + offset) / lattice_.spacing[axis];
        return static_cast<int>(std::clamp<double>(node, 0, lattice_.counts[axis] - 1)) & -sides()[axis];
      };
      low[axis] = cornerBelow(-particle.radius - lattice_.spacing[axis]);
      high[axis] = cornerBelow(particle.radius);
      count *= 1 + static_cast<double>(high[axis] - low[axis]) / sides()[axis];
    }
    if (last == std::array{low, high}) {
      return;
    }
    last = {low, high};
    limitBundles(count);
    for (int x = low[0]; x <= high[0]; x += sides()[0]) {
      for (int y = low[1]; y <= high[1]; y += sides()[1]) {
        for (int z = low[2]; z <= high[2]; z += sides()[2]) {
          found.insert({x, y, z});
        }
      }
    }
    limitBundles(static_cast<double>(found.size()));
  });
  corners_ = summing.ranks.allGather(std::vector(found.begin(), found.end()));
  std::sort(corners_.begin(), corners_.end());
  corners_.erase(std::unique(corners_.begin(), corners_.end()), corners_.end());
  limitBundles(static_cast<double>(bundles()));
}

std::size_t LiquidMask::find(const Index& corner) const {
  const auto place = std::lower_bound(corners_.begin(), corners_.end(), corner);
  return place != corners_.end() && *place == corner ? place - corners_.begin() : bundles();
}

}  // namespace sph
