// What all passes of a frame share. Representation/GL/Layout.h has the structures of all shaders for the host.
#include "Variant.glsl"

const int clusterSize = 16;
const int windowCells = 64;
const float coverReach = 1.4;

// The channels, and after them the cover.
const int readingsPerRay = CHANNELS + NEEDS_COVER;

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
  vec4 lightDirections;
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
  int pictureLeft;
  int pictureBottom;
} frame;

// The lists that every pixel walks. A GPU reads them fastest as storage, and llvmpipe as textures.
#if LISTS_AS_STORAGE
#define FLOATS(unit, name) layout(std430, binding = 8 + unit) restrict readonly buffer name##Block { vec4 name[]; }
#define WORDS(unit, name) layout(std430, binding = 8 + unit) restrict readonly buffer name##Block { ivec4 name[]; }
#define FETCH(list, index) list[index]
#else
#define FLOATS(unit, name) layout(binding = unit) uniform samplerBuffer name
#define WORDS(unit, name) layout(binding = unit) uniform isamplerBuffer name
#define FETCH(list, index) texelFetch(list, index)
#endif

// All that the host reads back.
layout(std430, binding = 2) restrict buffer CounterBlock {
  uint faults;
  uint unfinished;  // a pixel ran out of its share of work
  uint tallies[];
};

// The sum that a channel is, or is a derivative of.
int sumOf(int channel) {
  return channel < SUMS ? channel : channel < CHANNELS - 2 ? 0 : max(WEIGHT_CHANNEL, 0);
}

bool isCover(int channel) {
  return NEEDS_COVER != 0 && channel == CHANNELS;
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
