#version 460
#extension GL_GOOGLE_include_directive : require
// Sums the knots of a needed job's candidates on the rays of its portion, and reads the field at the ends of the cells.
// SUM_LANES invocations for each ray, job and channel. The rays of a work group lie in one strip.
#include "Buffers.glsl"

layout(local_size_x = SUM_RAYS, local_size_y = SUM_LANES) in;

#include "Camera.glsl"
#include "Passing.glsl"
#include "Bins.glsl"

// The batch's first job, and the tally of that job's pairs.
layout(location = 0) uniform ivec2 batch;
layout(binding = 0) uniform samplerBuffer candidates;
layout(std430, binding = 3) restrict readonly buffer JobBlock { Job jobs[]; };
layout(std430, binding = 4) restrict buffer ReadingBlock { vec4 readings[]; };
// Two words for each ray, with a bit for each cell in which it reads anything.
layout(std430, binding = 5) restrict buffer CellBlock { uint rayCells[]; };
layout(binding = 2) uniform isamplerBuffer marks;
#if KEEPS_INTEGERS
// For checks: the polynomial that each reading comes from.
layout(std430, binding = 6) restrict buffer IntegerBlock { Word integers[]; };
#endif

// The cover is kept as one integer for each reading, with the value above the slope, so that a maximum serves.
const float coverValueSteps = 262144.0;
const float coverSlopeSteps = 2048.0;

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

Candidate candidateAt(int index) {
  return Candidate(texelFetch(candidates, index * candidateVectors), texelFetch(candidates, index * candidateVectors + 1));
}

// A bit for each candidate of a word that may meet a strip.
uint marksOf(int word, int strip) {
  return uint(texelFetch(marks, word * 8 + strip / 4)[strip % 4]);
}

#if SUM_LANES > 1
// Few of a job's candidates are marked for one strip, so those are queued, and each lane takes its share of the queue.
const int queueLength = 32 * SUM_LANES;
shared int queue[queueLength];
shared int queued;
#define CANDIDATE(first, bit) queue[(first) + (bit) * SUM_LANES]
#else
#define CANDIDATE(first, bit) ((first) + (bit))
#endif
shared vec3 aims[SUM_RAYS];
shared uint groupPairs;

// Takes in up to 32 candidates, one for each of `bits`. Returns how many of them the ray meets.
uint mergeSome(int first, uint bits, int channel, vec3 aim, int quantaPerCell) {
  float halfWindow = 0.5 * windowCells * float(quantaPerCell);
  // Finding all hits first lets neighbouring invocations make knots together, though for different particles.
  uint hits = 0u;
  for (; bits != 0u; bits &= bits - 1u) {
    Passing ray = passing(candidateAt(CANDIDATE(first, findLSB(bits))), aim);
    float gap = max(abs(ray.centre - halfWindow) - halfWindow, 0.0);
    float reach = (isCover(channel) ? coverReach * coverReach : 1.0) - ray.missSquared;
    hits |= uint(gap * gap < ray.radius * ray.radius * reach) << findLSB(bits);
  }
  for (bits = hits; bits != 0u; bits &= bits - 1u) {
    int index = CANDIDATE(first, findLSB(bits)), sum = sumOf(channel);
    Candidate particle = candidateAt(index);
    Passing ray = passing(particle, aim);
    if (isCover(channel)) {
      raiseCover(ray, float(quantaPerCell));
    } else {
      float amplitude = SUMS == 1 || sum == 0 ? particle.along.w : texelFetch(candidates, index * candidateVectors + 2)[max(sum - 1, 0)];
      mergeKnots(channel, particle, ray, amplitudeIn(channel, amplitude, particle, ray, aim, float(quantaPerCell)), quantaPerCell);
    }
  }
  return uint(bitCount(hits));
}

// Returns the number of candidates that this invocation finds its ray to meet. All of a work group call it together.
uint mergeCandidates(Job job, int strip, bool inside, int channel, vec3 aim, int quantaPerCell) {
  uint met = 0u;
  int end = job.firstWord + job.words;
#if SUM_LANES > 1
  int word = job.firstWord + int(gl_LocalInvocationIndex), lane = int(gl_LocalInvocationID.y);
  uint bits = word < end ? marksOf(word, strip) : 0u;
  for (int count = queueLength; count == queueLength;) {
    barrier();
    if (gl_LocalInvocationIndex == 0u) {
      queued = 0;
    }
    barrier();
    for (int place = 0; place < queueLength && word < end;) {
      place = bits != 0u ? atomicAdd(queued, bitCount(bits)) : 0;
      for (; bits != 0u && place < queueLength; bits &= bits - 1u) {
        queue[place++] = word * 32 + findLSB(bits);
      }
      if (bits == 0u) {
        word += SUM_RAYS * SUM_LANES;
        bits = word < end ? marksOf(word, strip) : 0u;
      }
    }
    barrier();
    count = min(queued, queueLength);
    int own = inside ? (count - lane + SUM_LANES - 1) / SUM_LANES : 0;
    met += mergeSome(lane, own == 32 ? ~0u : (1u << own) - 1u, channel, aim, quantaPerCell);
  }
#else
  for (int word = job.firstWord; inside && word < end; ++word) {
    // llvmpipe runs the body of every loop at least once.
    while (word + 1 < end && marksOf(word, strip) == 0u) {
      ++word;
    }
    met += mergeSome(word * 32, marksOf(word, strip), channel, aim, quantaPerCell);
  }
#endif
  return met;
}

void writeReadings(int ray, int channel, Slab slab, bool continues, bool empty) {
  float scale = slab.readingScale[sumOf(channel)];
  uvec2 cells = uvec2(0);
  for (int pair = int(gl_LocalInvocationID.y); pair < readingPairs; pair += SUM_LANES) {
    int place = (ray * readingsPerRay + channel) * readingPairs + pair;
    vec4 both = continues ? readings[place] : vec4(0.0);
    for (int i = 0; i < 2 && !empty; ++i) {
      int reading = min(2 * pair + i, windowCells);
      Polynomial sum = sumAt(reading, slab.quantaPerCell);
#if KEEPS_INTEGERS
      for (int d = 0; d < terms; ++d) {
        integers[(2 * place + i) * terms + d] = add(integers[(2 * place + i) * terms + d], sum[d]);
      }
#endif
      vec2 before = i == 0 ? both.xy : both.zw;
      vec2 here = isCover(channel) ? coverAt(reading) : before + scale * vec2(toFraction(sum[0]), toFraction(sum[1]) * float(slab.quantaPerCell));
      here = isCover(channel) && before.x > here.x ? before : here;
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
  Job job = jobs[batch.x + int(gl_WorkGroupID.y)];
  Portion portion = portions[job.portion];
  int channel = int(gl_WorkGroupID.z), lane = int(gl_LocalInvocationID.y);
  int strip = int(gl_WorkGroupID.x) * SUM_RAYS / 8, inStrip = int(gl_GlobalInvocationID.x) % 8;
  ivec2 corner = portion.rays.xy + ivec2(strip % stripsPerRow, strip / stripsPerRow) * stripSize;
  if (needed[job.portion] == 0u || any(greaterThanEqual(corner, portion.rays.zw))) {
    return;
  }
  Slab slab = slabs[portion.slab];
  ivec2 ray = corner + ivec2(inStrip % stripSize.x, inStrip / stripSize.x);
  bool inside = all(lessThan(ray, portion.rays.zw));

  if (lane == 0) {
    aims[gl_LocalInvocationID.x] = aimThrough(dvec2(ray - marginOf(slab.density)) * preciseReciprocal(double(slab.density)) + 0.5);
    groupPairs = 0u;
  }
  for (int bin = lane; inside && bin < binCount; bin += SUM_LANES) {
    for (int limb = 0; limb < binLimbs; ++limb) {
      merged[limbAt(bin, limb)] = 0u;
    }
  }
  barrier();
  uint met = mergeCandidates(job, strip, inside, channel, aims[gl_LocalInvocationID.x], slab.quantaPerCell);
  if (channel == 0 && met > 0u) {
    atomicAdd(groupPairs, met);
  }
  bool empty = SUM_LANES == 1 && met == 0u;
  barrier();
  if (gl_LocalInvocationIndex == 0u && groupPairs > 0u) {
    atomicAdd(tallies[batch.y + int(gl_WorkGroupID.y)], groupPairs);
  }
  for (int order = lane; inside && !isCover(channel) && !empty && order < terms; order += SUM_LANES) {
    if (!sumUp(order)) {
      atomicAdd(faults, 1u);
    }
  }
  barrier();
  if (inside) {
    writeReadings(rayIndex(portion.rays, portion.firstRay, ray), channel, slab, job.continues != 0, empty);
  }
  reportCutLoops();
}
