#include "LUTGenerator/KnotSearch.h"

#include <mpreal.h>
#include <nlopt.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>
#include <limits>

#include "Core/Geometry.h"
#include "Core/Tables/Projection.h"

namespace sph {
namespace {

using Precise = mpfr::mpreal;

/// The outermost knot as a fraction of the half chord, then the inner knot as a fraction of the outermost.
template <typename Real>
using Point = std::array<Real, 2>;

// No knot lies beyond the chord, and no piece is so short that rounding its ends would spoil the fit.
constexpr Point<double> lowest{0.1, 0.1};
constexpr Point<double> highest{1, 0.8};

constexpr int searchNodes = 12;
constexpr int polishNodes = 16;

template <typename Real>
KnotPositions<Real> knotFractions(const Point<Real>& point, int dimensions) {
  return dimensions == 1 ? KnotPositions<Real>{point[0], 0}
                         : KnotPositions<Real>{point[0] * point[1], point[0]};
}

/// The cost of a fit along one ray as a function of the knots.
template <typename Real>
class Objective {
public:
  Objective(const Kernel& kernel, PiecesAndOrder configuration, double distance, int nodes)
      : project_(kernel, configuration.pieces, configuration.order, Profile::Value, nodes),
        dimensions_((configuration.pieces + 1) / 2),
        squaredDistance_(Real(distance) * distance) {}

  int dimensions() const { return dimensions_; }

  Real operator()(const Point<Real>& point) const { return project_.cost(squaredDistance_, knots(point)); }
  Real squaredError(const Point<Real>& point) const {
    return project_(squaredDistance_, knots(point)).squaredError;
  }

private:
  KnotPositions<Real> knots(const Point<Real>& point) const {
    using std::sqrt;
    const Real chord = sqrt(1 - squaredDistance_);
    const auto [inner, outer] = knotFractions(point, dimensions_);
    return {chord * inner, chord * outer};
  }

  Projection<Real> project_;
  int dimensions_;
  Real squaredDistance_;
};

struct Candidate {
  Point<double> point{};
  double cost = std::numeric_limits<double>::infinity();

  bool operator<(const Candidate& other) const { return cost < other.cost; }
};

constexpr int gridSize = 48;

/// The best of the grid points that no neighbour along an axis undercuts.
std::vector<Candidate> gridMinima(const Objective<double>& objective) {
  constexpr std::size_t mostStarts = 12;
  const int rows = objective.dimensions() == 1 ? 1 : gridSize;
  const auto coordinate = [](int axis, int step) {
    return std::min(highest[axis], lowest[axis] + (highest[axis] - lowest[axis]) * step / (gridSize - 1));
  };
  std::vector<Candidate> grid;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < gridSize; ++column) {
      const Point<double> point{coordinate(0, column), coordinate(1, row)};
      grid.push_back({point, objective(point)});
    }
  }
  const auto at = [&](int row, int column) {
    return grid[std::clamp(row, 0, rows - 1) * gridSize + std::clamp(column, 0, gridSize - 1)];
  };
  std::vector<Candidate> minima;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < gridSize; ++column) {
      if (!(std::min({at(row - 1, column), at(row + 1, column), at(row, column - 1), at(row, column + 1)}) <
            at(row, column))) {
        minima.push_back(at(row, column));
      }
    }
  }
  std::stable_sort(minima.begin(), minima.end());
  minima.resize(std::min(minima.size(), mostStarts));
  return minima;
}

Candidate descend(const Objective<double>& objective, const Candidate& start) {
  struct Descent {
    const Objective<double>& objective;
    Candidate best;
  } descent{objective, start};
  const auto evaluate = [](unsigned dimensions, const double* x, double*, void* data) {
    Descent& state = *static_cast<Descent*>(data);
    const Point<double> point{x[0], dimensions == 2 ? x[1] : 0};
    const Candidate candidate{point, state.objective(point)};
    state.best = std::min(state.best, candidate);
    return candidate.cost;
  };
  const auto used = [&](const Point<double>& point) {
    return std::vector<double>(point.begin(), point.begin() + objective.dimensions());
  };

  nlopt::opt optimizer(nlopt::LN_BOBYQA, objective.dimensions());
  optimizer.set_min_objective(evaluate, &descent);
  optimizer.set_lower_bounds(used(lowest));
  optimizer.set_upper_bounds(used(highest));
  optimizer.set_initial_step(0.5 / gridSize);
  optimizer.set_xtol_abs(1e-6);
  optimizer.set_maxeval(300);
  try {
    optimizer.optimize(used(start.point));
  } catch (const nlopt::roundoff_limited&) {
    // Doubles can tell no more; the best point so far stands.
  }
  return descent.best;
}

/// One step of Newton's method by finite differences. Coordinates at a bound stay there.
Point<Precise> newtonStep(const Objective<Precise>& objective, const Point<Precise>& point,
                          const Precise& cost) {
  constexpr double delta = 1e-6;
  Point<Precise> gradient{0, 0};
  Point<Precise> curvature{1, 1};
  Point<Precise> ahead;
  int freeAxes = 0;
  for (int axis = 0; axis < objective.dimensions(); ++axis) {
    if (point[axis] > lowest[axis] + delta && point[axis] < highest[axis] - delta) {
      Point<Precise> moved = point;
      moved[axis] = point[axis] + delta;
      ahead[axis] = objective(moved);
      moved[axis] = point[axis] - delta;
      const Precise behind = objective(moved);
      gradient[axis] = (ahead[axis] - behind) / 2;
      curvature[axis] = ahead[axis] - 2 * cost + behind;
      ++freeAxes;
    }
  }
  const Precise mixed =
      freeAxes == 2 ? objective({point[0] + delta, point[1] + delta}) - ahead[0] - ahead[1] + cost : 0;
  const Precise determinant = curvature[0] * curvature[1] - mixed * mixed;
  Point<Precise> next = point;
  if (determinant > 0) {
    for (int axis = 0; axis < objective.dimensions(); ++axis) {
      const Precise step = (gradient[axis] * curvature[1 - axis] - gradient[1 - axis] * mixed) / determinant;
      next[axis] = std::clamp<Precise>(point[axis] - delta * step, lowest[axis], highest[axis]);
    }
  }
  return next;
}

RayOptimum polish(const Objective<Precise>& objective, const Point<double>& start) {
  constexpr int mostSteps = 4;
  constexpr double convergedStep = 1e-5;  // The step after this one would be about its square.
  Point<Precise> point{start[0], start[1]};
  Precise cost = objective(point);
  for (int step = 0; step < mostSteps; ++step) {
    const Point<Precise> next = newtonStep(objective, point, cost);
    const Precise nextCost = objective(next);
    if (!(nextCost < cost)) {
      break;
    }
    const bool converged = hypot(next[0] - point[0], next[1] - point[1]) < convergedStep;
    point = next;
    cost = nextCost;
    if (converged) {
      break;
    }
  }
  const auto [inner, outer] = knotFractions(point, objective.dimensions());
  return {{inner.toDouble(), outer.toDouble()}, std::max(objective.squaredError(point).toDouble(), 0.0)};
}

OptimalKnots optimizeConfiguration(const Kernel& kernel, PiecesAndOrder configuration,
                                   const SearchSettings& settings) {
  const auto distance = [&](int index) { return (index + 0.5) / settings.distances; };
  std::vector<RayOptimum> optima(settings.distances);
  std::atomic<int> next = 0;
  const auto work = [&] {
    for (int index = next++; index < settings.distances; index = next++) {
      optima[index] = optimizeRay(kernel, configuration, distance(index), settings.precisionBits);
    }
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
  };
  std::vector<std::future<void>> workers(std::min(settings.threads, settings.distances));
  for (auto& worker : workers) {
    worker = std::async(std::launch::async, work);
  }
  for (auto& worker : workers) {
    worker.get();
  }

  OptimalKnots knots{configuration.pieces, configuration.order, 0, {}};
  double squaredError = 0;
  for (int index = 0; index < settings.distances; ++index) {
    knots.fractions.push_back(optima[index].fractions);
    squaredError += 2 * pi * distance(index) * optima[index].squaredError / settings.distances;
  }
  // A projection's relative error is at most 1; only the sum's coarseness could say more.
  knots.error = std::min(std::sqrt(squaredError) * kernel(0) / kernel.norm(), 1.0);
  return knots;
}

}  // namespace

RayOptimum optimizeRay(const Kernel& kernel, PiecesAndOrder configuration, double distance,
                       int precisionBits) {
  const Objective<double> objective(kernel, configuration, distance, searchNodes);
  Candidate best;
  for (const Candidate& start : gridMinima(objective)) {
    best = std::min(best, descend(objective, start));
  }
  Precise::set_default_prec(precisionBits);  // MPFR keeps this for each thread.
  return polish(Objective<Precise>(kernel, configuration, distance, polishNodes), best.point);
}

KernelTable generateTable(const Kernel& kernel, const std::vector<PiecesAndOrder>& configurations,
                          const SearchSettings& settings,
                          const std::function<void(const OptimalKnots&)>& finished) {
  std::vector<OptimalKnots> results;
  for (const PiecesAndOrder& configuration : configurations) {
    results.push_back(optimizeConfiguration(kernel, configuration, settings));
    finished(results.back());
  }
  return {kernel, results};
}

}  // namespace sph
