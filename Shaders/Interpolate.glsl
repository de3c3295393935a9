// Adds a slab's readings to a pixel's stretch. Core/Cpu/Interpolation.cxx is its twin.
layout(binding = 0) uniform samplerBuffer readings;

// For each ray, a bit for each cell in which it reads anything.
layout(std430, binding = 7) restrict readonly buffer CellBlock { uvec2 rayCells[]; };

const int mostSteps = 4;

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

// `start` and `stepLength` are in the slab's cells.
void addSlab(ivec4 held, float density, ivec2 pixel, double start, float stepLength, int steps) {
  int firstPair = int(start) / 2;
  float offset = float(start - double(2 * firstPair));
  float end = offset + float(steps) * stepLength;
  vec2 place = vec2(pixel) * density;
  ivec2 low = ivec2(place), high = low + tapsOf(density);
  vec4 columnWeights = stencilAt(place.x - float(low.x), density), rowWeights = stencilAt(place.y - float(low.y), density);

  vec4 own[readingsPerRay][3];
  for (int c = 0; c < readingsPerRay; ++c) {
    own[c] = vec4[](vec4(0.0), vec4(0.0), vec4(0.0));
  }
  uvec2 nearCells = uvec2(0);
  for (; held != ivec4(-1); held = ivec4(held.yzw, -1)) {
    if (held.x < 0) {
      continue;
    }
    ivec4 rays = parts[held.x].rays;
    int firstRay = parts[held.x].firstRay;
    for (int y = max(low.y, rays.y); y < min(high.y, rays.w); ++y) {
      for (int x = max(low.x, rays.x); x < min(high.x, rays.z); ++x) {
        float weight = columnWeights[x - low.x] * rowWeights[y - low.y];
        int ray = rayIndex(rays, firstRay, ivec2(x, y));
        if (density == 1.0 || (uint(x - low.x - 1) < 2u && uint(y - low.y - 1) < 2u)) {
          nearCells |= rayCells[ray];
        }
        int texel = ray * readingsPerRay * readingPairs;
        for (int c = 0; c < readingsPerRay; ++c, texel += readingPairs) {
          own[c][0] += weight * texelFetch(readings, texel + firstPair);
          own[c][1] += weight * texelFetch(readings, texel + firstPair + 1);
          own[c][2] += weight * texelFetch(readings, texel + min(firstPair + 2, readingPairs - 1));
        }
      }
    }
  }

  // Where the four nearest rays read nothing, the outer ones would only ring.
  for (int pair = 0; pair < 3; ++pair) {
    for (int c = 0; c < readingsPerRay; ++c) {
      own[c][pair] *= presence(nearCells, firstPair + pair);
    }
  }
  for (int i = 0; i <= mostSteps; ++i) {
    float x = min(offset + float(i) * stepLength, end);
    int cell = clamp(int(ceil(x)) - 1, 0, 4);
    for (int c = 0; c < readingsPerRay; ++c) {
      vec4 first = cell < 2 ? own[c][0] : cell < 4 ? own[c][1] : own[c][2];
      vec4 cubic = cell % 2 == 0 ? cubicThrough(first.xy, first.zw) : cubicThrough(first.zw, cell < 2 ? own[c][1].xy : own[c][2].xy);
      vec2 here = vec2(valueAt(cubic, x - float(cell)), slopeAt(cubic, x - float(cell)) * stepLength);
      // A derivative across the ray is a change over one step, as a slope is.
      here *= c >= SUMS && c < CHANNELS ? stepLength : 1.0;
      stretch[i][c] = c < CHANNELS ? stretch[i][c] + here : here.x > stretch[i][c].x ? here : stretch[i][c];
    }
  }
}
