#include "Representation/GL/BinnedTracer.h"

#include <numeric>
#include <utility>

namespace sph::gl {

bool BinnedTracer::trace(const Scene& scene, const DeviceScene& onDevice, const Variant& variant,
                         const PixelRange& pixels, const Progress& progress, FrameStatistics& statistics) {
  const ReadingsKey key(scene, pixels);
  if (!(std::exchange(kept_, {}) == key)) {
    summed_.clear();
  }
  if (!passes_ || !(passes_->variant() == variant)) {
    passes_.emplace(variant);
  }
  const Plan plan(scene, pixels);
  uploadSlabs(scene, plan);

  const std::size_t forCandidates = std::min(scene.memoryLimit / 4, device_.largestBuffer);
  const std::size_t forReadings = std::min(scene.memoryLimit - forCandidates, device_.largestBuffer);
  const Costs costs{variant.readingBytes() + sizeof(std::uint64_t), vectorBytes};
  const std::uint64_t unclosed = statistics.unclosedRays;
  double done = 0, share = 0;
  const auto finishRunning = [&] {
    return share == 0 || finish(
                             onDevice, [&] { return progress(done); }, statistics);
  };
  running_ = 1;  // so that a repeated frame finds each schedule's buffers large enough
  const bool started =
      forEachSector(plan, wholeOf(plan, pixels), costs, forReadings, [&](const Sector& sector) {
        DeviceSchedule& next = schedules_[1 - running_];
        next.fill(scene, plan, sector, summed_, variant, forCandidates);
        next.upload(variant, device_);
        if (!finishRunning()) {
          return false;
        }
        running_ = 1 - running_;
        if (share > 0) {
          summed_.clear();
        }
        share = static_cast<double>(sector.pixels.area()) / static_cast<double>(pixels.area());
        const double before = std::exchange(done, done + share);
        return start(onDevice, [&](double portion) { return progress(before + portion * share); });
      });
  if (!started || !finishRunning()) {
    return false;
  }
  kept_ = share == 1 && statistics.unclosedRays == unclosed ? key : ReadingsKey();
  return true;
}

void BinnedTracer::uploadSlabs(const Scene& scene, const Plan& plan) {
  std::vector<DeviceSlab> slabs;
  for (const Slab& slab : plan.slabs) {
    const Band& band = scene.field.bands()[slab.band];
    slabs.push_back({{band.readingScale[0], band.readingScale[1], band.readingScale[2]},
                     slab.start,
                     slab.cell,
                     1 / slab.cell,
                     band.quanta.length,
                     slab.lattice.density(),
                     band.quanta.quantaPerCell});
  }
  device_.requireRoom(slabs.size() * sizeof(DeviceSlab));
  workspace_.slabs.upload(slabs);
}

void BinnedTracer::makeRoom(const Schedule& schedule) {
  const Variant& variant = passes_->variant();
  std::size_t candidates = 0;
  for (const Schedule::Stage& stage : schedule.stages) {
    for (const Schedule::Batch& batch : stage.batches) {
      candidates = std::max(candidates, std::size_t{clustersPerGroup} * clusterSize * batch.groups);
    }
  }
  workspace_.candidates.reserve(candidates * variant.candidateBytes());
  workspace_.marks.reserve(candidates * sizeof(std::uint32_t));
  workspace_.readings.reserve(schedule.rays * variant.readingBytes());
  workspace_.journeys.reserve(schedule.pixels.area() * vectorBytes);
  workspace_.integers.clear(0, schedule.rays * variant.keptIntegerWords());
}

bool BinnedTracer::start(const DeviceScene& scene, const Progress& progress) {
  const DeviceSchedule& schedule = schedules_[running_];
  makeRoom(schedule);
  workspace_.counters.clear(0, schedule.counterCount());
  if (summed_.empty()) {
    workspace_.rayCells.clear(0, 2 * schedule.rays);
    workspace_.readings.clear(0, passes_->variant().readingBytes() / sizeof(float));
  }
  for (std::size_t i = 0; i < schedule.stages.size(); ++i) {
    const Schedule::Stage& stage = schedule.stages[i];
    passes_->classify(scene, workspace_, schedule, stage.slabs, i == 0);
    for (const Schedule::Batch& batch : stage.batches) {
      if (!progress(static_cast<double>(batch.firstGroup) / static_cast<double>(schedule.groups.size()))) {
        return false;
      }
      passes_->sum(scene, workspace_, schedule, batch);
    }
    passes_->occupy(scene, workspace_, schedule, stage.slabs);
  }
  takeTurn(scene, schedule.stages.empty());
  return true;
}

void BinnedTracer::takeTurn(const DeviceScene& scene, bool starts) {
  constexpr int allSlabs = std::numeric_limits<int>::max();
  const DeviceSchedule& schedule = schedules_[running_];
  workspace_.counters.clear(Unfinished, 1);
  passes_->classify(scene, workspace_, schedule, {allSlabs, 0}, starts);
  readBack_.request(workspace_.counters, schedule.counterCount() * sizeof(std::uint32_t));
}

bool BinnedTracer::finish(const DeviceScene& scene, const std::function<bool()>& goesOn,
                          FrameStatistics& statistics) {
  bool wanted = true;
  const auto ask = [&] { wanted = wanted && goesOn(); };
  std::vector<std::uint32_t> counters = readBack_.await<std::uint32_t>(ask);
  for (ask(); wanted && counters[Unfinished] != 0 && counters[Faults] == 0; ask()) {
    takeTurn(scene, false);
    counters = readBack_.await<std::uint32_t>(ask);
  }
  if (!wanted) {
    return false;
  }

  const Schedule& schedule = schedules_[running_];
  summed_.resize(schedule.portions.size());
  for (std::size_t portion = 0; portion < summed_.size(); ++portion) {
    if (counters[FirstTally + portion] != 0 && !summed_[portion]) {
      summed_[portion] = true;
      ++statistics.slabs;
    }
  }
  const auto firstPairs = counters.end() - static_cast<std::ptrdiff_t>(schedule.jobs.size());
  statistics += {schedule.raysAcross, std::accumulate(firstPairs, counters.end(), std::uint64_t{0}),
                 counters[Faults], 0};
  return true;
}

}  // namespace sph::gl
