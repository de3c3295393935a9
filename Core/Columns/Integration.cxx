#include "Core/Columns/Integration.h"

#include <cstring>
#include <numeric>

#include "Core/Columns/Repetition.h"
#include "Core/Columns/Tile.h"
#include "Core/LargePages.h"

namespace sph {
namespace {

/// These bound the memory that a picture needs beside its result.
constexpr int tileWidth = 2048, tileHeight = 1280;

/// The errors of many particles average out. Those of few do not, but few can afford fine lattices. With
/// fewer than four nodes to a radius, so many cells are doubted that it takes longer.
ColumnRule ruleFor(ColumnWeight weight, double particles) {
  // Fewer are sampled about as quickly as all levels are convolved.
  constexpr double crowd = 1e5;
  const double nodesPerRadius = std::clamp(std::sqrt(2e6 / std::max(particles, 1.0)), 4.0, 12.0);
  return {weight, weight == ColumnWeight::Volume ? 1 : 2, nodesPerRadius, particles >= crowd};
}

/// The sums are far more precise than their terms. Without their last bits they forget the terms' order.
double roundedAsFloat(double value) {
  constexpr int droppedBits = 29;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  bits = (bits + (std::uint64_t{1} << (droppedBits - 1))) >> droppedBits << droppedBits;
  std::memcpy(&value, &bits, sizeof bits);
  return value;
}

Tile::Outcome sumTiles(const ParticleStream& particles, const ColumnTables& tables,
                       const ColumnRequest& request, const ColumnRule& rule,
                       const std::optional<Images>& images, Columns& columns) {
  const ColumnView& view = request.view;
  const std::size_t width = view.width, cells = width * view.height;
  std::size_t done = 0;
  for (int bottom = 0; bottom < view.height; bottom += tileHeight) {
    for (int left = 0; left < view.width; left += tileWidth) {
      const ColumnView part = view.part(left, bottom, std::min(tileWidth, view.width - left),
                                        std::min(tileHeight, view.height - bottom));
      const std::size_t area = static_cast<std::size_t>(part.width) * part.height;
      Tile tile(part, tables, rule, request.tolerance > 0 ? columnErrorAt(request.tolerance) : 0, particles,
                images);
      const Tile::Outcome outcome = tile.sum([&](double share) {
        return !request.progress ||
               request.progress((static_cast<double>(done) + share * static_cast<double>(area)) /
                                static_cast<double>(cells));
      });
      if (outcome != Tile::Outcome::Summed) {
        return outcome;
      }
      const std::vector<std::uint64_t> samples = tile.samples();
      columns.samples += std::accumulate(samples.begin(), samples.end(), std::uint64_t{0});
      columns.samplesOfBusiestThread += *std::max_element(samples.begin(), samples.end());
      done += area;
      for (int sum = 0; sum < rule.sums; ++sum) {
        std::vector<double>& result = sum == 0 ? columns.values : columns.weights;
        reserveLarge(result, cells);
        result.resize(cells);
        parallelFor(part.height, [&](std::size_t row) {
          const double* means = tile.means(sum)[static_cast<int>(row)];
          std::transform(means, means + part.width, &result[(bottom + row) * width + left], roundedAsFloat);
        });
      }
    }
  }
  return Tile::Outcome::Summed;
}

}  // namespace

std::optional<Columns> integrateColumns(const ParticleStream& particles, const ColumnTables& tables,
                                        ColumnRequest request) {
  std::optional<Images> images;
  if (const std::optional<Box>& box = request.periodicBox) {
    images.emplace(*box, request.repeat ? repeatIn(request.view, *box, request.flatAlong) : *box);
    if (!request.repeat) {
      for (const HalfSpace& side : sidesOf(*box)) {
        request.view.crop(side);
      }
    }
  }
  ColumnRule rule = ruleFor(request.weight, particles.total);
  for (;; rule.sums = 2) {
    Columns columns;
    const Tile::Outcome outcome = sumTiles(particles, tables, request, rule, images, columns);
    if (outcome != Tile::Outcome::NeedsWeights) {
      return outcome == Tile::Outcome::Summed ? std::optional(std::move(columns)) : std::nullopt;
    }
  }
}

}  // namespace sph
