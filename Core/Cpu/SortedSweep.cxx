#include "Core/Cpu/SortedSweep.h"

#include <atomic>

#include "Core/Cpu/Pieces.h"
#include "Core/Field/PlainSweep.h"
#include "Core/Parallel.h"
#include "Core/Trace/Passing.h"

namespace sph {
namespace {

/// Where a ray runs through a support.
struct Chord {
  double low, high;
};

/// One band's channels on one ray. Places are in base cells from the camera.
template <typename Word>
class BandOnRay {
public:
  /// Makes the knots, and sorts them. It adds the chord of each support to `chords`.
  BandOnRay(const Scene& scene, const Band& band, int column, int row, std::vector<Chord>& chords)
      : scene_(scene),
        band_(band),
        cell_(std::ldexp(1.0, band.quanta.level)),
        quantum_(cell_ / band.quanta.quantaPerCell) {
    const std::vector<Channel>& channels = scene.classifier.channels();
    const Aim aim = scene.camera.aim(column + 0.5, row + 0.5);
    std::vector<std::vector<Contribution>> contributions(channels.size());
    forEachClusterNear(
        scene.camera, {column, row, column + 1, row + 1}, band, [&](int cluster, const Box&, double) {
          for (int lane = 0; lane < clusterSize && scene.field.clusters()[cluster].radius[lane] > 0; ++lane) {
            add(Sighting(scene, band, cluster, lane), aim, contributions);
          }
        });
    for (const Contribution& met : contributions[0]) {
      const std::int64_t half = std::llrint(met.radius * std::sqrt(1 - met.missSquared));
      chords.push_back({placeOf(met.centre - half), placeOf(met.centre + half)});
    }
    for (std::size_t c = 0; c < channels.size(); ++c) {
      sweeps_.emplace_back(scene.field.lookup(channels[c].profile()), contributions[c]);
    }
  }

  /// All channels have their knots in the same places.
  double nextKnot() const { return sweeps_[0].nextKnot() ? placeOf(*sweeps_[0].nextKnot()) : infinity; }

  void takeInNextKnots() {
    position_ = *sweeps_[0].nextKnot();
    open_ = false;
    for (std::size_t c = 0; c < sweeps_.size(); ++c) {
      const Polynomial<Word>& sum = sweeps_[c].at(position_);
      for (int d = 0; d <= order(); ++d) {
        coefficients_[c][d] = signedValue(sum[d], scene_.field.configuration().integerBits);
        open_ = open_ || coefficients_[c][d] != 0;
      }
    }
  }

  bool isOpen() const { return open_; }
  double cell() const { return cell_; }

  /// Adds each channel's value at one end of a piece, and its slope as a change over the piece.
  void addEnd(double place, double pieceLength, Piece::End& end) const {
    const double x = (place - placeOf(position_)) / quantum_;
    for (std::size_t c = 0; c < sweeps_.size(); ++c) {
      const Channel& channel = scene_.classifier.channels()[c];
      double value = 0, slope = 0;
      for (int d = order(); d >= 0; --d) {
        slope = slope * x + value;
        value = value * x + coefficients_[c][d];
      }
      const double scale = valueQuantum_[channel.sum] * (channel.acrossAxis < 0 ? 1 : pieceLength / cell_);
      end.value[c] += static_cast<float>(scale * value);
      end.slope[c] += static_cast<float>(scale * slope * pieceLength / quantum_);
    }
  }

private:
  int order() const { return scene_.field.configuration().order; }
  double placeOf(std::int64_t position) const {
    return firstWindow_ * windowCells * cell_ + static_cast<double>(position) * quantum_;
  }

  void add(const Sighting& particle, const Aim& aim, std::vector<std::vector<Contribution>>& contributions) {
    for (std::size_t c = 0; c < contributions.size(); ++c) {
      std::optional<Contribution> met = particle.on(aim, scene_.classifier.channels()[c]);
      firstWindow_ = contributions[0].empty() ? particle.window() : firstWindow_;
      const double start = (particle.window() - firstWindow_) * windowCells * band_.quanta.quantaPerCell;
      // A particle beyond the range of the positions is far below a pixel.
      if (!met || std::abs(start) > 0x1p61) {
        return;
      }
      met->centre += std::llrint(start);
      contributions[c].push_back(*met);
    }
  }

  const Scene& scene_;
  const Band& band_;
  double cell_, quantum_;
  PerSum valueQuantum_ = valueQuantaAsReadings(scene_.field, band_);
  double firstWindow_ = 0;  ///< that positions count from
  std::vector<PlainSweep<Word>> sweeps_;
  std::int64_t position_ = 0;  ///< of the last knot, which the coefficients are about
  std::array<std::array<double, maxOrder + 1>, maxChannels> coefficients_{};
  bool open_ = false;
};

/// The ends of the spans that supports cover, in order: the first begins one, the second ends it, and so
/// on.
std::vector<double> rimsOf(std::vector<Chord> chords) {
  std::sort(chords.begin(), chords.end(), [](const Chord& a, const Chord& b) { return a.low < b.low; });
  std::vector<double> rims;
  for (const Chord& chord : chords) {
    if (rims.empty() || chord.low > rims.back()) {
      rims.insert(rims.end(), {chord.low, chord.high});
    }
    rims.back() = std::max(rims.back(), chord.high);
  }
  return rims;
}

/// Classifies the field from `place` up to a knot or a rim, in pieces of at most one cell.
template <typename Word>
void classify(const std::vector<BandOnRay<Word>>& bands, double place, double end, int coverChannel,
              Pieces& pieces) {
  double longest = infinity;
  for (const BandOnRay<Word>& band : bands) {
    longest = band.isOpen() ? std::min(longest, band.cell()) : longest;
  }
  for (double from = place; from < end && !pieces.isOpaque();) {
    Piece piece{from, std::min(from + longest, end)};
    for (auto band = bands.begin(); band != bands.end(); ++band) {
      if (band->isOpen()) {
        band->addEnd(piece.from, piece.to - piece.from, piece.ends[0]);
        band->addEnd(piece.to, piece.to - piece.from, piece.ends[1]);
      }
    }
    if (coverChannel >= 0) {
      piece.ends[0].value[coverChannel] = piece.ends[1].value[coverChannel] = 1;
    }
    pieces.add(piece);
    from = piece.to;
  }
}

template <typename Word>
Rgba traceRay(const Scene& scene, int column, int row, Pieces& pieces, FrameStatistics& statistics) {
  std::vector<Chord> chords;
  std::vector<BandOnRay<Word>> bands;
  for (const Band& band : scene.field.bands()) {
    bands.emplace_back(scene, band, column, row, chords);
  }
  statistics += {1, chords.size(), 0, 0};
  const std::vector<double> rims =
      scene.classifier.needsCover() ? rimsOf(std::move(chords)) : std::vector<double>{};

  const Ray ray = scene.camera.ray(column, row, scene.classifier.lighting().has_value());
  pieces.begin(ray);
  std::size_t rim = 0;
  for (double place = ray.enter;;) {
    const auto band = std::min_element(
        bands.begin(), bands.end(), [](const auto& a, const auto& b) { return a.nextKnot() < b.nextKnot(); });
    const double next = std::min(band->nextKnot(), rim < rims.size() ? rims[rim] : infinity);
    if (next == infinity) {
      break;
    }
    classify(bands, place, std::min(next, ray.leave),
             rim % 2 == 1 ? scene.classifier.readingsPerRay() - 1 : -1, pieces);
    place = std::max(place, next);
    if (next == band->nextKnot()) {
      band->takeInNextKnots();
    } else {
      ++rim;
    }
  }
  statistics.unclosedRays +=
      std::any_of(bands.begin(), bands.end(), [](const auto& band) { return band.isOpen(); }) ? 1 : 0;
  return pieces.finish();
}

}  // namespace

void traceSorted(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) {
  const std::size_t count = pixels.area();
  std::vector<FrameStatistics> statistics(threadCount());
  frame.aborted = !progress(0);
  std::atomic<std::size_t> next{frame.aborted ? count : 0};
  onEachThread([&](int thread) {
    const auto pieces = std::make_unique<Pieces>(scene);
    for (std::size_t i = next++; i < count; i = next++) {
      const int column = pixels.left + static_cast<int>(i % pixels.width());
      const int row = pixels.bottom + static_cast<int>(i / pixels.width());
      frame.at(column, row) = withWord(scene.field.configuration().integerBits, [&](auto word) {
        return traceRay<decltype(word)>(scene, column, row, *pieces, statistics[thread]);
      });
      // Only this thread may report.
      if (thread == 0 && statistics[0].rays % paneWidth == 0 &&
          !progress(static_cast<double>(i) / static_cast<double>(count))) {
        frame.aborted = true;
        next = count;
      }
    }
  });
  for (const FrameStatistics& some : statistics) {
    frame.statistics += some;
  }
}

}  // namespace sph
