#include "Core/Cpu/PaneTracer.h"

#include <hwy/base.h>

namespace sph {
namespace {

/// The number of zero bits below the lowest one.
int trailingZeros(std::uint64_t bits) {
  return bits == 0 ? windowCells : static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero64(bits));
}

}  // namespace

void PaneTracer::trace(const Sector& sector, SectorReadings& readings, const PixelRange& pane,
                       const std::vector<Visit>& visits, Frame& frame) {
  const PixelRange drawn = overlapOf(pane, sector.pixels);
  const PixelRange cast = visits.empty() || scene_.camera.hides(drawn) ? PixelRange{} : drawn;
  castRays(pane, cast);
  stops_.begin(pane, cast, frame);
  opened_ = 0;
  auto next = visits.begin();
  for (double place = enters_.least; place < leaves_.greatest && !pixels_.finished;) {
    while (opened_ > 0 && open_[opened_ - 1].slab->end() <= place) {
      --opened_;
    }
    for (; next != visits.end() && plan_.slabs[next->slab].start <= place; ++next) {
      if (plan_.slabs[next->slab].end() > place) {
        open(sector, readings, pane, *next);
      }
    }
    place = advance(
        place, std::min(next == visits.end() ? infinity : plan_.slabs[next->slab].start, leaves_.greatest));
  }
  stops_.finish(pixels_);
  for (int row = drawn.bottom; row < drawn.top; ++row) {
    for (int column = drawn.left; column < drawn.right; ++column) {
      const int i = (row - pane.bottom) * paneWidth + column - pane.left;
      frame.at(column, row) = {pixels_.gathered[0][i], pixels_.gathered[1][i], pixels_.gathered[2][i],
                               pixels_.gathered[3][i]};
    }
  }
}

void PaneTracer::castRays(const PixelRange& pane, const PixelRange& drawn) {
  enters_ = leaves_ = {};
  pixels_.gathered = {};
  pixels_.previous.fill(std::numeric_limits<float>::quiet_NaN());
  pixels_.finished = false;
  for (int i = 0; i < panePixels && !drawn.empty(); ++i) {
    const int column = pane.left + i % paneWidth, row = pane.bottom + i / paneWidth;
    const Ray& ray = rays_[i] = scene_.camera.ray(column, row, scene_.classifier.lighting().has_value());
    const bool live = !overlapOf(drawn, {column, row, column + 1, row + 1}).empty() && ray.enter < ray.leave;
    pixels_.scale[i] = live ? ray.scale : 0;
    pixels_.setSides(i, ray);
    if (live) {
      enters_ = {std::min(enters_.least, ray.enter), std::max(enters_.greatest, ray.enter)};
      leaves_ = {std::min(leaves_.least, ray.leave), std::max(leaves_.greatest, ray.leave)};
    }
  }
}

void PaneTracer::open(const Sector& sector, SectorReadings& readings, const PixelRange& pane,
                      const Visit& visit) {
  OpenSlab& opened = opened_ < open_.size() ? open_[opened_] : open_.emplace_back();
  ++opened_;
  opened.slab = &plan_.slabs[visit.slab];
  std::array<HeldRays, 4> bricks{};
  for (std::size_t i = 0; i < bricks.size(); ++i) {
    if (const int portion = visit.portions[i]; portion >= 0) {
      bricks[i] = {sector.portions[portion].rays, &readings.of(sector, portion, summer_)};
    }
  }
  opened.patch.gather(opened.slab->lattice, pane, bricks);
}

double PaneTracer::advance(double place, double limit) {
  occupied_.clear();
  for (std::size_t i = 0; i < opened_; ++i) {
    const Slab& slab = *open_[i].slab;
    const int cell = std::min(static_cast<int>((place - slab.start) / slab.cell), windowCells - 1);
    const std::uint64_t ahead = open_[i].patch.cells >> cell;
    const bool occupied = (ahead & 1) != 0;
    if (occupied) {
      occupied_.push_back(&open_[i]);
    }
    if (ahead != 0) {
      limit = std::min(limit, slab.start + (cell + trailingZeros(occupied ? ~ahead : ahead)) * slab.cell);
    }
  }
  if (occupied_.empty()) {
    return limit;
  }
  const double cell = occupied_.back()->slab->cell;
  const double cellStart = std::floor(place / cell) * cell;
  if (cellStart < place || place + cell > limit) {
    limit = std::min(limit, cellStart + cell);
    readStretch(place, limit - place, 1);
    return limit;
  }
  const int steps = static_cast<int>(std::min<double>((limit - place) / cell, mostSteps));
  readStretch(place, cell, steps);
  return place + steps * cell;
}

void PaneTracer::readStretch(double place, double step, int steps) {
  const Classifier& classifier = scene_.classifier;
  const auto channels = static_cast<int>(classifier.channels().size());
  for (const OpenSlab* opened : occupied_) {
    const Slab& slab = *opened->slab;
    const Steps inSlab{(place - slab.start) / slab.cell, step / slab.cell, steps};
    for (int c = 0; c < classifier.readingsPerRay(); ++c) {
      // A derivative across the ray is a change over one step, as a slope is.
      const bool across = c < channels && classifier.channels()[c].acrossAxis >= 0;
      const Combine combine = opened == occupied_.front() ? Combine::Replace
                              : c < channels              ? Combine::Add
                                                          : Combine::Greatest;
      interpolate(opened->patch, c, inSlab, across ? static_cast<float>(inSlab.length) : 1, combine,
                  stretch_.channels[c]);
    }
  }
  stretch_.steps = steps;
  stretch_.stepDepth = static_cast<float>(std::min(classifier.baseCellDepth(scene_.field) * step, 1e20));
  stretch_.cut = place <= enters_.greatest || place + steps * step >= leaves_.least;
  for (int i = 0; stretch_.cut && i < panePixels; ++i) {
    stretch_.enter[i] = static_cast<float>(std::clamp((rays_[i].enter - place) / step, -1.0, steps + 1.0));
    stretch_.leave[i] = static_cast<float>(std::clamp((rays_[i].leave - place) / step, -1.0, steps + 1.0));
  }
  stops_.integrate(place, step, stretch_, pixels_);
}

}  // namespace sph
