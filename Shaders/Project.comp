#version 460
#extension GL_GOOGLE_include_directive : require
// Takes the particles of the needed jobs into the camera's frame, and marks the strips of rays that each may meet.
// One invocation for each particle of each job of a batch.
#include "Buffers.glsl"
#include "Camera.glsl"
#include "Passing.glsl"
#include "Particles.glsl"

layout(local_size_x = 64) in;

// What one work group projects.
struct Group {
  int clusters[4];  // or -1
  int portion;
};

layout(location = 1) uniform int firstGroup;
layout(std430, binding = 5) restrict readonly buffer GroupBlock { Group groups[]; };
layout(std430, binding = 6) restrict writeonly buffer CandidateBlock { vec4 candidates[]; };
// For each word of candidates and each strip.
layout(std430, binding = 7) restrict buffer MarkBlock { uint marks[]; };

shared uint groupMarks[64];

void project(int index, int cluster, int portionIndex) {
  Portion portion = portions[portionIndex];
  Slab slab = slabs[portion.slab];
  Particle particle = particleAt(cluster, index % clusterSize, slab.lengthQuantum);
  Candidate candidate = candidateOf(particle, slab.lengthQuantum, slab.start);
  float reach = NEEDS_COVER != 0 ? coverReach * particle.radius : particle.radius;
  float halfWindow = 0.5 * windowCells * float(slab.quantaPerCell);
  ivec4 rays = raysWithin(particle.offset, reach * slab.lengthQuantum, portion.rays, slab.density, marginOf(slab.density));
  if (!(reach > 0.0 && abs(candidate.along.x - halfWindow) < halfWindow + reach) || any(greaterThanEqual(rays.xy, rays.zw))) {
    return;
  }
  candidates[index * candidateVectors] = candidate.across;
  candidates[index * candidateVectors + 1] = candidate.along;
  if (SUMS > 1) {
    candidates[index * candidateVectors + 2] = vec4(particle.amplitudes.yz, 0.0, 0.0);
  }

  ivec4 strips = (rays - ivec4(portion.rays.xy, portion.rays.xy + 1)) / stripSize.xyxy;
  for (int row = strips.y; row <= strips.w; ++row) {
    for (int column = strips.x; column <= strips.z; ++column) {
      atomicOr(groupMarks[index / 32 % 2 * 32 + row * stripsPerRow + column], 1u << (index % 32));
    }
  }
}

void main() {
  int index = int(gl_GlobalInvocationID.x), group = firstGroup + int(gl_WorkGroupID.x);
  groupMarks[gl_LocalInvocationID.x] = pageRange.x == 0 ? 0u : marks[index];
  barrier();
  int portion = groups[group].portion, cluster = groups[group].clusters[gl_LocalInvocationID.x / clusterSize];
  if (needed[portion] != 0u && isOnPage(cluster)) {
    project(index, cluster, portion);
  }
  barrier();
  marks[index] = groupMarks[gl_LocalInvocationID.x];
}
