#version 460
#extension GL_GOOGLE_include_directive : require
// Pass 1: the quantised knots of each particle on each ray that meets it.
// One invocation for each ray and each run of 32 candidates.
#include "Buffers.glsl"

layout(local_size_x = packetSize) in;

layout(binding = 0) uniform samplerBuffer candidates;
// The look-up table of values, then that of gradients. A knot's position and coefficients fill whole texels.
layout(binding = 1) uniform samplerBuffer lookup;
layout(std430, binding = 3) restrict writeonly buffer HitBlock { ivec4 hits[]; };
layout(std430, binding = 4) restrict buffer CoverBlock { uint covers[]; };

const int runLength = 32;
const int lookupVectors = (terms + 3) / 4;

struct Meeting {
  vec3 difference;  // of the aims
  float scale;
  float missSquared;
  float centre;
  float radius;
  float amplitude;
};

Meeting meet(int candidate, vec3 aim) {
  vec4 across = texelFetch(candidates, candidate);
  vec4 along = texelFetch(candidates, candidate + 1);
  // Precise, so that the test for a hit and the knots get the same numbers.
  precise vec3 difference = aim - across.xyz;
  precise float s = difference.x * difference.x + difference.y * difference.y + difference.z * difference.z;
  precise float missSquared = abs(s * across.w * (frame.perspective != 0 ? 1.0 - 0.25 * s : 1.0));
  precise float centre = along.x - s * along.y;
  return Meeting(difference, across.w, missSquared, centre, along.z, along.w);
}

float amplitudeOf(int channel, int candidate, Meeting meeting, vec3 aim, float quantaPerCell) {
  int sum = sumOf(channel);
  float amplitude = sum == 0 ? meeting.amplitude : texelFetch(candidates, candidate + 2)[max(sum - 1, 0)];
  if (channel < SUMS) {
    return amplitude;
  }
  // The ray's offset from the particle in radii, times a cell in radii, makes a change over one cell.
  vec3 direction = frame.perspective != 0 ? aim + vec3(0, 0, 1) : vec3(0, 0, 1);
  vec3 first = normalize(cross(vec3(0, 1, 0), direction));
  vec3 axis = (channel - SUMS) % 2 == 0 ? first : cross(direction, first);
  return amplitude * (dot(meeting.difference, axis) * sqrt(meeting.scale) * quantaPerCell / meeting.radius);
}

void writeKnots(int hit, int candidate, Meeting meeting, vec3 aim, float quantaPerCell) {
  int entry = min(int(meeting.missSquared * float(frame.tableEntries)), frame.tableEntries - 1);
  float perQuantum = 1.0 / meeting.radius;
  ivec4 positions = ivec4(roundEven(meeting.centre), 0, 0, 0);
  for (int channel = 0; channel < CHANNELS; ++channel) {
    int row = (entry + (channel < SUMS ? 0 : frame.tableEntries)) * knotsPerSide;
    float amplitude = amplitudeOf(channel, candidate, meeting, aim, quantaPerCell);
    for (int knot = 0; knot < knotsPerSide; ++knot) {
      int texel = (row + knotsPerSide - 1 - knot) * lookupVectors;
      vec4 low = texelFetch(lookup, texel);
      vec4 high = lookupVectors > 1 ? texelFetch(lookup, texel + 1) : vec4(0.0);
      positions[1 + knot] = int(roundEven(low.x * meeting.radius));
      vec4 coefficients[2] = vec4[](vec4(low.yzw, high.x), vec4(high.yzw, 0.0));
      precise float scale = amplitude;
      for (int d = 0; d < ORDER; ++d) {
        scale *= perQuantum;
        coefficients[d / 4][d % 4] *= scale;
      }
      for (int vector = 0; vector < knotVectors; ++vector) {
        hits[coefficientsOf(hit, channel, knot, vector)] = floatBitsToInt(roundEven(coefficients[vector]));
      }
    }
  }
  hits[hit] = positions;
}

// The bits of positive floats order as the floats do, so an integer maximum serves.
void writeCover(int slot, int ray, Meeting meeting, float quantaPerCell) {
  float centre = meeting.centre / quantaPerCell;
  float halfChord = meeting.radius / quantaPerCell * sqrt(1.0 - meeting.missSquared);
  int last = min(int(centre + halfChord + 1.0), windowCells);
  for (int i = max(int(centre - halfChord), 0); i <= last; ++i) {
    atomicMax(covers[coverAt(slot, i, ray)], floatBitsToUint(max(halfChord - abs(float(i) - centre) - uncovered, 0.0)));
  }
}

void main() {
  int job = int(gl_WorkGroupID.y);
  int first = int(gl_WorkGroupID.x) * runLength;
  int count = min(int(jobs[job].candidates) - first, runLength);
  if (count <= 0) {
    return;
  }
  int ray = int(gl_LocalInvocationID.x);
  int slot = jobs[job].slot;
  int state = slot * packetSize + ray;
  Ray line = rays[jobs[job].packet * packetSize + ray];
  float enter = float(clamp((line.enter - jobs[job].start) / jobs[job].cell, 0.0, double(windowCells)));
  float leave = float(clamp((line.leave - jobs[job].start) / jobs[job].cell, 0.0, double(windowCells)));
  if (!(enter < leave) || 1.0 - states[state].gathered.a < smallestTransmittance) {
    return;
  }
  // The cells that the ray draws, in length quanta.
  float quantaPerCell = float(jobs[job].quantaPerCell);
  float middle = 0.5 * (floor(enter) + ceil(leave)) * quantaPerCell;
  float reach = 0.5 * (ceil(leave) - floor(enter)) * quantaPerCell;

  // Finding all hits first lets neighbouring rays make knots together, though for different particles.
  uint found = 0u;
  for (int i = 0; i < count; ++i) {
    Meeting meeting = meet(candidateAt(slot, first + i), line.aim);
    float gap = max(abs(meeting.centre - middle) - reach, 0.0);
    found |= uint(gap * gap < meeting.radius * meeting.radius * (1.0 - meeting.missSquared)) << i;
  }
  if (found == 0u) {
    return;
  }
  for (uint hit = atomicAdd(states[state].jobHits, uint(bitCount(found))); found != 0u; found &= found - 1u, ++hit) {
    int candidate = candidateAt(slot, first + findLSB(found));
    Meeting meeting = meet(candidate, line.aim);
    writeKnots(hitAt(slot, hit, ray), candidate, meeting, line.aim, quantaPerCell);
    if (NEEDS_COVER != 0) {
      writeCover(slot, ray, meeting, quantaPerCell);
    }
  }
  reportCutLoops(state);
}
