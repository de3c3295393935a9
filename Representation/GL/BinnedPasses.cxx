#include "Representation/GL/BinnedPasses.h"

namespace sph::gl {
namespace {

/// Those of Shaders/Buffers.glsl.
void bindShared(const DeviceScene& scene, const Workspace& workspace, const DeviceSchedule& schedule) {
  scene.bindFrame();
  workspace.slabs.bindStorage(0);
  schedule.buffers.portions.bindStorage(1);
  workspace.counters.bindStorage(2);
}

}  // namespace

void DeviceSchedule::upload(const Variant& variant, const Device& device) {
  device.requireRoom(std::max(
      {rays * variant.readingBytes(), visits.size() * sizeof(DeviceVisit), groups.size() * sizeof(Group)}));
  buffers.portions.upload(portions);
  buffers.visits.upload(visits);
  buffers.firstVisits.upload(firstVisits);
  buffers.jobs.upload(jobs);
  buffers.groups.upload(groups);
}

BinnedPasses::BinnedPasses(const Variant& variant)
    : variant_(variant),
      project_(variant, "Project.comp"),
      sum_(variant, "Sum.comp"),
      occupy_(variant, "Occupy.comp"),
      classify_(variant, "Classify.comp") {}

void BinnedPasses::sum(const DeviceScene& scene, const Workspace& workspace, const DeviceSchedule& schedule,
                       const Schedule::Batch& batch) const {
  bindShared(scene, workspace, schedule);
  schedule.buffers.groups.bindStorage(5);
  workspace.candidates.bindStorage(6);
  workspace.marks.bindStorage(7);
  project_.setUniform(1, batch.firstGroup);
  scene.field().dispatchOnEachPage(project_, batch.groups);

  workspace.candidates.bindTexture(0);
  scene.field().lookup().bindTexture(1);
  workspace.marks.bindTexture(2, Buffer::Texel::Words);
  schedule.buffers.jobs.bindStorage(3);
  workspace.readings.bindStorage(4);
  workspace.rayCells.bindStorage(5);
  workspace.integers.bindStorage(6);
  sum_.setUniform(0, batch.firstJob, static_cast<int>(schedule.portions.size()) + batch.firstJob);
  sum_.dispatch(brickSide * brickSide / variant_.sumRays(), batch.jobs, variant_.readingsPerRay());
}

void BinnedPasses::occupy(const DeviceScene& scene, const Workspace& workspace,
                          const DeviceSchedule& schedule, SlabRange slabs) const {
  constexpr std::size_t group = 64, most = group * mostGroups;
  const std::size_t visits = schedule.visits.size();
  bindShared(scene, workspace, schedule);
  schedule.buffers.visits.bindStorage(3);
  workspace.rayCells.bindStorage(5);
  occupy_.setUniform(0, slabs.first, slabs.last);
  for (std::size_t first = 0; first < visits; first += most) {
    occupy_.setUniform(1, static_cast<int>(first), static_cast<int>(visits));
    occupy_.dispatch(groupsFor(std::min(visits - first, most), group));
  }
}

void BinnedPasses::classify(const DeviceScene& scene, const Workspace& workspace,
                            const DeviceSchedule& schedule, SlabRange next, bool starts) const {
  bindShared(scene, workspace, schedule);
  scene.bindForClassifying();
  schedule.buffers.firstVisits.bindStorage(4);
  workspace.journeys.bindStorage(6);
  scene.bindList(workspace.readings, 0);
  scene.bindList(workspace.slabs, 4, Buffer::Texel::Words);
  scene.bindList(schedule.buffers.portions, 5, Buffer::Texel::Words);
  scene.bindList(schedule.buffers.visits, 6, Buffer::Texel::Words);
  scene.bindList(workspace.rayCells, 7, Buffer::Texel::Words);
  classify_.setUniform(0, next.first, next.last);
  classify_.setUniform(1, starts ? 1 : 0, variant_.longestTurn());
  classify_.setUniform(2, schedule.pixels.left, schedule.pixels.bottom);
  classify_.setUniform(3, schedule.pixels.right, schedule.pixels.top);
  classify_.dispatch(schedule.paneColumns, schedule.paneRows);
}

}  // namespace sph::gl
