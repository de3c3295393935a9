// Writes a snapshot of each format, and reports the CPU time and memory that reading all its gas takes,
// at once and in pieces.
// Usage: sph-reader-benchmark [PARTICLES ...]

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <functional>

#include "Core/Parallel.h"
#include "Readers/Snapshot.h"
#include "Testing/Readers/FormatWriters.h"

using namespace sph::readers;
using namespace sph::readers::test;

namespace {

/// A process of its own keeps each job's peak memory apart.
rusage runAlone(const std::function<void()>& job) {
  const pid_t child = fork();
  if (child == 0) {
    job();
    _exit(0);
  }
  int status = 1;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
    throw std::runtime_error("a measurement failed");
  }
  return usage;
}

double seconds(timeval time) {
  return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

void readWhole(const Snapshot& snapshot) {
  snapshot.read({});
}

void readInPieces(const Snapshot& snapshot) {
  const Pieces pieces = snapshot.pieces({});
  sph::parallelFor(pieces.size(), [&](std::size_t piece) { pieces.read(piece); });
}

void measure(const char* format, std::uint32_t count, const std::function<void(const Folder&)>& write) {
  const Folder folder;
  runAlone([&] { write(folder); });
  std::printf("%-24s %10u %9.0f", format, count,
              static_cast<double>(std::filesystem::file_size(folder.path("s"))) / 0x1p20);
  for (const auto read : {readWhole, readInPieces}) {
    const rusage usage = runAlone([&] { read(Snapshot(folder.path("s"))); });
    std::printf(" %7.2f %9.0f", seconds(usage.ru_utime) + seconds(usage.ru_stime),
                static_cast<double>(usage.ru_maxrss) / 1024);
  }
  std::printf("\n");
  std::fflush(stdout);
}

void measureFormats(std::uint32_t count) {
  GadgetFile gadget;
  PhantomFile phantom;
  TipsyFile tipsy, text{TipsyFile::Text};
  gadget.gas = phantom.particles = tipsy.gas = text.gas = count;
  measure("Gadget binary", count, [&](const Folder& folder) { folder.write("s", gadget.bytes()); });
  measure("Gadget HDF5", count,
          [&](const Folder& folder) { writeHdf5(folder.path("s"), gadgetItems(count)); });
  measure("SWIFT, gzipped", count,
          [&](const Folder& folder) { writeHdf5(folder.path("s"), swiftItems(count)); });
  measure("Phantom binary", count, [&](const Folder& folder) { folder.write("s", phantom.bytes()); });
  measure("Phantom HDF5", count,
          [&](const Folder& folder) { writeHdf5(folder.path("s"), phantomItems(count)); });
  measure("Tipsy standard", count, [&](const Folder& folder) { folder.write("s", tipsy.bytes()); });
  measure("Tipsy ASCII", count, [&](const Folder& folder) { folder.write("s", text.bytes()); });
  const auto measureBytes = [count](const char* format, const std::function<std::string()>& bytes) {
    measure(format, count, [&](const Folder& folder) { folder.write("s", bytes()); });
  };
  measureBytes("CSV", [&] { return "x,y,z,h,m,rho\n" + tableRows(count, ","); });
  measureBytes("LAMMPS dump", [&] { return lammpsStep(0, count); });
  measureBytes("DualSPHysics", [&] { return DualSphysicsFile{count}.bytes(); });
  measureBytes("Bgeo", [&] { return bgeoBytes(count); });
  measureBytes("PySPH npz", [&] { return zipped(pySphMembers(count), false); });
  measure("H5Part", count, [&](const Folder& folder) { writeHdf5(folder.path("s"), h5PartItems(count, 1)); });
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<std::string> counts(argv + 1, argv + argc);
  if (counts.empty()) {
    counts = {"1000000", "10000000"};
  }
  std::printf("%-24s %10s %9s %7s %9s %7s %9s\n", "Format", "Particles", "File MiB", "CPU s", "Peak MiB",
              "Pieces", "Peak MiB");
  for (const std::string& count : counts) {
    measureFormats(std::stoul(count));
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\nUsage: sph-reader-benchmark [PARTICLES ...]\n", error.what());
  return 1;
}
