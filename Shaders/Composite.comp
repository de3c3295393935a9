#version 460
#extension GL_GOOGLE_include_directive : require
// Pass 3: accumulates a finished slab's bins in integers, and composites the ray up to that slab.
// One invocation for each ray. Its stack of nested windows is that of Core/Cpu/WindowStack.h.
#include "Buffers.glsl"
#include "Words.glsl"
#include "Integrate.glsl"

layout(local_size_x = packetSize) in;

struct Result {
  vec4 pixel;
  uint pairs;
  uint faults;
};

layout(binding = 0) uniform usamplerBuffer bins;
layout(std430, binding = 3) restrict buffer ReadingBlock { vec2 readings[]; };  // value and slope
layout(std430, binding = 4) restrict buffer CoverBlock { uint covers[]; };
layout(std430, binding = 5) restrict buffer WindowBlock { dvec2 windows[]; };  // start and cell
layout(std430, binding = 6) restrict writeonly buffer ResultBlock { Result results[]; };

const int coverChannel = CHANNELS;
const int storedChannels = CHANNELS + NEEDS_COVER;

int slot;
int ray;

int windowAt(int window) {
  return (slot * frame.windowCapacity + window) * packetSize + ray;
}

int readingAt(int window, int channel, int reading) {
  return (((slot * frame.windowCapacity + window) * storedChannels + channel) * readingCount + reading) * packetSize + ray;
}

bool opaque(RayState state) {
  return 1.0 - state.gathered.a < smallestTransmittance;
}

void integrateWindow(int window, dvec2 place, float from, float to, float stretch, inout RayState state) {
  Span span;
  span.cell = place.y;
  span.depth = float(min(frame.up.w * place.y * stretch, 1e20lf));
  vec2 ends[storedChannels];
  for (int channel = 0; channel < storedChannels; ++channel) {
    ends[channel] = readings[readingAt(window, channel, int(from))];
  }
  for (int cell = int(from); float(cell) < to && !opaque(state); ++cell) {
    for (int channel = 0; channel < storedChannels; ++channel) {
      vec2 end = readings[readingAt(window, channel, cell + 1)];
      if (channel == coverChannel) {
        span.cover = vec2(ends[channel].x, end.x);
      } else {
        span.cubics[min(channel, CHANNELS - 1)] = cubicThrough(ends[channel], end);
      }
      ends[channel] = end;
    }
    span.from = max(from - float(cell), 0.0);
    span.to = min(to - float(cell), 1.0);
    span.start = place.x + cell * place.y;
    integrate(span, state);
  }
}

// Composites the ray up to `limit`, and drops the windows that end by then.
void integrateTo(double limit, Ray line, inout RayState state) {
  for (; state.windows > 0; --state.windows) {
    dvec2 place = windows[windowAt(state.windows - 1)];
    double end = place.x + windowCells * place.y;
    double to = min(min(limit, end), line.leave);
    if (state.done < to) {
      integrateWindow(state.windows - 1, place, float((state.done - place.x) / place.y), float((to - place.x) / place.y), line.stretch, state);
      state.done = to;
    }
    if (end > limit) {
      break;
    }
  }
  state.done = max(limit, line.enter);
}

// What the coarser window below holds at `x` of its cells, for cells `ratio` times as long.
vec2 inherited(int window, int channel, float x, float ratio) {
  int cell = min(int(x), windowCells - 1);
  vec2 start = readings[readingAt(window, channel, cell)];
  vec2 end = readings[readingAt(window, channel, cell + 1)];
  x -= float(cell);
  if (channel == coverChannel) {
    return vec2(clamp(mix(start.x, end.x, x) / ratio, -1e18, 1e18), 0.0);
  }
  vec4 cubic = cubicThrough(start, end);
  // A derivative across the ray is a change over one cell, as a slope is.
  return vec2(valueAt(cubic, x), slopeAt(cubic, x) * ratio) * (channel < SUMS ? 1.0 : ratio);
}

void addBin(int channel, int bin, inout Polynomial sum) {
  uvec4 limbs[binVectors];
  for (int vector = 0; vector < binVectors; ++vector) {
    limbs[vector] = texelFetch(bins, binAt(slot, channel, bin, ray) + vector * packetSize);
  }
  for (int d = 0; d < terms; ++d) {
    Word word = Word(0);
    for (int limb = 0; limb < LIMBS; ++limb) {
      word[limb] = limbs[(d * LIMBS + limb) / 4][(d * LIMBS + limb) % 4];
    }
    sum[d] = add(sum[d], word);
  }
}

bool isZero(Polynomial polynomial) {
  Word bits = Word(0);
  for (int d = 0; d < terms; ++d) {
    bits |= polynomial[d];
  }
  return bits * Word(lessThan(ivec4(0, 1, 2, 3), ivec4(LIMBS))) == Word(0);
}

// Opens the slab's window on top of the coarser ones, and adds the slab to it.
void addSlab(Job job, inout RayState state) {
  int below = state.windows - 1;
  dvec2 coarse = below >= 0 ? windows[windowAt(below)] : dvec2(job.start, job.cell);
  int window = below >= 0 && coarse.y == job.cell ? below : state.windows++;
  windows[windowAt(window)] = dvec2(job.start, job.cell);
  float first = float((job.start - coarse.x) / coarse.y);
  float ratio = float(job.cell / coarse.y);

  for (int channel = 0; channel < storedChannels; ++channel) {
    Polynomial sum = zeroPolynomial();
    vec2 scale = job.readingScale[sumOf(channel)] * vec2(1.0, job.quantaPerCell);
    for (int i = 0; i < readingCount; ++i) {
      vec2 reading = vec2(channel == coverChannel ? uncovered : 0.0, 0.0);
      if (below >= 0) {
        reading = window == below ? readings[readingAt(window, channel, i)] : inherited(below, channel, first + float(i) * ratio, ratio);
      }
      if (NEEDS_COVER != 0 && channel == coverChannel) {
        reading.x = max(reading.x, uintBitsToFloat(covers[coverAt(slot, i, ray)]) + uncovered);
        covers[coverAt(slot, i, ray)] = 0u;
      } else {
        addBin(channel, i, sum);
        Polynomial here = sum;
        advance(here, i * job.quantaPerCell);
        reading += scale * vec2(toFraction(here[0]), toFraction(here[1]));
      }
      readings[readingAt(window, channel, i)] = reading;
    }
    if (channel != coverChannel) {
      addBin(channel, binCount - 1, sum);
      state.faults |= uint(!isZero(sum));
    }
  }
}

void main() {
  Job job = jobs[gl_WorkGroupID.x];
  slot = job.slot;
  ray = int(gl_LocalInvocationID.x);
  int index = slot * packetSize + ray;
  RayState state = states[index];
  state.pairs += state.jobHits;
  state.slabHits += state.jobHits;
  state.jobHits = 0u;

  bool slabIsReady = (job.flags & endsSlab) != 0 && state.slabHits > 0u;
  // A finished window is composited at once, so that an opaque ray makes no knots for the next.
  int steps = slabIsReady ? 1 + int((job.flags & endsWindow) != 0) : int((job.flags & endsPacket) != 0);
  for (int i = 0; i < steps; ++i) {
    integrateTo(job.start + i * windowCells * job.cell, rays[job.packet * packetSize + ray], state);
    if (slabIsReady && i == 0) {
      addSlab(job, state);
      state.slabHits = 0u;
    }
  }
  state.faults |= uint(loopsWereCut());
  if ((job.flags & endsPacket) != 0) {
    results[job.packet * packetSize + ray] = Result(state.gathered, state.pairs, state.faults);
    state = RayState(vec4(0.0), 0.0, 0.0, 0.0, 0, 0u, 0u, 0u, 0u);
  }
  states[index] = state;
}
