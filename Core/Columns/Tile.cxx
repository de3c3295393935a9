#include "Core/Columns/Tile.h"

#include <atomic>
#include <numeric>
#include <utility>

#include "Core/Interruptible.h"

namespace sph {
namespace {

using Batch = ParticleSet::Batch;

constexpr std::uint64_t workBetweenReports = 1 << 24;

/// Threads have sums of their own, so a large picture gets fewer of them.
std::size_t threadsFor(const ColumnView& view, const ColumnRule& rule, std::size_t pieces) {
  // If every level is used everywhere: the means, the pyramid and the deposits.
  constexpr double mostBytesPerCell = 8 * (1 + 4.0 / 3 * (1 + 1.2 * Stencils::radii));
  constexpr double budget = 0x1p33;
  const double affordable = budget / (mostBytesPerCell * rule.sums * view.width * view.height);
  return std::max<std::size_t>(
      1, std::min({static_cast<std::size_t>(affordable), pieces, static_cast<std::size_t>(threadCount())}));
}

/// Marks the squares in which a cell has less than `factor` times a peak of the squares around it.
void doubtBesidePeaks(const std::vector<const Grid<double>*>& peaks, double factor, const Grid<double>& sums,
                      Grid<char>& doubted) {
  parallelFor(doubted.rows(), [&](std::size_t index) {
    const int row = static_cast<int>(index);
    for (int column = 0; column < doubted.columns(); ++column) {
      double peak = 0;
      for (const Grid<double>* grid : peaks) {
        for (int y = row - 1; y <= row + 1; ++y) {
          peak = std::max({peak, (*grid)[y][column - 1], (*grid)[y][column], (*grid)[y][column + 1]});
        }
      }
      const int left = column * squareSide, right = std::min(left + squareSide, sums.columns());
      for (int y = row * squareSide; peak > 0 && y < std::min((row + 1) * squareSide, sums.rows()); ++y) {
        if (std::any_of(sums[y] + left, sums[y] + right,
                        [&](double sum) { return std::abs(sum) < factor * peak; })) {
          doubted[row][column] = 1;
        }
      }
    }
  });
}

/// Hands on batches, and their periodic images in batches of their own.
template <typename Take>
class Repeater {
public:
  Repeater(const std::optional<Images>& images, double particles, const Take& take)
      : images_(images), particles_(particles), take_(take) {}

  void operator()(const Batch& batch, std::size_t count) {
    take_(batch, static_cast<int>(count));
    for (std::size_t i = 0; images_ && i < count; ++i) {
      const Vector position{batch[0][i], batch[1][i], batch[2][i]};
      if (images_->isAlone(position, batch[3][i])) {
        continue;
      }
      const Box shifts = images_->shiftsOf(position, batch[3][i]);
      images_->checkCount(made_ += Images::countOf(shifts), particles_);
      images_->forEachOffset(shifts, [&](const Vector& offset) {
        for (std::size_t member = 0; member < batch.size(); ++member) {
          shifted_[member][count_] = batch[member][i] + (member < 3 ? offset[static_cast<int>(member)] : 0);
        }
        if (++count_ == Discs::most) {
          flush();
        }
      });
    }
  }

  void flush() {
    if (count_ > 0) {
      take_(shifted_, std::exchange(count_, 0));
    }
  }

private:
  const std::optional<Images>& images_;
  double particles_, made_ = 0;
  const Take& take_;
  Batch shifted_{};
  int count_ = 0;
};

}  // namespace

Tile::Tile(const ColumnView& view, const ColumnTables& tables, const ColumnRule& rule, double error,
           const ParticleStream& particles, const std::optional<Images>& images)
    : setup_(view, tables, rule, error > 0), error_(error), particles_(particles), images_(images) {
  const std::size_t threads = threadsFor(view, rule, particles.pieces);
  threads_.reserve(threads);
  while (threads_.size() < threads) {
    threads_.emplace_back(setup_);
  }
}

Tile::Outcome Tile::sum(const Progress& progress) {
  constexpr double firstShare = 0.7;
  std::vector<std::size_t> pieces(particles_.pieces);
  std::iota(pieces.begin(), pieces.end(), 0);
  std::vector<PixelRange> reached(pieces.size());
  const Outcome first = pass(
      pieces,
      [&](ThreadSums& sums, std::size_t piece, const Batch& batch, int count) {
        PixelRange cells = reached[piece];
        sums.add(batch, count, cells);
        // Its neighbours are those of other threads, so it is seldom written.
        if (cells.area() != reached[piece].area()) {
          reached[piece] = cells;
        }
      },
      [&](double share) { return progress(firstShare * share); });
  if (first != Outcome::Summed) {
    return first;
  }
  gatherMeans();
  const Doubts doubts = collapse();
  const auto isSettled = [&](std::size_t piece) { return !doubts.meet(reached[piece]); };
  pieces.erase(std::remove_if(pieces.begin(), pieces.end(), isSettled), pieces.end());
  threads_[0].means = std::move(means_);
  const Outcome second = pass(
      pieces,
      [&](ThreadSums& sums, std::size_t, const Batch& batch, int count) {
        sums.addToDoubted(batch, count, doubts);
      },
      [&](double share) { return progress(firstShare + (1 - firstShare) * share); });
  gatherMeans();
  return second;
}

std::vector<std::uint64_t> Tile::samples() const {
  std::vector<std::uint64_t> samples(threads_.size());
  std::transform(threads_.begin(), threads_.end(), samples.begin(),
                 [](const ThreadSums& sums) { return sums.samples; });
  return samples;
}

/// Threads take the pieces in turn, so that neighbours in a sorted file, which cost alike, go to all of them,
/// and so that each run adds in the same order.
Tile::Outcome Tile::pass(const std::vector<std::size_t>& pieces, const Add& add, const Progress& progress) {
  std::atomic<Outcome> outcome = Outcome::Summed;
  const auto work = [&](std::size_t thread) {
    ThreadSums& sums = threads_[thread];
    std::uint64_t particles = 0, nextReport = 0;
    std::size_t turn = thread;
    const auto take = [&](const Batch& batch, int count) {
      add(sums, pieces[turn], batch, count);
      if (setup_.rule.sums == 1 && (sums.sorted().addsNegative || sums.sorted().addsZero)) {
        outcome = Outcome::NeedsWeights;
      }
      // A particle that is only looked at costs about as much as 16 samples.
      if (const std::uint64_t done = sums.samples + 16 * (particles += count);
          thread == 0 && done >= nextReport) {
        nextReport = done + workBetweenReports;
        checkInterruption();
        if (!progress(static_cast<double>(turn) / static_cast<double>(pieces.size()))) {
          outcome = Outcome::Aborted;
        }
      }
    };
    Repeater repeater(images_, particles_.total, take);
    for (; turn < pieces.size() && outcome == Outcome::Summed; turn += threads_.size()) {
      particles_.read(pieces[turn], [&](const ParticleSet& set, Part part) {
        set.forEachBatch(part, Detail::All, [&](const Batch& batch, std::size_t count) {
          if (outcome == Outcome::Summed) {
            repeater(batch, count);
          }
        });
      });
      repeater.flush();
    }
  };
  onEachThread([&](int thread) {
    try {
      if (static_cast<std::size_t>(thread) < threads_.size()) {
        work(thread);
      }
    } catch (...) {
      outcome = Outcome::Aborted;
      throw;
    }
  });
  return outcome;
}

void Tile::gatherMeans() {
  for (int sum = 0; sum < setup_.rule.sums; ++sum) {
    std::vector<Grid<double>*> grids(threads_.size());
    std::transform(threads_.begin(), threads_.end(), grids.begin(),
                   [&](ThreadSums& sums) { return &sums.means[sum]; });
    means_[sum] = sumOf(grids);
    if (means_[sum].empty()) {
      means_[sum] = {setup_.view.width, setup_.view.height, FittedShares::margin};
    }
  }
}

Doubts Tile::collapse() {
  const ColumnView& view = setup_.view;
  bool addsPositive = false, addsNegative = false;
  for (const ThreadSums& sums : threads_) {
    addsPositive |= sums.sorted().addsPositive;
    addsNegative |= sums.sorted().addsNegative;
  }
  // The estimates can fall well short of the true error.
  const double allowed = 0.5 * error_, perArea = 1 / (view.across * view.up);
  Grid<char> doubted(squaresIn(view.width), squaresIn(view.height));
  for (int sum = 0; sum < setup_.rule.sums; ++sum) {
    std::vector<Pyramid*> sampled;
    std::vector<const Deposits*> deposited;
    std::vector<const Grid<double>*> peaks;
    for (ThreadSums& sums : threads_) {
      sampled.push_back(&sums.pyramids[sum]);
      deposited.push_back(&sums.deposits[sum]);
      peaks.push_back(&sums.peaks[sum]);
    }
    Pyramid pyramid(sampled);
    Deposits::convolve(deposited, setup_.stencils, perArea, pyramid);
    for (ThreadSums& sums : threads_) {
      sums.deposits[sum] = {};
    }
    // A sum that passes through 0 has no relative error, so the weight speaks for it.
    const bool judged = sum > 0 || !(addsPositive && addsNegative);
    pyramid.collapse(judged);
    pyramid.addMeans(allowed, means_[sum], judged ? &doubted : nullptr);
    if (judged) {
      doubtBesidePeaks(peaks, FittedShares::error * perArea / allowed, means_[sum], doubted);
    }
  }
  Doubts doubts(std::move(doubted));
  doubts.forEachPartOf({0, 0, view.width, view.height}, [&](const PixelRange& cells) {
    for (int sum = 0; sum < setup_.rule.sums; ++sum) {
      for (int row = cells.bottom; row < cells.top; ++row) {
        std::fill_n(means_[sum][row] + cells.left, cells.width(), 0.0);
      }
    }
  });
  return doubts;
}

}  // namespace sph
