#include "Testing/Readers/Hdf5Writer.h"

namespace sph::readers::test {
namespace {

Hdf5Item scalars(char kind, std::uint64_t first, std::uint64_t count, double (*value)(std::size_t)) {
  Hdf5Item item{kind, {count}};
  for (std::size_t i = first; i < first + count; ++i) {
    item.values.push_back(value(i));
  }
  return item;
}

Hdf5Item vectors(char kind, std::uint64_t first, std::uint64_t count,
                 double (*value)(std::size_t, std::size_t)) {
  Hdf5Item item{kind, {count, 3}};
  for (std::size_t i = first; i < first + count; ++i) {
    item.values.insert(item.values.end(), {value(i, 0), value(i, 1), value(i, 2)});
  }
  return item;
}

}  // namespace

Hdf5Items gadgetItems(std::uint64_t gas, std::uint64_t files, std::uint64_t part) {
  constexpr std::uint64_t dark = 3;
  const auto here = static_cast<double>(gas), parts = static_cast<double>(files);
  const std::uint64_t first = part * gas;
  return {{"Header@NumPart_ThisFile", {'i', {6}, {here, dark, 0, 0, 0, 0}}},
          {"Header@NumPart_Total", {'I', {6}, {here * parts, dark * parts, 0, 0, 0, 0}}},
          {"Header@MassTable", {'d', {6}, {0, tableMass, 0, 0, 0, 0}}},
          {"Header@NumFilesPerSnapshot", {'i', {}, {parts}}},
          {"Header@Time", {'d', {}, {1.5}}},
          {"Header@BoxSize", {'d', {}, {boxSize}}},
          {"Header@Flag_Sfr", {'i', {}, {0}}},
          {"PartType0/Coordinates", vectors('f', first, gas, position)},
          {"PartType0/Velocities", vectors('F', first, gas, velocity)},
          {"PartType0/Masses", scalars('f', first, gas, mass)},
          {"PartType0/Density", scalars('f', first, gas, density)},
          {"PartType0/SmoothingLength", scalars('f', first, gas, smoothingLength)},
          {"PartType0/ParticleIDs", scalars('L', first, gas, energy)},
          {"PartType1/Coordinates", vectors('f', gas * files + part * dark, dark, position)}};
}

Hdf5Items swiftItems(std::uint64_t gas) {
  const auto count = static_cast<double>(gas);
  return {{"Header@NumPart_ThisFile", {'l', {7}, {count, 0, 0, 0, 0, 0, 2}}},
          {"Header@NumFilesPerSnapshot", {'i', {1}, {1}}},
          {"Header@Time", {'d', {1}, {1.5}}},
          {"Header@BoxSize", {'d', {3}, {8, 9, 10}}},
          {"Header@Code", {'s', {}, {}, "SWIFT"}},
          {"HydroScheme@Kernel function", {'s', {}, {}, "Quartic spline (M5)"}},
          {"HydroScheme@Kernel gamma", {'d', {1}, {2.018932}}},
          {"Parameters@InitialConditions:periodic", {'v', {}, {}, "1"}},
          {"PartType0/Coordinates", vectors('z', 0, gas, position)},
          {"PartType0/Masses", scalars('f', 0, gas, mass)},
          {"PartType0/Densities", scalars('z', 0, gas, density)},
          {"PartType0/SmoothingLengths", scalars('f', 0, gas, smoothingLength)},
          {"PartType6/Coordinates", vectors('d', gas, 2, position)}};
}

Hdf5Items phantomItems(std::uint64_t particles) {
  const std::uint64_t dust = particles / 3;
  const auto gasCount = static_cast<double>(particles - dust), dustCount = static_cast<double>(dust);
  Hdf5Items items = {
      {"header/time", {'d', {}, {PhantomFile::time}}},
      {"header/hfact", {'d', {}, {PhantomFile::hfact}}},
      {"header/nparttot", {'i', {}, {gasCount + dustCount}}},
      {"header/npartoftype", {'i', {7}, {gasCount, 0, 0, 0, 0, 0, dustCount}}},
      {"header/massoftype", {'d', {7}, {PhantomFile::gasMass, 0, 0, 0, 0, 0, PhantomFile::dustMass}}},
      {"particles/xyz", vectors('d', 0, particles, position)},
      {"particles/vxyz", vectors('d', 0, particles, velocity)},
      {"particles/h",
       scalars('f', 0, particles, [](std::size_t i) { return (i % 5 == 4 ? -1 : 1) * smoothingLength(i); })},
      {"particles/itype", {'b', {particles}, {1, -1, 7}}},
      {"sinks/xyz", vectors('d', 0, 1, position)},
      {"sinks/m", scalars('d', 0, 1, mass)}};
  // These dumps have a box even if it means nothing.
  for (const std::string axis : {"x", "y", "z"}) {
    items["header/" + axis + "min"] = {'d', {}, {-0.5}};
    items["header/" + axis + "max"] = {'d', {}, {0.5}};
  }
  return items;
}

}  // namespace sph::readers::test
