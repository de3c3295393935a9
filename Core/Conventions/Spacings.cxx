#include "Core/Conventions/Spacings.h"

#include <map>

#include "Core/Conventions/NeighbourSearch.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Partition/Partition.h"

namespace sph {
namespace {

/// Questions about points, each for one rank.
class Questions {
public:
  explicit Questions(const Ranks& ranks) : ranks_(ranks), points_(ranks.count()), askers_(ranks.count()) {}

  void ask(int rank, const Vector& point, std::size_t asker) {
    points_[rank].push_back(point);
    askers_[rank].push_back(asker);
  }

  /// Has each rank `answer` all the points that it is sent, and calls `take` with each asker and its answer.
  template <typename Answer, typename Take>
  void send(const Answer& answer, const Take& take) const {
    const Delivery<Vector> asked = ranks_.exchange(points_);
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
  std::vector<std::vector<Vector>> points_;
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

}  // namespace

std::vector<double> spacingsOf(const ParticleSet& particles, int dimensions, const Ranks& ranks) {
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

}  // namespace sph
