// The HDF5 layout of Gadget-2, -3 and -4, GIZMO, AREPO and SWIFT: /Header, and /PartTypeN for each type.

#include <algorithm>
#include <cmath>

#include "Readers/Gadget/Gadget.h"
#include "Readers/Gadget/Hdf5Units.h"
#include "Readers/Gadget/SwiftCells.h"
#include "Readers/SnapshotFiles.h"

namespace sph::readers {
namespace {

std::vector<std::uint64_t> headerCounts(const Hdf5File& file, const std::string& path,
                                        const std::string& name) {
  std::vector<std::uint64_t> counts;
  for (const double count : file.numbers("Header", name)) {
    // Some writers keep an unsigned count in a signed 32-bit number.
    const double unwrapped = count < 0 ? count + 0x1p32 : count;
    if (!(unwrapped >= 0 && unwrapped < 0x1p53)) {
      failDamaged(path, "its header's " + name + " is no count");
    }
    counts.push_back(static_cast<std::uint64_t>(unwrapped));
  }
  return counts;
}

struct Kernel {
  const char* name;
  const char* swiftPrefix;
  std::array<double, 2> swiftGamma;  ///< in two and in three dimensions
  double gizmoId;
  const char* gadget4Option;
};

constexpr std::array<Kernel, 6> kernels = {
    {{"Cubic Spline", "Cubic spline", {1.778002, 1.825742}, 3, "CUBIC_SPLINE_KERNEL"},
     {"Quartic Spline", "Quartic spline", {1.977173, 2.018932}, 4, nullptr},
     {"Quintic Spline", "Quintic spline", {2.158131, 2.195775}, 5, nullptr},
     {"Wendland C2", "Wendland C2", {1.897367, 1.936492}, 6, "WENDLAND_C2_KERNEL"},
     {"Wendland C4", "Wendland C4", {2.171239, 2.207940}, 7, "WENDLAND_C4_KERNEL"},
     {"Wendland C6", "Wendland C6", {2.415230, 2.449490}, 9, "WENDLAND_C6_KERNEL"}}};

/// The first versions of SWIFT have the group SPH.
bool isSwiftsKernel(const Hdf5File& file, const Kernel& kernel) {
  return file.text(file.has("HydroScheme") ? "HydroScheme" : "SPH", "Kernel function")
             .rfind(kernel.swiftPrefix, 0) == 0;
}

std::optional<std::string> namedKernel(const Hdf5File& file) {
  const double gizmoId = file.number("Header", "Kernel_Function_ID", 0);
  for (const Kernel& kernel : kernels) {
    if (isSwiftsKernel(file, kernel) || gizmoId == kernel.gizmoId ||
        (kernel.gadget4Option != nullptr && file.hasAttribute("Config", kernel.gadget4Option))) {
      return kernel.name;
    }
  }
  return std::nullopt;
}

std::optional<double> supportFactor(const Hdf5File& file) {
  const double gamma = file.number("HydroScheme", "Kernel gamma", 0);
  if (gamma > 0 && std::isfinite(gamma)) {
    return gamma;
  }
  // SWIFT has written its gamma only since November 2019.
  for (const Kernel& kernel : kernels) {
    if (const double dimensions = file.number("Header", "Dimension", 3); isSwiftsKernel(file, kernel)) {
      return dimensions >= 2 ? std::optional(kernel.swiftGamma[dimensions == 2 ? 0 : 1]) : std::nullopt;
    }
  }
  // SWIFT's initial conditions look like Gadget's, with another meaning of h. They lack these marks.
  const bool isGadget = !file.has("HydroScheme") && file.text("Header", "Code") != "SWIFT" &&
                        (file.has("Config") || file.hasAttribute("Header", "Flag_Sfr") ||
                         file.hasAttribute("Header", "Kernel_Function_ID"));
  return isGadget ? std::optional(1.0) : std::nullopt;
}

std::optional<std::array<double, 6>> headerBox(const Hdf5File& file) {
  const std::vector<double> size = file.numbers("Header", "BoxSize");
  if (size.empty() || file.text("Parameters", "InitialConditions:periodic") == "0" ||
      file.number("RuntimePars", "PeriodicBoundariesOn", 1) == 0) {
    return std::nullopt;
  }
  std::array<double, 6> box{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    // AREPO stretches the box by LONG_X, and Gadget-4 halves it LONG_X_BITS times.
    const std::string option = std::string("LONG_") + "XYZ"[axis];
    box[2 * axis + 1] = size[size.size() == 3 ? axis : 0] * file.number("Config", option, 1) /
                        std::exp2(file.number("Config", option + "_BITS", 0));
  }
  return box;
}

std::optional<bool> statesPeriod(const Hdf5File& file) {
  if (file.text("Parameters", "InitialConditions:periodic") == "1" ||
      file.hasAttribute("Config", "PERIODIC")) {
    return true;
  }
  const double setting = file.number("RuntimePars", "PeriodicBoundariesOn",
                                     file.number("Parameters", "PeriodicBoundariesOn", -1));
  return setting >= 0 ? std::optional(setting > 0) : std::nullopt;
}

/// Gives h, the masses and the densities their standard names, and all arrays the units that they state.
void nameArrays(const std::string& group, Columns& columns, Hdf5Units& units) {
  for (const auto& [standard, alias] : {std::pair{smoothingLengthName, "SmoothingLengths"},
                                        {smoothingLengthName, "KernelMaxRadius"},
                                        {massName, "Masses"},
                                        {massName, "DynamicalMasses"},
                                        {densityName, "Densities"}}) {
    if (columns.count(standard) == 0 && scalarColumn(columns, alias)) {
      standardise(columns, standard, {alias});
      units.read(standard, group + '/' + alias);
    }
  }
  for (const auto& [name, column] : columns) {
    if (isReal(column.type)) {
      units.read(name, (group + '/').append(name));
    }
  }
}

/// The data set of a type's positions, or an empty name.
std::string positionsName(const Hdf5File& file, const std::string& group) {
  return file.has(group + "/Coordinates")      ? "Coordinates"
         : file.has(group + "/IntCoordinates") ? "IntCoordinates"
                                               : "";
}

std::vector<std::uint64_t> storedCounts(const Hdf5File& file, std::size_t types) {
  std::vector<std::uint64_t> counts;
  while (counts.size() < types) {
    const std::string group = "PartType" + std::to_string(counts.size()), name = positionsName(file, group);
    counts.push_back(name.empty() ? 0 : file.countPositions((group + '/').append(name)));
  }
  return counts;
}

/// A cut-out of a large run stands alone, though its header may be that of the run or of one of its parts.
bool isCutOut(const std::string& path, const Hdf5File& file, const Part& part) {
  if (!file.hasAttribute("Header", "NumPart_ThisFile") || file.hasAttribute("Header", "CutoutID")) {
    return true;
  }
  return part.fileCount > 1 && !hasPartNumber(path, part.fileCount) &&
         (part.totals.empty() || storedCounts(file, part.counts.size()) != part.counts);
}

Part parseGadgetHdf5(const std::string& path, const Query& query) {
  const Hdf5File file(path);
  Part part;
  part.time = file.number("Header", "Time", 0);
  part.counts = headerCounts(file, path, "NumPart_ThisFile");
  part.totals = headerCounts(file, path, "NumPart_Total");
  const std::vector<std::uint64_t> files = headerCounts(file, path, "NumFilesPerSnapshot");
  part.fileCount = files.empty() ? 1 : std::max<std::uint64_t>(files.front(), 1);
  if (isCutOut(path, file, part)) {
    const std::vector<std::uint64_t> stored =
        storedCounts(file, std::max<std::size_t>(part.counts.size(), 6));
    if (!part.counts.empty() && !std::equal(part.counts.begin(), part.counts.end(), stored.begin())) {
      part.warnings.push_back(aboutFile(
          path, "has positions for other particles than its header counts. It is read as a cut-out."));
    }
    part.counts = part.totals = stored;
    part.fileCount = 1;
  }
  if (part.counts.empty()) {
    failDamaged(path, "its header has no numbers in NumPart_ThisFile");
  }
  if (query.depth == Depth::Header) {
    return part;
  }
  part.conventions = {namedKernel(file), supportFactor(file), headerBox(file), statesPeriod(file)};
  Hdf5Units units(path, file, part);
  const std::vector<double> masses = file.numbers("Header", "MassTable");
  for (std::size_t type = 0; type < part.counts.size(); ++type) {
    const std::string group = "PartType" + std::to_string(type);
    const std::uint64_t count = part.counts[type];
    if (count == 0) {
      continue;
    }
    const std::string found = positionsName(file, group), name = found.empty() ? "Coordinates" : found;
    if (type != 0 && found.empty()) {
      part.warnings.push_back(aboutFile(path, "has no positions for " + group + ". That type is left out."));
      continue;
    }
    if (const std::uint64_t stored = file.countPositions((group + '/').append(name)); stored != count) {
      failDamaged(path, "its header claims " + std::to_string(count) + " particles in " + group +
                            ", which holds " + std::to_string(stored));
    }
    Columns columns = file.columns(group, count, part.warnings);
    Column position = takeColumn(columns, name).value();
    if (name == "IntCoordinates") {
      position = positionsFromIntegers(path, position, file.number("Header", "BoxSize", 0));
    }
    Block block{gadgetTypeName(type), count, position, std::move(columns), {}};
    units.read(UnitTable::lengthKey, group + "/Coordinates");
    nameArrays(group, block.columns, units);
    if (file.has("Cells")) {
      block.cells = [path, group, count] { return swiftCells(path, group, count); };
    }
    const double mass = type < masses.size() ? masses[type] : 0;
    addMasses(path, block, mass > 0 ? std::optional(constantColumn(mass)) : std::nullopt);
    part.blocks.push_back(std::move(block));
  }
  units.finish();
  return part;
}

bool isGadgetHdf5(const std::string& path) {
  if (!Hdf5File::isHdf5(path)) {
    return false;
  }
  const Hdf5File file(path);
  return file.hasAttribute("Header", "NumPart_ThisFile") || file.has("PartType0/Coordinates") ||
         file.has("PartType1/Coordinates") || file.has("PartType4/Coordinates");
}

}  // namespace

const Format gadgetHdf5 = {isGadgetHdf5, parseGadgetHdf5};

}  // namespace sph::readers
