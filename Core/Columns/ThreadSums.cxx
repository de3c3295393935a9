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

TileSetup::TileSetup(const ColumnView& view, const ColumnTables& tables, const ColumnRule& rule,
                     bool interpolates)
    : view(view),
      tables(tables),
      rule(rule),
      levels(interpolates ? Pyramid(view.width, view.height).levels() : 0),
      projector(view),
      cellMeans(view, tables),
      shares(tables),
      sorter(view, rule, tables.core(), interpolates && shares.fits, levels),
      stencils(tables, sorter.aspect) {}

ThreadSums::ThreadSums(const TileSetup& setup) : setup_(setup) {
  for (int sum = 0; sum < setup.rule.sums; ++sum) {
    peaks[sum] = {squaresIn(setup.view.width), squaresIn(setup.view.height), 1};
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
  const double perArea = 1 / (setup_.view.across * setup_.view.up);
  for (int size = 0; size < 3; ++size) {
    if (const Discs::List& list = sorted_.small[size]; list.count > 0) {
      setup_.shares.add(sorted_.discs, list, size, setup_.sorter.aspect, perArea, madeMeans());
      notePeaks(list);
      samples += static_cast<std::uint64_t>(list.count) * (16 << 2 * size);
    }
  }
  for (int sum = 0; sum < setup_.rule.sums && sorted_.deposited.count > 0; ++sum) {
    deposits[sum].add(setup_.stencils, sorted_.discs, sorted_.deposited, sum);
  }
  samples += std::uint64_t{16} * Stencils::radii * sorted_.deposited.count;
  widen(reached, sorted_.cellsOfDiscs);

  for (int i = 0; i < sorted_.others.count; ++i) {
    const int place = sorted_.others.places[i];
    if (Footprint footprint; setup_.projector.project(supportAt(batch, place), footprint)) {
      const PixelRange cells = setup_.projector.cellsOf(footprint);
      widen(reached, cells);
      if (const int level = levelOf(footprint); level >= 0) {
        sample(footprint, amountsAt(place), level);
      } else if (!cells.empty()) {
        samples += setup_.cellMeans.add(footprint, amountsAt(place), cells, madeMeans());
      }
    }
  }
}

void ThreadSums::notePeaks(const Discs::List& list) {
  const Discs& discs = sorted_.discs;
  // The cubic spline's column has this in the middle, for a radius of 1.
  constexpr double peakOfColumn = 6 / pi;
  for (int sum = 0; sum < setup_.rule.sums; ++sum) {
    double* const corner = peaks[sum][-1] - 1;
    const std::ptrdiff_t stride = peaks[sum].stride();
    for (int i = 0; i < list.count; ++i) {
      const int place = list.places[i];
      const auto square = [](double cell) { return static_cast<int>(cell * (1.0 / squareSide) + 1); };
      double& greatest = corner[square(discs.row[place]) * stride + square(discs.column[place])];
      const double amount = std::abs(discs.amounts[sum][place]);
      if (const double area = std::max(discs.radius[place] * discs.radius[place] * (1 / peakOfColumn), 1.0);
          amount > greatest * area) {
        greatest = amount / area;
      }
    }
  }
}

void ThreadSums::addToDoubted(const ParticleSet::Batch& batch, int count, const Doubts& doubts) {
  setup_.sorter.sort(batch, count, sorted_);
  const auto addAt = [&](int place) {
    Footprint footprint;
    if (!setup_.projector.project(supportAt(batch, place), footprint)) {
      return;
    }
    if (const PixelRange cells = setup_.projector.cellsOf(footprint); doubts.meet(cells)) {
      doubts.forEachPartOf(cells, [&](const PixelRange& part) {
        samples += setup_.cellMeans.add(footprint, amountsAt(place), part, madeMeans());
      });
    }
  };
  for (int i = 0; i < sorted_.others.count; ++i) {
    addAt(sorted_.others.places[i]);
  }
  if (!doubts.meet(sorted_.cellsOfDiscs)) {
    return;
  }
  const Discs& discs = sorted_.discs;
  const double perCore = 1 / setup_.tables.core();
  for (const Discs::List* list :
       {&sorted_.small[0], &sorted_.small[1], &sorted_.small[2], &sorted_.deposited}) {
    for (int i = 0; i < list->count; ++i) {
      const int place = list->places[i];
      const double column = discs.column[place], row = discs.row[place],
                   radius = discs.radius[place] * perCore;
      if (doubts.meet(
              setup_.sorter.cellsAround(column - radius, row - radius, column + radius, row + radius))) {
        addAt(place);
      }
    }
  }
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
