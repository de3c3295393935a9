#include "Core/Resample/Plane.h"

#include "Core/Error.h"

namespace sph {

Box Plane::flattened(const Box& box) const {
  Box flat;
  for (const Vector& corner : cornersOf(box)) {
    flat.include(nearestTo(corner));
  }
  return flat;
}

Vector directionOf(const std::string& label, const Vector& vector) {
  const double largest = std::max({std::abs(vector.x), std::abs(vector.y), std::abs(vector.z)});
  const Vector direction = unit((1 / largest) * vector);
  if (!std::isfinite(length(direction))) {
    throw Error(label + " has no direction. Set it to three finite numbers that are not all 0.");
  }
  return direction;
}

std::array<Vector, 3> axesAround(const Vector& normal, const Vector& up) {
  const bool nearZ = std::abs(normal.z) > std::max(std::abs(normal.x), std::abs(normal.y));
  const bool unset = up.x == 0 && up.y == 0 && up.z == 0;
  const Vector across = cross(!unset  ? directionOf("Up", up)
                              : nearZ ? Vector{0, 1, 0}
                                      : Vector{0, 0, 1},
                              normal);
  if (length(across) < 1e-6) {
    throw Error("Up runs along Normal. Set it to another direction, or to 0, 0, 0 to have it chosen.");
  }
  return {unit(across), cross(normal, unit(across)), normal};
}

std::array<Vector, 8> cornersOf(const Box& box) {
  std::array<Vector, 8> corners;
  for (int corner = 0; corner < 8; ++corner) {
    for (int axis = 0; axis < 3; ++axis) {
      corners[corner][axis] = ((corner >> axis & 1) != 0 ? box.high : box.low)[axis];
    }
  }
  return corners;
}

}  // namespace sph
