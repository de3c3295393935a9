#include "Core/Cpu/CpuBackend.h"

#include <numeric>
#include <utility>

#include "Core/Cpu/PaneTracer.h"
#include "Core/Cpu/SortedSweep.h"
#include "Core/Parallel.h"

namespace sph {
namespace {

/// A thread takes this many panes at a time, which share most of their rays.
constexpr int squadColumns = 2, squadRows = 4;

using Tracers = std::vector<std::unique_ptr<PaneTracer>>;

/// A stride that reaches each of `count` places once, and puts consecutive ones far apart.
std::size_t scatteringStride(std::size_t count) {
  auto stride = static_cast<std::size_t>(0.382 * static_cast<double>(count)) + 1;
  while (std::gcd(stride, count) != 1) {
    ++stride;
  }
  return stride;
}

/// Returns false if it was aborted.
bool traceSector(const Sector& sector, const Itinerary& itinerary, SectorReadings& readings, Tracers& tracers,
                 const Progress& progress, Frame& frame) {
  const int columns = (itinerary.columns() + squadColumns - 1) / squadColumns;
  const std::size_t squads =
      static_cast<std::size_t>(columns) * ((itinerary.rows() + squadRows - 1) / squadRows);
  // Neighbours would wait for the same bricks.
  const std::size_t stride = scatteringStride(squads);
  // Only this thread may report, and the others may leave it no pane.
  bool goesOn = progress(0);
  std::atomic<std::size_t> next{goesOn ? 0 : squads};
  onEachThread([&](int thread) {
    for (std::size_t i = next++; i < squads; i = next++) {
      const auto squad = static_cast<int>(i * stride % squads);
      const int left = squad % columns * squadColumns, bottom = squad / columns * squadRows;
      for (int row = bottom; row < std::min(bottom + squadRows, itinerary.rows()); ++row) {
        for (int column = left; column < std::min(left + squadColumns, itinerary.columns()); ++column) {
          const int pane = row * itinerary.columns() + column;
          tracers[thread]->trace(sector, readings, itinerary.pixelsOf(pane), itinerary.visitsOf(pane), frame);
        }
      }
      if (thread == 0 && !progress(static_cast<double>(i) / static_cast<double>(squads))) {
        goesOn = false;
        next = squads;
      }
    }
  });
  return goesOn;
}

}  // namespace

CpuBackend::CpuBackend() = default;
CpuBackend::~CpuBackend() = default;

void CpuBackend::trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) {
  frame.allocate();
  if (scene.sweep == Sweep::Sorted) {
    readings_.reset();
    traceSorted(scene, pixels, progress, frame);
    return;
  }
  const Plan plan(scene, pixels);
  const Sector whole = wholeOf(plan, pixels);
  const Costs costs{scene.classifier.readingsPerRay() * sizeof(StoredReadings) + sizeof(BrickReadings::Ray),
                    0};
  const bool keeps = whole.bytes(costs) <= scene.memoryLimit;
  const ReadingsKey key(scene, pixels);
  if (!(std::exchange(kept_, {}) == key)) {
    readings_.reset();
  }
  Tracers tracers(threadCount());
  for (auto& tracer : tracers) {
    tracer = std::make_unique<PaneTracer>(scene, plan);
  }

  double done = 0;
  // Larger sectors would gain little speed.
  const std::size_t budget = keeps ? scene.memoryLimit : scene.memoryLimit / 4;
  frame.aborted = !forEachSector(plan, whole, costs, budget, [&](const Sector& sector) {
    if (!readings_) {
      readings_ = std::make_unique<SectorReadings>(sector.portions.size());
    }
    const Itinerary itinerary(plan, sector);
    const double share = static_cast<double>(sector.pixels.area()) / static_cast<double>(pixels.area());
    const bool finished = traceSector(
        sector, itinerary, *readings_, tracers, [&](double own) { return progress(done + own * share); },
        frame);
    done += share;
    frame.statistics.rays += finished ? raysAcross(scene, plan, sector, itinerary) : 0;
    frame.statistics.unclosedRays += readings_->unclosedRays();
    if (!keeps) {
      readings_.reset();
    }
    return finished;
  });
  for (const auto& tracer : tracers) {
    frame.statistics += tracer->statistics();
  }
  kept_ = key;
}

}  // namespace sph
