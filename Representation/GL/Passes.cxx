#include "Representation/GL/Passes.h"

namespace sph::gl {

Passes::Passes(const Variant& variant)
    : variant_(variant),
      project_(variant, "Project.comp"),
      sum_(variant, "Sum.comp"),
      occupy_(variant, "Occupy.comp"),
      classify_(variant, "Classify.comp") {}

void Passes::project(const DeviceField& field, const Workspace& workspace, std::size_t clusters) const {
  workspace.bindShared();
  workspace.listed.bindStorage(5);
  workspace.candidates.bindStorage(6);
  workspace.marks.bindStorage(7);
  for (const DeviceField::Page& page : field.pages()) {
    page.clusters.bindStorage(3);
    page.amplitudes.bindStorage(4);
    project_.setUniform(0, page.first, page.count);
    project_.dispatch(static_cast<int>(clusters / clustersPerGroup));
  }
}

void Passes::sum(const DeviceField& field, const Workspace& workspace, std::size_t jobs) const {
  workspace.bindShared();
  workspace.candidates.bindTexture(0);
  field.lookup().bindTexture(1);
  workspace.jobs.bindStorage(3);
  workspace.readings.bindStorage(4);
  workspace.rayCells.bindStorage(5);
  workspace.marks.bindWords(2);
  sum_.dispatch(brickSide * brickSide / variant_.sumRays(), static_cast<int>(jobs),
                variant_.readingsPerRay());
}

void Passes::occupy(const Workspace& workspace, SlabRange slabs, std::size_t visits) const {
  constexpr std::size_t group = 64, most = group * mostGroups;
  workspace.bindShared();
  workspace.visits.bindStorage(3);
  workspace.rayCells.bindStorage(5);
  occupy_.setUniform(0, slabs.first, slabs.last);
  for (std::size_t first = 0; first < visits; first += most) {
    occupy_.setUniform(1, static_cast<int>(first), static_cast<int>(visits));
    occupy_.dispatch(static_cast<int>((std::min(visits - first, most) + group - 1) / group));
  }
}

void Passes::classify(const Workspace& workspace, const PixelRange& pixels, const Itinerary& itinerary,
                      SlabRange next, bool starts) const {
  workspace.bindShared();
  workspace.readings.bindTexture(0);
  workspace.colourTable.bindTexture(1);
  workspace.opacityTable.bindTexture(2);
  workspace.firstVisits.bindStorage(4);
  workspace.pixels.bindStorage(5);
  workspace.journeys.bindStorage(6);
  workspace.depths.bindTexture(3);
  workspace.slabs.bindWords(4);
  workspace.parts.bindWords(5);
  workspace.visits.bindWords(6);
  workspace.rayCells.bindWords(7);
  classify_.setUniform(0, next.first, next.last);
  classify_.setUniform(1, starts ? 1 : 0, variant_.longestTurn());
  classify_.setUniform(2, pixels.left, pixels.bottom);
  classify_.setUniform(3, pixels.right, pixels.top);
  classify_.dispatch(itinerary.columns(), itinerary.rows());
}

}  // namespace sph::gl
