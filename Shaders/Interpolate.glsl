// Adds a slab's readings to a pixel's stretch. Core/Cpu/Interpolation.cxx is its twin.
#include "Lists.glsl"

FLOATS(0, readings);

const int mostSteps = readingsPerRay > 2 ? 4 : 8;

// The value and the slope of each channel at the ends of the steps.
vec2 stretch[mostSteps + 1][readingsPerRay];

// The weights of the four rays about a place, or of the one at it.
vec4 stencilAt(float x, float density) {
  float inner = x * (x - 1.0) / 6.0, outer = (x + 1.0) * (x - 2.0) / 2.0;
  return density < 1.0 ? vec4(inner * (2.0 - x), outer * (x - 1.0), -outer * x, inner * (x + 1.0)) : vec4(1, 0, 0, 0);
}

// The bits of 64 from one of them up.
uvec2 bitsFrom(uvec2 bits, int first) {
  return first >= 32 ? uvec2(bits.y >> (first - 32), 0u) : uvec2(bits.x >> first | bits.y << 1 << (31 - first), bits.y >> first);
}

// 1 for each of two readings that lies between occupied cells, and 0 otherwise.
vec4 presence(uvec2 cells, int pair) {
  uint about = pair == 0 ? cells.x << 1 | 1u : bitsFrom(cells, min(2 * pair, windowCells) - 1).x | (2 * pair >= windowCells ? 2u : 0u);
  return vec2((about & 3u) == 3u, (about & 6u) == 6u).xxyy;
}

// The value and the slope, `x` of the way from one reading to the next, of the cubic that joins them.
vec2 between(vec2 first, vec2 second, float x) {
  float y = 1.0 - x;
  return vec2(y * y * (first.x * (3.0 - 2.0 * y) + first.y * x) + x * x * (second.x * (3.0 - 2.0 * x) - second.y * y),
              6.0 * x * y * (second.x - first.x) + first.y * y * (3.0 * y - 2.0) + second.y * x * (3.0 * x - 2.0));
}

// The indices of four by four rays from `low`, row by row, in a visit's portions. Ray 0, which reads nothing, stands for those in none.
void findRays(ivec4 held, ivec2 low, out ivec4 rays[4]) {
  ivec4 columns = low.x + ivec4(0, 1, 2, 3), rows = low.y + ivec4(0, 1, 2, 3);
  rays = ivec4[](ivec4(0), ivec4(0), ivec4(0), ivec4(0));
  for (int i = 0; i < 4; ++i) {
    if (held[i] >= 0) {
      Portion portion = portionAt(held[i]);
      uvec2 size = uvec2(portion.rays.zw - portion.rays.xy);
      ivec4 x = columns - portion.rays.x, y = rows - portion.rays.y;
      ivec4 inColumns = -ivec4(lessThan(uvec4(x), size.xxxx)), inRows = -ivec4(lessThan(uvec4(y), size.yyyy));
      for (int row = 0; row < 4; ++row) {
        rays[row] |= (portion.firstRay + y[row] * int(size.x) + x) & inColumns & inRows[row];
      }
    }
  }
}

// `texel` counts from each ray's first.
vec4 alongRow(ivec4 rays, int texel, vec4 weights) {
  ivec4 texels = rays * (readingsPerRay * readingPairs) + texel;
  return mat4(FETCH(readings, texels.x), FETCH(readings, texels.y), FETCH(readings, texels.z), FETCH(readings, texels.w)) * weights;
}

// Adds to the stretch's first end, and moves that to the back. So every index is a constant, and the stretch stays in registers.
void addAndTurn(vec2 end[readingsPerRay]) {
  for (int c = 0; c < readingsPerRay; ++c) {
    vec2 sum = isCover(c) ? (end[c].x > stretch[0][c].x ? end[c] : stretch[0][c]) : stretch[0][c] + end[c];
    for (int i = 0; i < mostSteps; ++i) {
      stretch[i][c] = stretch[i + 1][c];
    }
    stretch[mostSteps][c] = sum;
  }
}

// `start` and `stepLength` are in the slab's cells.
void addSlab(ivec4 held, float density, ivec2 pixel, double start, float stepLength, int steps) {
  vec2 place = vec2(pixel) * density;
  ivec2 low = ivec2(place);
  vec4 columnWeights = stencilAt(place.x - float(low.x), density), rowWeights = stencilAt(place.y - float(low.y), density);
  ivec4 rays[4];
  findRays(held, low, rays);
  // Where the four nearest rays read nothing, the outer ones would only ring.
  ivec4 near = density < 1.0 ? ivec4(rays[1].yz, rays[2].yz) : rays[0].xxxx;
  uvec2 nearCells = cellsOf(near.x) | cellsOf(near.y) | cellsOf(near.z) | cellsOf(near.w);

  int firstPair = int(start) / 2, end = 0;
  float offset = float(start - double(2 * firstPair));
  int lastPair = min(firstPair + int(ceil(offset + float(steps) * stepLength)) / 2, readingPairs - 1);
  vec4 own[readingsPerRay];
  for (int c = 0; c < readingsPerRay; ++c) {
    own[c] = vec4(0.0);
  }
  for (int pair = firstPair; pair <= lastPair; ++pair, offset -= 2.0) {
    vec4 present = presence(nearCells, pair);
    vec2 before[readingsPerRay];
    for (int c = 0; c < readingsPerRay; ++c) {
      int texel = c * readingPairs + pair;
      before[c] = own[c].zw;
      own[c] = vec4(0.0);
      if (present != vec4(0.0) && density < 1.0) {
        own[c] = present * (mat4(alongRow(rays[0], texel, columnWeights), alongRow(rays[1], texel, columnWeights),
                                 alongRow(rays[2], texel, columnWeights), alongRow(rays[3], texel, columnWeights)) * rowWeights);
      } else if (present != vec4(0.0)) {
        own[c] = present * FETCH(readings, rays[0].x * (readingsPerRay * readingPairs) + texel);
      }
    }
    // The ends up to this pair's second reading. The last pair takes all that are left.
    // NVIDIA's compiler takes a loop up to a constant to start at 0 each time, so the bound is calculated.
    int lastEnd = pair == lastPair ? mostSteps : int(floor(clamp((1.0 - offset) / stepLength, -1.0, float(mostSteps))));
    for (; end <= lastEnd; ++end) {
      float x = offset + float(end) * stepLength;
      vec2 here[readingsPerRay];
      for (int c = 0; c < readingsPerRay; ++c) {
        here[c] = between(x < 0.0 ? before[c] : own[c].xy, x < 0.0 ? own[c].xy : own[c].zw, x < 0.0 ? x + 1.0 : min(x, 1.0));
        // A derivative across the ray is a change over one step, as a slope is.
        here[c] *= vec2(1.0, stepLength) * (c < SUMS || isCover(c) ? 1.0 : stepLength);
      }
      addAndTurn(here);
    }
  }
}
