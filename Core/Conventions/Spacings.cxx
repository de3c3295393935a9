#include "Core/Conventions/Spacings.h"

#include <map>

#include "Core/Conventions/Neighbours.h"
#include "Core/Parallel.h"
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
  const Neighbours neighbours(points, dimensions, ranks);
  std::vector<double> spacings(points.size()), reaches(points.size());
  parallelFor(points.size(), [&](std::size_t i) {
    const Nearest nearest = neighbours.nearestHere(points[i].position);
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
  questions.send(
      [&](const std::vector<Vector>& asked) {
        std::vector<Nearest> answers(asked.size());
        parallelFor(asked.size(), [&](std::size_t i) { answers[i] = neighbours.nearestHere(asked[i]); });
        return answers;
      },
      [&](std::size_t i, const Nearest& answer) {
        const auto [place, isFirst] = found.emplace(i, answer);
        if (!isFirst) {
          place->second.merge(answer);
        }
        spacings[i] = place->second.spacing(dimensions);
      });
  return spacings;
}

}  // namespace

std::vector<double> spacingsOf(const Particles& particles, const std::vector<bool>& wanted, int dimensions,
                               const Ranks& ranks) {
  std::vector<double> spacings(particles.size());
  if (ranks.alone()) {
    const Neighbours neighbours(particles, dimensions, ranks);
    parallelFor(particles.size(), [&](std::size_t i) {
      spacings[i] = wanted[i] ? neighbours.nearestHere(particles[i].position).spacing(dimensions) : 0;
    });
    return spacings;
  }
  Particles points;
  Box bounds;
  for (const Particle& particle : particles) {
    points.push_back({particle.position, 0});
    bounds.include(particle.position);
  }
  bounds = ranks.united(bounds);
  // Points in a plane, or in one place, still need boxes with a volume.
  const double size = length(bounds.size());
  const Partition partition(points, {bounds.grown(size > 0 ? size / 100 : 1)}, ranks.count(), ranks);
  points = Particles();

  Questions questions(ranks);
  for (std::size_t i = 0; i < particles.size(); ++i) {
    questions.ask(partition.ownerOf(particles[i].position), particles[i].position, i);
  }
  questions.send(
      [&](const std::vector<Vector>& asked) {
        return spacingsInBox(pointsAt(asked), partition, dimensions, ranks);
      },
      [&](std::size_t i, double spacing) { spacings[i] = spacing; });
  return spacings;
}

}  // namespace sph
