#include "Core/Analysis/SurfaceFairing.h"

#include "Core/ForParts.h"

namespace sph {
namespace {

/// At full smoothing. So many spread a vertex over about one spacing of the particles.
constexpr int mostRounds = 14;
/// How far the normal turns from one vertex to the next, in radians. Ripples lie below the first. From the
/// second on, averaging would shrink the liquid by over half a cell.
constexpr double flatTurn = 0.04, curvedTurn = 0.14;

Vector vectorOf(const std::array<float, 3>& normal) {
  return {normal[0], normal[1], normal[2]};
}

/// The vertices that share an edge with each vertex.
struct Rings {
  std::vector<std::size_t> starts;
  std::vector<std::int32_t> members;
  std::vector<std::int64_t> imbalances;  ///< not 0 on an open rim

  Rings(const std::vector<std::int32_t>& corners, std::size_t vertices, int perCell)
      : starts(vertices + 1), members(corners.size()), imbalances(vertices) {
    for (const std::int32_t vertex : corners) {
      ++starts[vertex];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::size_t cell = 0; cell < corners.size(); cell += perCell) {
      for (int corner = 0; corner < perCell; ++corner) {
        const std::int32_t from = corners[cell + corner], to = corners[cell + (corner + 1) % perCell];
        members[--starts[from]] = to;
        // In a closed fan each neighbour is left once and reached once, and so is each point of a curve.
        imbalances[from] += perCell == 3 ? to : 1 - 2 * corner;
        imbalances[to] -= perCell == 3 ? from : 0;
      }
    }
  }

  template <typename Term>
  auto meanAround(std::size_t vertex, const Term& term) const {
    decltype(term(0)) sum{};
    for (std::size_t i = starts[vertex]; i < starts[vertex + 1]; ++i) {
      sum = sum + term(members[i]);
    }
    return (1 / static_cast<double>(starts[vertex + 1] - starts[vertex])) * sum;
  }
};

}  // namespace

void fair(Surface& surface, int dimensions, double smoothing) {
  const long rounds = std::lround(mostRounds * smoothing);
  if (rounds == 0) {
    return;
  }
  const std::size_t count = surface.points.size();
  const Rings rings(surface.corners, count, dimensions);
  std::vector<Vector> normals(count), next(count);
  std::transform(surface.normals.begin(), surface.normals.end(), normals.begin(), vectorOf);
  // A whole step would make a curve's points swap sides for ever.
  const double longestStep = dimensions == 3 ? 0.9 : 0.5;
  std::vector<double> turns(count), steps(count);
  forParts(count, [&](std::size_t i) {
    turns[i] = rings.meanAround(i, [&](std::int32_t other) { return length(normals[other] - normals[i]); });
  });
  forParts(count, [&](std::size_t i) {
    const double turn =
        std::max(turns[i], rings.meanAround(i, [&](std::int32_t other) { return turns[other]; }));
    const double flatness = std::clamp((curvedTurn - turn) / (curvedTurn - flatTurn), 0.0, 1.0);
    steps[i] = rings.imbalances[i] == 0 ? longestStep * flatness : 0;
  });
  for (std::vector<Vector>* values : {&surface.points, &normals}) {
    for (long round = 0; round < rounds; ++round) {
      forParts(count, [&, now = values->data()](std::size_t i) {
        next[i] =
            now[i] + steps[i] * rings.meanAround(i, [&](std::int32_t other) { return now[other] - now[i]; });
      });
      values->swap(next);
    }
  }
  forParts(count, [&](std::size_t i) {
    const Vector normal = unit(normals[i]);
    surface.normals[i] = {static_cast<float>(normal.x), static_cast<float>(normal.y),
                          static_cast<float>(normal.z)};
  });
  surface.places.move([&](std::size_t i) { return surface.points[i]; });
}

}  // namespace sph
