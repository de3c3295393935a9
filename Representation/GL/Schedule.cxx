#include "Representation/GL/Schedule.h"

#include "Core/Parallel.h"

namespace sph::gl {
namespace {

constexpr double farAway = 1e100;

}  // namespace

Schedule::Schedule(const Scene& scene, const Packet* packets, int count, Workspace& workspace)
    : field_(scene.field), workspace_(workspace), plans_(count), slots_(workspace.slots) {
  std::vector<Ray> rays(workspace.rays.size() / sizeof(Ray));
  parallelFor(count, [&](std::size_t i) {
    plans_[i].make(scene, packets[i]);
    // Not every driver computes with infinities.
    std::transform(plans_[i].rays().begin(), plans_[i].rays().end(), &rays[i * raysPerPacket], [](Ray ray) {
      ray.enter = std::clamp(ray.enter, -farAway, farAway);
      ray.leave = std::clamp(ray.leave, -farAway, farAway);
      return ray;
    });
  });
  workspace.rays.upload(rays);
  workspace.results.clear();
}

int Schedule::nextRound() {
  const std::size_t listLength = workspace_.jobCapacity / clusterSize;
  std::vector<Job> jobs;
  std::vector<int> lists(slots_.size() * listLength);
  for (Slot& slot : slots_) {
    for (; slot.packet < 0 && nextPacket_ < static_cast<int>(plans_.size()); ++nextPacket_) {
      if (plans_[nextPacket_].slabs().empty()) {
        ++packetsDone_;
      } else {
        slot = {nextPacket_};
      }
    }
    if (slot.packet >= 0) {
      jobs.push_back(takeJob(slot, &lists[jobs.size() * listLength]));
    }
  }
  workspace_.jobs.upload(jobs);
  workspace_.clusterLists.upload(lists);
  return static_cast<int>(jobs.size());
}

Job Schedule::takeJob(Slot& slot, int* clusterList) {
  const Plan& plan = plans_[slot.packet];
  Job job;
  job.packet = slot.packet;
  job.slot = static_cast<int>(&slot - slots_.data());
  if (slot.slab == plan.slabs().size()) {
    job.start = farAway;
    job.flags = Job::EndsPacket;
    slot = {};
    ++packetsDone_;
    return job;
  }

  const Slab& slab = plan.slabs()[slot.slab];
  const Band& band = field_.bands()[slab.band];
  std::copy(plan.lowestAim().begin(), plan.lowestAim().end(), job.lowestAim.begin());
  std::copy(plan.highestAim().begin(), plan.highestAim().end(), job.highestAim.begin());
  std::copy(band.readingScale.begin(), band.readingScale.end(), job.readingScale.begin());
  job.start = slab.start;
  job.cell = slab.cell;
  job.lengthQuantum = band.quanta.length;
  job.quantaPerCell = band.quanta.quantaPerCell;
  job.clusters = std::min(slab.clusters - slot.cluster, workspace_.jobCapacity / clusterSize);
  std::copy_n(&plan.clusters()[slab.firstCluster + slot.cluster], job.clusters, clusterList);
  ++slabs_;
  slot.cluster += job.clusters;
  if (slot.cluster == slab.clusters) {
    slot = {slot.packet, slot.slab + 1};
    const bool endsWindow = slot.slab < plan.slabs().size() && plan.slabs()[slot.slab].start >= slab.end();
    job.flags = Job::EndsSlab | (endsWindow ? Job::EndsWindow : 0);
  }
  return job;
}

}  // namespace sph::gl
