// The buffers of the paper's three passes: MakeKnots.comp, SortKnots.comp and SweepKnots.comp.
// They work on a tile of pixels, with a ray for each. Places along a ray are in base cells from the camera.
#include "Frame.glsl"

// Each band has its own quanta, and so its own running sum of each channel.
struct Band {
  dvec4 valueQuanta;  // of each sum, as readings
  double cell;
  double lengthQuantum;
  double baseCellsPerQuantum;
  int quantaPerCell;
};

// What is sorted. The knots themselves stay where they were made.
struct Key {
  double place;
  int knot;
  int ray;
};

// A knot is its position, the running sum that it belongs to, and the limbs of its difference coefficients.
// A position counts length quanta and may wrap, since only differences between near ones are taken.
const int knotWords = 2 + (ORDER + 1) * LIMBS;

layout(location = 2) uniform ivec2 tileLow;
layout(location = 3) uniform ivec2 tileHigh;
layout(std430, binding = 0) restrict readonly buffer BandBlock { Band bands[]; };
// A ray's keys lie from its entry to the next ray's.
layout(std430, binding = 1) restrict readonly buffer FirstKeyBlock { int firstKeys[]; };

int rayAt(ivec2 pixel) {
  return (pixel.y - tileLow.y) * (tileHigh.x - tileLow.x) + pixel.x - tileLow.x;
}
