// One ray's knots of one channel, sorted by a counting sort that merges as it goes. Each knot is moved to the
// window's start, and added to the bin of the first reading at or behind it.
#include "Knots.glsl"

const int binCount = windowCells + 2;
const int binLimbs = terms * LIMBS;

#if SUM_LANES > 1
shared uint merged[binCount * binLimbs * SUM_RAYS];

// Neighbouring rays and bins lie in different banks of the shared memory.
int limbAt(int bin, int limb) {
  return (limb * binCount + bin) * SUM_RAYS + int(gl_LocalInvocationID.x);
}

uint fetchAndAdd(int place, uint term) {
  return atomicAdd(merged[place], term);
}

void raise(int place, uint number) {
  atomicMax(merged[place], number);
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

void raise(int place, uint number) {
  merged[place] = max(merged[place], number);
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

void mergeKnots(int channel, Candidate particle, Passing ray, float amplitude, int quantaPerCell) {
  Polynomial back[knotsPerSide], sum = zeroPolynomial();
  int offsets[knotsPerSide], centre = int(roundEven(ray.centre));
  makeKnots(channel, particle, ray.missSquared, amplitude, back, offsets);
  for (int knot = 0; knot < knotsPerSide; ++knot) {
    for (int side = -1; side <= 1; side += 2) {
      int position = centre + side * offsets[knot];
      Polynomial moved = side < 0 ? mirror(back[knot]) : back[knot];
      advance(moved, -position);
      addToBin(binOf(position, quantaPerCell), moved);
      addTo(sum, moved);
    }
  }
#if PIECES % 2 == 0
  addToBin(binOf(centre, quantaPerCell), negate(sum));
#endif
}

Word termOf(int bin, int order) {
  Word word = Word(0);
  for (int limb = 0; limb < LIMBS; ++limb) {
    word[limb] = merged[limbAt(bin, order * LIMBS + limb)];
  }
  return word;
}

// Turns one order of the bins into its running sum. Returns whether that ends at zero.
bool sumUp(int order) {
  Word sum = Word(0);
  for (int bin = 0; bin < binCount; ++bin) {
    sum = add(sum, termOf(bin, order));
    for (int limb = 0; limb < LIMBS; ++limb) {
      merged[limbAt(bin, order * LIMBS + limb)] = sum[limb];
    }
  }
  return termOf(binCount - 1, order) == Word(0);
}

// The field's polynomial about a reading.
Polynomial sumAt(int reading, int quantaPerCell) {
  Polynomial here;
  for (int d = 0; d < terms; ++d) {
    here[d] = termOf(reading, d);
  }
  advance(here, reading * quantaPerCell);
  return here;
}
