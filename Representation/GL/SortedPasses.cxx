#include "Representation/GL/SortedPasses.h"

#include <numeric>
#include <utility>

#include "Core/Trace/Passing.h"

namespace sph::gl {

SortedPasses::SortedPasses(const Variant& variant)
    : variant_(variant),
      count_(variant, "MakeKnots.comp", Variant::Purpose::Counting),
      make_(variant, "MakeKnots.comp"),
      sort_(variant, "SortKnots.comp"),
      sweep_(variant, "SweepKnots.comp") {}

void SortedPasses::beginFrame(const Scene& scene, const DeviceScene& onDevice) {
  scene_ = &onDevice;
  std::vector<DeviceBand> bands;
  for (const Band& band : scene.field.bands()) {
    const double cell = std::ldexp(1.0, band.quanta.level);
    const auto [first, second, third] = valueQuantaAsReadings(scene.field, band);
    bands.push_back({{first, second, third},
                     cell,
                     band.quanta.length,
                     cell / band.quanta.quantaPerCell,
                     band.quanta.quantaPerCell});
  }
  bands_.upload(bands);
  sumsPerRay_ = static_cast<int>(bands.size()) * variant_.readingsPerRay();
}

void SortedPasses::beginTile(const PixelRange& pixels, const std::vector<ListedCluster>& clusters) {
  tile_ = pixels;
  tileHasBegun_ = false;
  listed_.upload(clusters);
  firstKeys_.reserve((pixels.area() + 1) * sizeof(std::int32_t));
  journeys_.reserve(pixels.area() * vectorBytes);
  runningSums_.clear(0, pixels.area() * sumsPerRay_ * variant_.runningSumBytes() / sizeof(std::uint32_t));
}

SortedPasses::Census SortedPasses::count(const Batch& batch) {
  runFirstPass(count_, batch);
  const auto counters = readBack_.read<std::uint32_t>(counters_, FirstTally + 2 * tile_.area());
  Census census;
  for (std::size_t i = FirstTally; i < counters.size(); i += 2) {
    census.knots += census.knotsOfRays.emplace_back(counters[i]);
    census.pairs += counters[i + 1];
  }
  return census;
}

void SortedPasses::makeKnots(const Batch& batch, const Census& census) {
  std::vector<std::uint32_t> firsts(census.knotsOfRays.size() + 1);
  std::partial_sum(census.knotsOfRays.begin(), census.knotsOfRays.end(), firsts.begin() + 1);
  firstKeys_.upload(firsts);
  knots_.reserve(census.knots * variant_.knotBytes());
  for (Buffer& keys : keys_) {
    keys.reserve(census.knots * sizeof(Key));
  }
  sorted_ = 0;
  keys().bindStorage(6);
  knots_.bindStorage(7);
  runFirstPass(make_, census.knots > 0 ? batch : Batch{});
}

void SortedPasses::sortKnots(const Census& census) {
  constexpr std::size_t group = 256;
  const std::uint32_t longest = *std::max_element(census.knotsOfRays.begin(), census.knotsOfRays.end());
  bindShared();
  for (std::uint32_t run = 1; run < longest; run *= 2) {
    keys().bindStorage(3);
    sorted_ = 1 - sorted_;
    keys().bindStorage(4);
    sort_.setUniform(0, static_cast<int>(run), static_cast<int>(census.knots));
    sort_.dispatch(groupsFor(census.knots, group));
  }
}

bool SortedPasses::sweepKnots(bool isLastBatch, const std::function<bool()>& goesOn,
                              FrameStatistics& statistics) {
  constexpr std::size_t groupWidth = 8, groupHeight = 4;
  setTile(sweep_);
  sweep_.setUniform(0, sumsPerRay_, variant_.longestSweep(sumsPerRay_));
  for (bool first = true; goesOn(); first = false) {
    bindShared();
    scene_->bindForClassifying();
    keys().bindStorage(3);
    knots_.bindStorage(4);
    runningSums_.bindStorage(5);
    journeys_.bindStorage(6);
    counters_.clear(Unfinished, 1);
    sweep_.setUniform(1, std::exchange(tileHasBegun_, true) ? 0 : 1, first ? 1 : 0, isLastBatch ? 1 : 0);
    sweep_.dispatch(groupsFor(tile_.width(), groupWidth), groupsFor(tile_.height(), groupHeight));
    const auto counters = readBack_.read<std::uint32_t>(counters_, FirstTally);
    if (counters[Unfinished] == 0 || counters[Faults] != 0) {
      statistics.unclosedRays += counters[Faults];
      return true;
    }
  }
  return false;
}

void SortedPasses::bindShared() const {
  scene_->bindFrame();
  bands_.bindStorage(0);
  firstKeys_.bindStorage(1);
  counters_.bindStorage(2);
}

void SortedPasses::setTile(const Program& program) const {
  program.setUniform(2, tile_.left, tile_.bottom);
  program.setUniform(3, tile_.right, tile_.top);
}

void SortedPasses::runFirstPass(const Program& program, const Batch& batch) {
  // So many keep a dispatch well within a GPU's watchdog.
  constexpr int mostClusters = 4096;
  counters_.clear(0, FirstTally + 2 * tile_.area());
  bindShared();
  listed_.bindStorage(5);
  scene_->field().lookup().bindTexture(1);
  setTile(program);
  program.setDoubles(4, batch.from, batch.to);
  for (int first = batch.firstCluster; first < batch.lastCluster; first += mostClusters) {
    const int last = std::min(first + mostClusters, batch.lastCluster);
    program.setUniform(1, first, last);
    scene_->field().dispatchOnEachPage(program, groupsFor(last - first, clustersPerGroup), tile_.height(),
                                       variant_.readingsPerRay());
  }
}

}  // namespace sph::gl
