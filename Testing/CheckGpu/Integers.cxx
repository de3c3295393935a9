#include "Testing/CheckGpu/Integers.h"

#include <cstring>
#include <map>

#include "Core/Field/PlainSweep.h"
#include "Core/Trace/Passing.h"
#include "Representation/GL/BinnedTracer.h"
#include "Representation/GL/SortedTracer.h"

namespace sph::test {
namespace {

using Words = std::vector<std::uint32_t>;
using Sum = Polynomial<Word128>;

constexpr std::size_t plenty = std::size_t{64} << 20;
constexpr int vectorWords = 4;

class Checker {
public:
  Checker(const Stage& stage, const gl::Device& device)
      : request_(stage.request),
        pixels_{0, 0, stage.view.size, stage.view.size},
        field_(stage.particles, stage.settings),
        classifier_(stage.optics, field_),
        camera_(request_, field_),
        variant_(field_, classifier_, device, true),
        particles_(field_, device, false),
        binned_(device) {
    onDevice_.load(scene_, pixels_, particles_, picture_, device);
  }

  IntegerChecks run() {
    checkBinned();
    checkSorted();
    return result_;
  }

private:
  /// A ray, a band and a channel.
  using Line = std::array<int, 3>;

  /// The CPU's contributions, counted from the camera. Floats count from `window`, or from each particle's
  /// own.
  std::vector<Contribution> contributionsTo(const Line& line, std::optional<double> window = {}) const {
    const int column = line[0] % pixels_.width(), row = line[0] / pixels_.width();
    const Band& band = field_.bands()[line[1]];
    std::vector<Contribution> all;
    for (int i = 0; i < band.tree.clusterCount() * clusterSize; ++i) {
      const Sighting particle(scene_, band, band.firstCluster + i / clusterSize, i % clusterSize, window);
      if (auto met = particle.on(camera_.aim(column + 0.5, row + 0.5), {line[2]})) {
        met->centre += std::llrint(particle.window()) * quantaPerWindow(line);
        all.push_back(*met);
      }
    }
    return all;
  }

  std::int64_t quantaPerCell(const Line& line) const { return field_.bands()[line[1]].quanta.quantaPerCell; }
  std::int64_t quantaPerWindow(const Line& line) const { return windowCells * quantaPerCell(line); }

  /// The limbs that the configuration has.
  Words limbsOf(const Sum& sum) const {
    Words limbs;
    for (int d = 0; d <= order_; ++d) {
      for (int limb = 0; limb < limbs_; ++limb) {
        limbs.push_back(static_cast<std::uint32_t>(sum[d] >> (32 * limb)));
      }
    }
    return limbs;
  }

  Sum sumIn(const std::uint32_t* vectors) const {
    Sum sum{};
    for (int d = 0; d <= order_; ++d) {
      std::memcpy(&sum[d], vectors + std::ptrdiff_t{vectorWords} * d, sizeof(Word128));
    }
    return sum;
  }

  void checkBinned() {
    FrameStatistics statistics;
    binned_.trace(
        scene_, onDevice_, variant_, pixels_, [](double) { return true; }, statistics);
    const Plan plan(scene_, pixels_);
    const gl::Schedule& schedule = binned_.schedule();
    const Words integers = readBack_.read<std::uint32_t>(binned_.workspace().integers,
                                                         schedule.rays * variant_.keptIntegerWords());
    const std::size_t readingWords = std::size_t{vectorWords} * (order_ + 1);
    const std::uint32_t* next = &integers[variant_.keptIntegerWords()];
    for (const gl::DevicePortion& portion : schedule.portions) {
      const Slab& slab = plan.slabs[portion.slab];
      const double window = slab.start / slab.cell / windowCells;
      for (int i = 0; i < static_cast<int>(portion.rays.area()) * channels_;
           ++i, next += readingWords * 2 * gl::readingPairs) {
        const int column = portion.rays.left + i / channels_ % portion.rays.width(),
                  row = portion.rays.bottom + i / channels_ / portion.rays.width();
        const Line line{row * pixels_.width() + column, slab.band, i % channels_};
        const std::vector<Contribution> met = contributionsTo(line, window), sorted = contributionsTo(line);
        // From the start of another window, a float may round a particle's centre to the next quantum.
        const bool alike = std::equal(met.begin(), met.end(), sorted.begin(), sorted.end(),
                                      [](const auto& a, const auto& b) { return a.centre == b.centre; });
        PlainSweep<Word128> plain(field_.lookup(), met);
        for (int reading = 0; reading <= windowCells; ++reading) {
          const std::int64_t position =
              std::llrint(window) * quantaPerWindow(line) + reading * quantaPerCell(line);
          const Words found = limbsOf(sumIn(next + readingWords * reading));
          result_.binnedSums.count(found == limbsOf(plain.at(position)));
          if (alike) {
            binnedSums_[{line, position}] = found;
          }
        }
      }
    }
  }

  /// Cuts the rays at the ends of a few of the coarsest cells, and looks at the buffers after each batch.
  void checkSorted() {
    constexpr int cuts = 12;
    const gl::TileClusters clusters(scene_, pixels_);
    gl::SortedPasses passes(variant_);
    passes.beginFrame(scene_, onDevice_);
    passes.beginTile(pixels_, clusters.listed);
    double cell = 0;
    for (const Band& band : field_.bands()) {
      cell = std::max(cell, std::ldexp(1.0, band.quanta.level));
    }
    gl::SortedPasses::Batch batch{0, static_cast<int>(clusters.listed.size())};
    FrameStatistics statistics;
    for (int cut = 1; cut <= cuts; ++cut, batch.from = batch.to) {
      const double end =
          cell * std::ceil((clusters.nearest + (clusters.farthest - clusters.nearest) * cut / cuts) / cell);
      // Half of the finest quantum beyond, so that the knots on the cut come before it.
      batch.to = end + 0.5 * clusters.finestQuantum;
      const gl::SortedPasses::Census census = passes.count(batch);
      passes.makeKnots(batch, census);
      collectKnots(passes, census);
      passes.sortKnots(census);
      checkOrder(passes, census);
      passes.sweepKnots(
          cut == cuts, [] { return true; }, statistics);
      checkRunningSums(passes, end);
    }
    result_.sortedSums.wrong += statistics.unclosedRays;
    forEachLine([this](const Line& line) { checkKnots(line); });
  }

  template <typename Visit>
  void forEachLine(const Visit& visit) const {
    const int bands = static_cast<int>(field_.bands().size());
    for (int i = 0; i < static_cast<int>(pixels_.area()) * bands * channels_; ++i) {
      visit(Line{i / channels_ / bands, i / channels_ % bands, i % channels_});
    }
  }

  void collectKnots(const gl::SortedPasses& passes, const gl::SortedPasses::Census& census) {
    const std::size_t length = variant_.knotBytes() / sizeof(std::uint32_t);
    const Words words = readBack_.read<std::uint32_t>(passes.knots(), census.knots * length);
    for (const gl::Key& key : readBack_.read<gl::Key>(passes.keys(), census.knots)) {
      const std::uint32_t* knot = &words.at(key.knot * length);
      Words found(knot + 2, knot + length);
      found.push_back(knot[0]);
      knots_[{key.ray, static_cast<int>(knot[1]) / channels_, static_cast<int>(knot[1]) % channels_}]
          .push_back(found);
    }
  }

  void checkKnots(const Line& line) {
    std::vector<Words> expected, &found = knots_[line];
    for (const Contribution& contribution : contributionsTo(line)) {
      std::vector<Knot<Word128>> knots(field_.configuration().pieces + 1);
      makeKnots(field_.lookup(), contribution, knots.data());
      for (const Knot<Word128>& knot : knots) {
        expected.emplace_back(limbsOf(knot.difference)).push_back(static_cast<std::uint32_t>(knot.position));
      }
    }
    std::sort(expected.begin(), expected.end());
    std::sort(found.begin(), found.end());
    for (std::size_t i = 0; i < std::max(expected.size(), found.size()); ++i) {
      result_.knots.count(i < expected.size() && i < found.size() && expected[i] == found[i]);
    }
  }

  /// Each ray has its own keys, each once, and by ascending places.
  void checkOrder(const gl::SortedPasses& passes, const gl::SortedPasses::Census& census) {
    const auto keys = readBack_.read<gl::Key>(passes.keys(), census.knots);
    std::vector<bool> seen(keys.size());
    for (int ray = 0, first = 0; ray < static_cast<int>(pixels_.area()); ++ray) {
      const int end = first + static_cast<int>(census.knotsOfRays[ray]);
      for (int i = first; i < end; ++i) {
        const bool own =
            keys[i].ray == ray && keys[i].knot >= first && keys[i].knot < end && !seen[keys[i].knot];
        result_.order.count(own && (i == first || keys[i - 1].place <= keys[i].place));
        seen[own ? keys[i].knot : i] = true;
      }
      first = end;
    }
  }

  void checkRunningSums(const gl::SortedPasses& passes, double place) {
    constexpr int positionWord = 2;
    const std::size_t length = variant_.runningSumBytes() / sizeof(std::uint32_t);
    const Words words = readBack_.read<std::uint32_t>(
        passes.runningSums(), pixels_.area() * field_.bands().size() * channels_ * length);
    const std::uint32_t* next = words.data();
    forEachLine([&](const Line& line) {
      const std::int64_t position =
          std::llrint(std::ldexp(place, -field_.bands()[line[1]].quanta.level)) * quantaPerCell(line);
      Sum sum = sumIn(next + vectorWords);
      advance(sum, order_,
              static_cast<std::int32_t>(static_cast<std::uint32_t>(position) - next[positionWord]));
      next += length;
      const Words found = limbsOf(sum);
      result_.sortedSums.count(
          found == limbsOf(PlainSweep<Word128>(field_.lookup(), contributionsTo(line)).at(position)));
      const auto binned = binnedSums_.find({line, position});
      if (binned != binnedSums_.end() && found != limbsOf({})) {
        result_.bothSums.count(found == binned->second);
      }
    });
  }

  FrameRequest request_;
  PixelRange pixels_;
  Field field_;
  Classifier classifier_;
  RayCamera camera_;
  Scene scene_{field_, classifier_, camera_, infinity, plenty};
  int order_ = field_.configuration().order;
  int limbs_ = field_.configuration().integerBits / 32;
  int channels_ = field_.sums().count();
  gl::Variant variant_;
  gl::DeviceField particles_;
  gl::Picture picture_;
  gl::DeviceScene onDevice_;
  gl::BinnedTracer binned_;
  gl::ReadBack readBack_;
  std::map<std::pair<Line, std::int64_t>, Words> binnedSums_;
  std::map<Line, std::vector<Words>> knots_;  ///< the limbs of each, and its position
  IntegerChecks result_;
};

}  // namespace

IntegerChecks checkIntegers(const Stage& stage, const gl::Device& device) {
  return Checker(stage, device).run();
}

Stage stageForIntegers(const Configuration& configuration, bool perspective) {
  Stage stage = block(343, 10);
  for (std::size_t i = 0; i < stage.particles.size(); ++i) {
    stage.particles[i].radius *= 0.3 + 0.11 * static_cast<double>(i % 9);
    stage.particles[i].value -= 1;
  }
  stage.settings.configuration = configuration;
  stage.settings.separateOpacity = true;
  // Nowhere clear, so that every particle is summed.
  stage.optics.opacity = opacityCurve({0, 3}, {0, 0.01});
  stage.view.parallelScale = perspective ? 0 : 0.7;
  stage.request.camera = stage.view.camera();
  return stage;
}

}  // namespace sph::test
