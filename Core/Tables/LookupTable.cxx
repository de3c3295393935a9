#include "Core/Tables/LookupTable.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"
#include "Core/Tables/Projection.h"

namespace sph {
namespace {

constexpr int quadratureNodes = 12;

/// Rays whose half chord is shorter than this are fitted with at most `grazingOrder`. They carry almost
/// nothing, and high orders on their tiny pieces would magnify the rounding of positions.
constexpr double grazingChord = 0.1;
constexpr int grazingOrder = 2;

/// Neighbouring optima whose knots differ by less than this fraction of the chord lie on one branch.
constexpr double sameOptimum = 0.01;

using Knots = KnotPositions<double>;

/// The fewest rows that keep the error of taking the nearest one below 0.6 E, within limits of size.
int entryCount(const Kernel& kernel, double approximationError) {
  constexpr int fewest = 1024;
  constexpr int most = 32768;
  const double errorOfOneRow = kernel.squaredDistanceSlopeNorm() / kernel.norm() / std::sqrt(12.0);
  int entries = fewest;
  while (entries < most && errorOfOneRow / entries > 0.6 * approximationError) {
    entries *= 2;
  }
  return entries;
}

/// Knots for any ray from those at the two nearest stored distances. Where the optimum may jump between
/// them, this is the best of either and their interpolation.
Knots knotsAt(const OptimalKnots& optimal, const Projection<double>& project, double squaredDistance) {
  const auto count = static_cast<double>(optimal.fractions.size());
  const double place = std::clamp(std::sqrt(squaredDistance) * count - 0.5, 0.0, count - 1);
  const Knots& below = optimal.fractions[static_cast<std::size_t>(place)];
  const Knots& above = optimal.fractions[static_cast<std::size_t>(std::ceil(place))];
  const double chord = std::sqrt(1 - squaredDistance);
  const auto blend = [&](double share) {
    Knots knots{};
    for (int knot = 0; knot < maxKnotsPerSide; ++knot) {
      // The coefficients must belong to the positions as they are stored.
      knots[knot] = static_cast<float>(chord * (below[knot] + share * (above[knot] - below[knot])));
    }
    return knots;
  };

  Knots best = blend(place - std::floor(place));
  if (std::max(std::abs(above[0] - below[0]), std::abs(above[1] - below[1])) < sameOptimum) {
    return best;
  }
  double leastCost = project.cost(squaredDistance, best);
  for (const Knots& candidate : {blend(0), blend(1)}) {
    const double cost = project.cost(squaredDistance, candidate);
    if (cost < leastCost) {
      leastCost = cost;
      best = candidate;
    }
  }
  return best;
}

using Terms = std::array<double, maxOrder + 1>;

/// The Taylor coefficients of a Legendre series at the end (`side` = 1) or start (-1) of its span.
Terms localize(const Terms& legendre, int order, double span, double side) {
  Terms taylor{};
  const double step = side / span;
  double sign = 1;
  for (int degree = 0; degree <= order; ++degree) {
    double term = sign * legendre[degree];
    for (int power = 1; power <= degree; ++power) {
      term *= step * (degree + power) * (degree - power + 1) / (power * power);
      taylor[power] += term;
    }
    sign *= side;
  }
  return taylor;
}

void appendRow(LookupTable& table, const Knots& knots, const Fit<double>& fit) {
  const Knots spans{table.pieces % 2 == 1 ? 2 * knots[0] : knots[0], knots[1] - knots[0]};
  for (int knot = 0; knot < table.knotsPerSide(); ++knot) {
    const Terms before = localize(fit.legendre[knot], table.order, spans[knot], 1);
    const Terms after = knot + 1 < table.knotsPerSide()
                            ? localize(fit.legendre[knot + 1], table.order, spans[knot + 1], -1)
                            : Terms{};
    table.rows.push_back(static_cast<float>(knots[knot]));
    for (int power = 1; power <= table.order; ++power) {
      const double difference = after[power] - before[power];
      if (!(std::abs(difference) < std::numeric_limits<float>::max())) {
        throw Error("the kernel is too steep to tabulate. Choose a lower order or a smoother kernel.");
      }
      table.rows.push_back(static_cast<float>(difference));
    }
    table.rows.insert(table.rows.end(), table.knotLength() - table.order - 1, 0);
  }
}

}  // namespace

LookupTable makeLookupTable(const KernelTable& table, int pieces, int order, Profile profile) {
  const OptimalKnots& optimal = table.knots(pieces, order);
  const Kernel& kernel = table.kernel();
  const Projection<double> projectValue(kernel, pieces, order, Profile::Value, quadratureNodes);
  const Projection<double> project(kernel, pieces, order, profile, quadratureNodes);
  const Projection<double> projectGrazing(kernel, pieces, std::min(order, grazingOrder), profile,
                                          quadratureNodes);

  LookupTable lookup{pieces, order, entryCount(kernel, optimal.error), {}};
  lookup.rows.reserve(static_cast<std::size_t>(lookup.entries) * lookup.rowLength());
  for (int entry = 0; entry < lookup.entries; ++entry) {
    const double squaredDistance = (entry + 0.5) / lookup.entries;
    const bool grazing = 1 - squaredDistance < grazingChord * grazingChord;
    const Knots knots = knotsAt(optimal, projectValue, squaredDistance);
    appendRow(lookup, knots, (grazing ? projectGrazing : project)(squaredDistance, knots));
  }
  return lookup;
}

}  // namespace sph
