#include "Core/Analysis/Facets.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>

#include "Core/Error.h"

namespace sph {
namespace {

/// Corners closer than this share of the mesh's size are one. Floats are ten times as fine.
constexpr double weldingShare = 0x1p-20;

/// Gives the same key to corners that are one.
class Welder {
public:
  explicit Welder(const Box& bounds) : low_(bounds.low), step_(weldingShare * length(bounds.size())) {}

  std::uint64_t operator()(const Vector& corner) const {
    std::uint64_t key = 0;
    for (int axis = 0; axis < 3 && step_ > 0; ++axis) {
      key = key << 21 | static_cast<std::uint64_t>(std::llround((corner[axis] - low_[axis]) / step_));
    }
    return key;
  }
  double step() const { return step_; }

private:
  Vector low_;
  double step_;
};

Vector directionOrZero(const Vector& vector) {
  return std::isnormal(length(vector)) ? unit(vector) : Vector();
}

Vector normalOf(const std::array<Vector, 3>& triangle) {
  return cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
}

std::vector<Facet> linesIn(const Plane& plane, const UsersMesh& mesh, const Welder& welder) {
  const Vector& own = plane.normal;
  const Vector viewer = dot(own, {1, -1, 1}) < 0 ? -1 * own : own;
  std::vector<Facet> facets;
  const auto add = [&](const Vector& from, const Vector& to) {
    const Vector start = plane.nearestTo(from), end = plane.nearestTo(to);
    facets.push_back({{start, end, end}, directionOrZero(cross(end - start, viewer))});
  };
  for (const auto& [from, to] : mesh.lines) {
    add(from, to);
  }
  // A mesh that only touches the plane is cut just beside it.
  const auto heightOf = [&](const Vector& corner) {
    const double height = plane.heightOf(corner);
    return std::abs(height) <= welder.step() ? 0 : height;
  };
  double lowest = 0, highest = 0;
  for (const std::array<Vector, 3>& triangle : mesh.triangles) {
    for (const Vector& corner : triangle) {
      lowest = std::min(lowest, heightOf(corner));
      highest = std::max(highest, heightOf(corner));
    }
  }
  const auto isBeyond = [&](const Vector& corner) {
    return highest > 0 ? heightOf(corner) > 0 : heightOf(corner) < 0;
  };
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::array<Vector, 2>> outline;
  for (std::array<Vector, 3> triangle : mesh.triangles) {
    const bool isFlat = lowest == highest;
    if (isFlat && dot(normalOf(triangle), viewer) < 0) {
      std::swap(triangle[1], triangle[2]);
    }
    std::vector<Vector> cut;
    for (int corner = 0; corner < 3; ++corner) {
      const Vector &a = triangle[corner], &b = triangle[(corner + 1) % 3];
      if (isFlat && outline.erase({welder(b), welder(a)}) == 0) {
        outline[{welder(a), welder(b)}] = {a, b};
      } else if (isBeyond(a) != isBeyond(b)) {
        const Vector &near = isBeyond(a) ? b : a, &far = isBeyond(a) ? a : b;
        cut.push_back(near + heightOf(near) / (heightOf(near) - heightOf(far)) * (far - near));
      }
    }
    if (!cut.empty()) {
      const bool isInOrder = dot(cross(cut[1] - cut[0], viewer), normalOf(triangle)) > 0;
      add(cut[isInOrder ? 0 : 1], cut[isInOrder ? 1 : 0]);
    }
  }
  for (const auto& edge : outline) {
    add(edge.second[0], edge.second[1]);
  }
  return facets;
}

/// A mesh may hold a face twice, as DualSPHysics's do where one marker is drawn over another.
void dropRepeats(std::vector<Facet>& facets) {
  using Corner = std::array<double, 3>;
  std::set<std::array<Corner, 3>> seen;
  const auto isRepeat = [&](const Facet& facet) {
    std::array<Corner, 3> corners{};
    std::transform(facet.corners.begin(), facet.corners.end(), corners.begin(), [](const Vector& one) {
      return Corner{one.x, one.y, one.z};
    });
    std::sort(corners.begin(), corners.end());
    // Either end of a line may be the one that stands twice.
    corners[1] = corners[1] == corners[0] ? corners[2] : corners[1];
    return !seen.insert(corners).second;
  };
  facets.erase(std::remove_if(facets.begin(), facets.end(), isRepeat), facets.end());
}

/// An edge of a triangle, or an end of a line.
struct Joint {
  std::pair<std::uint64_t, std::uint64_t> key;
  std::size_t facet;
  bool forwards;
};

std::vector<Joint> jointsOf(const std::vector<Facet>& facets, int dimensions) {
  Box bounds;
  for (const Facet& facet : facets) {
    std::for_each(facet.corners.begin(), facet.corners.end(),
                  [&](const Vector& one) { bounds.include(one); });
  }
  const Welder welder(bounds);
  std::vector<Joint> joints;
  for (std::size_t facet = 0; facet < facets.size(); ++facet) {
    std::array<std::uint64_t, 3> keys{};
    std::transform(facets[facet].corners.begin(), facets[facet].corners.end(), keys.begin(), welder);
    if (keys[0] == keys[1] || (dimensions == 3 && (keys[1] == keys[2] || keys[2] == keys[0]))) {
      continue;
    }
    for (int corner = 0; corner < dimensions; ++corner) {
      const std::uint64_t from = keys[corner], to = dimensions == 3 ? keys[(corner + 1) % 3] : from;
      joints.push_back({std::minmax(from, to), facet, dimensions == 3 ? from < to : corner == 0});
    }
  }
  std::sort(joints.begin(), joints.end(), [](const Joint& a, const Joint& b) { return a.key < b.key; });
  return joints;
}

}  // namespace

std::vector<Facet> facetsOf(const UsersMesh& mesh, const std::optional<Plane>& plane,
                            const std::string& label) {
  Box bounds;
  const auto include = [&](const auto& cells) {
    for (const auto& cell : cells) {
      for (const Vector& corner : cell) {
        if (!std::isfinite(length(corner))) {
          throw Error(label + " has a point that is not finite. Remove it with the Clip filter.");
        }
        bounds.include(corner);
      }
    }
  };
  include(mesh.triangles);
  include(mesh.lines);
  std::vector<Facet> facets = plane ? linesIn(*plane, mesh, Welder(bounds)) : std::vector<Facet>();
  for (std::size_t i = 0; !plane && i < mesh.triangles.size(); ++i) {
    facets.push_back({mesh.triangles[i], directionOrZero(normalOf(mesh.triangles[i]))});
  }
  dropRepeats(facets);
  if (std::none_of(facets.begin(), facets.end(), [](const Facet& one) { return length(one.normal) > 0; })) {
    throw Error(label + (plane
                             ? " has no lines, and no faces that meet the plane of this two-dimensional "
                               "run. Choose a Line, or a mesh that crosses that plane."
                             : " has no faces with an area. Choose a mesh, such as a Plane or an STL file."));
  }
  return facets;
}

int findShells(std::vector<Facet>& facets, int dimensions) {
  // Two neighbours face the same way if they pass their joint in opposite directions.
  struct Link {
    std::size_t facet;
    bool agrees;
  };
  std::vector<std::vector<Link>> links(facets.size());
  std::vector<bool> isAtRim(facets.size()), isSeen(facets.size());
  const std::vector<Joint> joints = jointsOf(facets, dimensions);
  for (auto first = joints.begin(), last = first; first != joints.end(); first = last) {
    last = std::find_if(first, joints.end(), [&](const Joint& one) { return one.key != first->key; });
    if (last - first == 2) {
      links[first[0].facet].push_back({first[1].facet, first[0].forwards != first[1].forwards});
      links[first[1].facet].push_back({first[0].facet, first[0].forwards != first[1].forwards});
    } else {
      std::for_each(first, last, [&](const Joint& one) { isAtRim[one.facet] = true; });
    }
  }
  int shells = 0;
  for (std::size_t seed = 0; seed < facets.size(); ++seed) {
    if (isSeen[seed] || links[seed].empty()) {
      continue;
    }
    isSeen[seed] = true;
    std::vector<Link> members{{seed, true}};
    bool isClosed = true;
    double content = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
      const Link member = members[i];
      const auto& [corners, normal, shell] = facets[member.facet];
      const double size = length(dimensions == 3 ? normalOf(corners) : corners[1] - corners[0]);
      content += (member.agrees ? size : -size) * dot(normal, corners[0] - facets[seed].corners[0]);
      isClosed = isClosed && !isAtRim[member.facet];
      for (const Link& link : links[member.facet]) {
        if (!isSeen[link.facet]) {
          isSeen[link.facet] = true;
          members.push_back({link.facet, link.agrees == member.agrees});
        }
      }
    }
    for (std::size_t i = 0; isClosed && i < members.size(); ++i) {
      Facet& facet = facets[members[i].facet];
      facet.normal = (members[i].agrees == (content > 0) ? 1 : -1) * facet.normal;
      facet.shell = shells;
    }
    shells += int{isClosed};
  }
  return shells;
}

}  // namespace sph
