// The buffers that the passes share. Layout.h has the same structures for the host.
//
// A packet of rays holds a slot of the working buffers from its first job to its last. Each round runs every
// pass once, on one job for each slot. The ray is the fastest index everywhere, so neighbours coalesce.
#include "Variant.glsl"

const int packetSize = 64;
const int clusterSize = 16;
const int windowCells = 64;
const int readingCount = windowCells + 1;
const int binCount = windowCells + 2;
const int knotsPerSide = (PIECES + 1) / 2;
const int terms = ORDER + 1;
const float smallestTransmittance = 1.0 / 1024.0;
const float uncovered = -2.0;

const int endsSlab = 1;
const int endsWindow = 2;  // no later slab adds to this one's window
const int endsPacket = 4;

// Some of the clusters of one slab, for one packet. Distances are in base cells.
struct Job {
  vec4 lowestAim;
  vec4 highestAim;
  vec4 readingScale;
  double start;
  double cell;
  double lengthQuantum;
  int quantaPerCell;
  int packet;
  int slot;
  int clusters;
  int flags;
  uint candidates;  // counted by the cull
};

struct Ray {
  vec3 aim;
  float stretch;
  double enter;
  double leave;
};

// All zero at the start of a ray.
struct RayState {
  vec4 gathered;
  double done;
  double previousEnd;
  float previousValue;
  int windows;
  uint jobHits;
  uint slabHits;
  uint pairs;
  uint faults;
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
  dvec4 forward;
  TransferMapping colourMapping;
  TransferMapping opacityMapping;
  vec4 lighting;  // ambient, diffuse, specular, power
  int perspective;
  int jobCapacity;  // in particles
  int windowCapacity;
  int tableEntries;
  float clearRadius;
  float smallestWeight;
  int two;
  vec4 isoColours[16];
  vec4 isoReadings[4];  // ascending, and padded with the largest float
} frame;

layout(std430, binding = 0) restrict buffer JobBlock { Job jobs[]; };
layout(std430, binding = 1) restrict readonly buffer RayBlock { Ray rays[]; };
layout(std430, binding = 2) restrict buffer StateBlock { RayState states[]; };

// A candidate is (aim, scale), (centre, lean, radius, amplitude) and, if there are any, the other amplitudes.
const int candidateVectors = SUMS > 1 ? 3 : 2;

int candidateAt(int slot, int index) {
  return (slot * frame.jobCapacity + index) * candidateVectors;
}

// A hit is its centre and its knots' distances from it, then for each channel the coefficients of the knots
// behind the centre, outermost first. They are whole numbers, held as floats. Symmetry gives the other knots.
const int knotVectors = (ORDER + 3) / 4;
const int hitVectors = 1 + CHANNELS * knotsPerSide * knotVectors;

int hitAt(int slot, uint hit, int ray) {
  return (slot * frame.jobCapacity + int(hit)) * hitVectors * packetSize + ray;
}

int coefficientsOf(int hit, int channel, int knot, int vector) {
  return hit + (1 + (channel * knotsPerSide + knot) * knotVectors + vector) * packetSize;
}

// A bin is the limbs of its coefficients, from order 0 up, in vectors of four.
const int binVectors = (terms * LIMBS + 3) / 4;

int binAt(int slot, int channel, int bin, int ray) {
  return ((slot * CHANNELS + channel) * binCount + bin) * binVectors * packetSize + ray;
}

int coverAt(int slot, int reading, int ray) {
  return (slot * readingCount + reading) * packetSize + ray;
}

int sumOf(int channel) {
  return channel < SUMS ? channel : channel < SUMS + 2 ? 0 : max(WEIGHT_CHANNEL, 0);
}

// llvmpipe silently ends all loops of an invocation after 65,535 iterations, and this one with them.
bool loopsWereCut() {
  int runs = 0;
  for (int i = 0; i < frame.two; ++i) {
    ++runs;
  }
  return runs != 2;
}

void reportCutLoops(int state) {
  if (loopsWereCut()) {
    atomicOr(states[state].faults, 1u);
  }
}
