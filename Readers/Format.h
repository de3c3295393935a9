#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "Readers/Column.h"

namespace sph::readers {

/// The names that arrays get, whatever their code calls them.
inline constexpr const char* smoothingLengthName = "SmoothingLength";
inline constexpr const char* massName = "Mass";
inline constexpr const char* densityName = "Density";

inline constexpr const char* gasType = "Gas";

using Columns = std::map<std::string, Column>;

/// Particles of one type that a file stores together. A parser has checked that the file holds `count` rows.
struct Block {
  std::string type;
  std::uint64_t count = 0;
  Column position;
  Columns columns;
  /// Which rows are live particles of this type. Unset if all are.
  std::function<std::vector<bool>(Rows)> keep;
};

/// What a file, or the code that wrote it, settles about its particles.
struct Conventions {
  std::optional<std::string> kernel;
  std::optional<double> supportFactor;
  /// xmin, xmax, ymin, ymax, zmin, zmax
  std::optional<std::array<double, 6>> box;
};

/// One file of a snapshot.
struct Part {
  double time = 0;
  /// The number of files in the snapshot.
  std::uint64_t fileCount = 1;
  /// The header's particle numbers by type, for this file and for all. Only formats that split have them.
  std::vector<std::uint64_t> counts, totals;
  Conventions conventions;
  std::vector<Block> blocks;
  std::vector<std::string> warnings;
};

/// `Header` asks only for the time, the number of files and the particle numbers.
enum class Depth { Header, Arrays };

/// A parser. Both functions throw Error for a file that they cannot open.
struct Format {
  /// Judges by the first bytes, so that a damaged file still reaches `parse` and its messages.
  bool (*recognises)(const std::string& path);
  Part (*parse)(const std::string& path, Depth depth);
};

extern const Format gadgetBinary, gadgetHdf5, phantomBinary, phantomHdf5, tipsyBinary, tipsyText;

/// A message about a file.
std::string aboutFile(const std::string& path, const std::string& text);
/// Throws an Error that names the file.
[[noreturn]] void fail(const std::string& path, const std::string& cause);
/// The same for a file that is cut short or contradicts itself, with the way out.
[[noreturn]] void failDamaged(const std::string& path, const std::string& cause);

/// A label from a file, without its padding and with '?' for each byte that is not printable ASCII.
std::string printable(std::string_view label);

/// Adds a column. A name that is taken gets "_2", "_3" and so on.
void addColumn(const std::string& path, Columns& columns, const std::string& name, Column column);
std::optional<Column> takeColumn(Columns& columns, const std::string& name);
/// Gives the first scalar column found among `aliases` the name `standard`.
void standardise(Columns& columns, const char* standard, std::initializer_list<const char*> aliases);

}  // namespace sph::readers
