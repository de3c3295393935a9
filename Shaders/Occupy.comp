#version 460
#extension GL_GOOGLE_include_directive : require
// Finds the cells in which a pane's rays read anything. One invocation for each visit.
#include "Buffers.glsl"

layout(local_size_x = 64) in;

layout(location = 0) uniform ivec2 slabRange;
layout(location = 1) uniform ivec2 visitRange;
layout(std430, binding = 3) restrict buffer VisitBlock { Visit visits[]; };
layout(std430, binding = 5) restrict readonly buffer CellBlock { uvec2 rayCells[]; };

void main() {
  int index = visitRange.x + int(gl_GlobalInvocationID.x);
  if (index >= visitRange.y || visits[index].slab < slabRange.x || visits[index].slab >= slabRange.y) {
    return;
  }
  Visit visit = visits[index];
  float density = slabs[visit.slab].density;
  ivec2 low = ivec2(vec2(visit.corner) * density) + marginOf(density);
  ivec2 high = ivec2(vec2(visit.corner + paneSize - 1) * density) + tapsOf(density) - marginOf(density);
  uvec2 cells = uvec2(0);
  for (int i = 0; i < 4; ++i) {
    if (visit.portions[i] >= 0) {
      Portion portion = portions[visit.portions[i]];
      for (int y = max(low.y, portion.rays.y); y < min(high.y, portion.rays.w); ++y) {
        for (int x = max(low.x, portion.rays.x); x < min(high.x, portion.rays.z); ++x) {
          cells |= rayCells[rayIndex(portion.rays, portion.firstRay, ivec2(x, y))];
        }
      }
    }
  }
  visits[index].cells = cells;
}
