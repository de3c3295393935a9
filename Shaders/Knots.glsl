// The quantised knots of a particle on a ray, as Core/Field/Knots.h makes them.
#include "Bins.glsl"

// The look-up table of values, then that of gradients. A knot's position and coefficients fill whole texels.
layout(binding = 1) uniform samplerBuffer lookup;

const int knotsPerSide = (PIECES + 1) / 2;
const int lookupVectors = (terms + 3) / 4;

Polynomial mirror(Polynomial knot) {
  for (int d = 2; d < terms; d += 2) {
    knot[d] = negate(knot[d]);
  }
  return knot;
}

// Adds the knots to the bins. Lengths are in length quanta.
void mergeKnots(int entry, int centre, float radius, float amplitude, int quantaPerCell) {
  float perQuantum = 1.0 / radius;
  // The knots behind the centre, outermost first. Symmetry gives the others.
  Polynomial back[knotsPerSide];
  int offsets[knotsPerSide];
  for (int knot = 0; knot < knotsPerSide; ++knot) {
    int texel = (entry * knotsPerSide + knotsPerSide - 1 - knot) * lookupVectors;
    vec4 low = texelFetch(lookup, texel);
    vec4 high = lookupVectors > 1 ? texelFetch(lookup, texel + 1) : vec4(0.0);
    offsets[knot] = int(roundEven(low.x * radius));
    back[knot][0] = Word(0);
    precise float scale = amplitude;
    for (int d = 1; d <= ORDER; ++d) {
      scale *= perQuantum;
      back[knot][d] = fromWholeNumber(roundEven((d < 4 ? low[d % 4] : high[d % 4]) * scale));
    }
  }
#if PIECES % 2 == 1
  // The inner knot's odd orders make those of the sum vanish at the centre.
  for (int d = ORDER - 1 + ORDER % 2; d >= 1; d -= 2) {
    Word excess = Word(0);
    for (int knot = 0; knot < knotsPerSide; ++knot) {
      Polynomial moved = mirror(back[knot]);
      advance(moved, offsets[knot]);
      excess = add(excess, moved[d]);
    }
    back[knotsPerSide - 1][d] = add(back[knotsPerSide - 1][d], negate(excess));
  }
#endif

  Polynomial sum = zeroPolynomial();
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
  // All knots together cancel, so the middle one is what the others leave.
  for (int d = 0; d < terms; ++d) {
    sum[d] = negate(sum[d]);
  }
  addToBin(binOf(centre, quantaPerCell), sum);
#endif
}
