// Wrapping integers of LIMBS times 32 bits, and polynomials of them. They need no 64-bit extension.
// A Word is a uvec4, least significant limb first. Limbs from LIMBS up hold nothing of meaning.
#define Word uvec4

const int terms = ORDER + 1;

Word add(Word a, Word b) {
  Word sum = a + b;
  uvec4 carry = uvec4(lessThan(sum, a));
  sum.y += carry.x;
  carry.y += uint(sum.y < carry.x);
  sum.z += carry.y;
  sum.w += carry.z + uint(sum.z < carry.y);
  return sum;
}

Word negate(Word a) {
  return add(~a, Word(1, 0, 0, 0));
}

Word multiply(Word a, int factor) {
  uvec4 high, low;
  umulExtended(a, uvec4(factor), high, low);
  // As an unsigned number, a negative factor is 2^32 too large.
  Word product = add(low, Word(0, high.xyz));
  return add(product, negate(Word(0, factor < 0 ? a.xyz : uvec3(0))));
}

const float limbRange = 4294967296.0;
// Exactly 2^-32. GLSL promises neither an exact exp2 nor an exact quotient.
const float perLimb = 2.3283064365386963e-10;

Word fromWholeNumber(float number) {
  precise vec4 quotients = floor(abs(number) * vec4(1.0, perLimb, perLimb * perLimb, perLimb * perLimb * perLimb));
  precise vec4 limbs = quotients - vec4(quotients.yzw, 0.0) * limbRange;
  return number < 0.0 ? negate(Word(limbs)) : Word(limbs);
}

// The signed value over 2^(bits - 1).
float toFraction(Word word) {
  bool negative = int(word[LIMBS - 1]) < 0;
  vec4 limbs = vec4(negative ? negate(word) : word);
  float fraction = 0.0;
  for (int i = 0; i < LIMBS; ++i) {
    fraction = fraction * perLimb + limbs[i];
  }
  return fraction * (negative ? -2.0 * perLimb : 2.0 * perLimb);
}

double toDouble(Word word) {
  double number = double(int(word[LIMBS - 1]));
  for (int i = LIMBS - 2; i >= 0; --i) {
    number = number * limbRange + double(word[i]);
  }
  return number;
}

#define Polynomial Word[terms]

Polynomial zeroPolynomial() {
  Polynomial zero;
  for (int d = 0; d < terms; ++d) {
    zero[d] = Word(0);
  }
  return zero;
}

void addTo(inout Polynomial sum, Polynomial term) {
  for (int d = 0; d < terms; ++d) {
    sum[d] = add(sum[d], term[d]);
  }
}

bool isZero(Polynomial polynomial) {
  uint bits = 0u;
  for (int limb = 0; limb < terms * LIMBS; ++limb) {
    bits |= polynomial[limb / LIMBS][limb % LIMBS];
  }
  return bits == 0u;
}

Polynomial negate(Polynomial polynomial) {
  for (int d = 0; d < terms; ++d) {
    polynomial[d] = negate(polynomial[d]);
  }
  return polynomial;
}

// Moves a polynomial's origin `distance` length quanta down the ray (the paper's update rule).
void advance(inout Polynomial coefficients, int distance) {
  for (int lowest = 0; lowest < ORDER; ++lowest) {
    for (int d = ORDER - 1; d >= 0; --d) {
      if (d >= lowest) {
        coefficients[d] = add(coefficients[d], multiply(coefficients[d + 1], distance));
      }
    }
  }
}
