#include "Core/Columns/Footprint.h"

#include <hwy/base.h>

namespace sph {

Projector::Projector(const ColumnView& view)
    : view_(view),
      toRow_{0, 1 / view.up, -view.bottom / view.up},
      rowsPerLength_(1 / view.up),
      leastCellsPerLength_(1 / std::max(view.across, std::hypot(view.shear, view.up))) {
  toColumn_ = (1 / view.across) * (Vector{1, 0, -view.left} - view.shear * toRow_);
  columnsPerLength_ = std::hypot(toColumn_.x, toColumn_.y);
  if (view.depth.empty()) {
    return;
  }
  leastDepth_ = {squaresIn(view.width), squaresIn(view.height)};
  greatestDepth_ = {squaresIn(view.width), squaresIn(view.height)};
  const float* depth = view.depth.data();
  for (int row = 0; row < view.height; ++row) {
    for (int column = 0; column < view.width; ++column, ++depth) {
      const bool first = row % squareSide == 0 && column % squareSide == 0;
      float& least = leastDepth_[row / squareSide][column / squareSide];
      float& greatest = greatestDepth_[row / squareSide][column / squareSide];
      least = first ? *depth : std::min(least, *depth);
      greatest = first ? *depth : std::max(greatest, *depth);
    }
  }
}

bool Projector::project(const Particle& particle, Footprint& footprint) const {
  const Vector centre = view_.turned(particle.position - view_.origin);
  footprint.inverseRadius = 1 / particle.radius;
  footprint.centre = footprint.inverseRadius * centre;
  footprint.planes = 0;
  footprint.meetsGeometry = false;
  for (std::size_t index = 0; index < view_.planes.size(); ++index) {
    const double height = dot(view_.planes[index].normal, centre) - view_.planes[index].offset;
    if (height <= -particle.radius) {
      return false;
    }
    footprint.planes |= height < particle.radius ? 1U << index : 0;
  }
  if (!view_.perspective) {
    footprint.column = dot(toColumn_, {centre.x, centre.y, 1});
    footprint.row = dot(toRow_, {centre.x, centre.y, 1});
    footprint.halfWidth = particle.radius * columnsPerLength_;
    footprint.halfHeight = particle.radius * rowsPerLength_;
    footprint.size = particle.radius * leastCellsPerLength_;
  } else if (!enclose(footprint)) {
    return false;
  }
  return std::isfinite(footprint.column + footprint.row) && (leastDepth_.empty() || meetGeometry(footprint));
}

/// Lays the rectangle between the planes through the eye that touch the support.
bool Projector::enclose(Footprint& footprint) const {
  const Vector& centre = footprint.centre;
  footprint.size = leastCellsPerLength_ / std::max(centre.z, 1.0);
  if (const double clearance = centre.z * centre.z - 1; centre.z > 0 && clearance > 1e-9) {
    const double inverse = 1 / clearance;
    const auto span = [&](const Vector& to, double cellsPerLength, double& middle, double& half) {
      const double aside = to.x * centre.x + to.y * centre.y;
      middle = aside * centre.z * inverse + to.z;
      half = std::sqrt(aside * aside + cellsPerLength * cellsPerLength * clearance) * inverse;
    };
    span(toColumn_, columnsPerLength_, footprint.column, footprint.halfWidth);
    span(toRow_, rowsPerLength_, footprint.row, footprint.halfHeight);
    return true;
  }
  // A support that reaches the eye's plane has no such rectangle, and may be anywhere within the frustum.
  footprint.column = footprint.row = 0;
  footprint.halfWidth = footprint.halfHeight = infinity;
  const std::array sides{toColumn_, toRow_, Vector{0, 0, 1.0 * view_.width} - toColumn_,
                         Vector{0, 0, 1.0 * view_.height} - toRow_};
  return std::all_of(sides.begin(), sides.end(),
                     [&](const Vector& side) { return dot(side, centre) > -length(side); });
}

bool Projector::meetGeometry(Footprint& footprint) const {
  const PixelRange cells = cellsOf(footprint);
  if (cells.left == cells.right || cells.bottom == cells.top) {
    return false;
  }
  float least = std::numeric_limits<float>::infinity(), greatest = -least;
  for (int row = cells.bottom / squareSide; row < squaresIn(cells.top); ++row) {
    for (int column = cells.left / squareSide; column < squaresIn(cells.right); ++column) {
      least = std::min(least, leastDepth_[row][column]);
      greatest = std::max(greatest, greatestDepth_[row][column]);
    }
  }
  const auto beyondCentre = [&](float depth) {
    return (view_.nearest + depth * view_.depthUnit) * footprint.inverseRadius - footprint.centre.z;
  };
  footprint.meetsGeometry = beyondCentre(least) < 1;
  return beyondCentre(greatest) > -1;
}

PixelRange Projector::cellsOf(const Footprint& footprint) const {
  const auto below = [](double place, int cells) {
    return static_cast<int>(std::clamp<double>(place, 0, cells));
  };
  // A support that is too small to change a sum still has a cell on each side of a border.
  const double halfWidth = footprint.halfWidth + 1e-9, halfHeight = footprint.halfHeight + 1e-9;
  return {below(footprint.column - halfWidth, view_.width), below(footprint.row - halfHeight, view_.height),
          below(footprint.column + halfWidth + 1, view_.width),
          below(footprint.row + halfHeight + 1, view_.height)};
}

double Projector::smoothnessOf(const Footprint& footprint) const {
  if (footprint.planes == 0 || footprint.meetsGeometry) {
    return footprint.meetsGeometry ? 0 : 1;
  }
  const Vector& normal = view_.planes[hwy::Num0BitsBelowLS1Bit_Nonzero32(footprint.planes)].normal;
  for (std::uint32_t rest = footprint.planes; rest != 0; rest &= rest - 1) {
    if (std::abs(dot(normal, view_.planes[hwy::Num0BitsBelowLS1Bit_Nonzero32(rest)].normal)) < 1 - 1e-12) {
      return 0;
    }
  }
  // The more a plane runs along the rays, the sooner they pass from one side of it to the other.
  return view_.perspective
             ? std::max(0.0, (std::abs(dot(normal, footprint.centre)) - 1) / length(footprint.centre))
             : std::abs(normal.z);
}

}  // namespace sph
