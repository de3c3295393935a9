#version 460
#extension GL_GOOGLE_include_directive : require
// The paper's third pass: takes in each ray's sorted knots by the update rule, and classifies the pieces between them.
// One invocation for each pixel. Core/Cpu/SortedSweep.cxx is its twin.
#include "Sorted.glsl"
#include "Words.glsl"
#include "Journey.glsl"

layout(local_size_x = 8, local_size_y = 4) in;

// A polynomial about the last knot that it took in.
struct RunningSum {
  double place;
  uint position;
  uint isOpen;  // it is not zero
  Word coefficients[terms];
};

// The running sums of a ray, and the most knots and steps that it may take in one turn.
layout(location = 0) uniform ivec2 sizes;
// Whether this is the tile's first turn, the batch's first turn, and the tile's last batch.
layout(location = 1) uniform bvec3 turn;
layout(std430, binding = 3) restrict readonly buffer KeyBlock { Key keys[]; };
layout(std430, binding = 4) restrict readonly buffer KnotBlock { uint knots[]; };
layout(std430, binding = 5) restrict buffer RunningSumBlock { RunningSum sums[]; };

int firstSum;

// The first of this ray's running sums from one on that is not zero, or their number.
int nextOpen(int sum) {
  while (sum < sizes.x && sums[firstSum + sum].isOpen == 0u) {
    ++sum;
  }
  return sum;
}

void takeIn(Key key) {
  int word = key.knot * knotWords, index = firstSum + int(knots[word + 1]);
  RunningSum sum = sums[index];
  advance(sum.coefficients, int(knots[word] - sum.position));
  Polynomial difference = zeroPolynomial();
  for (int limb = 0; limb < terms * LIMBS; ++limb) {
    difference[limb / LIMBS][limb % LIMBS] = knots[word + 2 + limb];
  }
  addTo(sum.coefficients, difference);
  sums[index] = RunningSum(key.place, knots[word], uint(!isZero(sum.coefficients)), sum.coefficients);
}

// Adds a running sum's value at both ends of a step, and its slope as a change over the step.
void addEnds(int index, double from, double to, inout vec2 start[readingsPerRay], inout vec2 end[readingsPerRay]) {
  RunningSum sum = sums[firstSum + index];
  Band band = bands[index / readingsPerRay];
  int channel = index % readingsPerRay;
  double perBaseCell = band.quantaPerCell / band.cell;
  dvec2 x = (dvec2(from, to) - sum.place) * perBaseCell, value = dvec2(0.0), slope = dvec2(0.0);
  for (int d = ORDER; d >= 0; --d) {
    slope = slope * x + value;
    value = value * x + toDouble(sum.coefficients[d]);
  }
  slope *= (to - from) * perBaseCell;
  double scale = isCover(channel) ? 1.0 : band.valueQuanta[sumOf(channel)] * (channel < SUMS ? 1.0 : (to - from) / band.cell);
  for (int c = 0; c < readingsPerRay; ++c) {
    start[c] += c == channel ? vec2(scale * value.x, scale * slope.x) : vec2(0.0);
    end[c] += c == channel ? vec2(scale * value.y, scale * slope.y) : vec2(0.0);
  }
}

// Classifies a piece, or one cell of a longer one, and returns where that ends.
double classify(Ray ray, double from, double to) {
  for (int sum = nextOpen(0); sum < sizes.x; sum = nextOpen(sum + 1)) {
    to = min(to, from + bands[sum / readingsPerRay].cell);
  }
  vec2 start[readingsPerRay], end[readingsPerRay];
  for (int c = 0; c < readingsPerRay; ++c) {
    start[c] = end[c] = vec2(0.0);
  }
  for (int sum = nextOpen(0); sum < sizes.x; sum = nextOpen(sum + 1)) {
    addEnds(sum, from, to, start, end);
  }
  integrate(start, end, depthOf(ray, to - from), vec2(from == ray.enter, to == ray.leave).xxyy * ray.facings);
  return to;
}

void main() {
  ivec2 pixel = tileLow + ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(pixel, tileHigh))) {
    return;
  }
  int index = rayAt(pixel), end = firstKeys[index + 1];
  firstSum = index * sizes.x;
  Ray ray = rayOf(pixel);
  Journey journey = resume(pixel, index, turn.x, Journey(ray.enter, noValue, 0));
  double place = journey.place;
  int next = turn.y ? firstKeys[index] : journey.next;

  for (int work = 0; work < sizes.y && next < end; ++work) {
    Key key = keys[next];
    double pieceEnd = min(key.place, ray.leave);
    if (place < pieceEnd && !isOpaque()) {
      place = classify(ray, place, pieceEnd);
    }
    if (!(place < pieceEnd) || isOpaque()) {
      takeIn(key);
      ++next;
    }
  }
  if (next < end) {
    unfinished = 1u;
  } else if (turn.z && (turn.y || journey.next < end) && nextOpen(0) < sizes.x) {
    atomicAdd(faults, 1u);  // the knots did not cancel
  }
  pause(pixel, index, place, next);
}
