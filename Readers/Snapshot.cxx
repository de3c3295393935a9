#include "Readers/Snapshot.h"

#include <algorithm>
#include <cmath>

#include "Core/Conventions/Placeholders.h"
#include "Core/Text.h"
#include "Readers/Conversion.h"
#include "Readers/ParticleTypes.h"
#include "Readers/SnapshotFiles.h"
#include "Readers/Text/Fields.h"

namespace sph::readers {
namespace {

/// The live particles in a sample of the first and the last block, where the box reaches from -1 to 1.
std::vector<Vector> placesInBox(const std::vector<Block>& blocks, const Box& box) {
  std::vector<Vector> places;
  for (const Block* block : std::set{&blocks.front(), &blocks.back()}) {
    for (const Rows run : sampleRuns(block->count, block->position.grain)) {
      const std::vector<double> positions = readDoubles(block->position, run);
      const std::vector<bool> keep = block->keep ? block->keep(run) : std::vector<bool>(run.count, true);
      for (std::size_t row = 0; row < run.count; ++row) {
        const Vector offset =
            Vector{positions[3 * row], positions[3 * row + 1], positions[3 * row + 2]} - box.centre();
        if (const Vector half = 0.5 * box.size(); keep[row]) {
          places.push_back({offset.x / half.x, offset.y / half.y, offset.z / half.z});
        }
      }
    }
  }
  return places;
}

/// Whether particles come near all faces, and some near an edge, as a ball's do not. Gas has no walls, so
/// only a period keeps it so. Axes along which they do not spread are left out.
bool fillBox(const std::vector<Vector>& places, const Box& bounds) {
  constexpr double near = 0.85;
  const auto spreads = [&](int axis) { return bounds.size()[axis] > 0; };
  for (int axis = 0; axis < 3; ++axis) {
    if (spreads(axis) && (bounds.low[axis] > -near || bounds.high[axis] < near)) {
      return false;
    }
  }
  return std::any_of(places.begin(), places.end(), [&](const Vector& place) {
    const auto isOutside = [&](int axis) { return spreads(axis) && std::abs(place[axis]) > near ? 1 : 0; };
    return isOutside(0) + isOutside(1) + isOutside(2) >= 2;
  });
}

/// Isolated systems carry a box in their header too, but do not lie in it.
void checkBox(const std::vector<Block>& blocks, Conventions& conventions) {
  constexpr double drift = 0.02;  // codes wrap positions only now and then
  const Box box = boxOf(conventions.box.value_or(std::array<double, 6>{}));
  const Vector size = box.size();
  const bool isSound = std::min({size.x, size.y, size.z}) > 0 && std::isfinite(size.x + size.y + size.z);
  const std::vector<Vector> places = isSound ? placesInBox(blocks, box) : std::vector<Vector>();
  Box bounds;
  for (const Vector& place : places) {
    bounds.include(place);
  }
  const Box allowed = Box{Vector(), Vector()}.grown(1 + drift);
  if (!isSound || !(bounds.empty() || (allowed.contains(bounds.low) && allowed.contains(bounds.high)))) {
    conventions.box.reset();
    conventions.isPeriodic = false;
  } else if (!conventions.isPeriodic && fillBox(places, bounds)) {
    conventions.isPeriodic = true;
  }
}

/// Initial conditions often reserve an array, and leave it 0 or as the memory was.
bool isPlaceholder(const std::vector<const Block*>& blocks, const std::string& name) {
  Placeholders found;
  for (const Block* block : std::set{blocks.front(), blocks.back()}) {
    const Column& column = block->columns.at(name);
    for (const double value : sampleDoubles(column, block->count)) {
      found.count(value, column.type == Number::Float32);
    }
  }
  // A few live particles may hide among the dead.
  for (std::size_t i = 0; found.filled == 0 && i < blocks.size(); ++i) {
    if (!allValues(blocks[i]->columns.at(name), blocks[i]->count,
                   [](double value) { return !std::isnormal(static_cast<float>(value)); })) {
      return false;
    }
  }
  return found.fillArray();
}

/// Where their number types differ, all become doubles.
void unify(const std::vector<Column*>& columns) {
  const auto differs = [first = columns.front()->type](const Column* column) {
    return column->type != first;
  };
  if (std::any_of(columns.begin(), columns.end(), differs)) {
    for (Column* column : columns) {
      *column = asDoubles(*column);
    }
  }
}

/// Leaves the blocks with the arrays that are asked for, and that all of them have.
void keepArrays(Selection& selection, const std::set<std::string>& skipped) {
  std::vector<const Block*> blocks;
  std::vector<Column*> positions;
  std::map<std::string, std::vector<Column*>> arrays;
  for (Block& block : selection.blocks) {
    blocks.push_back(&block);
    block.position = isReal(block.position.type) ? block.position : asDoubles(block.position);
    positions.push_back(&block.position);
    for (auto& [name, column] : block.columns) {
      arrays[name].push_back(&column);
    }
  }
  unify(positions);
  // Types that have no density are filled with NaN, which is no sign of rubbish.
  const bool ofOneKind = selection.description.typeNames.size() <= 1;
  for (const auto& [name, columns] : arrays) {
    const auto alike = [components = columns.front()->components](const Column* column) {
      return column->components == components;
    };
    std::string flaw;
    const bool isWanted = skipped.count(name) == 0;
    if (isWanted &&
        (columns.size() != blocks.size() || !std::all_of(columns.begin(), columns.end(), alike))) {
      flaw = "does not have " + name + " alike in all its parts and types";
    } else if (isWanted && name == densityName && ofOneKind && blocks.front()->count > 0 &&
               isPlaceholder(blocks, name)) {
      flaw = "has zeros or rubbish as its " + name;
    } else if (isWanted) {
      unify(columns);
      continue;
    }
    if (!flaw.empty()) {
      selection.description.warnings.push_back(aboutFile(selection.path, flaw + ". That array is left out."));
    }
    for (Block& block : selection.blocks) {
      block.columns.erase(name);
    }
  }
}

/// Those of each block, unless they were never filled in.
std::vector<std::optional<Column>> smoothingLengthsOf(const std::vector<Block>& blocks) {
  std::vector<std::optional<Column>> lengths;
  for (const Block& block : blocks) {
    const std::optional<Column> column = scalarColumn(block.columns, smoothingLengthName);
    lengths.push_back(column && !isPlaceholder({&block}, smoothingLengthName) ? column : std::nullopt);
  }
  return lengths;
}

}  // namespace

std::vector<std::string> columnNamesIn(std::string_view text) {
  const Fields fields = fieldsOf(text, text.find(',') != std::string_view::npos ? ',' : blanks);
  return {fields.begin(), fields.end()};
}

Snapshot::Snapshot(const std::string& path, const Query& query) : Snapshot(path, formatOf(path), query) {}

Snapshot::Snapshot(const std::string& path, const Format& format, const Query& query) : path_(path) {
  std::vector<Part> parts = parseParts(path, format, query);
  description_.originalNames = parts.front().originalNames;
  description_.conventions = parts.front().conventions;
  description_.mesh = parts.front().mesh;
  takesColumnNames_ = parts.front().takesColumnNames;
  time_ = parts.front().time;
  assumedUnits_ = parts.front().assumedUnits;
  for (Part& part : parts) {
    std::move(part.blocks.begin(), part.blocks.end(), std::back_inserter(blocks_));
    description_.units.insert(part.units.rows().begin(), part.units.rows().end());
    // Parts tend to share their flaws, so the first with any speaks for all.
    if (description_.warnings.empty()) {
      description_.warnings = std::move(part.warnings);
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

Selection Snapshot::select(const Request& request) const {
  Selection selection{path_, {}, {}, description_.conventions.supportFactor, description_};
  auto& [conventions, units, originalNames, typeNames, warnings, mesh] = selection.description;
  std::vector<Block>& blocks = selection.blocks;
  const std::string type = request.type == gasType || request.type == automaticType
                               ? defaultType(path_, blocks_, warnings)
                               : request.type;
  if (type == everyType) {
    blocks = blocksOfEveryType(blocks_, typeNames);
  } else {
    std::copy_if(blocks_.begin(), blocks_.end(), std::back_inserter(blocks),
                 [&type](const Block& block) { return block.type == type; });
  }
  if (!assumedUnits_.empty() && request.units == UnitSystem::File) {
    units = UnitTable(units).cosmology().rows();
  } else if (!assumedUnits_.empty()) {
    warnings.push_back(assumedUnits_);
  }
  if (blocks.empty()) {
    const std::string others = blocks_.empty() ? "" : " Set Particle Type to one of: " + joined(types());
    warnings.push_back(aboutFile(path_, "has no particles of type \"" + request.type + "\"." + others));
    conventions = {};
    mesh.reset();
    return selection;
  }

  const auto warned =
      std::find_if(blocks.begin(), blocks.end(), [](const Block& block) { return !block.warning.empty(); });
  if (warned != blocks.end()) {
    warnings.push_back(warned->warning);
  }
  selection.lengths =
      request.hasRegion() ? smoothingLengthsOf(blocks) : decltype(selection.lengths)(blocks.size());
  keepArrays(selection, request.skippedArrays);
  if (blocks.front().columns.count(smoothingLengthName) == 0) {
    conventions.supportFactor.reset();
  }
  checkBox(blocks, conventions);
  convertUnits(selection, request);
  return selection;
}

Pieces Snapshot::pieces(const Request& request, std::uint64_t rowsPerPiece) const {
  return {select(request), request, rowsPerPiece};
}

Particles Snapshot::read(const Request& request) const {
  return pieces(request).readAll(request.progress);
}

}  // namespace sph::readers
