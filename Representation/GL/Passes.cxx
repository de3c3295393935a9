#include "Representation/GL/Passes.h"

namespace sph::gl {
namespace {

int groupsFor(int particles, int perGroup) {
  return (particles + perGroup - 1) / perGroup;
}

}  // namespace

void CullPass::run(const DeviceField& field, const Workspace& workspace, int jobs) const {
  workspace.bindShared();
  workspace.clusterLists.bindStorage(5);
  workspace.candidates.bindStorage(6);
  for (const DeviceField::Page& page : field.pages()) {
    page.clusters.bindStorage(3);
    page.amplitudes.bindStorage(4);
    program_.setUniform(0, page.first, page.count);
    program_.dispatch(groupsFor(workspace.jobCapacity, 64), jobs);
  }
}

void KnotPass::run(const DeviceField& field, const Workspace& workspace, int jobs) const {
  workspace.bindShared();
  workspace.candidates.bindTexture(0, Buffer::Texels::Float);
  field.lookup().bindTexture(1, Buffer::Texels::Float);
  workspace.hits.bindStorage(3);
  workspace.covers.bindStorage(4);
  program_.dispatch(groupsFor(workspace.jobCapacity, 32), jobs);
}

void SortPass::run(const Workspace& workspace, int jobs) const {
  workspace.bindShared();
  workspace.hits.bindTexture(0, Buffer::Texels::Signed);
  workspace.bins.bindStorage(3);
  program_.dispatch(groups_, jobs, channels_);
}

void CompositePass::run(const Workspace& workspace, int jobs) const {
  workspace.bindShared();
  workspace.bins.bindTexture(0, Buffer::Texels::Unsigned);
  workspace.colourTable.bindTexture(1, Buffer::Texels::Float);
  workspace.opacityTable.bindTexture(2, Buffer::Texels::Float);
  workspace.readings.bindStorage(3);
  workspace.covers.bindStorage(4);
  workspace.windows.bindStorage(5);
  workspace.results.bindStorage(6);
  program_.dispatch(jobs);
}

}  // namespace sph::gl
