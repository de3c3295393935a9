// Turns one step of a ray into light, in each blend mode. Core/Cpu/Integrator.cxx is its twin.
#include "Transfer.glsl"

// The values of sph::BlendMode.
#define COMPOSITE 0
#define MAXIMUM_INTENSITY 1
#define FREE_SURFACE 6

const float smallestTransmittance = 1.0 / 1024.0;
const float thinDepth = 0.25;
const int searchSegments = 4;
const int weightChannel = max(WEIGHT_CHANNEL, 0);
const int gradientChannel = max(GRADIENT_CHANNEL, 0);
const float noValue = 3e38;
const float refractiveIndex = 1.333, skyLight = 3.0;

vec4 gathered;
float previousValue;  // the field where the search for surfaces stopped
vec2 upwards;         // the top of the view, along the two axes across the ray

// The part of a step from `from` to `to`, both within 0 to 1.
struct Span {
  vec4 cubics[readingsPerRay];
  float from;
  float to;
};

bool isOpaque() {
  return gathered.a > 1.0 - smallestTransmittance;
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

float bendOf(vec4 cubic) {
  return 0.25 * max(abs(cubic.z + cubic.w), abs(cubic.z + 2.0 * cubic.w));
}

float placeIn(Span span, int segment, int segments) {
  return mix(span.from, span.to, float(segment) / float(segments));
}

float fieldAt(Span span, int channel, float x) {
  float value = valueAt(span.cubics[channel], x);
  return WEIGHT_CHANNEL < 0 ? value : value / max(valueAt(span.cubics[weightChannel], x), frame.smallestWeight);
}

// Narrows a span to the part in which the field is defined.
bool clipToParticles(inout Span span) {
#if NEEDS_COVER || WEIGHT_CHANNEL >= 0
  vec4 measure = span.cubics[NEEDS_COVER != 0 ? readingsPerRay - 1 : weightChannel];
  float least = NEEDS_COVER != 0 ? coverReach * coverReach - 1.0 : frame.smallestWeight;
  bool fromDefined = measure.x > least;
  if (fromDefined == valueAt(measure, 1.0) > least) {
    return fromDefined;
  }
  float inside = fromDefined ? 0.0 : 1.0, outside = 1.0 - inside;
  for (int halving = 0; halving < 6; ++halving) {
    float middle = 0.5 * (inside + outside);
    bool defined = valueAt(measure, middle) > least;
    inside = defined ? middle : inside;
    outside = defined ? outside : middle;
  }
  span.from = fromDefined ? 0.0 : inside;
  span.to = fromDefined ? inside : 1.0;
#endif
  return true;
}

// The normal of the surface across the gradient: towards the camera, and upwards.
vec2 facingAt(Span span, float x) {
  vec3 gradient = vec3(0.0);
#if GRADIENT_CHANNEL >= 0
  gradient = vec3(slopeAt(span.cubics[BLEND_MODE == FREE_SURFACE ? weightChannel : 0], x),
                  valueAt(span.cubics[gradientChannel], x), valueAt(span.cubics[gradientChannel + 1], x));
#if WEIGHT_CHANNEL >= 0 && BLEND_MODE != FREE_SURFACE
  gradient -= fieldAt(span, 0, x) * vec3(slopeAt(span.cubics[weightChannel], x), valueAt(span.cubics[gradientChannel + 2], x),
                                         valueAt(span.cubics[gradientChannel + 3], x));
#endif
#endif
  // Squares of the readings themselves could leave the range of a float.
  float largest = max(abs(gradient.x), max(abs(gradient.y), abs(gradient.z)));
  if (!(largest > 1e-36)) {
    return vec2(1.0, 0.0);
  }
  vec3 away = normalize(gradient / (gradient.x < 0.0 ? -largest : largest));
  return vec2(away.x, -dot(away.yz, upwards));
}

float highlight(vec2 facing) {
  float cosine = max(dot(facing, frame.lightDirections.zw), 1e-20);
  return frame.lighting.z > 0.0 ? frame.lighting.z * pow(cosine, frame.lighting.w) : 0.0;
}

vec4 lit(vec4 colour, vec2 facing) {
  if (GRADIENT_CHANNEL < 0) {
    return colour;
  }
  float cosine = max(dot(facing, frame.lightDirections.xy), 0.0);
  return vec4(colour.rgb * (frame.lighting.x + frame.lighting.y * cosine) + highlight(facing) * colour.a, colour.a);
}

void blend(vec4 premultiplied) {
  gathered += (1.0 - gathered.a) * premultiplied;
}

void absorb(vec4 depth) {
  float d = depth.a;
  blend(depth * (d > thinDepth ? (1.0 - exp(-d)) / d : 1.0 - d * (0.5 - d * (1.0 / 6.0 - d * (1.0 / 24.0)))));
}

Probe colourAt(Span span, float x) {
  return probe(false, frame.colourMapping, fieldAt(span, 0, x));
}

#if OPACITY_CHANNEL == 0
#define opacityMapping colourMapping
#define opacityAt colourAt
#else
Probe opacityAt(Span span, float x) {
  return probe(true, frame.opacityMapping, fieldAt(span, OPACITY_CHANNEL, x));
}
#endif

void absorbSegment(Span span, float from, float to, vec4 light) {
  if (OPACITY_CHANNEL != 0) {
    light *= meanBetween(frame.colourMapping, colourAt(span, from), colourAt(span, to));
  }
  absorb(lit(light, facingAt(span, 0.5 * (from + to))));
}

void composite(Span span, float stepDepth) {
  vec4 driver = span.cubics[OPACITY_CHANNEL];
  bool clear = WEIGHT_CHANNEL < 0 && max(abs(driver.x), abs(valueAt(driver, 1.0))) + bendOf(driver) <= frame.clearRadius;
  if (clear || !clipToParticles(span)) {
    return;
  }
  float depth = (span.to - span.from) * stepDepth;
  Probe start = opacityAt(span, span.from), last = opacityAt(span, span.to);
  float thickness = meanBetween(frame.opacityMapping, start, last).a * depth / thinDepth;
  int segments = WEIGHT_CHANNEL >= 0 ? 2 : segmentsFor(frame.opacityMapping, start.coordinate, last.coordinate, bendOf(driver) * frame.opacityMapping.scale);
  segments = max(segments, int(min(thickness + 1.0, float(mostSegments))));
  float from = span.from;
  for (int i = 1; i < segments; ++i) {
    float to = placeIn(span, i, segments);
    Probe end = opacityAt(span, to);
    absorbSegment(span, from, to, meanBetween(frame.opacityMapping, start, end) * (depth / float(segments)));
    start = end;
    from = to;
  }
  absorbSegment(span, from, span.to, meanBetween(frame.opacityMapping, start, last) * (depth / float(segments)));
}

void keepMaximum(Span span) {
  bool reads = WEIGHT_CHANNEL >= 0 || NEEDS_COVER != 0 || span.cubics[0] != vec4(0.0);
  if (reads && clipToParticles(span)) {
    gathered = vec4(gathered.b > 0.0 ? gathered.r : -noValue, 0.0, 1.0, 0.0);
    for (int i = 0; i <= mostSegments; ++i) {
      gathered.r = max(gathered.r, fieldAt(span, 0, placeIn(span, i, mostSegments)));
    }
  }
}

// The field whose levels are the surfaces.
float heightAt(Span span, float x) {
  return BLEND_MODE == FREE_SURFACE ? valueAt(span.cubics[weightChannel], x) : fieldAt(span, 0, x);
}

vec4 surfaceColour(Span span, int level, float x) {
  return BLEND_MODE == FREE_SURFACE ? colourAt(span, x).mean * frame.isoColours[0] : frame.isoColours[level];
}

// The share of unpolarised light that a clear liquid reflects, by Fresnel's equations.
float reflectance(float cosine) {
  const float squared = refractiveIndex * refractiveIndex;
  float inside = sqrt(cosine * cosine + squared - 1.0);
  vec2 outside = vec2(1.0, squared) * cosine, amplitudes = (outside - inside) / (outside + inside);
  return 0.5 * dot(amplitudes, amplitudes);
}

// What the surface of a clear liquid reflects: the light, and a sky that is brightest straight above.
vec4 mirrored(vec2 facing) {
  float share = reflectance(facing.x), height = facing.x * facing.y + 0.5;
  return vec4(vec3(share * skyLight * height * height + highlight(facing)), share) * frame.isoColours[0];
}

// Draws the face of a crop where a ray crosses it inside the liquid.
void closeFace(Span span, float x, vec2 facing) {
  if (BLEND_MODE == FREE_SURFACE && facing.x > 0.0 && heightAt(span, x) > frame.isoReadings[0].x) {
    blend(CLEAR_LIQUID != 0 ? mirrored(facing) : lit(surfaceColour(span, 0, x), facing));
  }
}

// Where a straight line reaches `level`, within 0 to 1.
float shareAt(float start, float end, float level) {
  return start == end ? 0.0 : clamp((level - start) / (end - start), 0.0, 1.0);
}

void crossSurfaces(Span span, float stepDepth, vec4 facings) {
  if (BLEND_MODE != FREE_SURFACE && !clipToParticles(span)) {
    previousValue = noValue;
    return;
  }
  // Two slabs read the field between them a little differently, which must not hide a crossing or repeat it.
  float start = previousValue != noValue && span.from == 0.0 ? previousValue : heightAt(span, span.from);
  closeFace(span, 0.0, facings.xy);
  for (int i = 1; i <= searchSegments; ++i) {
    float from = placeIn(span, i - 1, searchSegments), to = placeIn(span, i, searchSegments);
    float end = heightAt(span, to);
    vec2 wet = vec2(from, to);
    for (int k = 0; k < frame.isoLevels; ++k) {
      int index = start < end ? k : frame.isoLevels - 1 - k;
      float level = frame.isoReadings[index / 4][index % 4];
      if (start > level != end > level) {
        // Two steps of false position find the root.
        float guess = mix(from, to, shareAt(start, end, level));
        float there = heightAt(span, guess);
        bool before = there > level != start > level;
        float root = mix(guess, before ? from : to, shareAt(there, before ? start : end, level));
        if (CLEAR_LIQUID == 0) {
          blend(lit(surfaceColour(span, index, root), facingAt(span, root)));
        } else if (start < end) {
          blend(mirrored(facingAt(span, root)));
          wet.x = root;
        } else {
          wet.y = root;
        }
      }
    }
    if (CLEAR_LIQUID != 0 && max(start, end) > frame.isoReadings[0].x) {
      absorb(surfaceColour(span, 0, 0.5 * (wet.x + wet.y)) * ((wet.y - wet.x) * stepDepth));
    }
    start = end;
  }
  if (CLEAR_LIQUID == 0) {
    closeFace(span, 1.0, facings.zw);
  }
  previousValue = span.to == 1.0 ? start : noValue;
}

// `facings` are those of the crops that the step begins and ends at, or 0.
void integrate(vec2 start[readingsPerRay], vec2 end[readingsPerRay], float depth, vec4 facings) {
  Span span;
  for (int c = 0; c < readingsPerRay; ++c) {
    span.cubics[c] = cubicThrough(start[c], end[c]);
  }
  span.from = 0.0;
  span.to = 1.0;
#if BLEND_MODE == COMPOSITE
  composite(span, depth);
#elif BLEND_MODE == MAXIMUM_INTENSITY
  keepMaximum(span);
#else
  crossSurfaces(span, depth, facings);
#endif
}
