#include "Readers/Pieces.h"

#include <algorithm>
#include <cstring>

#include "Core/Parallel.h"

namespace sph::readers {
namespace {

/// Where one of some equal shares of `total` rows starts.
std::uint64_t boundaryOf(std::uint64_t total, std::uint64_t share, std::uint64_t shares) {
  return share >= shares ? total : total / shares * share + total % shares * share / shares;
}

/// The rows that fall to one of several ranks.
Runs shareOf(const Runs& runs, const Request& request) {
  const std::uint64_t total = rowsIn(runs), shares = std::max(request.pieceCount, 1U);
  const std::uint64_t begin = boundaryOf(total, request.piece, shares),
                      end = boundaryOf(total, request.piece + std::uint64_t{1}, shares);
  Runs share;
  std::uint64_t start = 0;
  for (const Run& run : runs) {
    const std::uint64_t stop = start + run.rows.count;
    const std::uint64_t first = std::clamp(begin, start, stop), last = std::clamp(end, start, stop);
    if (first < last) {
      share.push_back({run.block, {run.rows.first + first - start, last - first}});
    }
    start = stop;
  }
  return share;
}

Array someRowsOf(const Array& array, const std::vector<std::size_t>& rows) {
  const std::size_t rowBytes = array.components * byteCount(array.type);
  Array some{array.type, array.components, Bytes(rows.size() * rowBytes), array.labels};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::memcpy(&some.bytes[i * rowBytes], &array.bytes[rows[i] * rowBytes], rowBytes);
  }
  return some;
}

/// Moves one array of all pieces into `whole`.
void join(std::vector<Particles>& pieces, const std::function<Array&(Particles&)>& arrayOf,
          Particles& whole) {
  std::size_t size = 0;
  for (Particles& piece : pieces) {
    size += arrayOf(piece).bytes.size();
  }
  std::byte* next = (arrayOf(whole).bytes = Bytes(size)).begin();
  for (Particles& piece : pieces) {
    const Bytes bytes = std::move(arrayOf(piece).bytes);
    next = std::copy(bytes.begin(), bytes.end(), next);
  }
}

}  // namespace

Pieces::Pieces(Selection selection, const Request& request, std::uint64_t rowsPerPiece)
    : selection_(std::move(selection)),
      withPositions_(request.withPositions),
      isWhole_(request.pieceCount <= 1) {
  const bool isMesh = selection_.description.mesh != nullptr;
  if (request.hasRegion() && !isMesh) {
    region_.emplace(selection_, request);
  }
  Runs runs;
  for (std::size_t block = 0; block < selection_.blocks.size(); ++block) {
    const Runs more =
        region_ ? region_->candidates(selection_, block) : Runs{{block, {0, selection_.blocks[block].count}}};
    runs.insert(runs.end(), more.begin(), more.end());
  }
  runs_ = !isMesh ? shareOf(runs, request) : request.piece == 0 ? runs : Runs();
  pieces_ = cutIntoPieces(selection_, runs_, rowsPerPiece);
}

Particles Pieces::described(Particles particles) const {
  static_cast<Description&>(particles) = selection_.description;
  return particles;
}

Particles Pieces::describe() const {
  return described(readRuns({}));
}

Particles Pieces::readRuns(const Runs& runs, const Progress& progress) const {
  Particles particles;
  if (selection_.blocks.empty()) {
    return particles;
  }
  const Gatherer gatherer(selection_, runs);
  particles.count = gatherer.count();
  if (withPositions_) {
    particles.positions = gatherer.positions();
  }
  const Columns& columns = selection_.blocks.front().columns;
  for (const auto& column : columns) {
    if (progress) {
      progress(static_cast<double>(particles.arrays.size() + 1) / static_cast<double>(columns.size() + 1));
    }
    particles.arrays.emplace(column.first, gatherer.array(column.first));
  }
  return particles;
}

Particles Pieces::read(std::size_t piece) const {
  const Runs& runs = pieces_.at(piece);
  if (!region_) {
    return readRuns(runs);
  }
  const std::size_t block = runs.front().block;
  const Gatherer gatherer(selection_, runs);
  const std::optional<Column>& column = selection_.lengths[block];
  const Array positions = gatherer.positions(), lengths = column ? gatherer.values(*column) : Array();
  const std::vector<std::size_t> rows = region_->reaching(block, positions, lengths);
  if (rows.empty()) {
    return readRuns({});
  }
  Particles particles;
  particles.count = rows.size();
  if (withPositions_) {
    particles.positions = someRowsOf(positions, rows);
  }
  for (const auto& [name, values] : selection_.blocks[block].columns) {
    const bool isRead = name == smoothingLengthName && column && column->type == values.type;
    particles.arrays.emplace(name,
                             isRead ? someRowsOf(lengths, rows) : someRowsOf(gatherer.array(name), rows));
  }
  return particles;
}

void Pieces::checkCount(std::uint64_t count) const {
  if (count > INT32_MAX) {
    fail(selection_.path, "has " + std::to_string(count) + " particles for one process, and the limit is " +
                              std::to_string(INT32_MAX) + ". Read it with more MPI ranks, or set a Region.");
  }
}

Particles Pieces::readRegion(const Progress& progress) const {
  std::vector<Particles> pieces(size());
  // Progress is reported between rounds, since only this thread may.
  const std::size_t round = 16 * static_cast<std::size_t>(threadCount());
  Particles whole = readRuns({});
  for (std::size_t first = 0; first < size(); first += round) {
    const std::size_t count = std::min(round, size() - first);
    parallelFor(count, [&](std::size_t i) { pieces[first + i] = read(first + i); });
    for (std::size_t i = first; i < first + count; ++i) {
      checkCount(whole.count += pieces[i].count);
    }
    if (progress) {
      progress(static_cast<double>(first + count) / static_cast<double>(size()));
    }
  }
  join(
      pieces, [](Particles& particles) -> Array& { return particles.positions; }, whole);
  for (const auto& array : whole.arrays) {
    join(
        pieces, [&](Particles& particles) -> Array& { return particles.arrays.at(array.first); }, whole);
  }
  return whole;
}

Particles Pieces::readAll(const Progress& progress) const {
  if (!region_) {
    checkCount(count());
  }
  Particles particles = described(region_ ? readRegion(progress) : readRuns(runs_, progress));
  if (region_ && particles.count == 0 && isWhole_ && !selection_.blocks.empty()) {
    particles.warnings.push_back(aboutFile(selection_.path,
                                           "has no particle that reaches the Region. Give it in the unit of "
                                           "the positions, or set it to zeros."));
  }
  return particles;
}

Particles Pieces::sample(std::uint64_t count) const {
  Runs spans;
  for (std::size_t index = 0; index < selection_.blocks.size(); ++index) {
    const Block& block = selection_.blocks[index];
    const std::uint64_t span = cheapSpan(block.count, block.grain());
    spans.push_back({index, {0, std::min(block.count, std::max(span, count))}});
    if (span < block.count) {
      break;
    }
  }
  // Each run costs a seek in each array.
  constexpr std::uint32_t mostRuns = 64;
  Request part;
  part.pieceCount = rowsIn(spans) > count ? mostRuns : 1;
  Runs runs;
  for (; part.piece < part.pieceCount; ++part.piece) {
    std::uint64_t left =
        boundaryOf(count, part.piece + 1, part.pieceCount) - boundaryOf(count, part.piece, part.pieceCount);
    for (Run run : shareOf(spans, part)) {
      left -= run.rows.count = std::min(run.rows.count, left);
      runs.push_back(run);
    }
  }
  return described(readRuns(runs));
}

}  // namespace sph::readers
