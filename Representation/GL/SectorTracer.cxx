#include "Representation/GL/SectorTracer.h"

#include <utility>

namespace sph::gl {
namespace {

constexpr std::size_t stageCount = 4;

}  // namespace

SectorTracer::SectorTracer(const Plan& plan, const Sector& sector, const DeviceField& field,
                           const Passes& passes, Workspace& workspace, std::size_t batchBytes)
    : plan_(plan),
      sector_(sector),
      field_(field),
      passes_(passes),
      workspace_(workspace),
      jobClusters_(passes.variant().largestJob()),
      batchClusters_(
          std::min(batchBytes / (clusterSize * (passes.variant().candidateBytes() + sizeof(std::uint32_t))),
                   mostGroups * clustersPerGroup)) {}

bool SectorTracer::trace(const Scene& scene, const Device& device, const Progress& progress, Frame& frame) {
  const Itinerary itinerary(plan_, sector_);
  const std::size_t visits = workspace_.loadSector(plan_, sector_, itinerary, passes_.variant(), device);
  const std::vector<int> ends = stageEnds();
  std::vector<std::uint32_t> counters;
  SlabRange next{0, 0};
  bool starts = true;
  for (std::size_t stage = 0; stage <= ends.size(); ++stage) {
    const auto goesOn = [&] {
      return progress(static_cast<double>(stage) / static_cast<double>(ends.size() + 1));
    };
    if (stage > 0) {
      if (!sumNeeded(counters, goesOn, frame.statistics)) {
        return false;
      }
      passes_.occupy(workspace_, next, visits);
    }
    next = {next.last, stage < ends.size() ? ends[stage] : next.last};
    do {
      workspace_.counters.clear(Unfinished, 1);
      passes_.classify(workspace_, sector_.pixels, itinerary, next, std::exchange(starts, false));
      counters = workspace_.counters.download<std::uint32_t>(FirstNeed + sector_.parts.size());
      checkForErrors("tracing rays");
      if (!goesOn()) {
        return false;
      }
    } while (counters[Unfinished] != 0 && counters[Faults] == 0);
  }

  const PixelRange& range = sector_.pixels;
  const std::vector<Rgba> pixels = workspace_.pixels.download<Rgba>(range.area());
  for (std::ptrdiff_t row = 0; row < range.height(); ++row) {
    std::copy_n(pixels.begin() + row * range.width(), range.width(),
                &frame.at(range.left, range.bottom + static_cast<int>(row)));
  }
  frame.statistics += {raysAcross(scene, plan_, sector_, itinerary),
                       counters[PairsLow] + (std::uint64_t{counters[PairsHigh]} << 32), counters[Faults], 0};
  return true;
}

std::vector<int> SectorTracer::stageEnds() const {
  std::size_t total = 0, done = 0;
  for (const Sector::Part& part : sector_.parts) {
    total += plan_.bricks[part.brick].clusters.size();
  }
  std::vector<int> ends;
  for (const Sector::Part& part : sector_.parts) {
    const Brick& brick = plan_.bricks[part.brick];
    done += brick.clusters.size();
    if (done * stageCount >= (ends.size() + 1) * total && (ends.empty() || ends.back() <= brick.slab)) {
      ends.push_back(brick.slab + 1);
    }
  }
  return ends;
}

bool SectorTracer::sumNeeded(const std::vector<std::uint32_t>& counters, const std::function<bool()>& goesOn,
                             FrameStatistics& statistics) {
  std::vector<int> parts;
  for (std::size_t part = 0; part < sector_.parts.size(); ++part) {
    if (counters[FirstNeed + part] != 0 && !workspace_.summed[part]) {
      parts.push_back(static_cast<int>(part));
      workspace_.summed[part] = true;
    }
  }
  statistics.slabs += parts.size();
  // A part's jobs add to the same readings, so each round takes one of them.
  for (std::size_t first = 0; !parts.empty(); first += jobClusters_) {
    std::vector<int> longer;
    for (const int part : parts) {
      const std::size_t left = plan_.bricks[sector_.parts[part].brick].clusters.size() - first;
      const std::size_t wanted = listed_.size() + std::min(left, jobClusters_) + clustersPerGroup;
      if (wanted > batchClusters_ || jobs_.size() == mostGroups) {
        runBatch();
        if (!goesOn()) {
          return false;
        }
      }
      addJob(part, first);
      if (left > jobClusters_) {
        longer.push_back(part);
      }
    }
    runBatch();
    parts = std::move(longer);
  }
  return true;
}

void SectorTracer::addJob(int part, std::size_t firstCluster) {
  const std::vector<int>& clusters = plan_.bricks[sector_.parts[part].brick].clusters;
  const auto start = static_cast<int>(listed_.size());
  for (std::size_t i = firstCluster; i < std::min(clusters.size(), firstCluster + jobClusters_); ++i) {
    listed_.push_back({clusters[i], part});
  }
  listed_.resize((listed_.size() + clustersPerGroup - 1) / clustersPerGroup * clustersPerGroup, {-1, part});
  jobs_.push_back({part, start / clustersPerWord,
                   (static_cast<int>(listed_.size()) - start) / clustersPerWord, firstCluster > 0 ? 1 : 0});
}

void SectorTracer::runBatch() {
  if (jobs_.empty()) {
    return;
  }
  const std::size_t candidates = listed_.size() * clusterSize;
  workspace_.jobs.upload(jobs_);
  workspace_.listed.upload(listed_);
  workspace_.candidates.reserve(candidates * passes_.variant().candidateBytes());
  workspace_.marks.reserve(candidates * sizeof(std::uint32_t));
  passes_.project(field_, workspace_, listed_.size());
  passes_.sum(field_, workspace_, jobs_.size());
  jobs_.clear();
  listed_.clear();
}

}  // namespace sph::gl
