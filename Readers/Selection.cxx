#include "Readers/Selection.h"

#include <algorithm>
#include <cstring>

namespace sph::readers {

std::uint64_t rowsIn(const Runs& runs) {
  std::uint64_t rows = 0;
  for (const Run& run : runs) {
    rows += run.rows.count;
  }
  return rows;
}

std::vector<Runs> cutIntoPieces(const Selection& selection, const Runs& runs, std::uint64_t rows) {
  std::vector<Runs> pieces;
  for (const Run& run : runs) {
    const std::uint64_t grain = selection.blocks[run.block].grain();
    const std::uint64_t step = std::max<std::uint64_t>(rows / grain, 1) * grain;
    for (std::uint64_t first = run.rows.first; first < run.rows.end();) {
      const Run* last = pieces.empty() ? nullptr : &pieces.back().back();
      if (last == nullptr || last->block != run.block || last->rows.first / step != first / step) {
        pieces.emplace_back();
      }
      const std::uint64_t count = std::min(step - first % step, run.rows.end() - first);
      pieces.back().push_back({run.block, {first, count}});
      first += count;
    }
  }
  return pieces;
}

Gatherer::Gatherer(const Selection& selection, Runs runs) : selection_(selection), runs_(std::move(runs)) {
  for (const Run& run : runs_) {
    const Block& block = selection.blocks[run.block];
    std::vector<bool>& keep = keeps_.emplace_back(block.keep ? block.keep(run.rows) : std::vector<bool>());
    const std::uint64_t dropped = std::count(keep.begin(), keep.end(), false);
    if (dropped == 0) {
      keep.clear();
    }
    // Each run is read whole, behind what has been kept of those before it.
    room_ = std::max(room_, count_ + run.rows.count);
    count_ += run.rows.count - dropped;
  }
}

Array Gatherer::positions() const {
  return gather([](const Block& block) -> const Column& { return block.position; });
}

Array Gatherer::array(const std::string& name) const {
  return gather([&](const Block& block) -> const Column& { return block.columns.at(name); });
}

Array Gatherer::values(const Column& column) const {
  return gather([&](const Block&) -> const Column& { return column; });
}

Array Gatherer::gather(const std::function<const Column&(const Block&)>& columnOf) const {
  const Column& model = columnOf(selection_.blocks.front());
  const std::size_t rowBytes = model.rowBytes();
  Array array{model.type, model.components, Bytes(room_ * rowBytes), model.labels};
  std::size_t filled = 0;
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    const auto& [block, rows] = runs_[i];
    if (rows.count == 0) {
      continue;
    }
    std::byte* fresh = &array.bytes[filled];
    columnOf(selection_.blocks[block]).read(rows, fresh);
    filled += keeps_[i].empty() ? rows.count * rowBytes : 0;
    for (std::size_t row = 0; row < keeps_[i].size(); ++row) {
      if (keeps_[i][row]) {
        std::memmove(&array.bytes[filled], fresh + row * rowBytes, rowBytes);
        filled += rowBytes;
      }
    }
  }
  array.bytes.truncate(filled);
  return array;
}

std::vector<double> doublesOf(const Array& array) {
  return visitNumber(array.type, [&](auto number) {
    const auto* first = reinterpret_cast<const decltype(number)*>(array.bytes.begin());
    return std::vector<double>(first, first + array.bytes.size() / sizeof number);
  });
}

}  // namespace sph::readers
