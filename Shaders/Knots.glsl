// The quantised knots of a particle on a ray, as Core/Field/Knots.h makes them.
#include "Words.glsl"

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

// The knots behind the centre, outermost first, and their distances from it in length quanta. Those before it are
// their mirror images. All knots together cancel, so for even PIECES the middle one is what the others leave.
void makeKnots(int channel, Candidate particle, float missSquared, float amplitude, out Polynomial back[knotsPerSide], out int offsets[knotsPerSide]) {
  int entry = min(int(missSquared * float(frame.tableEntries)), frame.tableEntries - 1) + (channel < SUMS ? 0 : frame.tableEntries);
  for (int knot = 0; knot < knotsPerSide; ++knot) {
    int texel = (entry * knotsPerSide + knotsPerSide - 1 - knot) * lookupVectors;
    vec4 low = texelFetch(lookup, texel);
    vec4 high = lookupVectors > 1 ? texelFetch(lookup, texel + 1) : vec4(0.0);
    offsets[knot] = int(roundEven(low.x * particle.along.z));
    back[knot][0] = Word(0);
    precise float scale = amplitude;
    for (int d = 1; d <= ORDER; ++d) {
      scale *= particle.along.y;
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
}
