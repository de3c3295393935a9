// Adds a slab's readings to a pixel's stretch. Core/Cpu/Interpolation.cxx is its twin.
#include "Lists.glsl"

layout(binding = 0) uniform samplerBuffer readings;

const int mostSteps = readingsPerRay > 2 ? 4 : 8;

// The value and the slope of each channel at the ends of the steps.
vec2 stretch[mostSteps + 1][readingsPerRay];

// The weights of the four rays about a place, or of the one at it.
vec4 stencilAt(float x, float density) {
  float inner = x * (x - 1.0) / 6.0, outer = (x + 1.0) * (x - 2.0) / 2.0;
  return density < 1.0 ? vec4(inner * (2.0 - x), outer * (x - 1.0), -outer * x, inner * (x + 1.0)) : vec4(1, 0, 0, 0);
}

// The cubic that has these values and slopes at 0 and 1.
vec4 cubicThrough(vec2 start, vec2 end) {
  float change = end.x - start.x;
  return vec4(start, 3.0 * change - 2.0 * start.y - end.y, start.y + end.y - 2.0 * change);
}

float valueAt(vec4 cubic, float x) {
  return cubic.x + x * (cubic.y + x * (cubic.z + x * cubic.w));
}

float slopeAt(vec4 cubic, float x) {
  return cubic.y + x * (2.0 * cubic.z + 3.0 * x * cubic.w);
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

// What a reading and its slope add to the value and the slope of the cubics `x` cells behind it.
mat2 hermiteWeights(float x, float stepLength) {
  float y = max(1.0 - abs(x), 0.0);
  return mat2(y * y * (3.0 - 2.0 * y), -6.0 * x * y * stepLength, x * y * y, y * (3.0 * y - 2.0) * stepLength);
}

// The index of a ray in one of the two by two parts of a visit, or -1.
int findRay(ivec4 rays[4], ivec4 firstRays, ivec2 ray) {
  bvec2 odd = notEqual(ray & brickSide, ivec2(0));
  ivec4 range = odd.y ? (odd.x ? rays[3] : rays[2]) : (odd.x ? rays[1] : rays[0]);
  int first = odd.y ? (odd.x ? firstRays[3] : firstRays[2]) : (odd.x ? firstRays[1] : firstRays[0]);
  return all(greaterThanEqual(ray, range.xy)) && all(lessThan(ray, range.zw)) ? rayIndex(range, first, ray) : -1;
}

vec4 pairOf(int ray, int channel, int pair) {
  vec4 both = texelFetch(readings, (max(ray, 0) * readingsPerRay + channel) * readingPairs + pair);
  return ray < 0 ? vec4(0.0) : both;
}

// `start` and `stepLength` are in the slab's cells.
void addSlab(ivec4 held, float density, ivec2 pixel, double start, float stepLength, int steps) {
  ivec4 ranges[4], firstRays;
  for (int i = 0; i < 4; ++i) {
    Part part = partAt(max(held[i], 0));
    ranges[i] = held[i] < 0 ? ivec4(0) : part.rays;
    firstRays[i] = part.firstRay;
  }
  vec2 place = vec2(pixel) * density;
  ivec2 low = ivec2(place);
  vec4 columnWeights = stencilAt(place.x - float(low.x), density), rowWeights = stencilAt(place.y - float(low.y), density);
  ivec4 rays[4];
  for (int y = 0; y < 4; ++y) {
    for (int x = 0; x < 4; ++x) {
      rays[y][x] = findRay(ranges, firstRays, low + ivec2(x, y));
    }
  }
  // Where the four nearest rays read nothing, the outer ones would only ring.
  ivec4 near = density < 1.0 ? ivec4(rays[1].yz, rays[2].yz) : rays[0].xxxx;
  uvec2 nearCells = uvec2(0);
  for (int i = 0; i < 4; ++i) {
    nearCells |= cellsOf(max(near[i], 0)) * uint(near[i] >= 0);
  }

  vec2 cover[mostSteps + 1];
  for (int i = 0; i <= mostSteps; ++i) {
    cover[i] = vec2(0.0);
  }
  int firstPair = int(start) / 2;
  float offset = float(start - double(2 * firstPair));
  int lastPair = min(firstPair + int(ceil(offset + float(steps) * stepLength)) / 2, readingPairs - 1);
  for (int pair = firstPair; pair <= lastPair; ++pair, offset -= 2.0) {
    vec4 present = presence(nearCells, pair), own[readingsPerRay];
    if (present == vec4(0.0)) {
      continue;
    }
    for (int c = 0; c < readingsPerRay; ++c) {
      own[c] = density < 1.0 ? vec4(0.0) : pairOf(rays[0].x, c, pair);
    }
    // Turning the rows round keeps every index a constant.
    for (int row = density < 1.0 ? 0 : 4; row < 4; ++row) {
      vec4 weights = rowWeights.x * columnWeights;
      for (int c = 0; c < readingsPerRay; ++c) {
        own[c] += mat4(pairOf(rays[0].x, c, pair), pairOf(rays[0].y, c, pair), pairOf(rays[0].z, c, pair), pairOf(rays[0].w, c, pair)) * weights;
      }
      rays = ivec4[](rays[1], rays[2], rays[3], rays[0]);
      rowWeights = rowWeights.yzwx;
    }
    for (int i = 0; i <= mostSteps; ++i) {
      float x = offset + float(i) * stepLength;
      mat2 byFirst = hermiteWeights(x, stepLength) * present.x, bySecond = hermiteWeights(x - 1.0, stepLength) * present.z;
      for (int c = 0; c < readingsPerRay; ++c) {
        vec2 share = byFirst * own[c].xy + bySecond * own[c].zw;
        if (c >= CHANNELS) {
          cover[i] += share;
        } else {
          // A derivative across the ray is a change over one step, as a slope is.
          stretch[i][c] += c < SUMS ? share : share * stepLength;
        }
      }
    }
  }
  for (int i = 0; NEEDS_COVER != 0 && i <= mostSteps; ++i) {
    stretch[i][readingsPerRay - 1] = cover[i].x > stretch[i][readingsPerRay - 1].x ? cover[i] : stretch[i][readingsPerRay - 1];
  }
}
