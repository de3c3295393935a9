#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "Core/Geometry.h"
#include "Core/Units/UnitTable.h"
#include "Readers/Mesh.h"

namespace sph::readers {

/// The names that arrays get, whatever their code calls them.
inline constexpr const char* smoothingLengthName = "SmoothingLength";
inline constexpr const char* massName = "Mass";
inline constexpr const char* densityName = "Density";

/// Both stand for the gas, or else for the fluid or the commonest type.
inline constexpr const char *gasType = "Gas", *automaticType = "Auto";
inline constexpr const char* fluidType = "Fluid";
/// Every particle. A file that mixes its types, or has none, gives a block of this type, in its own order.
inline constexpr const char* everyType = "All";

/// Pairs of texts that become field data.
using Notes = std::map<std::string, std::string>;
/// Is told which share of a job is done. It may be empty.
using Progress = std::function<void(double)>;

using Columns = std::map<std::string, Column>;

/// Consecutive particles that lie within known bounds.
struct Cell {
  Rows rows;
  Box bounds;
};

/// Particles of one type that a file stores together. A parser has checked that the file holds `count` rows.
struct Block {
  std::string type;
  std::uint64_t count = 0;
  Column position;
  Columns columns;
  /// Which rows are live particles of this type. Unset if all are.
  std::function<std::vector<bool>(Rows)> keep;
  /// For whoever reads this type.
  std::string warning = {};
  /// Reads the file's index of places: cells that are not empty and hold all rows in order, or else none.
  std::function<std::vector<Cell>()> cells = {};

  /// The largest of its columns'.
  std::uint64_t grain() const;
};

/// What a file, or the code that wrote it, settles about its particles.
struct Conventions {
  std::optional<std::string> kernel;
  std::optional<double> supportFactor;
  /// xmin, xmax, ymin, ymax, zmin, zmax
  std::optional<std::array<double, 6>> box;
  /// Whether the run repeats beyond that box, if that is known. A header may have a box all the same.
  std::optional<bool> isPeriodic = {};
};

/// One of several snapshots in a file, or one in several files that do not say so themselves.
struct Step {
  struct Share {
    std::string path;
    std::array<std::uint64_t, 2> place;
  };

  double time = 0;
  /// Where the parser finds it again.
  std::array<std::uint64_t, 2> place{};
  /// Of all files that hold it, if they are several.
  std::vector<Share> shares = {};
};

/// One file of a snapshot.
struct Part {
  /// NaN if the file does not say.
  double time = 0;
  /// Only formats that can hold several snapshots list them, and only for `Depth::Header`.
  std::vector<Step> steps;
  /// The number of files in the snapshot.
  std::uint64_t fileCount = 1;
  /// Their paths, unless they are named NAME.0 and so on.
  std::function<std::string(std::uint64_t)> partPath;
  /// The number of zones of the run, each of which has such a file and can be read alone.
  std::size_t zoneCount = 1;
  /// The header's particle numbers by type, for this file and for all. Only formats that split have them.
  std::vector<std::uint64_t> counts, totals;
  Conventions conventions;
  /// The units that the file states, or that its code fixes.
  UnitTable units;
  /// If they are only the code's usual ones: a warning for whoever converts by them. Nobody else is told
  /// them.
  std::string assumedUnits;
  /// The file's own name for each array that has got a standard one, where users choose those names.
  Notes originalNames;
  /// Whether `Query::columnNames` mean anything for this file.
  bool takesColumnNames = false;
  std::vector<Block> blocks;
  /// If the file holds a body's surface. Its one block then has the corners.
  std::shared_ptr<const Mesh> mesh;
  std::vector<std::string> warnings;
};

/// `Header` asks only for the time, the number of files and the particle numbers.
enum class Depth { Header, Arrays };

/// What a parser is asked.
struct Query {
  Depth depth = Depth::Arrays;
  /// One of `Part::steps`, or else the first.
  std::optional<Step> step = {};
  /// The user's names for the first columns of a table, or the first blocks of Gadget's format 1.
  std::vector<std::string> columnNames = {};
  Progress progress = {};
};

/// A parser. Its functions throw Error for a file that they cannot open.
struct Format {
  /// Judges by the first bytes, so that a damaged file still reaches `parse` and its messages.
  bool (*recognises)(const std::string& path);
  Part (*parse)(const std::string& path, const Query& query);
  /// Whether a file that it recognises surely holds particles, and is offered this reader. Null if all do.
  bool (*claims)(const std::string& path) = nullptr;
  /// Whether each rank of a run may write a file that looks like a whole snapshot.
  bool splitsByRank = false;
};

extern const Format bgeo, dualSphysicsBinary, dualSphysicsVtk, gadgetBinary, gadgetHdf5, h5Part, lammpsDump,
    nChilada, phantomBinary, phantomHdf5, pySphHdf5, pySphNpz, textTable, tipsyBinary, tipsyText;

/// A message about a file.
std::string aboutFile(const std::string& path, const std::string& text);
/// Throws an Error that names the file.
[[noreturn]] void fail(const std::string& path, const std::string& cause);
/// The same for a file that is cut short or contradicts itself, with the way out.
[[noreturn]] void failDamaged(const std::string& path, const std::string& cause);

/// A label from a file, without its padding and with '?' for each byte that is not printable ASCII.
std::string printable(std::string_view label);

/// Throws Error if a type may not have that many arrays.
void checkArrayCount(const std::string& path, std::size_t count);
/// Adds a column. A name that is taken gets "_2", "_3" and so on.
void addColumn(const std::string& path, Columns& columns, const std::string& name, Column column);
std::optional<Column> takeColumn(Columns& columns, const std::string& name);
/// The column `name`, if it holds one number for each particle.
std::optional<Column> scalarColumn(const Columns& columns, const std::string& name);
/// Gives the first scalar column found among `aliases` the name `standard`.
void standardise(Columns& columns, const char* standard, std::initializer_list<const char*> aliases);

/// For codes that always have masses. Adds `masses` unless the block has its own, and warns if there are
/// neither.
void addMasses(const std::string& path, Block& block, const std::optional<Column>& masses);

}  // namespace sph::readers
