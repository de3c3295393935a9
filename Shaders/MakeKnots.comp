#version 460
#extension GL_GOOGLE_include_directive : require
// The paper's first pass: each particle writes its knots for each ray that meets it.
// One invocation for each particle, row of pixels and channel. It runs twice: to count, and to fill.
#include "Sorted.glsl"
#include "Camera.glsl"
#include "Passing.glsl"
#include "Particles.glsl"
#include "Knots.glsl"

layout(local_size_x = 64) in;

layout(location = 1) uniform ivec2 listRange;
// A batch takes the knots from one place on, and before another.
layout(location = 4) uniform dvec2 placeRange;
layout(std430, binding = 5) restrict readonly buffer ListBlock { ivec2 listed[]; };  // a cluster and its band
layout(std430, binding = 6) restrict writeonly buffer KeyBlock { Key keys[]; };
layout(std430, binding = 7) restrict writeonly buffer KnotBlock { uint knots[]; };

// Farther away, a double cannot tell the ends of a cell apart.
const double farthestWindow = 17592186044416.0lf;

// Floats count from the start of the particle's window, which keeps them precise.
double start;
uint startPosition;
Band band;
int runningSum;

// A ray has two tallies: of its knots, and of its particles.
void write(int ray, int position, Polynomial difference, bool isFirst) {
  precise double place = start + position * band.baseCellsPerQuantum;
  if (place < placeRange.x || place >= placeRange.y) {
    return;
  }
  int knot = int(atomicAdd(tallies[2 * ray], 1u));
#if ONLY_COUNTS
  if (isFirst && gl_WorkGroupID.z == 0u) {
    atomicAdd(tallies[2 * ray + 1], 1u);
  }
#else
  knot = min(firstKeys[ray] + knot, firstKeys[ray + 1] - 1);
  keys[knot] = Key(place, knot, ray);
  knots[knot * knotWords] = startPosition + uint(position);
  knots[knot * knotWords + 1] = uint(runningSum);
  for (int limb = 0; limb < terms * LIMBS; ++limb) {
    knots[knot * knotWords + 2 + limb] = difference[limb / LIMBS][limb % LIMBS];
  }
#endif
}

// The cover is the number of supports that hold a place.
void writeRims(int ray, int centre, int halfChord) {
  Polynomial one = zeroPolynomial();
  one[0].x = 1u;
  write(ray, centre - halfChord, one, false);
  write(ray, centre + halfChord, negate(one), false);
}

void writeKnots(int ray, int centre, Polynomial back[knotsPerSide], int offsets[knotsPerSide]) {
  Polynomial atCentre = zeroPolynomial();
  for (int knot = 0; knot < knotsPerSide; ++knot) {
    for (int side = -1; side <= 1; side += 2) {
      Polynomial difference = side < 0 ? mirror(back[knot]) : back[knot];
      write(ray, centre + side * offsets[knot], difference, knot == 0 && side < 0);
      advance(difference, -side * offsets[knot]);
      addTo(atCentre, difference);
    }
  }
#if PIECES % 2 == 0
  write(ray, centre, negate(atCentre), false);
#endif
}

void main() {
  int index = listRange.x + int(gl_GlobalInvocationID.x) / clusterSize;
  int row = tileLow.y + int(gl_WorkGroupID.y), channel = int(gl_WorkGroupID.z);
  if (index >= listRange.y || !isOnPage(listed[index].x)) {
    return;
  }
  ivec2 entry = listed[index];
  band = bands[entry.y];
  runningSum = entry.y * readingsPerRay + channel;
  Particle particle = particleAt(entry.x, int(gl_GlobalInvocationID.x) % clusterSize, band.lengthQuantum);
  double window = floor(particle.range * frame.forward.w / (windowCells * band.cell));
  start = window * windowCells * band.cell;
  startPosition = uint(window - floor(window * perLimb) * limbRange) * uint(windowCells * band.quantaPerCell);
  Candidate candidate = candidateOf(particle, band.lengthQuantum, start);
  ivec4 pixels = raysWithin(particle.offset, particle.radius * band.lengthQuantum, ivec4(tileLow.x, row, tileHigh.x, row + 1), 1.0, 0);
  if (!(particle.radius > 0.0 && abs(window) < farthestWindow && pixels.y < pixels.w)) {
    return;
  }

  for (int column = pixels.x; column < pixels.z; ++column) {
    vec3 aim = aimThrough(dvec2(column, row) + 0.5);
    Passing ray = passing(candidate, aim);
    if (!meets(candidate, ray)) {
      continue;
    }
    int centre = int(roundEven(ray.centre));
    if (isCover(channel)) {
      writeRims(rayAt(ivec2(column, row)), centre, int(roundEven(ray.radius * sqrt(1.0 - ray.missSquared))));
    } else {
      float amplitude = amplitudeIn(channel, particle.amplitudes[sumOf(channel)], candidate, ray, aim, float(band.quantaPerCell));
      Polynomial back[knotsPerSide];
      int offsets[knotsPerSide];
      makeKnots(channel, candidate, ray.missSquared, amplitude, back, offsets);
      writeKnots(rayAt(ivec2(column, row)), centre, back, offsets);
    }
  }
  reportCutLoops();
}
