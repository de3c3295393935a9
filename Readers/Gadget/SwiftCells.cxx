#include "Readers/Gadget/SwiftCells.h"

#include <algorithm>

#include "Readers/Hdf5File.h"

namespace sph::readers {

std::vector<Cell> swiftCells(const std::string& path, const std::string& group, std::uint64_t count) {
  constexpr std::size_t mostCells = 1 << 23;
  const Hdf5File file(path);
  const auto list = [&](const std::string& name, std::size_t most) {
    return file.values("Cells/" + name, most);
  };
  const std::vector<double> counts = list("Counts/" + group, mostCells);
  const std::size_t size = counts.size();
  const std::vector<double> offsets =
      list((file.has("Cells/OffsetsInFile") ? "OffsetsInFile/" : "Offsets/") + group, size);
  const std::vector<double> files = list("Files/" + group, size);
  std::vector<double> lows = list("MinPositions/" + group, 3 * size),
                      highs = list("MaxPositions/" + group, 3 * size);
  if (const std::vector<double> sides = file.numbers("Cells/Meta-data", "size");
      lows.empty() && sides.size() == 3) {
    // Before 2022 only the cells themselves were stored. Particles drift out of them, by well under half a
    // side.
    lows = highs = list("Centres", 3 * size);
    for (std::size_t i = 0; i < lows.size(); ++i) {
      lows[i] -= sides[i % 3];
      highs[i] += sides[i % 3];
    }
  }
  if (offsets.size() != size || lows.size() != 3 * size || highs.size() != 3 * size) {
    return {};
  }
  const bool isOneOfSeveral = files.size() == size && file.number("Header", "NumFilesPerSnapshot", 1) > 1;
  const double own = file.number("Header", "ThisFile", -1), total = static_cast<double>(count);
  std::vector<Cell> cells;
  for (std::size_t i = 0; i < size; ++i) {
    if (counts[i] == 0 || (isOneOfSeveral && files[i] != own)) {
      continue;
    }
    const Box bounds{{lows[3 * i], lows[3 * i + 1], lows[3 * i + 2]},
                     {highs[3 * i], highs[3 * i + 1], highs[3 * i + 2]}};
    if (!(offsets[i] >= 0 && counts[i] >= 1 && offsets[i] + counts[i] <= total) || bounds.empty()) {
      return {};
    }
    cells.push_back(
        {{static_cast<std::uint64_t>(offsets[i]), static_cast<std::uint64_t>(counts[i])}, bounds});
  }
  std::sort(cells.begin(), cells.end(),
            [](const Cell& a, const Cell& b) { return a.rows.first < b.rows.first; });
  std::uint64_t next = 0;
  for (const Cell& cell : cells) {
    if (cell.rows.first != next) {
      return {};
    }
    next = cell.rows.end();
  }
  return next == count ? cells : std::vector<Cell>();
}

}  // namespace sph::readers
