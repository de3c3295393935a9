// Turns one cell of a ray into light, in each blend mode. Core/Cpu/Integrator.cxx is its twin.
#include "Classify.glsl"

// The values of sph::BlendMode.
#define COMPOSITE 0
#define MAXIMUM_INTENSITY 1
#define ISOSURFACE 4

const float thinDepth = 0.25;
const int searchSegments = 4;
const int weightChannel = max(WEIGHT_CHANNEL, 0);

// The part of a cell from `from` to `to`, both within 0 to 1.
struct Span {
  vec4 cubics[CHANNELS];
  vec2 cover;  // at both ends of the cell
  float from;
  float to;
  double start;  // of the cell, in base cells
  double cell;
  float depth;  // the cell, in unit distances
};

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

float bendOf(vec4 cubic) {
  return 0.25 * max(abs(cubic.z + cubic.w), abs(cubic.z + 2.0 * cubic.w));
}

float fieldAt(Span span, int channel, float x) {
  float value = valueAt(span.cubics[channel], x);
  return WEIGHT_CHANNEL < 0 ? value : value / max(valueAt(span.cubics[weightChannel], x), frame.smallestWeight);
}

// Narrows a span to the part in which the field is defined.
bool clipToParticles(inout Span span) {
#if NEEDS_COVER
  if (span.cover.x <= 0.0 && span.cover.y <= 0.0) {
    return false;
  }
  if (span.cover.x < 0.0) {
    span.from = max(span.from, span.cover.x / (span.cover.x - span.cover.y));
  } else if (span.cover.y < 0.0) {
    span.to = min(span.to, span.cover.x / (span.cover.x - span.cover.y));
  }
#elif WEIGHT_CHANNEL >= 0
  vec4 weight = span.cubics[weightChannel];
  bool fromDefined = valueAt(weight, span.from) > frame.smallestWeight;
  if (fromDefined == (valueAt(weight, span.to) > frame.smallestWeight)) {
    return fromDefined;
  }
  vec2 bracket = fromDefined ? vec2(span.from, span.to) : vec2(span.to, span.from);  // inside, outside
  for (int i = 0; i < 6; ++i) {
    float middle = 0.5 * (bracket.x + bracket.y);
    bracket = valueAt(weight, middle) > frame.smallestWeight ? vec2(middle, bracket.y) : vec2(bracket.x, middle);
  }
  span.from = fromDefined ? span.from : bracket.x;
  span.to = fromDefined ? bracket.x : span.to;
#endif
  return span.from < span.to;
}

// Light comes from the camera, so only the angle between the gradient and the ray matters.
vec4 lit(vec4 colour, Span span, float x) {
#if GRADIENT_CHANNEL >= 0
  const int across = GRADIENT_CHANNEL;
  vec3 gradient = vec3(slopeAt(span.cubics[0], x), valueAt(span.cubics[across], x), valueAt(span.cubics[across + 1], x));
#if WEIGHT_CHANNEL >= 0
  gradient -= fieldAt(span, 0, x) *
              vec3(slopeAt(span.cubics[weightChannel], x), valueAt(span.cubics[across + 2], x), valueAt(span.cubics[across + 3], x));
#endif
  float largest = max(abs(gradient.x), max(abs(gradient.y), abs(gradient.z)));
  float cosine = largest > 0.0 ? abs(normalize(gradient / largest).x) : 1.0;
  float highlight = frame.lighting.z * pow(max(cosine, 1e-30), frame.lighting.w);
  colour.rgb = colour.rgb * (frame.lighting.x + frame.lighting.y * cosine) + highlight * colour.a;
#endif
  return colour;
}

#if BLEND_MODE == COMPOSITE

#if OPACITY_CHANNEL == 0
#define OPACITIES colourTable, frame.colourMapping
#else
#define OPACITIES opacityTable, frame.opacityMapping
#endif

void integrate(Span span, inout RayState state) {
  vec4 driver = span.cubics[OPACITY_CHANNEL];
  bool clear = WEIGHT_CHANNEL < 0 && max(abs(driver.x), abs(valueAt(driver, 1.0))) + bendOf(driver) <= frame.clearRadius;
  if (clear || !clipToParticles(span)) {
    return;
  }
  TransferMapping map = OPACITY_CHANNEL == 0 ? frame.colourMapping : frame.opacityMapping;
  float extent = (span.to - span.from) * span.depth;
  Probe start = probe(OPACITIES, fieldAt(span, OPACITY_CHANNEL, span.from));
  Probe last = probe(OPACITIES, fieldAt(span, OPACITY_CHANNEL, span.to));
  float depth = meanBetween(map, start, last).a * extent;
  int segments = WEIGHT_CHANNEL >= 0 ? 2 : segmentsFor(map, start.coordinate, last.coordinate, bendOf(driver) * map.scale);
  segments = max(segments, int(min(depth / thinDepth + 1.0, float(mostSegments))));
  segments = max(segments, CHANNELS > 1 && depth > 0.0 ? 2 : 1);

  for (int i = 1; i <= segments; ++i) {
    float from = mix(span.from, span.to, float(i - 1) / float(segments));
    float to = mix(span.from, span.to, float(i) / float(segments));
    Probe end = i == segments ? last : probe(OPACITIES, fieldAt(span, OPACITY_CHANNEL, to));
    vec4 light = meanBetween(map, start, end) * (extent / float(segments));
    start = end;
    if (OPACITY_CHANNEL != 0) {
      light *= meanBetween(frame.colourMapping, probe(colourTable, frame.colourMapping, fieldAt(span, 0, from)),
                           probe(colourTable, frame.colourMapping, fieldAt(span, 0, to)));
    }
    float d = light.a;
    float share = d < thinDepth ? 1.0 - d * (0.5 - d * (1.0 / 6.0 - d / 24.0)) : (1.0 - exp(-d)) / d;
    state.gathered += (1.0 - state.gathered.a) * share * lit(light, span, 0.5 * (from + to));
  }
}

#elif BLEND_MODE == MAXIMUM_INTENSITY

void integrate(Span span, inout RayState state) {
  if (clipToParticles(span)) {
    for (int i = 0; i <= mostSegments; ++i) {
      float value = fieldAt(span, 0, mix(span.from, span.to, float(i) / float(mostSegments)));
      state.gathered.xz = vec2(state.gathered.z > 0.0 ? max(state.gathered.x, value) : value, 1.0);
    }
  }
}

#elif BLEND_MODE == ISOSURFACE

void integrate(Span span, inout RayState state) {
  if (!clipToParticles(span)) {
    return;
  }
  // Two windows round the reading between them differently, which must not hide a crossing or repeat it.
  float start = span.start + span.from * span.cell == state.previousEnd ? state.previousValue : fieldAt(span, 0, span.from);
  state.previousEnd = span.start + span.to * span.cell;
  state.previousValue = fieldAt(span, 0, span.to);

  for (int i = 1; i <= searchSegments; ++i) {
    float from = mix(span.from, span.to, float(i - 1) / float(searchSegments));
    float to = mix(span.from, span.to, float(i) / float(searchSegments));
    float end = i == searchSegments ? state.previousValue : fieldAt(span, 0, to);
    // The levels ascend, so those that are crossed are a run of them. Counting needs no loop.
    ivec2 below = ivec2(0);
    for (int k = 0; k < 4; ++k) {
      below += ivec2(dot(vec4(lessThan(frame.isoReadings[k], vec4(start))), vec4(1.0)),
                     dot(vec4(lessThan(frame.isoReadings[k], vec4(end))), vec4(1.0)));
    }
    for (int k = 0; k < abs(below.y - below.x); ++k) {
      int index = start < end ? below.x + k : below.x - 1 - k;
      float level = frame.isoReadings[index / 4][index % 4];
      // Two steps of false position find the root.
      float guess = mix(from, to, (level - start) / (end - start));
      float there = fieldAt(span, 0, guess);
      bool before = (there > level) != (start > level);
      float root = mix(guess, before ? from : to, (level - there) / ((before ? start : end) - there));
      state.gathered += (1.0 - state.gathered.a) * lit(frame.isoColours[index], span, root);
    }
    start = end;
  }
}

#endif
