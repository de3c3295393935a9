#include "Core/Columns/Tile.h"

namespace sph {

Tile::Tile(const ColumnView& view, const ColumnTables& tables, const ColumnRule& rule)
    : view_(view), tables_(tables), rule_(rule), projector_(view), means_(view, tables, rule.sums) {}

std::optional<std::uint64_t> Tile::sum(const ParticleSet& particles, double error, const Progress& progress) {
  for (int sum = 0; sum < rule_.sums && error > 0; ++sum) {
    pyramids_[sum] = {view_.width, view_.height};
  }
  levels_ = pyramids_[0].levels();
  std::vector<int> rows(levels_ + 1, view_.height);
  for (int level = 0; level < levels_; ++level) {
    rows[level] = pyramids_[0][level].rows();
  }
  Strips strips(rows, Pyramid::margin);

  constexpr double firstShare = 0.7;
  const std::optional<std::uint64_t> first = strips.run(
      particles, [this](const Particle& particle, Splat& splat) { return prepare(particle, splat); },
      [this](const Splat& splat, const PixelRange& nodes) { return add(splat, nodes); },
      [&](double share) { return progress(firstShare * share); });
  if (!first || levels_ == 0 || !collapse(error)) {
    return first;
  }
  const auto prepareAgain = [this](const Particle& particle, Splat& splat) {
    if (!projector_.project(particle, splat.footprint)) {
      return false;
    }
    splat.nodes = projector_.cellsOf(splat.footprint);
    splat.layer = levels_;
    splat.amounts = rule_.amountsOf(particle);
    return isDoubted(splat.nodes) && levelOf(splat.footprint) >= 0;
  };
  const std::optional<std::uint64_t> second = strips.run(
      particles, prepareAgain,
      [this](const Splat& splat, const PixelRange& cells) { return addToDoubted(splat, cells); },
      [&](double share) { return progress(firstShare + (1 - firstShare) * share); });
  return second ? std::optional(*first + *second) : std::nullopt;
}

int Tile::levelOf(const Footprint& footprint) const {
  const double smoothness = footprint.isCut() ? projector_.smoothnessOf(footprint) : 1;
  const double spacing = footprint.size * smoothness * tables_.width() / rule_.nodesPerRadius;
  return spacing >= 1
             ? std::min(31 - __builtin_clz(static_cast<unsigned>(std::min(spacing, 1e6))), levels_ - 1)
             : -1;
}

bool Tile::prepare(const Particle& particle, Splat& splat) const {
  const Footprint& footprint = splat.footprint;
  if (!projector_.project(particle, splat.footprint)) {
    return false;
  }
  splat.amounts = rule_.amountsOf(particle);
  const int level = levelOf(footprint);
  if (level < 0) {
    splat.layer = levels_;
    splat.nodes = projector_.cellsOf(footprint);
    return true;
  }
  const auto nodeAfter = [perCell = 1.0 / (1 << level), level](double place, int cells) {
    const int nodes = ((cells - 1) >> level) + 1 + 2 * Pyramid::margin;
    return static_cast<int>(std::clamp<double>((place - 0.5) * perCell + 1 + Pyramid::margin, 0, nodes)) -
           Pyramid::margin;
  };
  splat.layer = level;
  splat.nodes = {nodeAfter(footprint.column - footprint.halfWidth, view_.width),
                 nodeAfter(footprint.row - footprint.halfHeight, view_.height),
                 nodeAfter(footprint.column + footprint.halfWidth, view_.width),
                 nodeAfter(footprint.row + footprint.halfHeight, view_.height)};
  return true;
}

std::size_t Tile::add(const Splat& splat, const PixelRange& nodes) {
  if (splat.layer == levels_) {
    return means_.add(splat.footprint, splat.amounts, nodes);
  }
  const auto start = [&](int sum) {
    return sum < rule_.sums ? pyramids_[sum][splat.layer][nodes.bottom] + nodes.left : nullptr;
  };
  const double spacing = 1 << splat.layer;
  const double perArea = splat.footprint.inverseRadius * splat.footprint.inverseRadius;
  const SamplePatch patch{0.5 + nodes.left * spacing,
                          0.5 + nodes.bottom * spacing,
                          spacing,
                          spacing,
                          nodes.right - nodes.left,
                          nodes.top - nodes.bottom,
                          {start(0), start(1)},
                          pyramids_[0][splat.layer].stride(),
                          {perArea * splat.amounts[0], perArea * splat.amounts[1]}};
  addSamples(view_, tables_, splat.footprint, patch);
  return static_cast<std::size_t>(patch.columns) * patch.rows;
}

bool Tile::collapse(double error) {
  doubted_ = {squaresIn(view_.width), squaresIn(view_.height)};
  for (int sum = 0; sum < rule_.sums; ++sum) {
    // A sum that passes through 0 has no relative error, so the weight speaks for it.
    const bool judged = sum > 0 || !rule_.changesSign;
    pyramids_[sum].collapse(judged);
    if (judged) {
      pyramids_[sum].markDoubts(means_[sum], error, doubted_);
    }
  }
  for (int sum = 0; sum < rule_.sums; ++sum) {
    pyramids_[sum].addMeans(doubted_, means_[sum]);
    pyramids_[sum] = {};
  }
  doubtedBefore_ = {doubted_.columns() + 1, doubted_.rows() + 1};
  for (int row = 0; row < doubted_.rows(); ++row) {
    for (int column = 0, inRow = 0; column < doubted_.columns(); ++column) {
      inRow += doubted_[row][column];
      doubtedBefore_[row + 1][column + 1] = doubtedBefore_[row][column + 1] + inRow;
    }
  }
  return isDoubted({0, 0, view_.width, view_.height});
}

bool Tile::isDoubted(const PixelRange& cells) const {
  const int *below = doubtedBefore_[cells.bottom / squareSide], *above = doubtedBefore_[squaresIn(cells.top)];
  const int left = cells.left / squareSide, right = squaresIn(cells.right);
  return above[right] - above[left] > below[right] - below[left];
}

std::size_t Tile::addToDoubted(const Splat& splat, const PixelRange& cells) {
  std::size_t samples = 0;
  for (int row = cells.bottom / squareSide; row < squaresIn(cells.top); ++row) {
    const char *first = doubted_[row], *end = first + squaresIn(cells.right);
    for (const char* from = std::find(first + cells.left / squareSide, end, 1); from != end;) {
      const char* to = std::find(from, end, 0);
      samples += means_.add(splat.footprint, splat.amounts,
                            {std::max(cells.left, static_cast<int>(from - first) * squareSide),
                             std::max(cells.bottom, row * squareSide),
                             std::min(cells.right, static_cast<int>(to - first) * squareSide),
                             std::min(cells.top, (row + 1) * squareSide)});
      from = std::find(to, end, 1);
    }
  }
  return samples;
}

}  // namespace sph
