#pragma once

#include <vector>

#include "Core/Field/Particle.h"
#include "Core/Ranks.h"

namespace sph {

/// A space cut into disjoint boxes that hold equally many particles, as a k-d tree. All ranks get the same
/// one, however the particles are spread over them, and only counts pass between them.
class Partition {
public:
  struct Space {
    Box bounds;  ///< holds every particle's centre
    bool periodic = false;
    int axes = 3;  ///< 2 never cuts across z
  };

  /// Reorders `own`. Each cut takes the axis that leaves the least load, halos included, on its worse side.
  Partition(Particles& own, const Space& space, int boxes, const Ranks& ranks);

  const Box& bounds() const { return space_.bounds; }
  const Box& box(int index) const { return nodes_[leaves_[index]].box; }
  /// The box with its outer sides at infinity. The cells fill all space.
  Box cell(int index) const;
  /// A point on a cut belongs to the upper side.
  int ownerOf(const Vector& point) const;
  /// Lists the boxes within `distance` of `centre` or, in a periodic space, of one of its images.
  void findNear(const Vector& centre, double distance, std::vector<int>& boxes) const;

  /// An order in which no box hides an earlier one, for an eye at a point or, unless `perspective`, for rays
  /// in the direction `forward`.
  std::vector<int> frontToBack(const Vector& eye, const Vector& forward, bool perspective) const;

private:
  struct Node {
    Box box;
    int first = 0;  ///< of the boxes below this node
    int count = 1;
    int axis = 0;
    double cut = 0;
    int lower = 0;  ///< the upper child follows it
  };

  void findNear(const Node& node, const Vector& centre, double distance, std::vector<int>& boxes) const;

  Space space_;
  std::vector<Node> nodes_;
  std::vector<int> leaves_;
};

}  // namespace sph
