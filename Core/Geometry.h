#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace sph {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double pi = 3.14159265358979323846;

struct Vector {
  double x = 0, y = 0, z = 0;

  double& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
};

inline Vector operator+(const Vector& a, const Vector& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
inline Vector operator-(const Vector& a, const Vector& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline Vector operator*(double factor, const Vector& a) {
  return {factor * a.x, factor * a.y, factor * a.z};
}
inline double dot(const Vector& a, const Vector& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Vector cross(const Vector& a, const Vector& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(const Vector& a) {
  return std::sqrt(dot(a, a));
}
inline Vector unit(const Vector& a) {
  return (1 / length(a)) * a;
}

/// An axis-aligned box, empty until it includes something.
struct Box {
  Vector low{infinity, infinity, infinity};
  Vector high{-infinity, -infinity, -infinity};

  void include(const Vector& centre, double radius = 0) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], centre[axis] - radius);
      high[axis] = std::max(high[axis], centre[axis] + radius);
    }
  }
  void include(const Box& other) {
    if (!other.empty()) {
      include(other.low);
      include(other.high);
    }
  }
  bool empty() const { return !(low.x <= high.x && low.y <= high.y && low.z <= high.z); }
  bool contains(const Vector& p) const {
    return low.x <= p.x && p.x <= high.x && low.y <= p.y && p.y <= high.y && low.z <= p.z && p.z <= high.z;
  }
  Box grown(double margin) const {
    return {low - Vector{margin, margin, margin}, high + Vector{margin, margin, margin}};
  }
  Vector centre() const { return 0.5 * (low + high); }
  Vector size() const { return high - low; }
  /// Among the first `axes`, and the first of equals.
  int longestAxis(int axes = 3) const {
    const Vector sides = size();
    int longest = 0;
    for (int axis = 1; axis < axes; ++axis) {
      longest = sides[axis] > sides[longest] ? axis : longest;
    }
    return longest;
  }
};

/// The points x with dot(normal, x - origin) >= 0.
struct HalfSpace {
  Vector origin;
  Vector normal;
};

/// The six half-spaces whose intersection is `box`.
inline std::array<HalfSpace, 6> sidesOf(const Box& box) {
  return {{{box.low, {1, 0, 0}},
           {box.low, {0, 1, 0}},
           {box.low, {0, 0, 1}},
           {box.high, {-1, 0, 0}},
           {box.high, {0, -1, 0}},
           {box.high, {0, 0, -1}}}};
}

/// A 4 x 4 matrix, row by row, that acts on column vectors.
using Matrix = std::array<double, 16>;

}  // namespace sph
