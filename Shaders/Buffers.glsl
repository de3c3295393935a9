// The buffers that the passes of the binned sweep share. Core/Trace explains the words.
#include "Frame.glsl"

const int brickSide = 16;
const ivec2 paneSize = ivec2(16, 8);

// A ray stores each channel, and the cover, as pairs of (value, slope).
const int readingPairs = windowCells / 2 + 1;

// A brick is cut into 32 strips of rays, and a bit tells whether a candidate may meet a strip.
const ivec2 stripSize = ivec2(4, 2);
const int stripsPerRow = brickSide / stripSize.x;

// A stored candidate is its `across`, its `along` and, if there are any, the other amplitudes.
const int candidateVectors = SUMS > 1 ? 3 : 2;

// Distances are in base cells.
struct Slab {
  vec4 readingScale;
  double start;
  double cell;
  double perCell;
  double lengthQuantum;
  float density;
  int quantaPerCell;
};

struct Portion {
  ivec4 rays;  // left, bottom, right, top
  int slab;
  int firstRay;
};

struct Visit {
  ivec4 portions;
  int slab;
  int around;
  uvec2 cells;  // a bit for each in which any of the pane's rays reads anything
  ivec2 corner;  // of the pane
};

// Some of the clusters of one portion. Their candidates fill whole words of 32, counted from the batch's first.
struct Job {
  int portion;
  int firstWord;
  int words;
  int continues;  // an earlier job has begun the portion's readings
};

layout(std430, binding = 0) restrict readonly buffer SlabBlock { Slab slabs[]; };
layout(std430, binding = 1) restrict readonly buffer PortionBlock { Portion portions[]; };

// The tallies tell for each portion whether a pixel waits for it, and then count each job's pairs.
#define needed tallies

// Rays lie beyond the first pixel, unless every pixel has one.
int marginOf(float density) {
  return density < 1.0 ? 1 : 0;
}

int tapsOf(float density) {
  return density < 1.0 ? 4 : 1;
}

int rayIndex(ivec4 rays, int firstRay, ivec2 ray) {
  return firstRay + (ray.y - rays.y) * (rays.z - rays.x) + ray.x - rays.x;
}
