#include "Representation/GL/Schedule.h"

#include "Core/Parallel.h"
#include "Representation/GL/Program.h"

namespace sph::gl {
namespace {

constexpr std::size_t stageCount = 4;

/// Some of a brick's clusters, and the first of the groups that they fill.
struct Share {
  const int* clusters;
  int count, firstGroup;
};

void listVisits(const Itinerary& itinerary, Schedule& schedule) {
  const int columns = itinerary.columns();
  std::vector<std::int32_t>& firsts = schedule.firstVisits;
  firsts.assign(1, 0);
  for (int pane = 0; pane < columns * itinerary.rows(); ++pane) {
    firsts.push_back(firsts.back() + static_cast<int>(itinerary.visitsOf(pane).size()));
  }
  schedule.visits.resize(firsts.back());
  parallelFor(itinerary.rows(), [&](std::size_t row) {
    for (int pane = static_cast<int>(row) * columns, end = pane + columns; pane < end; ++pane) {
      const PixelRange range = itinerary.pixelsOf(pane);
      DeviceVisit* listed = schedule.visits.data() + firsts[pane];
      for (const Visit& visit : itinerary.visitsOf(pane)) {
        *listed++ = {visit.portions, visit.slab,  visit.around < 0 ? -1 : firsts[pane] + visit.around, 0,
                     range.left,     range.bottom};
      }
    }
  });
}

/// The ends of the stages among the portions. Each has whole slabs, and about as many clusters as the others.
std::vector<int> stageEnds(const Plan& plan, const Sector& sector) {
  const auto brickOf = [&](std::size_t portion) -> const Brick& {
    return plan.bricks[sector.portions[portion].brick];
  };
  std::size_t total = 0, done = 0;
  for (std::size_t portion = 0; portion < sector.portions.size(); ++portion) {
    total += brickOf(portion).clusters.size();
  }
  std::vector<int> ends;
  for (std::size_t end = 1; end <= sector.portions.size(); ++end) {
    done += brickOf(end - 1).clusters.size();
    if (end == sector.portions.size() ||
        (done * stageCount >= (ends.size() + 1) * total && brickOf(end).slab > brickOf(end - 1).slab)) {
      ends.push_back(static_cast<int>(end));
    }
  }
  return ends;
}

/// Cuts portions into jobs, and packs those into batches.
class Packer {
public:
  Packer(const Plan& plan, const Sector& sector, const Variant& variant, std::size_t batchBytes,
         Schedule& schedule)
      : plan_(plan),
        sector_(sector),
        schedule_(schedule),
        jobClusters_(variant.largestJob()),
        batchGroups_(static_cast<int>(std::min(batchBytes / variant.groupBytes(), mostGroups))) {}

  std::vector<Schedule::Batch> batchesFor(std::vector<int> portions) {
    std::vector<Schedule::Batch> batches;
    // A portion's jobs add to the same readings, so each round takes one of them.
    for (int first = 0; !portions.empty(); first += jobClusters_) {
      std::vector<int> longer;
      for (const int portion : portions) {
        const std::vector<int>& clusters = plan_.bricks[sector_.portions[portion].brick].clusters;
        const int left = static_cast<int>(clusters.size()) - first, count = std::min(left, jobClusters_);
        const int groups = (count + clustersPerGroup - 1) / clustersPerGroup;
        if (portion == portions.front() || batches.back().groups + groups > batchGroups_) {
          batches.push_back({static_cast<int>(schedule_.jobs.size()), 0, groups_, 0});
        }
        constexpr int groupWords = clustersPerGroup / clustersPerWord;
        schedule_.jobs.push_back(
            {portion, batches.back().groups * groupWords, groups * groupWords, first > 0 ? 1 : 0});
        shares_.push_back({&clusters[first], count, groups_});
        ++batches.back().jobs;
        batches.back().groups += groups;
        groups_ += groups;
        if (left > count) {
          longer.push_back(portion);
        }
      }
      portions = std::move(longer);
    }
    return batches;
  }

  void listGroups() const {
    schedule_.groups.resize(groups_);
    parallelFor(shares_.size(), [this](std::size_t job) {
      const Share& share = shares_[job];
      Group* group = &schedule_.groups[share.firstGroup];
      for (int first = 0; first < share.count; first += clustersPerGroup, ++group) {
        *group = {{-1, -1, -1, -1}, schedule_.jobs[job].portion};
        std::copy_n(share.clusters + first, std::min(share.count - first, clustersPerGroup),
                    group->clusters.begin());
      }
    });
  }

private:
  const Plan& plan_;
  const Sector& sector_;
  Schedule& schedule_;
  int jobClusters_, batchGroups_;
  int groups_ = 0;
  std::vector<Share> shares_;  ///< one for each job
};

}  // namespace

void Schedule::fill(const Scene& scene, const Plan& plan, const Sector& sector,
                    const std::vector<bool>& summed, const Variant& variant, std::size_t batchBytes) {
  const Itinerary itinerary(plan, sector);
  pixels = sector.pixels;
  paneColumns = itinerary.columns();
  paneRows = itinerary.rows();
  raysAcross = sph::raysAcross(scene, plan, sector, itinerary);
  listVisits(itinerary, *this);

  rays = 1;
  portions.clear();
  for (const Sector::Portion& portion : sector.portions) {
    portions.push_back({portion.rays, plan.bricks[portion.brick].slab, static_cast<int>(rays)});
    rays += portion.rays.area();
  }

  jobs.clear();
  stages.clear();
  Packer packer(plan, sector, variant, batchBytes, *this);
  int portion = 0;
  for (const int end : stageEnds(plan, sector)) {
    std::vector<int> wanted;
    for (; portion < end; ++portion) {
      if (summed.empty() || !summed[portion]) {
        wanted.push_back(portion);
      }
    }
    stages.push_back({{stages.empty() ? 0 : stages.back().slabs.last, portions[end - 1].slab + 1},
                      packer.batchesFor(std::move(wanted))});
  }
  packer.listGroups();
}

}  // namespace sph::gl
