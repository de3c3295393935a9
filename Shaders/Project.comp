#version 460
#extension GL_GOOGLE_include_directive : require
// Takes the jobs' particles into the camera's frame, and marks the strips of rays that each may meet.
// One invocation for each particle of each job. Core/Cpu/Candidates.h explains the numbers.
#include "Buffers.glsl"
#include "Camera.glsl"

layout(local_size_x = 64) in;

struct Cluster {
  double x[clusterSize];
  double y[clusterSize];
  double z[clusterSize];
  float radius[clusterSize];
};

// The particles lie in pages that fit the driver's buffers, and this pass runs once for each page.
layout(location = 0) uniform ivec2 pageRange;
layout(std430, binding = 3) restrict readonly buffer ClusterBlock { Cluster clusters[]; };
layout(std430, binding = 4) restrict readonly buffer AmplitudeBlock { float amplitudes[]; };
// A cluster, or -1, and its part.
layout(std430, binding = 5) restrict readonly buffer ListBlock { ivec2 listed[]; };
layout(std430, binding = 6) restrict writeonly buffer CandidateBlock { vec4 candidates[]; };
// For each word of candidates and each strip.
layout(std430, binding = 7) restrict buffer MarkBlock { uint marks[]; };

shared uint groupMarks[64];

// The rays of a part within the outline of a ball, as RayCamera::outlineOf finds it.
ivec4 raysWithin(dvec3 offset, double radius, ivec4 rays, float density) {
  dvec4 point = dvec4(offset, 1.0);
  dvec4 toWeight = frame.offsetToWindow[3];
  double weight = dot(toWeight, point);
  double leastWeight = weight - 1.001 * radius * length(toWeight.xyz);
  if (!(leastWeight > 0.0)) {
    return rays;
  }
  dvec2 place = dvec2(dot(frame.offsetToWindow[0], point), dot(frame.offsetToWindow[1], point)) * preciseReciprocal(weight);
  dvec2 spread = dvec2(length(frame.offsetToWindow[0].xyz - place.x * toWeight.xyz),
                       length(frame.offsetToWindow[1].xyz - place.y * toWeight.xyz));
  spread = spread * (1.001 * radius / leastWeight) + 0.02;
  vec4 outline = vec4((dvec4(place - spread, place + spread) - 0.5) * density) + float(marginOf(density));
  return ivec4(ceil(clamp(outline, vec4(rays.xyxy), vec4(rays.zwzw))));
}

void project(int index, int cluster, Part part) {
  int lane = index % clusterSize;
  Slab slab = slabs[part.slab];
  bool perspective = frame.perspective != 0;
  double perQuantum = preciseReciprocal(slab.lengthQuantum);
  dvec3 offset = dvec3(clusters[cluster].x[lane], clusters[cluster].y[lane], clusters[cluster].z[lane]) - frame.origin.xyz;
  double range = perspective ? max(preciseLength(offset), 1e-6lf * slab.lengthQuantum) : rangeOf(offset);
  float radius = clusters[cluster].radius[lane];
  float reach = NEEDS_COVER != 0 ? coverReach * radius : radius;
  float centre = float((range - slab.start * frame.right.w) * perQuantum);
  float halfWindow = 0.5 * windowCells * float(slab.quantaPerCell);
  ivec4 rays = raysWithin(offset, reach * slab.lengthQuantum, part.rays, slab.density);
  if (!(radius > 0.0 && abs(centre - halfWindow) < halfWindow + reach) || any(greaterThanEqual(rays.xy, rays.zw))) {
    return;
  }

  vec3 amplitude = vec3(0.0);
  for (int sum = 0; sum < SUMS; ++sum) {
    amplitude[sum] = amplitudes[(cluster * SUMS + sum) * clusterSize + lane];
  }
  float radiiAway = float((perspective ? range : frame.origin.w) * perQuantum) / radius;
  candidates[index * candidateVectors] = vec4(aimAlong(offset, range), radiiAway * radiiAway);
  candidates[index * candidateVectors + 1] = vec4(centre, perspective ? float(0.5 * range * perQuantum) : 0.0, radius, amplitude.x);
  if (SUMS > 1) {
    candidates[index * candidateVectors + 2] = vec4(amplitude.yz, 0.0, 0.0);
  }

  ivec4 strips = (rays - ivec4(part.rays.xy, part.rays.xy + 1)) / stripSize.xyxy;
  for (int row = strips.y; row <= strips.w; ++row) {
    for (int column = strips.x; column <= strips.z; ++column) {
      atomicOr(groupMarks[index / 32 % 2 * 32 + row * stripsPerRow + column], 1u << (index % 32));
    }
  }
}

void main() {
  int index = int(gl_GlobalInvocationID.x);
  groupMarks[gl_LocalInvocationID.x] = pageRange.x == 0 ? 0u : marks[index];
  barrier();
  ivec2 entry = listed[index / clusterSize];
  if (entry.x >= pageRange.x && entry.x - pageRange.x < pageRange.y) {
    project(index, entry.x - pageRange.x, parts[entry.y]);
  }
  barrier();
  marks[index] = groupMarks[gl_LocalInvocationID.x];
}
