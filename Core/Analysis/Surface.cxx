#include "Core/Analysis/Surface.h"

#include "Core/Analysis/Axes.h"
#include "Core/Conventions/Measures.h"
#include "Core/Conventions/Sampling.h"
#include "Core/Error.h"
#include "Core/ForParts.h"
#include "Core/Text.h"

namespace sph {
namespace {

constexpr double mostPairs = 0x1p38, mostNodesAlong = 0x1p30;

int dimensionsOf(const Sampler& sampler) {
  return sampler.plane() ? 2 : 3;
}

/// Over the volume of a cell, this is the number of pairs of a particle and a node.
double volumeOfSupports(const Sampler& sampler, const Ranks& ranks) {
  double volume = 0;
  sampler.particles().forEach(Detail::Supports, [&](std::size_t, const Particle& particle) {
    volume += volumeOfBall(particle.radius, dimensionsOf(sampler));
  });
  return ranks.reduced(volume, Reduction::Sum);
}

/// Its nodes are multiples of the cell size, so that they stay in place from one time step to the next.
/// In a periodic box, they instead lie half a cell from its faces, or on them if the field repeats.
PointLattice latticeAround(const Sampler& sampler, double cellSize, const Ranks& ranks) {
  Axes axes;
  if (const std::optional<Plane>& plane = sampler.plane()) {
    axes = {plane->nearestTo({}), axesAround(plane->normal)};
  }
  const std::optional<Box>& periodicBox = sampler.periodicBox();
  Box box = periodicBox ? axes.around(*periodicBox) : axes.around(sampler.particles(), ranks);
  box = box.empty() ? Box{{}, {}} : box;
  PointLattice lattice{{}, axes.directions, {cellSize, cellSize, cellSize}};
  Vector first;
  for (int axis = 0; axis < dimensionsOf(sampler); ++axis) {
    const double cells = std::ceil(box.size()[axis] / cellSize);
    if (!(cells < mostNodesAlong)) {
      throw Error("the particles span more than the limit of 2^30 cells of " + roughly(cellSize) +
                  ". Set a larger Cell Size, or leave out the farthest particles with Clip.");
    }
    lattice.spacing[axis] = periodicBox ? box.size()[axis] / std::max(cells, 2.0) : cellSize;
    first[axis] = periodicBox ? box.low[axis] - lattice.spacing[axis] / (sampler.repeats() ? 1 : 2)
                              : (std::floor(box.low[axis] / cellSize) - 1) * cellSize;
    // With so many, every bundle is whole.
    constexpr int fewestNodes = 128;
    lattice.counts[axis] = std::max(static_cast<int>(cells) + 4, fewestNodes);
  }
  lattice.origin = axes.pointAt(first);
  return lattice;
}

/// The part of a crossed edge that lies in the field, from its wet end.
struct WetEdge {
  Vector start, span;

  WetEdge(const PointLattice& lattice, const Crossing& crossing, const std::optional<Box>& closingBox)
      : start(lattice.at(crossing.node)), span(lattice.spacing[crossing.axis] * lattice.axes[crossing.axis]) {
    if (!crossing.startsWet) {
      start = start + span;
      span = -1 * span;
    }
    if (closingBox && !closingBox->contains(start + span)) {
      span = 0.5 * span;
    }
  }

  Vector at(double share) const { return start + share * span; }
};

/// Removes the cells that lie beyond the faces of a periodic box, on which the lattice has nodes.
void openAtFaces(const PointLattice& lattice, const Box& box, int dimensions, Contour& contour) {
  const Vector size = Axes{{}, lattice.axes}.around(box).size();
  // A bit for each face that a vertex lies on or beyond.
  const auto facesOf = [&](std::int32_t vertex) {
    const Crossing& edge = contour.vertices[vertex];
    int faces = 0;
    for (int axis = 0; axis < dimensions; ++axis) {
      const int upperEnd = edge.node[axis] + int{edge.axis == axis};
      const long last = 1 + std::lround(size[axis] / lattice.spacing[axis]);
      faces |= (int{upperEnd <= 1} + 2 * int{edge.node[axis] >= last}) << 2 * axis;
    }
    return faces;
  };
  Contour open;
  std::vector<std::int32_t> numbers(contour.vertices.size(), -1);
  for (auto cell = contour.corners.begin(); cell != contour.corners.end(); cell += dimensions) {
    const int shared = std::accumulate(
        cell, cell + dimensions, ~0, [&](int faces, std::int32_t vertex) { return faces & facesOf(vertex); });
    for (auto vertex = cell; shared == 0 && vertex != cell + dimensions; ++vertex) {
      if (numbers[*vertex] < 0) {
        numbers[*vertex] = static_cast<std::int32_t>(open.vertices.size());
        open.vertices.push_back(contour.vertices[*vertex]);
      }
      open.corners.push_back(numbers[*vertex]);
    }
  }
  contour = std::move(open);
}

/// A share of an edge that keeps off its ends, where the vertices of several edges would coincide.
double within(double share) {
  constexpr double margin = 1e-3;
  return share > margin ? std::min(share, 1 - margin) : margin;
}

}  // namespace

double suggestCellSize(const Sampler& sampler, const Particles& sample, const Ranks& ranks) {
  if (sample.empty()) {
    return 1;
  }
  const double particles = ranks.reduced(static_cast<double>(sampler.particles().size()), Reduction::Sum);
  const double affordablePairs = std::min(std::max(0x1p28, 2048 * particles), mostPairs / 2);
  return std::max(quantile(valuesOf(sample, &Particle::radius), 0.5) / 5,
                  sideOfCube(volumeOfSupports(sampler, ranks) / affordablePairs, dimensionsOf(sampler)));
}

Surface surfaceOf(const Summing& summing, double level, double cellSize, const CellCases& cases) {
  const Sampler& sampler = summing.sampler;
  const double least =
      sideOfCube(volumeOfSupports(sampler, summing.ranks) / mostPairs, dimensionsOf(sampler));
  if (cellSize < least) {
    throw Error("Cell Size is " + roughly(cellSize) +
                ", which makes more than the limit of 2^38 pairs of a particle and a cell. Set it above " +
                roughly(least) + ", or to 0 to have it chosen.");
  }
  const Sampler withinBox = sampler.repeating(false);
  const LiquidMask mask(latticeAround(sampler, cellSize, summing.ranks), level,
                        {withinBox, summing.ranks, summing.during(0, 0.6).progress});
  Contour contour = contourOf(mask, cases);
  if (sampler.repeats()) {
    openAtFaces(mask.lattice(), *sampler.periodicBox(), dimensionsOf(sampler), contour);
  }
  const std::optional<Box> closingBox = sampler.repeats() ? std::nullopt : sampler.periodicBox();
  const std::size_t count = contour.vertices.size();
  const auto edgeOf = [&](std::size_t i) { return WetEdge(mask.lattice(), contour.vertices[i], closingBox); };
  std::vector<Vector> points(count);
  forParts(count, [&](std::size_t i) { points[i] = edgeOf(i).start; });
  Scatter places(points);

  // Each vertex lies on a parabola through the sums at both ends of its edge, and one between them.
  const std::vector<double> wet = summing.during(0.6, 0.7).weights(places, count);
  places.move([&](std::size_t i) { return edgeOf(i).at(1); });
  const std::vector<double> dry = summing.during(0.7, 0.8).weights(places, count);
  // Only the face of a periodic box ends an edge in the liquid.
  const auto isCap = [&](std::size_t i) { return dry[i] >= level; };
  const auto guessOf = [&](std::size_t i) { return within((wet[i] - level) / (wet[i] - dry[i])); };
  places.move([&](std::size_t i) { return edgeOf(i).at(guessOf(i)); });
  const std::vector<double> between = summing.during(0.8, 0.9).weights(places, count);
  forParts(count, [&](std::size_t i) {
    const double guess = guessOf(i), fall = wet[i] - dry[i], height = wet[i] - level;
    const double bend = (between[i] - wet[i] + guess * fall) / (guess * (1 - guess)), slope = bend - fall;
    const double root = 2 * height / (std::sqrt(slope * slope + 4 * bend * height) - slope);
    points[i] = edgeOf(i).at(isCap(i) ? 1 : within(std::isfinite(root) ? root : guess));
  });
  places.move([&](std::size_t i) { return points[i]; });

  const std::vector<double> sums = summing.during(0.9, 1).weights(places, count, true);
  std::vector<std::array<float, 3>> normals(count);
  forParts(count, [&](std::size_t i) {
    const Vector outwards = -cellSize * Vector{sums[4 * i + 1], sums[4 * i + 2], sums[4 * i + 3]};
    const Vector normal =
        unit(!isCap(i) && std::isnormal(dot(outwards, outwards)) ? outwards : edgeOf(i).span);
    normals[i] = {static_cast<float>(normal.x), static_cast<float>(normal.y), static_cast<float>(normal.z)};
  });
  return {std::move(points), std::move(normals), std::move(contour.corners), std::move(places),
          mask.greatest()};
}

}  // namespace sph
