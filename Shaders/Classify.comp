#version 460
#extension GL_GOOGLE_include_directive : require
// Follows each pixel through the slabs that are summed, and marks the portions that it needs of the next ones.
// One invocation for each pixel. Core/Cpu/PaneTracer.cxx is its twin.
#include "Buffers.glsl"
#include "Interpolate.glsl"
#include "Journey.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

// The ends of the slabs that are summed, and of those that will be next.
layout(location = 0) uniform ivec2 slabEnds;
// Whether the pixels start anew, and the most stretches and slabs that one may take in.
layout(location = 1) uniform ivec2 turn;
layout(location = 2) uniform ivec2 sectorLow;
layout(location = 3) uniform ivec2 sectorHigh;

layout(std430, binding = 4) restrict readonly buffer FirstVisitBlock { int firstVisits[]; };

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
    addSlab(portionsOf(visit), densityOf(slab), pixel, (place - windowOf(slab).start) * perOwnCell, float(step * perOwnCell), steps);
  }
  float depth = depthOf(ray, step);
  for (int i = 0; i < steps && !isOpaque(); ++i) {
    bvec2 atCrop = bvec2(i == 0 && place == ray.enter, i == steps - 1 && limit == ray.leave);
    integrate(stretch[0], stretch[1], depth, vec2(atCrop).xxyy * ray.facings);
    // Moving the rest down keeps every index a constant, and so the stretch in registers.
    for (int k = 0; k < mostSteps; ++k) {
      stretch[k] = stretch[k + 1];
    }
  }
  return limit;
}

void markNeeds(Ray ray, int next, int last, double place) {
  for (int visit = next; visit < last && stopAt(visit).slab < slabEnds.y && startOf(visit) < ray.leave; ++visit) {
    ivec4 held = endOf(visit) > place ? portionsOf(visit) : ivec4(-1);
    for (int i = 0; i < 4; ++i) {
      if (held[i] >= 0 && needed[held[i]] == 0u) {
        needed[held[i]] = 1u;
      }
    }
  }
}

void main() {
  ivec2 pixel = sectorLow / paneSize * paneSize + ivec2(gl_GlobalInvocationID.xy);
  if (any(lessThan(pixel, sectorLow)) || any(greaterThanEqual(pixel, sectorHigh))) {
    return;
  }
  int index = (pixel.y - sectorLow.y) * (sectorHigh.x - sectorLow.x) + pixel.x - sectorLow.x;
  int pane = int(gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x);
  int first = firstVisits[pane], last = firstVisits[pane + 1];
  bool starts = turn.x != 0;
  if (!starts && journeys[index].next < 0) {
    return;
  }
  Ray ray = rayOf(pixel);
  Journey journey = resume(pixel, index, starts, Journey(ray.enter, noValue, first));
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
  // The host does not wait for a pixel that ran out of work, so that one marks all that it may come to need.
  markNeeds(ray, next, ended ? next : last, place);
  if (!ended && !waits) {
    unfinished = 1u;
  }
  pause(pixel, index, place, ended ? -1 : next);
}
