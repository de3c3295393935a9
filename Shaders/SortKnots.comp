#version 460
#extension GL_GOOGLE_include_directive : require
// The paper's second pass: sorts each ray's knots by their distance from the camera.
// It is a merge sort, and runs once for each doubling of the sorted runs. One invocation for each knot.
#include "Sorted.glsl"

layout(local_size_x = 256) in;

// The length of the runs that are sorted already, and the number of all keys.
layout(location = 0) uniform ivec2 sizes;
layout(std430, binding = 3) restrict readonly buffer KeyBlock { Key keys[]; };
layout(std430, binding = 4) restrict writeonly buffer MergedBlock { Key merged[]; };

void main() {
  int index = int(gl_GlobalInvocationID.x), runLength = sizes.x;
  if (index >= sizes.y) {
    return;
  }
  Key key = keys[index];
  int first = firstKeys[key.ray], end = firstKeys[key.ray + 1];
  int run = (index - first) / runLength;
  int own = first + run * runLength, other = first + (run ^ 1) * runLength;

  // Bisection counts the keys of the other run that come before this one. Of equal keys, the first run's do.
  int low = other, high = min(other + runLength, end);
  while (low < high) {
    int middle = (low + high) / 2;
    double place = keys[middle].place;
    bool before = other < own ? place <= key.place : place < key.place;
    low = before ? middle + 1 : low;
    high = before ? high : middle;
  }
  merged[min(own, other) + (index - own) + (low - other)] = key;
}
