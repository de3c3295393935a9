#version 460
#extension GL_GOOGLE_include_directive : require
// Follows each pixel through the slabs that are summed, and marks the parts that it needs of the next ones.
// One invocation for each pixel. Core/Cpu/BlockTracer.cxx is its twin.
#include "Buffers.glsl"
#include "Camera.glsl"
#include "Interpolate.glsl"
#include "Integrate.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

// The ends of the slabs that are summed, and of those that will be next.
layout(location = 0) uniform ivec2 slabEnds;
// Whether the pixels start anew, and the most stretches and slabs that one may take in.
layout(location = 1) uniform ivec2 turn;
layout(location = 2) uniform ivec2 sectorLow;
layout(location = 3) uniform ivec2 sectorHigh;

struct Journey {
  double place;
  float previous;
  int next;  // visit, or -1 at the end
};

layout(std430, binding = 4) restrict readonly buffer FirstVisitBlock { int firstVisits[]; };
layout(std430, binding = 5) restrict buffer PixelBlock { vec4 pixels[]; };
layout(std430, binding = 6) restrict buffer JourneyBlock { Journey journeys[]; };
layout(binding = 3) uniform samplerBuffer depths;

const double endless = 1e300lf;

struct Ray {
  double enter;
  double leave;
  float stretch;
  vec2 facings;
};

Ray rayOf(ivec2 pixel) {
  dvec3 nearest = offsetTo(dvec2(pixel) + 0.5, 0.0);
  Ray ray = Ray(rangeOf(nearest), endless, 1.0, vec2(0.0));
  dvec3 direction = frame.perspective != 0 ? nearest * preciseReciprocal(ray.enter) : frame.forward.xyz;
  dvec3 base = frame.perspective != 0 ? dvec3(0.0) : nearest - ray.enter * direction;
  int index = pixel.y * frame.depthWidth + pixel.x;
  float depth = frame.depthWidth > 0 ? texelFetch(depths, index / 4)[index % 4] : 1.0;
  if (depth < 1.0) {
    ray.leave = dot(offsetTo(dvec2(pixel) + 0.5, depth), direction);
  }
  for (int i = 0; i < frame.cropCount; ++i) {
    double height = dot(frame.crops[i], dvec4(base, 1.0));
    double rise = dot(frame.crops[i].xyz, direction);
    float facing = i < frame.closedCrops ? abs(float(rise)) : 0.0;
    if (rise > 0.0 && -height > ray.enter * rise) {
      ray.enter = -height * preciseReciprocal(rise);
      ray.facings.x = facing;
    } else if (rise < 0.0 && -height > ray.leave * rise) {
      ray.leave = -height * preciseReciprocal(rise);
      ray.facings.y = facing;
    } else if (rise == 0.0 && height < 0.0) {
      ray.leave = -endless;
    }
  }
  ray.stretch = length(vec3(direction) * mat3(frame.dataToEye[0].xyz, frame.dataToEye[1].xyz, frame.dataToEye[2].xyz));
  ray.enter *= frame.forward.w;
  ray.leave = min(ray.leave * frame.forward.w, endless);
  return ray;
}

double startOf(int visit) {
  return windowOf(stopAt(visit).slab).start;
}

double endOf(int visit) {
  Window window = windowOf(stopAt(visit).slab);
  return window.start + windowCells * window.cell;
}

int trailingZeros(uvec2 bits) {
  return bits.x != 0u ? findLSB(bits.x) : bits.y != 0u ? 32 + findLSB(bits.y) : windowCells;
}

int cellAt(double cellsIn) {
  return min(int(cellsIn), windowCells - 1);
}

// The finest of the open visits that reads anything at `place`, or -1. It lowers `limit` to the next change.
int findFinest(int innermost, double place, inout double limit, inout int work) {
  int finest = -1;
  for (int visit = innermost; visit >= 0; ++work) {
    Stop stop = stopAt(visit);
    Window window = windowOf(stop.slab);
    int cell = cellAt((place - window.start) * perCellOf(stop.slab));
    uvec2 ahead = bitsFrom(stop.cells, cell);
    bool occupied = (ahead.x & 1u) != 0u;
    finest = finest < 0 && occupied ? visit : finest;
    if (ahead != uvec2(0)) {
      limit = min(limit, window.start + (cell + trailingZeros(occupied ? ~ahead : ahead)) * window.cell);
    }
    visit = stop.around;
  }
  return finest;
}

// The next visit around this one that reads anything at `place`, or -1.
int nextOccupied(int visit, double place) {
  Stop stop = stopAt(visit);
  do {
    visit = stop.around;
    stop = stopAt(max(visit, 0));
  } while (visit >= 0 && (bitsFrom(stop.cells, cellAt((place - windowOf(stop.slab).start) * perCellOf(stop.slab))).x & 1u) == 0u);
  return visit;
}

// Takes in one stretch from `place`, and goes no farther than `limit`. Returns its end.
double advance(Ray ray, ivec2 pixel, int finest, double place, double limit) {
  int finestSlab = stopAt(finest).slab;
  double step = windowOf(finestSlab).cell, perCell = perCellOf(finestSlab);
  double cellStart = floor(place * perCell) * step;
  int steps = int(min((limit - place) * perCell, double(mostSteps)));
  if (cellStart < place || steps == 0) {
    limit = min(limit, cellStart + step);
    step = limit - place;
    steps = 1;
  } else {
    limit = place + steps * step;
  }

  for (int i = 0; i <= mostSteps; ++i) {
    for (int c = 0; c < readingsPerRay; ++c) {
      stretch[i][c] = vec2(0.0);
    }
  }
  for (int visit = finest; visit >= 0; visit = nextOccupied(visit, place)) {
    int slab = stopAt(visit).slab;
    double perOwnCell = perCellOf(slab);
    addSlab(partsOf(visit), densityOf(slab), pixel, (place - windowOf(slab).start) * perOwnCell, float(step * perOwnCell), steps);
  }
  float depth = float(min(frame.up.w * step, 1e20lf)) * ray.stretch;
  for (int i = 0; i < steps && !isOpaque(); ++i) {
    bvec2 atCrop = bvec2(i == 0 && place == ray.enter, i == steps - 1 && limit == ray.leave);
    integrate(stretch[0], stretch[1], depth, vec2(atCrop) * ray.facings);
    // Moving the rest down keeps every index a constant, and so the stretch in registers.
    for (int k = 0; k < mostSteps; ++k) {
      stretch[k] = stretch[k + 1];
    }
  }
  return limit;
}

void markNeeds(Ray ray, int next, int last, double place) {
  for (int visit = next; visit < last && stopAt(visit).slab < slabEnds.y && startOf(visit) < ray.leave; ++visit) {
    ivec4 held = endOf(visit) > place ? partsOf(visit) : ivec4(-1);
    for (int i = 0; i < 4; ++i) {
      if (held[i] >= 0 && needed[held[i]] == 0u) {
        needed[held[i]] = 1u;
      }
    }
  }
}

void main() {
  ivec2 pixel = sectorLow / blockSize * blockSize + ivec2(gl_GlobalInvocationID.xy);
  if (any(lessThan(pixel, sectorLow)) || any(greaterThanEqual(pixel, sectorHigh))) {
    return;
  }
  int index = (pixel.y - sectorLow.y) * (sectorHigh.x - sectorLow.x) + pixel.x - sectorLow.x;
  int block = int(gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x);
  int first = firstVisits[block], last = firstVisits[block + 1];
  bool starts = turn.x != 0;
  if (!starts && journeys[index].next < 0) {
    return;
  }
  Ray ray = rayOf(pixel);
  Journey journey = starts ? Journey(ray.enter, noValue, first) : journeys[index];
  gathered = starts ? vec4(0.0) : pixels[index];
  previousValue = journey.previous;
  double place = journey.place;
  int next = journey.next, work = 0;
  bool waits = false;

  // llvmpipe runs both sides of a branch, so voids are passed in a loop of their own.
  for (int finest = 0; finest >= 0 && !isOpaque();) {
    double limit = place;
    for (finest = -1; finest < 0 && limit < ray.leave && work < turn.y && !waits; ++work) {
      place = limit;
      double nextStart = next < last ? startOf(next) : endless;
      if (nextStart <= place) {
        waits = stopAt(next).slab >= slabEnds.x && endOf(next) > place;
        next += waits ? 0 : 1;
        continue;
      }
      int innermost = next > first ? next - 1 : -1;
      while (innermost >= 0 && endOf(innermost) <= place) {
        innermost = stopAt(innermost).around;
      }
      limit = min(nextStart, ray.leave);
      finest = findFinest(innermost, place, limit, work);
    }
    place = finest < 0 ? limit : advance(ray, pixel, finest, place, limit);
  }

  bool ended = !(place < ray.leave) || isOpaque();
  if (waits) {
    markNeeds(ray, next, last, place);
  } else if (!ended) {
    unfinished = 1u;
  }
  pixels[index] = gathered;
  journeys[index] = Journey(place, previousValue, ended ? -1 : next);
  reportCutLoops();
}
