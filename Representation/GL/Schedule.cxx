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
  for (int block = 0; block < columns * itinerary.rows(); ++block) {
    firsts.push_back(firsts.back() + static_cast<int>(itinerary.visitsOf(block).size()));
  }
  schedule.visits.resize(firsts.back());
  parallelFor(itinerary.rows(), [&](std::size_t row) {
    for (int block = static_cast<int>(row) * columns, end = block + columns; block < end; ++block) {
      const PixelRange range = itinerary.pixelsOf(block);
      DeviceVisit* listed = schedule.visits.data() + firsts[block];
      for (const Visit& visit : itinerary.visitsOf(block)) {
        *listed++ = {visit.parts, visit.slab, visit.around < 0 ? -1 : firsts[block] + visit.around,
                     0,           range.left, range.bottom};
      }
    }
  });
}

/// The ends of the stages among the parts. Each has whole slabs, and about as many clusters as the others.
std::vector<int> stageEnds(const Plan& plan, const Sector& sector) {
  const auto brickOf = [&](std::size_t part) -> const Brick& {
    return plan.bricks[sector.parts[part].brick];
  };
  std::size_t total = 0, done = 0;
  for (std::size_t part = 0; part < sector.parts.size(); ++part) {
    total += brickOf(part).clusters.size();
  }
  std::vector<int> ends;
  for (std::size_t end = 1; end <= sector.parts.size(); ++end) {
    done += brickOf(end - 1).clusters.size();
    if (end == sector.parts.size() ||
        (done * stageCount >= (ends.size() + 1) * total && brickOf(end).slab > brickOf(end - 1).slab)) {
      ends.push_back(static_cast<int>(end));
    }
  }
  return ends;
}

/// Cuts parts into jobs, and packs those into batches.
class Packer {
public:
  Packer(const Plan& plan, const Sector& sector, const Variant& variant, std::size_t batchBytes,
         Schedule& schedule)
      : plan_(plan),
        sector_(sector),
        schedule_(schedule),
        jobClusters_(variant.largestJob()),
        batchGroups_(static_cast<int>(std::min(batchBytes / variant.groupBytes(), mostGroups))) {}

  std::vector<Schedule::Batch> batchesFor(std::vector<int> parts) {
    std::vector<Schedule::Batch> batches;
    // A part's jobs add to the same readings, so each round takes one of them.
    for (int first = 0; !parts.empty(); first += jobClusters_) {
      std::vector<int> longer;
      for (const int part : parts) {
        const std::vector<int>& clusters = plan_.bricks[sector_.parts[part].brick].clusters;
        const int left = static_cast<int>(clusters.size()) - first, count = std::min(left, jobClusters_);
        const int groups = (count + clustersPerGroup - 1) / clustersPerGroup;
        if (part == parts.front() || batches.back().groups + groups > batchGroups_) {
          batches.push_back({static_cast<int>(schedule_.jobs.size()), 0, groups_, 0});
        }
        constexpr int groupWords = clustersPerGroup / clustersPerWord;
        schedule_.jobs.push_back(
            {part, batches.back().groups * groupWords, groups * groupWords, first > 0 ? 1 : 0});
        shares_.push_back({&clusters[first], count, groups_});
        ++batches.back().jobs;
        batches.back().groups += groups;
        groups_ += groups;
        if (left > count) {
          longer.push_back(part);
        }
      }
      parts = std::move(longer);
    }
    return batches;
  }

  void listGroups() const {
    schedule_.groups.resize(groups_);
    parallelFor(shares_.size(), [this](std::size_t job) {
      const Share& share = shares_[job];
      Group* group = &schedule_.groups[share.firstGroup];
      for (int first = 0; first < share.count; first += clustersPerGroup, ++group) {
        *group = {{-1, -1, -1, -1}, schedule_.jobs[job].part};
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
  blockColumns = itinerary.columns();
  blockRows = itinerary.rows();
  raysAcross = sph::raysAcross(scene, plan, sector, itinerary);
  listVisits(itinerary, *this);

  rays = 1;
  parts.clear();
  for (const Sector::Part& part : sector.parts) {
    parts.push_back({part.rays, plan.bricks[part.brick].slab, static_cast<int>(rays)});
    rays += part.rays.area();
  }

  jobs.clear();
  stages.clear();
  Packer packer(plan, sector, variant, batchBytes, *this);
  int part = 0;
  for (const int end : stageEnds(plan, sector)) {
    std::vector<int> wanted;
    for (; part < end; ++part) {
      if (summed.empty() || !summed[part]) {
        wanted.push_back(part);
      }
    }
    stages.push_back({{stages.empty() ? 0 : stages.back().slabs.last, parts[end - 1].slab + 1},
                      packer.batchesFor(std::move(wanted))});
  }
  packer.listGroups();
}

}  // namespace sph::gl
