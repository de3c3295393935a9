#include "Core/Resample/PointLattice.h"

namespace sph {

Box PointLattice::bounds(const Index& first, const Index& last) const {
  const auto placeOf = [](const Index& node) { return Vector{1.0 * node[0], 1.0 * node[1], 1.0 * node[2]}; };
  Box around;
  for (const Vector& node : cornersOf({placeOf(first), placeOf(last)})) {
    around.include(at(node.x, node.y, node.z));
  }
  return around;
}

LatticePlaces::LatticePlaces(const PointLattice& lattice) : lattice_(lattice), nodes_(1) {
  while (nodes_.size() < bundleSize) {
    int shortest = -1;
    const auto lengthOf = [&](int axis) { return sides_[axis] * lattice.spacing[axis]; };
    for (int axis = 0; axis < 3; ++axis) {
      if (sides_[axis] < lattice.counts[axis] && (shortest < 0 || lengthOf(axis) < lengthOf(shortest))) {
        shortest = axis;
      }
    }
    if (shortest < 0) {
      break;
    }
    for (std::size_t i = 0, count = nodes_.size(); i < count; ++i) {
      nodes_.push_back(nodes_[i]);
      nodes_.back()[shortest] += sides_[shortest];
    }
    sides_[shortest] *= 2;
  }
  PointLattice local = lattice;
  local.origin = {};
  for (const Index& node : nodes_) {
    offsets_.push_back(local.at(node));
  }
  for (int axis = 0; axis < 3; ++axis) {
    bundles_[axis] = (lattice.counts[axis] + sides_[axis] - 1) / sides_[axis];
  }
}

Index LatticePlaces::cornerOf(std::size_t index) const {
  Index corner{};
  for (int axis = 0; axis < 3; index /= bundles_[axis++]) {
    corner[axis] = static_cast<int>(index % bundles_[axis]) * sides_[axis];
  }
  return corner;
}

void LatticePlaces::fill(std::size_t index, SpotBundle& bundle) const {
  const Index corner = cornerOf(index);
  const std::size_t row = lattice_.counts[0], layer = row * lattice_.counts[1];
  fillFrom(corner, corner[0] + corner[1] * row + corner[2] * layer, {1, row, layer}, bundle);
}

void LatticePlaces::fillFrom(const Index& corner, std::size_t firstSlot,
                             const std::array<std::size_t, 3>& strides, SpotBundle& bundle) const {
  const Vector first = lattice_.at(corner);
  const Index room{lattice_.counts[0] - corner[0], lattice_.counts[1] - corner[1],
                   lattice_.counts[2] - corner[2]};
  const auto [column, row, layer] = strides;
  bundle.resize(nodes_.size());
  Spot* next = bundle.data();
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (const auto [x, y, z] = nodes_[i]; x < room[0] && y < room[1] && z < room[2]) {
      *next++ = {first + offsets_[i], firstSlot + x * column + y * row + z * layer};
    }
  }
  bundle.resize(next - bundle.data());
}

Box LatticePlaces::boundsFrom(const Index& corner) const {
  Index last{};
  for (int axis = 0; axis < 3; ++axis) {
    last[axis] = std::min(corner[axis] + sides_[axis], lattice_.counts[axis]) - 1;
  }
  return lattice_.bounds(corner, last);
}

std::optional<Plane> LatticePlaces::plane() const {
  return lattice_.counts[2] == 1 ? std::optional(Plane{lattice_.origin, lattice_.axes[2]}) : std::nullopt;
}

}  // namespace sph
