#include "Readers/Snapshot.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "Core/Conventions/Placeholders.h"
#include "Core/Text.h"
#include "Readers/ParticleTypes.h"
#include "Readers/SnapshotFiles.h"

namespace sph::readers {
namespace {

/// The rows of one block that fall into a piece.
struct Slice {
  const Block* block;
  Rows rows;
  std::vector<bool> keep;  ///< empty if all are kept
};

/// A slice for every block, if only an empty one.
std::vector<Slice> slicesOf(const std::string& path, const std::vector<Block>& blocks,
                            const Request& request) {
  std::vector<Slice> slices;
  std::uint64_t total = 0;
  for (const Block& block : blocks) {
    slices.push_back({&block, {}, {}});
    total += block.count;
  }
  const auto boundary = [total, pieces = std::max(request.pieceCount, 1U)](std::uint64_t piece) {
    return piece >= pieces ? total : total / pieces * piece + total % pieces * piece / pieces;
  };
  const std::uint64_t begin = boundary(request.piece), end = boundary(request.piece + std::uint64_t{1});
  if (end - begin > INT32_MAX) {
    fail(path, "has " + std::to_string(end - begin) + " particles for one process, and the limit is " +
                   std::to_string(INT32_MAX) + ". Read it with more MPI ranks.");
  }
  std::uint64_t start = 0;
  for (Slice& slice : slices) {
    const std::uint64_t stop = start + slice.block->count;
    const std::uint64_t first = std::clamp(begin, start, stop);
    slice.rows = {first - start, std::clamp(end, start, stop) - first};
    if (slice.block->keep) {
      slice.keep = slice.block->keep(slice.rows);
      if (std::find(slice.keep.begin(), slice.keep.end(), false) == slice.keep.end()) {
        slice.keep.clear();
      }
    }
    start = stop;
  }
  return slices;
}

/// Reads one array, given its column in each slice. Where their number types differ, all become doubles.
Array gather(const std::vector<Slice>& slices, std::vector<Column> columns) {
  const Number first = columns.front().type;
  if (std::any_of(columns.begin(), columns.end(),
                  [first](const Column& column) { return column.type != first; })) {
    std::transform(columns.begin(), columns.end(), columns.begin(), asDoubles);
  }
  const std::size_t rowBytes = columns.front().rowBytes();
  // Each slice is read whole, behind what has been kept of those before it.
  std::uint64_t kept = 0, room = 0;
  for (const Slice& slice : slices) {
    room = std::max(room, kept + slice.rows.count);
    kept += slice.rows.count - std::count(slice.keep.begin(), slice.keep.end(), false);
  }
  Array array{columns.front().type, columns.front().components, Bytes(room * rowBytes),
              columns.front().labels};
  std::size_t filled = 0;
  for (std::size_t i = 0; i < slices.size(); ++i) {
    const Slice& slice = slices[i];
    if (slice.rows.count == 0) {
      continue;
    }
    std::byte* fresh = &array.bytes[filled];
    columns[i].read(slice.rows, fresh);
    filled += slice.keep.empty() ? slice.rows.count * rowBytes : 0;
    for (std::size_t row = 0; row < slice.keep.size(); ++row) {
      if (slice.keep[row]) {
        std::memmove(&array.bytes[filled], fresh + row * rowBytes, rowBytes);
        filled += rowBytes;
      }
    }
  }
  array.bytes.truncate(filled);
  return array;
}

/// Isolated systems carry a box in their header too, but do not lie in it.
bool liesInBox(const Block& block, const std::array<double, 6>& box) {
  for (const Rows run : sampleRuns(block.count)) {
    const std::vector<double> positions = readDoubles(block.position, run);
    const std::vector<bool> keep = block.keep ? block.keep(run) : std::vector<bool>(run.count, true);
    for (std::size_t i = 0; i < positions.size(); ++i) {
      const double low = box[2 * (i % 3)], high = box[2 * (i % 3) + 1];
      const double drift = 0.01 * (high - low);  // codes wrap positions only now and then
      if (!(drift > 0) || !std::isfinite(drift) ||
          (keep[i / 3] && (positions[i] < low - drift || positions[i] > high + drift))) {
        return false;
      }
    }
  }
  return true;
}

/// Initial conditions often reserve the density, and leave it 0 or as the memory was.
bool isPlaceholder(const std::vector<Slice>& slices, const std::vector<Column>& columns) {
  Placeholders found;
  for (const std::size_t i : std::set<std::size_t>{0, slices.size() - 1}) {
    for (const double value : sampleDoubles(columns[i], slices[i].block->count)) {
      found.count(value, columns[i].type == Number::Float32);
    }
  }
  // A few live particles may hide among the dead.
  for (std::size_t i = 0; found.filled == 0 && i < slices.size(); ++i) {
    if (!allValues(columns[i], slices[i].block->count,
                   [](double value) { return !std::isnormal(static_cast<float>(value)); })) {
      return false;
    }
  }
  return found.fillArray();
}

}  // namespace

Snapshot::Snapshot(const std::string& path, const Query& query) : Snapshot(path, formatOf(path), query) {}

Snapshot::Snapshot(const std::string& path, const Format& format, const Query& query) : path_(path) {
  std::vector<Part> parts = parseParts(path, format, query);
  units_ = parts.front().units;
  originalNames_ = parts.front().originalNames;
  time_ = parts.front().time;
  conventions_ = parts.front().conventions;
  for (Part& part : parts) {
    std::move(part.blocks.begin(), part.blocks.end(), std::back_inserter(blocks_));
    // Parts tend to share their flaws, so the first with any speaks for all.
    if (warnings_.empty()) {
      warnings_ = std::move(part.warnings);
    }
  }
}

std::vector<std::string> Snapshot::types() const {
  std::vector<std::string> types;
  for (const Block& block : blocks_) {
    if (std::find(types.begin(), types.end(), block.type) == types.end()) {
      types.push_back(block.type);
    }
  }
  return types;
}

std::set<std::string> Snapshot::arrayNames() const {
  std::set<std::string> names;
  for (const Block& block : blocks_) {
    for (const auto& column : block.columns) {
      names.insert(column.first);
    }
  }
  return names;
}

Particles Snapshot::read(const Request& request) const {
  Particles particles;
  particles.warnings = warnings_;
  particles.units = units_;
  particles.originalNames = originalNames_;
  const std::string type =
      request.type == gasType ? defaultType(path_, blocks_, particles.warnings) : request.type;
  std::vector<Block> blocks;
  if (type == everyType) {
    blocks = blocksOfEveryType(blocks_, particles.typeNames);
  } else {
    std::copy_if(blocks_.begin(), blocks_.end(), std::back_inserter(blocks),
                 [&type](const Block& block) { return block.type == type; });
  }
  const std::vector<Slice> slices = slicesOf(path_, blocks, request);
  if (slices.empty()) {
    const std::string others = blocks_.empty() ? "" : " Set Particle Type to one of: " + joined(types());
    particles.warnings.push_back(
        aboutFile(path_, "has no particles of type \"" + request.type + "\"." + others));
    return particles;
  }

  const auto warned =
      std::find_if(blocks.begin(), blocks.end(), [](const Block& block) { return !block.warning.empty(); });
  if (warned != blocks.end()) {
    particles.warnings.push_back(warned->warning);
  }
  std::vector<Column> positions;
  std::map<std::string, std::vector<Column>> arrays;
  for (const Slice& slice : slices) {
    const Column& position = slice.block->position;
    positions.push_back(isReal(position.type) ? position : asDoubles(position));
    for (const auto& [name, column] : slice.block->columns) {
      if (request.skippedArrays.count(name) == 0) {
        arrays[name].push_back(column);
      }
    }
  }
  particles.positions = gather(slices, positions);
  particles.count = particles.positions.bytes.size() / (3 * byteCount(particles.positions.type));
  // Types that have no density are filled with NaN, which is no sign of rubbish.
  const bool ofOneKind = particles.typeNames.size() <= 1;
  for (const auto& [name, columns] : arrays) {
    if (request.progress) {
      request.progress(static_cast<double>(particles.arrays.size() + 1) /
                       static_cast<double>(arrays.size() + 1));
    }
    const auto alike = [components = columns.front().components](const Column& column) {
      return column.components == components;
    };
    if (columns.size() != slices.size() || !std::all_of(columns.begin(), columns.end(), alike)) {
      particles.warnings.push_back(aboutFile(
          path_, "does not have " + name + " alike in all its parts and types. That array is left out."));
    } else if (name == densityName && ofOneKind && slices.front().block->count > 0 &&
               isPlaceholder(slices, columns)) {
      particles.warnings.push_back(
          aboutFile(path_, "has zeros or rubbish as its " + name + ". That array is left out."));
    } else {
      particles.arrays.emplace(name, gather(slices, columns));
    }
  }

  particles.conventions = conventions_;
  if (particles.arrays.count(smoothingLengthName) == 0) {
    particles.conventions.supportFactor.reset();
  }
  if (conventions_.box && !(liesInBox(*slices.front().block, *conventions_.box) &&
                            (slices.size() == 1 || liesInBox(*slices.back().block, *conventions_.box)))) {
    particles.conventions.box.reset();
  }
  return particles;
}

}  // namespace sph::readers
