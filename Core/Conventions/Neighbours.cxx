#include "Core/Conventions/Neighbours.h"

#include <hwy/base.h>

#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

/// Bounds the time of a density test where particles have thousands of neighbours.
constexpr std::size_t neighbourBudget = 200'000;
/// No more images are sought for a support that already holds this many.
constexpr std::size_t mostNeighbours = 1'000'000;
/// Beyond so many particles, it is cheaper to sieve those near some probes than to make a tree of all.
constexpr std::size_t fewParticles = 50'000;
/// Every such particle is a landmark. The ball out to the fifth landmark holds about 150 particles, and
/// fewer than 33 in one case of 200.
constexpr std::uint32_t landmarkStride = 31;
constexpr int farLandmark = 5;

struct Ball {
  Vector centre;
  double radius;
};

/// Those that reach `bounds`.
std::vector<Ball> imagesOf(const Ball& ball, const std::optional<Box>& periodicBox, const Box& bounds) {
  const Vector period = periodicBox ? periodicBox->size() : Vector{};
  const auto images = [&](int axis) {
    constexpr double most = 2;
    return period[axis] > 0 && std::isfinite(period[axis])
               ? static_cast<int>(std::min(most, 1 + ball.radius / period[axis]))
               : 0;
  };
  const auto shift = [&](int axis, int count) { return count == 0 ? 0 : count * period[axis]; };
  std::vector<Ball> found;
  for (int x = -images(0); x <= images(0); ++x) {
    for (int y = -images(1); y <= images(1); ++y) {
      for (int z = -images(2); z <= images(2); ++z) {
        if (const Vector centre = ball.centre + Vector{shift(0, x), shift(1, y), shift(2, z)};
            bounds.grown(ball.radius).contains(centre)) {
          found.push_back({centre, ball.radius});
        }
      }
    }
  }
  return found;
}

/// Tells quickly whether a point lies in any of some balls. Each layer along each axis has a bit for every
/// ball that reaches it.
class Sieve {
public:
  /// The outermost layers of `region` reach to infinity.
  Sieve(std::vector<Ball> balls, const Box& region)
      : balls_(std::move(balls)),
        low_(region.low),
        words_((balls_.size() + 63) / 64),
        bits_(words_ * 3 * layers) {
    for (int axis = 0; axis < 3; ++axis) {
      perLayer_[axis] = layers / region.size()[axis];
      for (std::size_t i = 0; i < balls_.size(); ++i) {
        const auto& [centre, radius] = balls_[i];
        for (std::size_t word = firstWord(axis, centre[axis] - radius);
             word <= firstWord(axis, centre[axis] + radius); word += words_) {
          bits_[word + i / 64] |= std::uint64_t{1} << i % 64;
        }
      }
    }
  }

  bool operator()(const Particle& particle) const {
    const Vector& point = particle.position;
    const std::size_t x = firstWord(0, point.x), y = firstWord(1, point.y), z = firstWord(2, point.z);
    for (std::size_t word = 0; word < words_; ++word) {
      for (std::uint64_t rest = bits_[x + word] & bits_[y + word] & bits_[z + word]; rest != 0;
           rest &= rest - 1) {
        const auto& [centre, radius] = balls_[64 * word + hwy::Num0BitsBelowLS1Bit_Nonzero64(rest)];
        if (dot(point - centre, point - centre) < radius * radius) {
          return true;
        }
      }
    }
    return false;
  }

private:
  static constexpr int layers = 256;

  std::size_t firstWord(int axis, double coordinate) const {
    const double layer = (coordinate - low_[axis]) * perLayer_[axis];
    return words_ * (axis * layers + (layer > 0 ? static_cast<int>(std::min(layer, layers - 1.0)) : 0));
  }

  std::vector<Ball> balls_;
  Vector low_, perLayer_;
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
};

std::vector<std::vector<Ball>> ballsAround(const Particles& probes, double reach,
                                           const std::optional<Box>& periodicBox, const Box& bounds) {
  std::vector<std::vector<Ball>> balls;
  for (const Particle& probe : probes) {
    balls.push_back(imagesOf({probe.position, reach * probe.radius}, periodicBox, bounds));
  }
  return balls;
}

std::vector<Vector> positionsOf(const Particles& particles) {
  std::vector<Vector> points(particles.size());
  std::transform(particles.begin(), particles.end(), points.begin(), std::mem_fn(&Particle::position));
  return points;
}

Indices inBalls(const ParticleSet& particles, const std::vector<std::vector<Ball>>& balls,
                const Particles& probes) {
  return particles.find(Detail::Positions, Sieve(concatenated(balls), boundsOf(probes, {})));
}

}  // namespace

Indices nearProbes(const ParticleSet& particles, const Particles& probes, double reach,
                   const std::optional<Box>& periodicBox) {
  return inBalls(particles, ballsAround(probes, reach, periodicBox, boundsOf(particles, {})), probes);
}

const Box& Neighbours::bounds() const {
  return bounds_ ? *bounds_ : bounds_.emplace(boundsOf(particles_, ranks_));
}

std::vector<Nearest> Neighbours::nearestHere(const Particles& probes) const {
  const bool few = particles_.size() <= fewParticles;
  if (!landmarks_) {
    Indices chosen;
    for (std::size_t index = 0; index < particles_.size(); index += few ? 1 : landmarkStride) {
      chosen.push_back(static_cast<std::uint32_t>(index));
    }
    landmarks_.emplace(particles_.only(chosen));
  }
  const std::vector<Nearest> ofLandmarks = landmarks_->nearestTo(positionsOf(probes));
  std::vector<Nearest> found = ofLandmarks;
  std::vector<std::size_t> open(few ? 0 : probes.size());
  std::iota(open.begin(), open.end(), 0);
  // What the first round finds bounds the balls of the second.
  for (const int farthest : {farLandmark, Nearest::count - 1}) {
    if (open.empty()) {
      break;
    }
    Particles balls;
    for (const std::size_t i : open) {
      balls.push_back({probes[i].position, found[i].distance(farthest)});
    }
    constexpr double rounding = 1 + 1e-9;
    Indices near = inBalls(particles_, ballsAround(balls, rounding, {}, Box{{}, {}}.grown(infinity)), balls);
    near.erase(
        std::remove_if(near.begin(), near.end(), [](auto index) { return index % landmarkStride == 0; }),
        near.end());
    const std::vector<Nearest> others = NeighbourSearch(particles_.only(near)).nearestTo(positionsOf(balls));
    std::vector<std::size_t> stillOpen;
    for (std::size_t ball = 0; ball < balls.size(); ++ball) {
      Nearest& nearest = found[open[ball]] = ofLandmarks[open[ball]];
      nearest.include(others[ball]);
      if (nearest.distance(Nearest::count - 1) > balls[ball].radius) {
        stillOpen.push_back(open[ball]);
      }
    }
    open = std::move(stillOpen);
  }
  return found;
}

std::vector<Nearest> Neighbours::nearestTo(const Particles& probes) const {
  std::vector<Nearest> found = ranks_.allGather(nearestHere(probes));
  for (std::size_t i = probes.size(); i < found.size(); ++i) {
    found[i % probes.size()].include(found[i]);
  }
  found.resize(probes.size());
  return found;
}

std::vector<std::vector<Neighbour>> Neighbours::around(const Particles& probes, double reach, bool withMass,
                                                       const std::optional<Box>& periodicBox) const {
  const std::vector<std::vector<Ball>> balls = ballsAround(probes, reach, periodicBox, bounds());
  const ParticleSet near = particles_.only(inBalls(particles_, balls, probes));
  const NeighbourSearch search(near);

  std::vector<std::vector<Neighbour>> answers;
  for (std::size_t total = 0; answers.size() < probes.size() && total < neighbourBudget;
       total += answers.back().size()) {
    std::vector<Neighbour> found;
    const auto take = [&](std::size_t index, double distance) {
      const auto [block, row] = near.locate(index);
      found.push_back({distance, withMass ? block.mass[row] : 1});
    };
    for (const Ball& ball : balls[answers.size()]) {
      if (found.size() < mostNeighbours) {
        search.forEachWithin(ball.centre, ball.radius, take);
      }
    }
    found = ranks_.allGather(found);
    std::sort(found.begin(), found.end(), [](const Neighbour& a, const Neighbour& b) {
      return std::tie(a.distance, a.mass) < std::tie(b.distance, b.mass);
    });
    answers.push_back(std::move(found));
  }
  return answers;
}

}  // namespace sph
