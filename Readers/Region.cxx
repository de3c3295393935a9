#include "Readers/Region.h"

#include <algorithm>
#include <mutex>

#include "Core/Error.h"
#include "Core/Parallel.h"
#include "Readers/Margin.h"

namespace sph::readers {
namespace {

/// That of the quintic spline, which no other kernel's exceeds.
constexpr double widestSupport = 3;

Target targetOf(const Selection& selection, const Request& request) {
  Target target{boxOf(request.region), {}};
  if (target.box.empty()) {
    throw Error(
        "Region has a lower bound above its upper one, or one that is no number. Give xmin, xmax, ymin, "
        "ymax, zmin and zmax, or six zeros for all particles.");
  }
  if (const auto& box = selection.description.conventions.box) {
    target.period = boxOf(*box).size();
  }
  return target;
}

/// The largest smoothing length in each cell. No file states it.
std::vector<double> largestLengths(const Column& lengths, const std::vector<Cell>& cells) {
  constexpr std::uint64_t leastRows = 1 << 16;
  const std::uint64_t count = cells.back().rows.end();
  const std::uint64_t step = std::max<std::uint64_t>(leastRows / lengths.grain, 1) * lengths.grain;
  std::vector<double> largest(cells.size(), 0);
  std::mutex mutex;
  parallelFor((count + step - 1) / step, [&](std::size_t piece) {
    const Rows rows{piece * step, std::min(step, count - piece * step)};
    const Bytes bytes(rows.count * lengths.rowBytes());
    lengths.read(rows, bytes.begin());
    const auto isBefore = [&](const Cell& cell) { return cell.rows.end() <= rows.first; };
    for (auto cell = std::partition_point(cells.begin(), cells.end(), isBefore);
         cell != cells.end() && cell->rows.first < rows.end(); ++cell) {
      const double most = visitNumber(lengths.type, [&](auto found) {
        const auto* values = reinterpret_cast<const decltype(found)*>(bytes.begin());
        const std::uint64_t end = std::min(cell->rows.end(), rows.end()) - rows.first;
        for (std::uint64_t row = std::max(cell->rows.first, rows.first) - rows.first; row < end; ++row) {
          found = std::max(found, values[row]);
        }
        return static_cast<double>(found);
      });
      const std::lock_guard lock(mutex);
      double& known = largest[cell - cells.begin()];
      known = std::max(known, most);
    }
  });
  return largest;
}

template <typename Real>
std::vector<std::size_t> rowsReaching(const Target& target, const Real* positions, std::size_t count,
                                      const std::vector<double>& radii, double margin) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < count; ++row) {
    const Vector place{positions[3 * row], positions[3 * row + 1], positions[3 * row + 2]};
    const double radius = !radii.empty() && radii[row] > 0 ? radii[row] : margin;
    if (target.gap(0, place.x, place.x) <= radius &&
        target.squaredDistance(place, place) <= radius * radius) {
      rows.push_back(row);
    }
  }
  return rows;
}

}  // namespace

Region::Region(const Selection& selection, const Request& request)
    : target_(targetOf(selection, request)),
      supportFactor_(request.supportFactor > 0 ? request.supportFactor
                                               : selection.supportFactor.value_or(widestSupport)) {
  std::map<std::string, Runs> lacking;
  for (std::size_t index = 0; index < selection.blocks.size(); ++index) {
    if (!selection.lengths[index]) {
      lacking[selection.blocks[index].type].push_back({index, {0, selection.blocks[index].count}});
    }
  }
  margins_.resize(selection.blocks.size());
  for (const auto& [type, runs] : lacking) {
    const double margin = marginAround(target_, selection, runs);
    for (const Run& run : runs) {
      margins_[run.block] = margin;
    }
  }
}

Runs Region::candidates(const Selection& selection, std::size_t index) const {
  const Block& block = selection.blocks[index];
  const std::vector<Cell> cells = block.cells ? block.cells() : std::vector<Cell>();
  if (cells.empty()) {
    return {{index, {0, block.count}}};
  }
  const std::optional<Column>& lengths = selection.lengths[index];
  const std::vector<double> largest = lengths ? largestLengths(*lengths, cells) : std::vector<double>();
  const std::uint64_t grain = block.grain();
  Runs runs;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto& [rows, bounds] = cells[i];
    const double radius = lengths ? supportFactor_ * largest[i] : margins_[index];
    if (target_.squaredDistance(bounds.low, bounds.high) > radius * radius) {
      continue;
    }
    // A compressed chunk is unpacked whole anyway.
    const std::uint64_t first = rows.first / grain * grain;
    const std::uint64_t end = std::min(((rows.end() - 1) / grain + 1) * grain, block.count);
    if (runs.empty() || runs.back().rows.end() < first) {
      runs.push_back({index, {first, 0}});
    }
    runs.back().rows.count = end - runs.back().rows.first;
  }
  return runs;
}

std::vector<std::size_t> Region::reaching(std::size_t block, const Array& positions,
                                          const Array& lengths) const {
  std::vector<double> radii = doublesOf(lengths);
  for (double& radius : radii) {
    radius *= supportFactor_;
  }
  const std::byte* first = positions.bytes.begin();
  const std::size_t count = positions.bytes.size() / (3 * byteCount(positions.type));
  return positions.type == Number::Float32
             ? rowsReaching(target_, reinterpret_cast<const float*>(first), count, radii, margins_[block])
             : rowsReaching(target_, reinterpret_cast<const double*>(first), count, radii, margins_[block]);
}

}  // namespace sph::readers
