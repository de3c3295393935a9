#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <thread>

#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"
#include "Core/Text.h"
#include "LUTGenerator/CustomKernel.h"
#include "LUTGenerator/KnotSearch.h"
#include "LUTGenerator/OutputFile.h"

namespace sph {
namespace {

struct Options {
  std::optional<std::string> builtIn;
  std::optional<std::string> polynomial;
  std::optional<std::string> samples;
  std::optional<std::string> show;
  std::string name = "Custom";
  std::optional<double> supportFactor;
  std::string output;
  std::vector<int> pieces{1, 2, 3, 4};
  std::vector<int> orders{1, 2, 3, 4, 5, 6};
  SearchSettings search;
  bool quiet = false;
};

void declareOptions(CLI::App& app, Options& options) {
  constexpr int mostThreads = 1024;
  options.search.threads = std::clamp<int>(std::thread::hardware_concurrency(), 1, mostThreads);
  app.set_version_flag("--version", SPH_VERSION);

  CLI::Option* output =
      app.add_option("-o,--output", options.output, "The table to write")->type_name("FILE");
  CLI::App* source = app.add_option_group("Source", "The kernel to tabulate, or a table to describe");
  source->require_option(1);
  CLI::Option* builtIn =
      source->add_option("--kernel", options.builtIn, "One of: " + joined(builtInKernelNames()))
          ->type_name("NAME")
          ->needs(output);
  source
      ->add_option("--polynomial", options.polynomial,
                   "A row for each piece: its end, then c0 c1 c2 ... in q")
      ->type_name("FILE")
      ->needs(output);
  source->add_option("--samples", options.samples, "Rows of q and w(q), from 0 to the support radius")
      ->type_name("FILE")
      ->needs(output);
  source->add_option("--show", options.show, "Check a table, and print its kernel and errors")
      ->type_name("FILE")
      ->excludes(output);

  app.add_option("--name", options.name, "A custom kernel's name")->capture_default_str()->excludes(builtIn);
  app.add_option("--support-factor", options.supportFactor,
                 "A custom kernel's support radius over h (default: the last q in its file)")
      ->excludes(builtIn);
  const auto addRanged = [&app](const char* flag, auto& value, int least, int most, const char* help) {
    return app.add_option(flag, value, help)->check(CLI::Range(least, most))->capture_default_str();
  };
  addRanged("--pieces", options.pieces, 1, maxPieces, "Numbers of pieces K")->delimiter(',');
  addRanged("--orders", options.orders, 1, maxOrder, "Polynomial orders D")->delimiter(',');
  addRanged("--distances", options.search.distances, 16, OptimalKnots::maxDistances,
            "Rays at which the knots are optimised");
  addRanged("--precision", options.search.precisionBits, 64, 4096, "Bits of MPFR precision");
  addRanged("-j,--threads", options.search.threads, 1, mostThreads, "Threads");
  app.add_flag("-q,--quiet", options.quiet, "Print nothing but errors");
  app.footer("Example:\n  sph-lut-generator --samples sinc6.txt --name Sinc6 -o sinc6.sphtable");
}

Kernel chosenKernel(const Options& options) {
  if (options.builtIn) {
    return builtInKernel(*options.builtIn);
  }
  const std::string path = options.polynomial.value_or(options.samples.value_or(""));
  std::error_code absent;
  if (std::filesystem::equivalent(path, options.output, absent)) {
    throw Error("the table would replace the kernel's own file \"" + path + "\". Choose another --output.");
  }
  return readKernel(path, options.polynomial ? KernelForm::Polynomial : KernelForm::Samples, options.name,
                    options.supportFactor);
}

std::vector<PiecesAndOrder> chosenConfigurations(const Options& options) {
  std::vector<PiecesAndOrder> configurations;
  for (int pieces = 1; pieces <= maxPieces; ++pieces) {
    for (int order = 1; order <= maxOrder; ++order) {
      const auto needsOrder = [&](int wanted) { return usableOrder(pieces, wanted) == order; };
      if (std::count(options.pieces.begin(), options.pieces.end(), pieces) > 0 &&
          std::any_of(options.orders.begin(), options.orders.end(), needsOrder)) {
        configurations.push_back({pieces, order});
      }
    }
  }
  if (configurations.empty()) {
    throw Error("one piece of order 1 can only be zero. Choose more --pieces or higher --orders.");
  }
  return configurations;
}

void printSummary(const KernelTable& table) {
  const Kernel& kernel = table.kernel();
  std::printf("%s: support factor %g, W(0) = %.7g at support radius 1\n", kernel.name().c_str(),
              kernel.supportFactor(), kernel(0));
  std::printf("Pieces  Order  Relative error E\n");
  for (const OptimalKnots& knots : table.configurations()) {
    std::printf("%6d  %5d  %.3e\n", knots.pieces, knots.order, knots.error);
  }
}

void run(const Options& options) {
  if (options.show) {
    printSummary(*readTable(*options.show));
    return;
  }
  const Kernel kernel = chosenKernel(options);
  const std::vector<PiecesAndOrder> configurations = chosenConfigurations(options);
  const OutputFile output(options.output);
  std::size_t done = 0;
  const KernelTable table =
      generateTable(kernel, configurations, options.search, [&](const OptimalKnots& knots) {
        if (!options.quiet) {
          std::fprintf(stderr, "[%zu/%zu] K = %d, D = %d\n", ++done, configurations.size(), knots.pieces,
                       knots.order);
        }
      });
  output.write(serializeTable(table));
  if (!options.quiet) {
    printSummary(table);
  }
}

}  // namespace
}  // namespace sph

int main(int argc, char** argv) try {
  CLI::App app(
      "Finds the best piecewise polynomial approximations of an SPH kernel, and writes SPHVolume's table.",
      "sph-lut-generator");
  sph::Options options;
  sph::declareOptions(app, options);
  CLI11_PARSE(app, argc, argv);
  sph::run(options);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "sph-lut-generator: %s\n", error.what());
  return 1;
}
