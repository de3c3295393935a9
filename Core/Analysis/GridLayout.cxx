#include "Core/Analysis/GridLayout.h"

#include "Core/Analysis/SliceLattice.h"
#include "Core/Checks.h"
#include "Core/Conventions/Dimensions.h"
#include "Core/Field/Periodic.h"
#include "Core/Tables/KernelTable.h"

namespace sph {

PointLattice gridLattice(const GridRequest& request, const std::optional<Box>& periodicBox,
                         const std::optional<Plane>& dataPlane, const std::function<Box()>& supports) {
  checkResolution({request.resolution.begin(), request.resolution.end()});
  const int normal = dataPlane ? axisAlong(dataPlane->normal).value_or(-1) : -1;
  if (request.cellMeans && dataPlane && normal < 0) {
    throw Error(
        "the plane of this two-dimensional run is tilted against the grid's cells. Turn it into a coordinate "
        "plane, use SPH Projection, or switch Cell Means off.");
  }
  Box box = request.bounds ? *request.bounds : periodicBox ? *periodicBox : supports();
  if (!request.bounds && box.empty()) {
    box = {{}, {1, 1, 1}};
  }
  const bool fillsBox = request.cellMeans && !request.bounds && periodicBox;
  PointLattice lattice;
  lattice.cellMeans = request.cellMeans;
  for (int axis = 0; axis < 3; ++axis) {
    const int count = lattice.counts[axis] = request.resolution[axis];
    const double size = box.size()[axis];
    const bool needsCells = request.cellMeans && axis != normal;
    if (!std::isfinite(size) || size < 0 || (size == 0 && (count > 1 || needsCells))) {
      throw Error(std::string("Bounds has no room for the ") + (needsCells ? "cells" : "points") + " along " +
                  "xyz"[axis] + ". Set it to xmin, xmax, ymin, ymax, zmin, zmax" +
                  (needsCells ? "." : ", or that Resolution to 1."));
    }
    const bool isCentred = fillsBox || count == 1;
    const double spacing = size / (isCentred ? count : count - 1);
    lattice.origin[axis] = box.low[axis] + (isCentred ? spacing / 2 : 0);
    lattice.spacing[axis] = size > 0 ? spacing : 1;
  }
  return lattice;
}

Box widened(Box supports, const Box& centres, const Vector& proportions) {
  // A thin side gets more points than its share, so it may grow for a while before the others have to.
  const double thinnest = std::max({proportions.x, proportions.y, proportions.z}) / 8;
  if (centres.empty() || !std::isnormal(thinnest) || thinnest < 0) {
    return supports;
  }
  double scale = 0;
  for (int axis = 0; axis < 3; ++axis) {
    scale = std::max(scale, centres.size()[axis] / std::max(proportions[axis], thinnest));
  }
  for (int axis = 0; axis < 3; ++axis) {
    const double margin = std::max(0.0, scale * proportions[axis] - centres.size()[axis]) / 2;
    supports.low[axis] -= margin;
    supports.high[axis] += margin;
  }
  return supports;
}

SampledMass::SampledMass(const PointLattice& lattice, const FieldSettings& settings,
                         const std::optional<Plane>& dataPlane)
    : lattice_(lattice), table_(settings.table), periodicBox_(settings.periodicBox) {
  normal_ = dataPlane ? axisAlong(dataPlane->normal).value_or(-1) : -1;
  // A grid that is only a few points thick is a stack of slices, of which nobody expects a mass.
  constexpr int fewest = 8;
  bool isSolid = !lattice.cellMeans && (!dataPlane || normal_ >= 0);
  Box cells = lattice.bounds();
  for (int axis = 0; axis < 3; ++axis) {
    isSolid = isSolid && (axis == normal_ || lattice.counts[axis] >= fewest);
    const double margin = axis == normal_ ? infinity : lattice.spacing[axis] / 2;
    cells.low[axis] -= margin;
    cells.high[axis] += margin;
  }
  cells_ = isSolid ? cells : Box();
}

double SampledMass::sampled(const Vector& position, double radius) const {
  // A few planes of points resolve a kernel, so of a finer axis only some are taken.
  constexpr double mostPlanes = 8;
  std::array<std::array<double, static_cast<int>(mostPlanes) + 2>, 3> squares;
  Index counts{};
  double weight = table_->kernel().scaleIn(normal_ < 0 ? 3 : 2);
  for (int axis = 0; axis < 3; ++axis) {
    if (axis == normal_) {
      squares[axis][counts[axis]++] = 0;
      continue;
    }
    const double step = std::max(lattice_.spacing[axis] / radius, 2 / mostPlanes);
    const double behind = std::fmod((position[axis] - lattice_.origin[axis]) / radius - 1, step);
    const double first = -1 - behind + (behind > 0 ? step : 0);
    for (int& count = counts[axis]; first + count * step < 1; ++count) {
      squares[axis][count] = (first + count * step) * (first + count * step);
    }
    weight *= step;
  }
  double sum = 0;
  for (int z = 0; z < counts[2]; ++z) {
    for (int y = 0; y < counts[1]; ++y) {
      for (int x = 0; x < counts[0]; ++x) {
        sum += table_->kernel()(std::sqrt(squares[0][x] + squares[1][y] + squares[2][z]));
      }
    }
  }
  return sum * weight;
}

void SampledMass::add(const ParticleSet& piece) {
  if (cells_.empty()) {
    return;
  }
  double resolved = 0;  // a particle of this radius is summed to within a few per cent
  for (int axis = 0; axis < 3; ++axis) {
    resolved = std::max(resolved, axis == normal_ ? 0 : 1.5 * lattice_.spacing[axis]);
  }
  const auto addOne = [&](std::array<double, 2>& sums, const Particle& one) {
    if (const Vector position = wrapped(one.position, periodicBox_); cells_.contains(position)) {
      sums[0] += one.mass;
      sums[1] += one.radius < resolved ? one.mass * (sampled(position, one.radius) - 1) : 0;
    }
  };
  for (const auto& [mass, excess] : piece.fold(Detail::Matter, std::array<double, 2>{}, addOne)) {
    mass_ += mass;
    excess_ += excess;
  }
}

std::string SampledMass::warning(const Ranks& ranks) const {
  constexpr double tolerance = 0.25;
  std::vector sums{mass_, excess_};
  ranks.reduce(sums, Reduction::Sum);
  if (!(std::abs(sums[1]) > tolerance * std::abs(sums[0]))) {
    return {};
  }
  return "the grid holds about " + roughly(std::max(0.0, 100 + 100 * sums[1] / sums[0])) +
         " % of the mass in it, since particles are smaller than its cells and fall on or between its "
         "points. "
         "Switch Cell Means on, or set smaller Bounds or a higher Resolution.";
}

}  // namespace sph
