#include "Core/Conventions/Spacings.h"

#include <map>

#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Partition/Partition.h"

namespace sph {
namespace {

/// Questions about points, each for one rank.
template <typename Point = Vector>
class Questions {
public:
  explicit Questions(const Ranks& ranks) : ranks_(ranks), points_(ranks.count()), askers_(ranks.count()) {}

  void ask(int rank, const Point& point, std::size_t asker) {
    points_[rank].push_back(point);
    askers_[rank].push_back(asker);
  }

  /// Has each rank `answer` all the points that it is sent, and calls `take` with each asker and its answer.
  template <typename Answer, typename Take>
  void send(const Answer& answer, const Take& take) const {
    const Delivery<Point> asked = ranks_.exchange(points_);
    auto answers = answer(asked.items);
    std::vector<decltype(answers)> replies;
    auto next = answers.begin();
    for (const std::size_t count : asked.counts) {
      replies.emplace_back(next, next + count);
      next += count;
    }
    answers = ranks_.exchange(replies).items;
    next = answers.begin();
    for (const std::vector<std::size_t>& askers : askers_) {
      for (const std::size_t asker : askers) {
        take(asker, *next++);
      }
    }
  }

private:
  const Ranks& ranks_;
  std::vector<std::vector<Point>> points_;
  std::vector<std::vector<std::size_t>> askers_;
};

Particles pointsAt(const std::vector<Vector>& positions) {
  Particles points(positions.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    points[i] = {positions[i], 0};
  }
  return points;
}

/// For all the points in this rank's box. Those whose neighbours may lie in other boxes ask there too.
std::vector<double> spacingsInBox(const Particles& points, const Partition& partition, int dimensions,
                                  const Ranks& ranks) {
  const NeighbourSearch search(points);
  std::vector<double> spacings(points.size()), reaches(points.size());
  search.forEachNearest([&](std::size_t i, const Nearest& nearest) {
    spacings[i] = nearest.spacing(dimensions);
    reaches[i] = std::sqrt(nearest.squaredDistances.back());
  });

  Questions questions(ranks);
  std::vector<int> near;
  for (std::size_t i = 0; i < points.size(); ++i) {
    partition.findNear(points[i].position, reaches[i], near);
    for (std::size_t box = 0; near.size() > 1 && box < near.size(); ++box) {
      questions.ask(near[box], points[i].position, i);
    }
  }
  std::map<std::size_t, Nearest> found;
  questions.send([&](const std::vector<Vector>& asked) { return search.nearestTo(asked); },
                 [&](std::size_t i, const Nearest& answer) {
                   const auto [place, isFirst] = found.emplace(i, answer);
                   if (!isFirst) {
                     place->second.include(answer);
                   }
                   spacings[i] = place->second.spacing(dimensions);
                 });
  return spacings;
}

/// The periodic images of this rank's particles that lie just outside the box.
ParticleBlock imagesAround(const ParticleSet& particles, const Box& box, int dimensions, const Ranks& ranks) {
  // This reaches 32 neighbours even where particles are 25 times sparser than on average.
  constexpr double spacingsDeep = 6;
  const Vector extent = boundsOf(particles, ranks).size(), period = box.size();
  std::vector<int> axes{0, 1, 2};
  std::stable_sort(axes.begin(), axes.end(), [&](int a, int b) { return extent[a] > extent[b]; });
  axes.resize(dimensions);  // a plane does not wrap across itself
  double volume = 1 / ranks.reduced(static_cast<double>(particles.size()), Reduction::Sum);
  for (const int axis : axes) {
    volume *= std::max(period[axis], 0.0);
  }
  const double depth = std::isfinite(volume) ? spacingsDeep * sideOfCube(volume, dimensions) : 0;
  const auto add = [&](std::vector<Vector>& images, const Particle& particle) {
    const std::size_t first = images.size();
    for (const int axis : axes) {
      const double x = particle.position[axis], side = x < box.centre()[axis] ? 1 : -1;
      if (std::min(x - box.low[axis], box.high[axis] - x) < depth) {
        // Each face doubles the particle and the images that it has so far.
        const std::size_t last = images.size();
        for (std::size_t i = first; i <= last; ++i) {
          Vector image = i < last ? images[i] : particle.position;
          image[axis] += side * period[axis];
          images.push_back(image);
        }
      }
    }
  };
  const auto images = std::make_shared<std::vector<Vector>>();
  if (depth > 0) {
    *images = concatenated(particles.fold(Detail::Positions, std::vector<Vector>(), add));
  }
  ParticleBlock block;
  block.count = images->size();
  if (block.count > 0) {
    block.x = Numbers(&images->front().x, sizeof(Vector), images);
    block.y = Numbers(&images->front().y, sizeof(Vector), images);
    block.z = Numbers(&images->front().z, sizeof(Vector), images);
  }
  return block;
}

}  // namespace

std::vector<double> spacingsOf(const ParticleSet& particles, int dimensions, const Ranks& ranks,
                               const std::optional<Box>& periodicBox) {
  if (periodicBox) {
    std::vector<ParticleBlock> blocks = particles.blocks();
    blocks.push_back(imagesAround(particles, *periodicBox, dimensions, ranks));
    std::vector<double> spacings = spacingsOf(ParticleSet(std::move(blocks)), dimensions, ranks);
    spacings.resize(particles.size());
    return spacings;
  }
  std::vector<double> spacings(particles.size());
  if (ranks.alone()) {
    NeighbourSearch(particles).forEachNearest(
        [&](std::size_t i, const Nearest& nearest) { spacings[i] = nearest.spacing(dimensions); });
    return spacings;
  }
  Particles points;
  particles.forEach(Detail::Positions, [&](std::size_t, const Particle& point) { points.push_back(point); });
  const Box bounds = boundsOf(particles, ranks);
  // Points in a plane, or in one place, still need boxes with a volume.
  const double size = length(bounds.size());
  const Partition partition(points, {bounds.grown(size > 0 ? size / 100 : 1)}, ranks.count(), ranks);
  points = Particles();

  Questions questions(ranks);
  particles.forEach(Detail::Positions, [&](std::size_t i, const Particle& point) {
    questions.ask(partition.ownerOf(point.position), point.position, i);
  });
  questions.send(
      [&](const std::vector<Vector>& asked) {
        return spacingsInBox(pointsAt(asked), partition, dimensions, ranks);
      },
      [&](std::size_t i, double spacing) { spacings[i] = spacing; });
  return spacings;
}

bool showCopies(const std::vector<Nearest>& ofProbes) {
  // A particle at a corner of a rank's box has seven ghosts. More in one place are a pile.
  constexpr int mostInOnePlace = 8;
  return std::any_of(ofProbes.begin(), ofProbes.end(), [](const Nearest& nearest) {
    return nearest.distance(1) == 0 && nearest.distance(mostInOnePlace) > 0 &&
           std::isfinite(nearest.distance(mostInOnePlace));
  });
}

ParticleSet withoutCopies(const ParticleSet& particles, const Ranks& ranks) {
  // The other numbers only decide which one stays, so that the order of the particles does not.
  using Numbered = std::array<double, 6>;
  Questions<Numbered> questions(ranks);
  particles.forEach(Detail::Matter, [&](std::size_t i, const Particle& one) {
    const auto& [x, y, z] = one.position;
    const auto orZero = [](double number) { return known(number) ? number : 0; };
    questions.ask(static_cast<int>(std::hash<double>()(x + pi * y + z / pi) % ranks.count()),
                  {x, y, z, orZero(one.radius), orZero(one.mass), orZero(one.density)}, i);
  });
  const auto markCopies = [](const std::vector<Numbered>& asked) {
    std::vector<std::size_t> order(asked.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return asked[b] < asked[a]; });
    std::vector<char> isCopy(asked.size());
    for (std::size_t i = 1; i < order.size(); ++i) {
      const Numbered &one = asked[order[i]], &before = asked[order[i - 1]];
      isCopy[order[i]] = static_cast<char>(std::equal(one.begin(), one.begin() + 3, before.begin()));
    }
    return isCopy;
  };
  Indices copies;
  questions.send(markCopies, [&](std::size_t i, char isCopy) {
    if (isCopy != 0) {
      copies.push_back(static_cast<std::uint32_t>(i));
    }
  });
  std::sort(copies.begin(), copies.end());
  return particles.without(copies);
}

}  // namespace sph
