#version 460
#extension GL_GOOGLE_include_directive : require
// Sums the knots of a job's candidates on the rays of its part, and reads the field at the ends of the cells.
// SUM_LANES invocations for each ray, job and channel.
#include "Buffers.glsl"

layout(local_size_x = SUM_RAYS, local_size_y = SUM_LANES) in;

#include "Camera.glsl"
#include "Knots.glsl"

layout(binding = 0) uniform samplerBuffer candidates;
layout(std430, binding = 3) restrict readonly buffer JobBlock { Job jobs[]; };
layout(std430, binding = 4) restrict buffer ReadingBlock { vec4 readings[]; };
// Two words for each ray, with a bit for each cell in which it reads anything.
layout(std430, binding = 5) restrict buffer CellBlock { uint rayCells[]; };
layout(binding = 2) uniform isamplerBuffer marks;

// The cover is kept as one integer for each reading, with the value above the slope, so that a maximum serves.
const float coverValueSteps = 262144.0;
const float coverSlopeSteps = 2048.0;

struct Passing {
  vec3 difference;  // of the aims
  float scale;
  float missSquared;
  float centre;
  float radius;
  float amplitude;
};

Passing passing(int candidate, vec3 aim) {
  vec4 across = texelFetch(candidates, candidate);
  vec4 along = texelFetch(candidates, candidate + 1);
  precise vec3 difference = aim - across.xyz;
  precise float s = difference.x * difference.x + difference.y * difference.y + difference.z * difference.z;
  precise float missSquared = abs(s * across.w * (frame.perspective != 0 ? 1.0 - 0.25 * s : 1.0));
  precise float centre = along.x - s * along.y;
  return Passing(difference, across.w, missSquared, centre, along.z, along.w);
}

int sumOf(int channel) {
  return channel < SUMS ? channel : channel < CHANNELS - 2 ? 0 : max(WEIGHT_CHANNEL, 0);
}

float amplitudeOf(int channel, int candidate, Passing ray, vec3 aim, float quantaPerCell) {
  int sum = sumOf(channel);
  float amplitude = SUMS == 1 || sum == 0 ? ray.amplitude : texelFetch(candidates, candidate + 2)[max(sum - 1, 0)];
  if (CHANNELS == SUMS || channel < SUMS) {
    return amplitude;
  }
  // The ray's offset from the particle in radii, times a cell in radii, makes a change over one cell.
  vec3 direction = frame.perspective != 0 ? aim + vec3(0, 0, 1) : vec3(0, 0, 1);
  vec3 first = normalize(cross(vec3(0, 1, 0), direction));
  vec3 axis = (channel - SUMS) % 2 == 0 ? first : cross(direction, first);
  return amplitude * (dot(ray.difference, axis) * sqrt(ray.scale) * quantaPerCell / ray.radius);
}

void raiseCover(Passing ray, float quantaPerCell) {
  float peak = coverReach * coverReach - ray.missSquared;
  float step = quantaPerCell / ray.radius, centre = ray.centre / quantaPerCell;
  float halfChord = sqrt(peak) / step;
  for (int i = max(int(ceil(centre - halfChord)), 0); i <= min(int(floor(centre + halfChord)), windowCells); ++i) {
    float along = (float(i) - centre) * step;
    uint slope = uint(round((clamp(-2.0 * along * step, -0.99, 0.99) + 1.0) * coverSlopeSteps));
    raise(limbAt(i, 0), uint(max(peak - along * along, 0.0) * coverValueSteps) << 12 | slope);
  }
}

vec2 coverAt(int reading) {
  uint number = merged[limbAt(reading, 0)];
  return number >> 12 == 0u ? vec2(0.0) : vec2(float(number >> 12) / coverValueSteps, float(number & 4095u) / coverSlopeSteps - 1.0);
}

// A bit for each candidate of a word that may meet a strip, and that this invocation takes.
uint marksOf(int word, int strip) {
  uint own = SUM_LANES == 1 ? ~0u : 1u << gl_LocalInvocationID.y;
  return uint(texelFetch(marks, word * 8 + strip / 4)[strip % 4]) & own;
}

// Returns the number of candidates that the ray meets.
uint mergeCandidates(Job job, int strip, int channel, vec3 aim, int quantaPerCell) {
  bool cover = NEEDS_COVER != 0 && channel == CHANNELS;
  float halfWindow = 0.5 * windowCells * float(quantaPerCell);
  uint met = 0u;
  for (int word = job.firstWord, last = word + job.words - 1; word <= last; ++word) {
    // llvmpipe runs the body of every loop at least once.
    while (SUM_LANES == 1 && word < last && marksOf(word, strip) == 0u) {
      ++word;
    }
    // Finding all hits first lets neighbouring rays make knots together, though for different particles.
    uint hits = 0u;
    for (uint bits = marksOf(word, strip); bits != 0u; bits &= bits - 1u) {
      Passing ray = passing((word * 32 + findLSB(bits)) * candidateVectors, aim);
      float gap = max(abs(ray.centre - halfWindow) - halfWindow, 0.0);
      float reach = (cover ? coverReach * coverReach : 1.0) - ray.missSquared;
      hits |= uint(gap * gap < ray.radius * ray.radius * reach) << findLSB(bits);
    }
    met += uint(bitCount(hits));
    for (; hits != 0u; hits &= hits - 1u) {
      int candidate = (word * 32 + findLSB(hits)) * candidateVectors;
      Passing ray = passing(candidate, aim);
      if (cover) {
        raiseCover(ray, float(quantaPerCell));
      } else {
        int entry = min(int(ray.missSquared * float(frame.tableEntries)), frame.tableEntries - 1);
        mergeKnots(entry + (channel < SUMS ? 0 : frame.tableEntries), int(roundEven(ray.centre)), ray.radius,
                   amplitudeOf(channel, candidate, ray, aim, float(quantaPerCell)), quantaPerCell);
      }
    }
  }
  return met;
}

void writeReadings(int ray, int channel, Slab slab, bool continues, bool empty) {
  bool cover = NEEDS_COVER != 0 && channel == CHANNELS;
  float scale = slab.readingScale[sumOf(channel)];
  uvec2 cells = uvec2(0);
  for (int pair = int(gl_LocalInvocationID.y); pair < readingPairs; pair += SUM_LANES) {
    int place = (ray * readingsPerRay + channel) * readingPairs + pair;
    vec4 both = continues ? readings[place] : vec4(0.0);
    for (int i = 0; i < 2 && !empty; ++i) {
      int reading = min(2 * pair + i, windowCells);
      vec2 before = i == 0 ? both.xy : both.zw;
      vec2 here = cover ? coverAt(reading) : before + scale * readingAt(reading, slab.quantaPerCell);
      here = cover && before.x > here.x ? before : here;
      both = i == 0 ? vec4(here, both.zw) : vec4(both.xy, here);
      for (int side = 0; side < 2; ++side) {
        int cell = clamp(reading - side, 0, windowCells - 1);
        cells |= uvec2(cell < 32, cell >= 32) * (uint(here.x != 0.0) << (cell % 32));
      }
    }
    readings[place] = both;
  }
  for (int i = 0; i < 2; ++i) {
    if (cells[i] != 0u) {
      atomicOr(rayCells[2 * ray + i], cells[i]);
    }
  }
}

void main() {
  Job job = jobs[gl_WorkGroupID.y];
  Part part = parts[job.part];
  Slab slab = slabs[part.slab];
  int channel = int(gl_WorkGroupID.z), lane = int(gl_LocalInvocationID.y);
  int strip = int(gl_GlobalInvocationID.x) / 8, inStrip = int(gl_GlobalInvocationID.x) % 8;
  ivec2 corner = part.rays.xy + ivec2(strip % stripsPerRow, strip / stripsPerRow) * stripSize;
  ivec2 ray = corner + ivec2(inStrip % stripSize.x, inStrip / stripSize.x);
  bool inside = all(lessThan(ray, part.rays.zw));
  bool knots = NEEDS_COVER == 0 || channel < CHANNELS;

  for (int bin = lane; inside && bin < binCount; bin += SUM_LANES) {
    for (int limb = 0; limb < binLimbs; ++limb) {
      merged[limbAt(bin, limb)] = 0u;
    }
  }
  WAIT_FOR_LANES;
  uint met = 0u;
  if (inside) {
    dvec3 nearest = offsetTo(dvec2(ray - marginOf(slab.density)) * preciseReciprocal(double(slab.density)) + 0.5, 0.0);
    met = mergeCandidates(job, strip, channel, aimAlong(nearest, rangeOf(nearest)), slab.quantaPerCell);
  }
  if (channel == 0 && met > 0u && atomicAdd(pairsLow, met) + met < met) {
    atomicAdd(pairsHigh, 1u);
  }
  bool empty = SUM_LANES == 1 && met == 0u;
  WAIT_FOR_LANES;
  for (int order = lane; inside && knots && !empty && order < terms; order += SUM_LANES) {
    if (!sumUp(order)) {
      atomicAdd(faults, 1u);
    }
  }
  WAIT_FOR_LANES;
  if (inside) {
    writeReadings(rayIndex(part.rays, part.firstRay, ray), channel, slab, job.continues != 0, empty);
  }
  reportCutLoops();
}
