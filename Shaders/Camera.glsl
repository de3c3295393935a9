// Rays, as Core/Trace/RayCamera.cxx makes them.

// GLSL lets roots and quotients of doubles be as coarse as those of floats, and AMD's are. Each step of Newton's
// method doubles the digits, and divides only a small correction.
double preciseLength(dvec3 vector) {
  precise double square = vector.x * vector.x + vector.y * vector.y + vector.z * vector.z;
  precise double root = sqrt(square);
  for (int step = 0; step < 2; ++step) {
    root += root > 0.0 ? (square - root * root) / (2.0 * root) : 0.0;
  }
  return root;
}

double preciseReciprocal(double number) {
  precise double result = 1.0 / number;
  for (int step = 0; step < 2; ++step) {
    result += result * (1.0 - number * result);
  }
  return result;
}

dvec3 offsetTo(dvec2 place, double depth) {
  dvec4 point = dvec4(place, depth, 1.0);
  dvec3 offset = dvec3(dot(frame.windowToOffset[0], point), dot(frame.windowToOffset[1], point), dot(frame.windowToOffset[2], point));
  return offset * preciseReciprocal(dot(frame.windowToOffset[3], point));
}

// Of the ray through an offset from the origin, whose distance from the camera is `range`.
vec3 aimAlong(dvec3 offset, double range) {
  dvec3 turned = dvec3(dot(offset, frame.right.xyz), dot(offset, frame.up.xyz), dot(offset, frame.forward.xyz) - range);
  return frame.perspective != 0 ? vec3(turned * preciseReciprocal(range))
                                : vec3(turned.xy * preciseReciprocal(frame.origin.w), 0.0);
}

double rangeOf(dvec3 offset) {
  return frame.perspective != 0 ? preciseLength(offset) : dot(offset, frame.forward.xyz);
}

// Of the ray through a place in the viewport.
vec3 aimThrough(dvec2 place) {
  dvec3 nearest = offsetTo(place, 0.0);
  return aimAlong(nearest, rangeOf(nearest));
}
