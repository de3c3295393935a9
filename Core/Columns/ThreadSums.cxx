#include "Core/Columns/ThreadSums.h"

namespace sph {
namespace {

Particle supportAt(const ParticleSet::Batch& batch, int place) {
  return {{batch[0][place], batch[1][place], batch[2][place]}, batch[3][place]};
}

void widen(PixelRange& range, const PixelRange& by) {
  if (!by.empty()) {
    range = range.empty() ? by
                          : PixelRange{std::min(range.left, by.left), std::min(range.bottom, by.bottom),
                                       std::max(range.right, by.right), std::max(range.top, by.top)};
  }
}

}  // namespace

TileSetup::TileSetup(const ColumnView& view, const ColumnTables& tables, const ColumnRule& rule, bool interpolates)
    : view(view),
      tables(tables),
      rule(rule),
      levels(interpolates ? Pyramid(view.width, view.height).levels() : 0),
      projector(view),
      cellMeans(view, tables),
      shares(tables),
      sorter(view, rule, interpolates && shares.fits, levels),
      stencils(tables, sorter.aspect) {}

ThreadSums::ThreadSums(const TileSetup& setup) : setup_(setup) {
  for (int sum = 0; sum < setup.rule.sums; ++sum) {
    pyramids[sum] = {setup.view.width, setup.view.height};
    deposits[sum] = {setup.view.width, setup.view.height};
  }
}

CellMeans::Sums& ThreadSums::madeMeans() {
  for (int sum = 0; sum < setup_.rule.sums; ++sum) {
    if (means[sum].empty()) {
      means[sum] = {setup_.view.width, setup_.view.height, FittedShares::margin};
    }
  }
  return means;
}

void ThreadSums::add(const ParticleSet::Batch& batch, int count, PixelRange& reached) {
  setup_.sorter.sort(batch, count, sorted_);
  const Discs& discs = sorted_.discs;
  for (const Discs::List* list : {&sorted_.tiny, &sorted_.small}) {
    if (list->count > 0) {
      setup_.shares.add(discs, *list, list == &sorted_.tiny, setup_.sorter.aspect, madeMeans());
    }
  }
  if (const Discs::List& list = sorted_.deposited; list.count > 0) {
    for (int sum = 0; sum < setup_.rule.sums; ++sum) {
      deposits[sum].add(setup_.stencils, discs, list, sum);
    }
    double left = infinity, bottom = infinity, right = -infinity, top = -infinity;
    for (int i = 0; i < list.count; ++i) {
      const int place = list.places[i];
      left = std::min(left, discs.column[place] - discs.radius[place]);
      bottom = std::min(bottom, discs.row[place] - discs.radius[place]);
      right = std::max(right, discs.column[place] + discs.radius[place]);
      top = std::max(top, discs.row[place] + discs.radius[place]);
    }
    widen(reached, cellsAround(left, bottom, right, top));
  }
  samples += 16 * sorted_.tiny.count + 64 * sorted_.small.count + 16 * Stencils::radii * sorted_.deposited.count;

  for (int i = 0; i < sorted_.others.count; ++i) {
    const int place = sorted_.others.places[i];
    if (Footprint footprint; setup_.projector.project(supportAt(batch, place), footprint)) {
      const PixelRange cells = setup_.projector.cellsOf(footprint);
      if (const int level = levelOf(footprint); level >= 0) {
        sample(footprint, amountsAt(place), level);
        widen(reached, cells);
      } else if (!cells.empty()) {
        samples += setup_.cellMeans.add(footprint, amountsAt(place), cells, madeMeans());
      }
    }
  }
}

void ThreadSums::addToDoubted(const ParticleSet::Batch& batch, int count, const Doubts& doubts) {
  setup_.sorter.sort(batch, count, sorted_);
  const auto addAt = [&](int place, bool wasDeposited) {
    Footprint footprint;
    if (!setup_.projector.project(supportAt(batch, place), footprint)) {
      return;
    }
    const PixelRange cells = setup_.projector.cellsOf(footprint);
    if (!cells.empty() && doubts.meet(cells) && (wasDeposited || levelOf(footprint) >= 0)) {
      doubts.forEachPartOf(cells, [&](const PixelRange& part) {
        samples += setup_.cellMeans.add(footprint, amountsAt(place), part, madeMeans());
      });
    }
  };
  for (int i = 0; i < sorted_.deposited.count; ++i) {
    const int place = sorted_.deposited.places[i];
    const double column = sorted_.discs.column[place], row = sorted_.discs.row[place];
    const double radius = sorted_.discs.radius[place];
    if (doubts.meet(cellsAround(column - radius, row - radius, column + radius, row + radius))) {
      addAt(place, true);
    }
  }
  for (int i = 0; i < sorted_.others.count; ++i) {
    addAt(sorted_.others.places[i], false);
  }
}

/// The numbers must be within the range of an int.
PixelRange ThreadSums::cellsAround(double left, double bottom, double right, double top) const {
  const auto cell = [](double place, int cells) { return std::min(std::max(static_cast<int>(place), 0), cells); };
  const int width = setup_.view.width, height = setup_.view.height;
  return {cell(left, width), cell(bottom, height), cell(right + 1, width), cell(top + 1, height)};
}

int ThreadSums::levelOf(const Footprint& footprint) const {
  const double smoothness = footprint.isCut() ? setup_.projector.smoothnessOf(footprint) : 1;
  const double spacing = footprint.size * smoothness * setup_.tables.width() / setup_.rule.nodesPerRadius;
  return spacing >= 1 ? std::min(std::ilogb(spacing), setup_.levels - 1) : -1;
}

void ThreadSums::sample(const Footprint& footprint, const Amounts& amounts, int level) {
  const double spacing = 1 << level;
  const auto nodeAfter = [perCell = 1 / spacing, level](double place, int cells) {
    const int nodes = Pyramid::nodesIn(cells, level) + 2 * Pyramid::margin;
    return static_cast<int>(std::clamp<double>((place - 0.5) * perCell + 1 + Pyramid::margin, 0, nodes)) -
           Pyramid::margin;
  };
  const ColumnView& view = setup_.view;
  const PixelRange nodes{nodeAfter(footprint.column - footprint.halfWidth, view.width),
                         nodeAfter(footprint.row - footprint.halfHeight, view.height),
                         nodeAfter(footprint.column + footprint.halfWidth, view.width),
                         nodeAfter(footprint.row + footprint.halfHeight, view.height)};
  if (nodes.empty()) {
    return;
  }
  const auto start = [&](int sum) {
    return sum < setup_.rule.sums ? pyramids[sum][level][nodes.bottom] + nodes.left : nullptr;
  };
  const double perArea = footprint.inverseRadius * footprint.inverseRadius;
  const SamplePatch patch{0.5 + nodes.left * spacing,
                          0.5 + nodes.bottom * spacing,
                          spacing,
                          spacing,
                          nodes.width(),
                          nodes.height(),
                          {start(0), start(1)},
                          pyramids[0][level].stride(),
                          {perArea * amounts[0], perArea * amounts[1]}};
  addSamples(view, setup_.tables, footprint, patch);
  samples += nodes.area();
}

}  // namespace sph
