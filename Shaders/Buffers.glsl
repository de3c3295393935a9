// The buffers that the passes share. Layout.h has the same structures for the host, and Core/Trace explains the words.
#include "Variant.glsl"

const int clusterSize = 16;
const int windowCells = 64;
const int brickSide = 16;
const ivec2 blockSize = ivec2(16, 8);
const float coverReach = 1.4;

// The channels, and after them the cover. A ray stores each as pairs of (value, slope).
const int readingsPerRay = CHANNELS + NEEDS_COVER;
const int readingPairs = windowCells / 2 + 1;

// A brick is cut into 32 strips of rays, and a bit tells whether a candidate may meet a strip.
const ivec2 stripSize = ivec2(4, 2);
const int stripsPerRow = brickSide / stripSize.x;

// A candidate is (aim, scale), (centre, lean, radius, amplitude) and, if there are any, the other amplitudes.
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

struct Part {
  ivec4 rays;  // left, bottom, right, top
  int slab;
  int firstRay;
};

struct Visit {
  ivec4 parts;
  int slab;
  int around;
  uvec2 cells;  // a bit for each in which any of the block's rays reads anything
  ivec2 corner;  // of the block
};

// Some of the clusters of one part. Their candidates fill whole words of 32.
struct Job {
  int part;
  int firstWord;
  int words;
  int continues;  // an earlier job has begun the part's readings
};

struct TransferMapping {
  float scale;
  float offset;
  float low;
  float high;
  uint shift;
  uint firstRow;
  float rowWidth;
  float bendTolerance;
};

layout(std140, binding = 0) uniform FrameBlock {
  dvec4 origin;  // w is the lateral unit
  dvec4 right;   // w is the base cell
  dvec4 up;      // w is the base cell in unit distances
  dvec4 forward;  // w is 1 over the base cell
  dvec4 windowToOffset[4];  // rows
  dvec4 offsetToWindow[4];
  dvec4 crops[32];  // the normal, and the height of the origin
  vec4 dataToEye[3];
  TransferMapping colourMapping;
  TransferMapping opacityMapping;
  vec4 lighting;  // ambient, diffuse, specular, power
  vec4 isoColours[16];
  vec4 isoReadings[4];  // ascending
  int isoLevels;
  int perspective;
  int cropCount;
  int closedCrops;
  int depthWidth;  // 0 without opaque geometry
  int tableEntries;
  float clearRadius;
  float smallestWeight;
  int two;
} frame;

layout(std430, binding = 0) restrict readonly buffer SlabBlock { Slab slabs[]; };
layout(std430, binding = 1) restrict readonly buffer PartBlock { Part parts[]; };
layout(std430, binding = 2) restrict buffer CounterBlock {
  uint pairsLow;
  uint pairsHigh;
  uint faults;
  uint unfinished;  // a pixel ran out of its share of work
  uint needed[];    // for each part, whether a pixel waits for it
};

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

// llvmpipe silently ends all loops of an invocation after 65,535 iterations, and this one with them.
void reportCutLoops() {
  int runs = 0;
  for (int i = 0; i < frame.two; ++i) {
    ++runs;
  }
  if (runs != 2) {
    atomicAdd(faults, 1u);
  }
}
