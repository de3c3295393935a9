#version 460
#extension GL_GOOGLE_include_directive : require
// Prepares pass 1: takes a job's particles into the camera's frame, and lists those that may meet its rays.
// One invocation for each particle. Core/Cpu/Candidates.h explains the numbers.
#include "Buffers.glsl"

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
layout(std430, binding = 5) restrict readonly buffer ListBlock { int clusterLists[]; };
layout(std430, binding = 6) restrict writeonly buffer CandidateBlock { vec4 candidates[]; };

// GLSL lets roots and quotients of doubles be as coarse as those of floats, and AMD's are. Each step of Newton's
// method doubles the digits, and divides only a small correction.
double preciseLength(dvec3 vector) {
  precise double square = vector.x * vector.x + vector.y * vector.y + vector.z * vector.z;
  precise double root = sqrt(square);
  for (int step = 0; step < 2 && root > 0.0; ++step) {
    root += (square - root * root) / (2.0 * root);
  }
  return root;
}

void main() {
  int job = int(gl_WorkGroupID.y);
  int listed = int(gl_GlobalInvocationID.x) / clusterSize;
  int lane = int(gl_GlobalInvocationID.x) % clusterSize;
  if (listed >= jobs[job].clusters) {
    return;
  }
  int cluster = clusterLists[job * (frame.jobCapacity / clusterSize) + listed] - pageRange.x;
  if (cluster < 0 || cluster >= pageRange.y) {
    return;
  }

  bool perspective = frame.perspective != 0;
  double quantum = jobs[job].lengthQuantum;
  dvec3 offset = dvec3(clusters[cluster].x[lane], clusters[cluster].y[lane], clusters[cluster].z[lane]) - frame.origin.xyz;
  double depth = dot(offset, frame.forward.xyz);
  double range = perspective ? max(preciseLength(offset), 1e-6lf * quantum) : depth;
  double aimUnit = perspective ? range : frame.origin.w;
  vec3 aim = vec3(dvec3(dot(offset, frame.right.xyz), dot(offset, frame.up.xyz), depth - range) / aimUnit);
  float radius = clusters[cluster].radius[lane];
  float radiiAway = float(aimUnit / quantum) / radius;
  float scale = radiiAway * radiiAway;
  float centre = float((range - jobs[job].start * frame.right.w) / quantum);

  vec3 outside = aim - clamp(aim, jobs[job].lowestAim.xyz, jobs[job].highestAim.xyz);
  float gap = dot(outside, outside);
  float missSquared = gap * scale * (perspective ? 1.0 - 0.25 * min(gap, 2.0) : 1.0);
  float halfWindow = 0.5 * windowCells * float(jobs[job].quantaPerCell);
  bool near = missSquared < 1.001 || (perspective && scale < 1.0);
  if (radius > 0.0 && near && abs(centre - halfWindow) < halfWindow + radius) {
    int place = candidateAt(jobs[job].slot, int(atomicAdd(jobs[job].candidates, 1u)));
    vec3 amplitude = vec3(0.0);
    for (int sum = 0; sum < SUMS; ++sum) {
      amplitude[sum] = amplitudes[(cluster * SUMS + sum) * clusterSize + lane];
    }
    candidates[place] = vec4(aim, scale);
    candidates[place + 1] = vec4(centre, perspective ? float(0.5 * range / quantum) : 0.0, radius, amplitude.x);
    if (SUMS > 1) {
      candidates[place + 2] = vec4(amplitude.yz, 0.0, 0.0);
    }
  }
}
