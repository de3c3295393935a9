// DualSPHysics's Part_NNNN.bi4: the run's constants in the root item, and the particles in the item below.

#include <filesystem>

#include "Readers/DualSPHysics/Run.h"
#include "Readers/DualSPHysics/Zones.h"

namespace sph::readers {
namespace {

/// Pieces are named Part_p00_NNNN.bi4, Part_p01_NNNN.bi4 and so on.
void findPieces(const std::string& path, const Bi4Item& root, Part& part) {
  const double pieces = root.number("Npiece", 1), piece = root.number("Piece", 0);
  if (pieces <= 1) {
    return;
  }
  if (!(piece >= 0 && piece < pieces && pieces < 1e6)) {
    failDamaged(path, "its number of pieces makes no sense");
  }
  const auto mark = [](std::uint64_t number) {
    return (number < 10 ? "_p0" : "_p") + std::to_string(number);
  };
  const std::string own = mark(static_cast<std::uint64_t>(piece));
  const std::size_t at = path.rfind(own);
  if (at == std::string::npos || path.find('/', at) != std::string::npos) {
    fail(path, "is one of several pieces, but has no " + own +
                   " in its name. Give the pieces their own names again.");
  }
  part.fileCount = static_cast<std::uint64_t>(pieces);
  part.partPath = [mark, before = path.substr(0, at), after = path.substr(at + own.size())](
                      std::uint64_t number) { return before + mark(number) + after; };
}

Part parseBi4(const std::string& path, const Query& query) {
  const Bi4Item root = readBi4(path);
  const Bi4Item& step = root.items.front();
  Part part;
  part.time = step.number("TimeStep", 0);
  findPieces(path, root, part);
  if (root.text("CaseName").find("_vres") != std::string::npos) {
    part.zoneCount = filesOfZones(path, std::filesystem::path(path).filename().string()).size();
  }
  if (query.depth == Depth::Header) {
    return part;
  }
  const Bi4Item::Array* positions = step.positions();
  if (positions == nullptr) {
    fail(path, "has no positions. Open one of the run's files Part_NNNN.bi4.");
  }
  if (step.number("Npok", 0) != static_cast<double>(positions->count)) {
    failDamaged(path, "its header claims other than the " + std::to_string(positions->count) +
                          " particles that it holds");
  }
  Block particles{everyType, positions->count, *positions->column, {}, {}};
  for (const Bi4Item::Array& array : step.arrays) {
    if (!array.column || array.count != particles.count) {
      part.warnings.push_back(
          aboutFile(path, "has no number for each particle in " + array.name + ". That array is left out."));
    } else if (&array != positions) {
      addColumn(path, particles.columns, array.name, *array.column);
    }
  }
  addDualSphysicsParticles(path, root, std::move(particles), part);
  return part;
}

}  // namespace

const Format dualSphysicsBinary = {isBi4, parseBi4};

}  // namespace sph::readers
