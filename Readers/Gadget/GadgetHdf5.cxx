// The HDF5 layout of Gadget-2, -3 and -4, GIZMO, AREPO and SWIFT: /Header, and /PartTypeN for each type.

#include <algorithm>
#include <cmath>

#include "Readers/Gadget/Gadget.h"
#include "Readers/Hdf5File.h"

namespace sph::readers {
namespace {

double firstOr(const std::vector<double>& numbers, double fallback) {
  return numbers.empty() ? fallback : numbers.front();
}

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

std::optional<std::string> namedKernel(const Hdf5File& file) {
  struct Kernel {
    const char* name;
    const char* swiftPrefix;
    double gizmoId;
    const char* gadget4Option;
  };
  constexpr std::array<Kernel, 6> kernels = {{{"Cubic Spline", "Cubic spline", 3, "CUBIC_SPLINE_KERNEL"},
                                              {"Quartic Spline", "Quartic spline", 4, nullptr},
                                              {"Quintic Spline", "Quintic spline", 5, nullptr},
                                              {"Wendland C2", "Wendland C2", 6, "WENDLAND_C2_KERNEL"},
                                              {"Wendland C4", "Wendland C4", 7, "WENDLAND_C4_KERNEL"},
                                              {"Wendland C6", "Wendland C6", 9, "WENDLAND_C6_KERNEL"}}};
  const std::string swiftName = file.text("HydroScheme", "Kernel function");
  const double gizmoId = firstOr(file.numbers("Header", "Kernel_Function_ID"), 0);
  for (const Kernel& kernel : kernels) {
    if (swiftName.rfind(kernel.swiftPrefix, 0) == 0 || gizmoId == kernel.gizmoId ||
        (kernel.gadget4Option != nullptr && file.hasAttribute("Config", kernel.gadget4Option))) {
      return kernel.name;
    }
  }
  return std::nullopt;
}

std::optional<double> supportFactor(const Hdf5File& file) {
  const double gamma = firstOr(file.numbers("HydroScheme", "Kernel gamma"), 0);
  if (gamma > 0 && std::isfinite(gamma)) {
    return gamma;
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
      firstOr(file.numbers("RuntimePars", "PeriodicBoundariesOn"), 1) == 0) {
    return std::nullopt;
  }
  std::array<double, 6> box{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    // AREPO stretches the box by LONG_X, and Gadget-4 halves it LONG_X_BITS times.
    const std::string option = std::string("LONG_") + "XYZ"[axis];
    box[2 * axis + 1] = size[size.size() == 3 ? axis : 0] * firstOr(file.numbers("Config", option), 1) /
                        std::exp2(firstOr(file.numbers("Config", option + "_BITS"), 0));
  }
  return box;
}

Part parseGadgetHdf5(const std::string& path, Depth depth) {
  const Hdf5File file(path);
  Part part;
  part.time = firstOr(file.numbers("Header", "Time"), 0);
  part.counts = headerCounts(file, path, "NumPart_ThisFile");
  part.totals = headerCounts(file, path, "NumPart_Total");
  const std::vector<std::uint64_t> files = headerCounts(file, path, "NumFilesPerSnapshot");
  part.fileCount = files.empty() ? 1 : std::max<std::uint64_t>(files.front(), 1);
  if (part.counts.empty()) {
    failDamaged(path, "its header has no numbers in NumPart_ThisFile");
  }
  if (depth == Depth::Header) {
    return part;
  }
  part.conventions = {namedKernel(file), supportFactor(file), headerBox(file)};
  const std::vector<double> masses = file.numbers("Header", "MassTable");
  for (std::size_t type = 0; type < part.counts.size(); ++type) {
    const std::string group = "PartType" + std::to_string(type);
    const std::uint64_t count = part.counts[type];
    if (count == 0) {
      continue;
    }
    if (type != 0 && !file.has(group + "/Coordinates")) {
      part.warnings.push_back(aboutFile(path, "has no positions for " + group + ". That type is left out."));
      continue;
    }
    if (const std::uint64_t stored = file.countPositions(group + "/Coordinates"); stored != count) {
      failDamaged(path, "its header claims " + std::to_string(count) + " particles in " + group +
                            ", which holds " + std::to_string(stored));
    }
    Columns columns = file.columns(group, count, part.warnings);
    const Column position = takeColumn(columns, "Coordinates").value();
    Block block{gadgetTypeName(type), count, position, std::move(columns), {}};
    standardise(block.columns, smoothingLengthName, {"SmoothingLengths", "KernelMaxRadius"});
    standardise(block.columns, massName, {"Masses"});
    standardise(block.columns, densityName, {"Densities"});
    addTableMass(block, type < masses.size() ? masses[type] : 0);
    part.blocks.push_back(std::move(block));
  }
  return part;
}

}  // namespace

const Format gadgetHdf5 = {[](const std::string& path) {
                             return Hdf5File::isHdf5(path) &&
                                    Hdf5File(path).hasAttribute("Header", "NumPart_ThisFile");
                           },
                           parseGadgetHdf5};

}  // namespace sph::readers
