#version 460
#extension GL_GOOGLE_include_directive : require
// Pass 2: sorts each ray's knots of one channel in shared memory, by a counting sort that merges as it goes.
// Each knot is moved to the window's start, and added to the bin of the first reading at or behind it.
#include "Buffers.glsl"
#include "Words.glsl"

layout(local_size_x = SORT_RAYS, local_size_y = SORT_LANES) in;

layout(binding = 0) uniform isamplerBuffer hits;
layout(std430, binding = 3) restrict buffer BinBlock { uvec4 bins[]; };

const int binLimbs = terms * LIMBS;

#if SORT_LANES > 1
shared uint merged[binCount * binLimbs * SORT_RAYS];

int limbAt(int bin, int limb) {
  return (bin * binLimbs + limb) * SORT_RAYS + int(gl_LocalInvocationID.x);
}

uint fetchAndAdd(int place, uint term) {
  return atomicAdd(merged[place], term);
}
#else
// Software renderers give each ray one invocation. Its own memory is much faster than shared atomics.
uint merged[binCount * binLimbs];

int limbAt(int bin, int limb) {
  return bin * binLimbs + limb;
}

uint fetchAndAdd(int place, uint term) {
  uint before = merged[place];
  merged[place] = before + term;
  return before;
}
#endif

// Each limb passes on the carry of its own addition, so the sum is exact in any order of invocations.
void addToBin(int bin, Polynomial knot) {
  for (int d = 0; d < terms; ++d) {
    uint carry = 0u;
    for (int limb = 0; limb < LIMBS; ++limb) {
      uint term = knot[d][limb] + carry;
      uint before = fetchAndAdd(limbAt(bin, d * LIMBS + limb), term);
      carry = uint(term < carry) + uint(before + term < term);
    }
  }
}

int binOf(int position, int quantaPerCell) {
  int nearest = int(roundEven(float(position) / float(quantaPerCell)));
  return clamp(nearest + int(nearest * quantaPerCell < position), 0, binCount - 1);
}

Polynomial mirror(Polynomial knot) {
  for (int d = 2; d < terms; d += 2) {
    knot[d] = negate(knot[d]);
  }
  return knot;
}

void mergeHit(int hit, int channel, int quantaPerCell) {
  ivec4 positions = texelFetch(hits, hit);
  Polynomial back[knotsPerSide];
  for (int knot = 0; knot < knotsPerSide; ++knot) {
    vec4 low = intBitsToFloat(texelFetch(hits, coefficientsOf(hit, channel, knot, 0)));
    vec4 high = knotVectors > 1 ? intBitsToFloat(texelFetch(hits, coefficientsOf(hit, channel, knot, 1))) : vec4(0.0);
    back[knot][0] = Word(0);
    for (int d = 0; d < ORDER; ++d) {
      back[knot][d + 1] = fromWholeNumber(d < 4 ? low[d % 4] : high[d % 4]);
    }
  }
#if PIECES % 2 == 1
  // The inner knot's odd orders make those of the sum vanish at the centre.
  for (int d = ORDER - 1 + ORDER % 2; d >= 1; d -= 2) {
    Word excess = Word(0);
    for (int knot = 0; knot < knotsPerSide; ++knot) {
      Polynomial moved = mirror(back[knot]);
      advance(moved, positions[1 + knot]);
      excess = add(excess, moved[d]);
    }
    back[knotsPerSide - 1][d] = add(back[knotsPerSide - 1][d], negate(excess));
  }
#endif

  Polynomial sum = zeroPolynomial();
  for (int knot = 0; knot < knotsPerSide; ++knot) {
    for (int side = -1; side <= 1; side += 2) {
      int position = positions.x + side * positions[1 + knot];
      Polynomial moved = side < 0 ? mirror(back[knot]) : back[knot];
      advance(moved, -position);
      addToBin(binOf(position, quantaPerCell), moved);
      addTo(sum, moved);
    }
  }
#if PIECES % 2 == 0
  // All knots together cancel, so the middle one is what the others leave.
  for (int d = 0; d < terms; ++d) {
    sum[d] = negate(sum[d]);
  }
  addToBin(binOf(positions.x, quantaPerCell), sum);
#endif
}

void main() {
  int job = int(gl_WorkGroupID.y);
  int channel = int(gl_WorkGroupID.z);
  int ray = int(gl_GlobalInvocationID.x);
  int lane = int(gl_LocalInvocationID.y);
  int slot = jobs[job].slot;
  int state = slot * packetSize + ray;
  uint count = states[state].jobHits;
  bool continues = states[state].slabHits > 0u;
  int firstBin = count > 0u ? lane : binCount;

  for (int bin = firstBin; bin < binCount; bin += SORT_LANES) {
    for (int vector = 0; vector < binVectors; ++vector) {
      uvec4 limbs = continues ? bins[binAt(slot, channel, bin, ray) + vector * packetSize] : uvec4(0);
      for (int i = 0; i < min(4, binLimbs - 4 * vector); ++i) {
        merged[limbAt(bin, 4 * vector + i)] = limbs[i];
      }
    }
  }
  barrier();
  int quantaPerCell = jobs[job].quantaPerCell;
  for (uint hit = uint(lane); hit < count; hit += uint(SORT_LANES)) {
    mergeHit(hitAt(slot, hit, ray), channel, quantaPerCell);
  }
  barrier();
  for (int bin = firstBin; bin < binCount; bin += SORT_LANES) {
    for (int vector = 0; vector < binVectors; ++vector) {
      uvec4 limbs;
      for (int i = 0; i < 4; ++i) {
        limbs[i] = merged[limbAt(bin, min(4 * vector + i, binLimbs - 1))];
      }
      bins[binAt(slot, channel, bin, ray) + vector * packetSize] = limbs;
    }
  }
  reportCutLoops(state);
}
