#include "Core/Analysis/NeighbourSums.h"

#include <utility>

#include "Core/Analysis/Rounds.h"
#include "Core/Checks.h"
#include "Core/Conventions/NeighbourSearch.h"
#include "Core/Field/Periodic.h"
#include "Core/ForParts.h"
#include "Core/Partition/Partition.h"

namespace sph {
namespace {

using Take = std::function<void(std::size_t, const double*)>;

std::size_t sumsFor(const SiteTable& sites) {
  return offsetSums + 3 * (sites.width - SiteTable::values);
}

/// -W'(u) / u, by u squared.
class Slopes {
public:
  explicit Slopes(const Kernel& kernel) : table_(steps + 2) {
    for (int step = 0; step < steps; ++step) {
      // The first entry stands for the limit at 0.
      const double u = std::sqrt(std::max<double>(step, 0.01) / steps);
      table_[step] = std::max(0.0, -kernel.slope(u) / u);
    }
  }

  double operator()(double squared) const {
    const double place = squared * steps;
    const int step = static_cast<int>(place);
    return table_[step] + (place - step) * (table_[step + 1] - table_[step]);
  }

private:
  static constexpr int steps = 2048;
  std::vector<double> table_;
};

ParticleSet positionsOf(const SiteTable& sites) {
  ParticleBlock block;
  block.count = sites.size();
  const auto stride = static_cast<std::ptrdiff_t>(sites.width * sizeof(double));
  block.x = Numbers(sites[0], stride);
  block.y = Numbers(sites[0] + 1, stride);
  block.z = Numbers(sites[0] + 2, stride);
  return ParticleSet(std::vector{block});
}

/// The sites of one process in the order of their tree, so that neighbours lie together in memory.
class SortedSites {
public:
  SortedSites(const SiteTable& sites, const Kernel& kernel, const std::optional<Box>& periodicBox)
      : search_(positionsOf(sites)), rows_{sites.width, {}}, slopes_(kernel), periodicBox_(periodicBox) {
    reserveLarge(rows_.numbers, sites.numbers.size());
    rows_.numbers.resize(sites.numbers.size());
    const NeighbourSearch::Site* sorted = search_.sitesOf(0).first;
    forParts(sites.size(),
             [&](std::size_t i) { std::copy_n(sites[sorted[i].index], sites.width, rows_[i]); });
  }

  int clusters() const { return search_.tree().clusterCount(); }

  /// For the clusters of `part`. The tree is searched once for each.
  void sum(Part part, const Take& take) const {
    std::vector<Leaf> leaves;
    std::vector<double> sums(sumsFor(rows_));
    for (std::size_t cluster = part.first; cluster < part.last; ++cluster) {
      const auto [first, last] = search_.sitesOf(static_cast<int>(cluster));
      const std::size_t start = cluster * clusterSize;
      Box box;
      double reach = 0;
      for (auto site = first; site != last; ++site) {
        box.include(site->position());
        reach = std::max(reach, rows_[start + (site - first)][SiteTable::radius]);
      }
      findLeaves(box, reach, leaves);
      for (auto site = first; site != last; ++site) {
        sumAround(rows_[start + (site - first)], leaves, sums);
        take(site->index, sums.data());
      }
    }
  }

private:
  /// A cluster, or a periodic image of it.
  struct Leaf {
    Box box;
    Vector shift;
    int cluster;
  };

  void findLeaves(const Box& box, double reach, std::vector<Leaf>& leaves) const {
    leaves.clear();
    const auto searchAt = [&](const Vector& offset) {
      const Box moved{box.low + offset, box.high + offset};
      search_.tree().visit([&](const ClusterTree::Node& node) {
        const bool reached = gapSquared(moved, node.box) < reach * reach;
        if (reached && node.clusters == 1) {
          leaves.push_back({{node.box.low - offset, node.box.high - offset}, -1 * offset, node.firstCluster});
        }
        return reached;
      });
    };
    searchAt({});
    if (periodicBox_) {
      const Images images(*periodicBox_, *periodicBox_);
      images.forEachOffset(images.shiftsOf(box.centre(), reach + box.size()[box.longestAxis()] / 2),
                           searchAt);
    }
  }

  void sumAround(const double* own, const std::vector<Leaf>& leaves, std::vector<double>& sums) const {
    const Vector centre = vectorOf(own);
    const double radius = own[SiteTable::radius], inverse = 1 / radius;
    std::fill(sums.begin(), sums.end(), 0.0);
    // Hits are listed without a branch, and added in batches.
    std::array<Hit, 16 * clusterSize> hits;
    std::size_t count = 0;
    for (const Leaf& leaf : leaves) {
      if (!(gapSquared({centre, centre}, leaf.box) < radius * radius)) {
        continue;
      }
      const Vector from = centre - leaf.shift;
      const double* row = rows_[std::size_t{clusterSize} * leaf.cluster];
      for (auto [site, last] = search_.sitesOf(leaf.cluster); site != last; ++site, row += rows_.width) {
        const Vector offset = inverse * (site->position() - from);
        hits[count] = {offset.x, offset.y, offset.z, row};
        count += dot(offset, offset) < 1 ? 1 : 0;
      }
      if (count + clusterSize > hits.size()) {
        add(own, hits.data(), std::exchange(count, 0), sums.data());
      }
    }
    add(own, hits.data(), count, sums.data());
  }

  struct Hit {
    double x, y, z;
    const double* row;
  };

  /// Leaves the hits' offsets weighted.
  void add(const double* own, Hit* hits, std::size_t count, double* sums) const {
    double xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0;
    for (Hit* hit = hits; hit != hits + count; ++hit) {
      const auto [x, y, z, row] = *hit;
      const double weight = row[SiteTable::weight] * slopes_(x * x + y * y + z * z);
      *hit = {weight * x, weight * y, weight * z, row};
      xx += hit->x * x, xy += hit->x * y, xz += hit->x * z;
      yy += hit->y * y, yz += hit->y * z, zz += hit->z * z;
    }
    for (const double sum : {xx, xy, xz, yy, yz, zz}) {
      *sums++ += sum;
    }
    for (std::size_t value = SiteTable::values; value < rows_.width; ++value) {
      Vector sum;
      for (const Hit* hit = hits; hit != hits + count; ++hit) {
        sum = sum + (hit->row[value] - own[value]) * Vector{hit->x, hit->y, hit->z};
      }
      for (const double component : {sum.x, sum.y, sum.z}) {
        *sums++ += component;
      }
    }
  }

  NeighbourSearch search_;
  SiteTable rows_;
  Slopes slopes_;
  std::optional<Box> periodicBox_;
};

void sumAlone(SiteTable sites, const Kernel& kernel, const std::optional<Box>& periodicBox,
              const Progress& progress, const Take& take) {
  if (sites.size() == 0) {
    return;
  }
  const SortedSites sorted(sites, kernel, periodicBox);
  sites = {};
  constexpr std::size_t atOnce = 16;
  const std::size_t clusters = sorted.clusters();
  inRounds((clusters + atOnce - 1) / atOnce, progress, [&](std::size_t job) {
    sorted.sum({job * atOnce, std::min(clusters, (job + 1) * atOnce)}, take);
  });
}

Partition partitionOf(const SiteTable& sites, const std::optional<Box>& periodicBox, const Ranks& ranks) {
  Particles particles(sites.size());
  Box bounds;
  for (std::size_t row = 0; row < sites.size(); ++row) {
    particles[row] = {vectorOf(sites[row]), sites[row][SiteTable::radius]};
    bounds.include(particles[row].position, particles[row].radius);
  }
  bounds = ranks.united(bounds);
  return {particles, {periodicBox.value_or(bounds), periodicBox.has_value()}, ranks.count(), ranks};
}

}  // namespace

void sumOverNeighbours(SiteTable sites, const Kernel& kernel, const std::optional<Box>& periodicBox,
                       const Ranks& ranks, const Progress& progress, const Take& take) {
  constexpr double mostPeriods = 4;  // the work grows with their cube
  const Vector period = periodOf(periodicBox);
  for (std::size_t row = 0; periodicBox && row < sites.size(); ++row) {
    if (sites[row][SiteTable::radius] > mostPeriods * std::min({period.x, period.y, period.z})) {
      throw Error(
          "a support radius is more than the limit of 4 times a side of the periodic box. Check Periodic Box "
          "and the smoothing lengths.");
    }
  }
  if (ranks.alone() || !ranks.any(sites.size() > 0)) {
    sumAlone(std::move(sites), kernel, periodicBox, progress, take);
    return;
  }
  // A particle goes to each rank whose space it reaches, and has weight only where it lies. Its sums then
  // add.
  const Partition partition = partitionOf(sites, periodicBox, ranks);
  const std::size_t width = sumsFor(sites), count = sites.size();
  std::vector<std::vector<double>> outgoing(ranks.count());
  std::vector<Indices> sent(ranks.count());
  std::vector<int> near;
  for (std::uint32_t row = 0; row < count; ++row) {
    const Vector position = vectorOf(sites[row]);
    const int owner = partition.ownerOf(position);
    partition.findNear(position, sites[row][SiteTable::radius], near);
    for (const int rank : near) {
      sent[rank].push_back(row);
      const auto copy = outgoing[rank].insert(outgoing[rank].end(), sites[row], sites[row] + sites.width);
      copy[SiteTable::weight] *= rank == owner ? 1 : 0;
    }
  }
  sites.numbers = std::vector<double>();
  Delivery<double> guests = ranks.exchange(outgoing);
  outgoing.assign(ranks.count(), std::vector<double>());
  std::vector<double> sums(guests.items.size() / sites.width * width);
  sumAlone({sites.width, std::move(guests.items)}, kernel, periodicBox, progress,
           [&](std::size_t row, const double* own) { std::copy_n(own, width, &sums[row * width]); });

  const double* next = sums.data();
  for (int rank = 0; rank < ranks.count(); ++rank) {
    outgoing[rank].assign(next, next + guests.counts[rank] / sites.width * width);
    next += outgoing[rank].size();
  }
  sums.assign(count * width, 0);
  const std::vector<double> answers = ranks.exchange(outgoing).items;
  next = answers.data();
  for (const std::size_t row : concatenated(std::move(sent))) {
    std::transform(next, next + width, &sums[row * width], &sums[row * width], std::plus());
    next += width;
  }
  forParts(count, [&](std::size_t row) { take(row, &sums[row * width]); });
}

}  // namespace sph
