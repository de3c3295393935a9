// Google Benchmarks of the method outside ParaView. docs/performance.md says how to read them.
#include <benchmark/benchmark.h>

#include <random>

#include "Core/Cpu/CpuBackend.h"
#include "Core/Cpu/MergingSweep.h"
#include "Core/Field/LineSweep.h"
#include "Representation/GL/GlBackend.h"
#include "Testing/Support/DirectSum.h"
#include "Testing/Support/HeadlessContext.h"

namespace sph::test {
namespace {

constexpr int usualCount = 262144;
constexpr int usualSize = 512;

using MakeStage = Stage (*)(int, int, unsigned);

benchmark::Counter secondsEach(double count) {
  return {count, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

/// So faint that no ray ends early, and nowhere clear.
Stage faintBlock(int count, int size, unsigned seed) {
  Stage stage = block(count, size, seed);
  stage.optics.opacity = opacityCurve({0, 3}, {0, 0.1});
  return stage;
}

void buildField(benchmark::State& state, MakeStage make) {
  const Stage stage = make(static_cast<int>(state.range(0)), usualSize, 1);
  while (state.KeepRunning()) {
    const Field field(stage.particles, stage.settings);
    benchmark::DoNotOptimize(Classifier(stage.optics, field).clearRadius() + field.lookup().rows[0]);
  }
}

/// Knots and their merging sort, for a slab's worth of random hits.
void knotsAndSort(benchmark::State& state) {
  const Configuration configuration{static_cast<int>(state.range(0)), static_cast<int>(state.range(1)),
                                    static_cast<int>(state.range(2))};
  const LookupTable table =
      makeLookupTable(*Stage().settings.table, configuration.pieces, configuration.order);
  const SweepSetup setup{table, 100, 1, configuration.integerBits};
  const MergingSweep sweep = mergingSweep(configuration);
  const auto hits = std::make_unique<Hits>();
  std::mt19937 random(1);
  std::uniform_real_distribution<float> share(0, 0.999F);
  for (int& i = hits->count; i < 320; ++i) {
    hits->missSquared[i] = share(random);
    hits->centre[i] = 6400 * share(random);
    hits->radius[i] = 600;
    hits->amplitude[0][i] = 1e8;
  }
  Bins bins{};
  while (state.KeepRunning()) {
    sweep.addKnots(setup, *hits, 0, bins);
  }
  state.counters["per_pair"] = secondsEach(hits->count);
}

/// The plain sweep on a sample of a frame's rays, read as often as the tuned one. It classifies nothing.
void plainRays(benchmark::State& state) {
  const Stage stage = faintBlock(usualCount, 24, 1);
  const Field field(stage.particles, stage.settings);
  field.lookup();  // is made once, and is not part of the time
  Line line;
  for (int i = 0; i * field.quantization().baseCell < 1.6; ++i) {
    line.distances.push_back(1.6 + i * field.quantization().baseCell);
  }
  double pairs = 0;
  while (state.KeepRunning()) {
    pairs = 0;
    for (int i = 0; i < stage.view.size * stage.view.size; ++i) {
      std::tie(line.origin, line.direction) = stage.view.ray(i % stage.view.size, i / stage.view.size);
      pairs += static_cast<double>(sweepLine(field, line).pairs);
    }
  }
  state.counters["per_pair"] = secondsEach(pairs);
}

/// Whole frames after the first, with their accuracy against the direct sum.
void frame(benchmark::State& state, MakeStage make, bool openGl) {
  if (openGl && !useHeadlessContext()) {
    state.SkipWithError("EGL offers no OpenGL 4.5 context");
    return;
  }
  const Stage stage = make(static_cast<int>(state.range(0)), usualSize, 1);
  const Field field(stage.particles, stage.settings);
  const Classifier classifier(stage.optics, field);
  const auto backend = openGl ? std::unique_ptr<Backend>(new gl::GlBackend) : std::make_unique<CpuBackend>();
  FrameRequest request;
  request.camera = View{stage.view.eye, stage.view.target, 8}.camera();
  Frame result = renderFrame(field, classifier, request, *backend);
  request.camera = stage.view.camera();
  request.pixelTolerance = state.range(1) != 0 ? 0 : defaultPixelTolerance;

  request.threads = static_cast<int>(state.range(2));
  while (state.KeepRunning()) {
    ++request.memoryLimit;  // so that no readings are kept
    result = renderFrame(field, classifier, request, *backend);
  }
  state.SetLabel(openGl ? gl::Device::current().renderer : "");
  state.counters["rays"] = static_cast<double>(result.statistics.rays);
  state.counters["pairs"] = static_cast<double>(result.statistics.pairs);
  state.counters["per_pair"] = secondsEach(static_cast<double>(result.statistics.pairs));
  state.counters["unclosed"] = static_cast<double>(result.statistics.unclosedRays);
  state.counters["dB"] = psnr(stage, result.pixels);
}

void inWallTime(benchmark::internal::Benchmark* run) {
  run->UseRealTime()->Unit(benchmark::kMillisecond);
}

void asFrame(benchmark::internal::Benchmark* run) {
  run->Apply(inWallTime)->ArgNames({"particles", "every_ray", "threads"});
}

void onCpu(benchmark::internal::Benchmark* run) {
  run->Apply(asFrame)
      ->Args({usualCount, 0, 0})
      ->Args({usualCount, 1, 0})
      ->Args({usualCount, 1, 1})
      ->Args({10 * usualCount, 1, 0});
}

BENCHMARK_CAPTURE(buildField, block, block)->Apply(inWallTime)->Arg(usualCount);
BENCHMARK_CAPTURE(buildField, clumps, clumps)->Apply(inWallTime)->Arg(usualCount);
BENCHMARK(knotsAndSort)->ArgNames({"K", "D", "bits"})->ArgsProduct({{3, 4}, {2, 3, 4, 6}, {32, 64, 128}});
BENCHMARK(plainRays)->Apply(inWallTime);
BENCHMARK_CAPTURE(frame, cpu_faint, faintBlock, false)->Apply(asFrame)->Args({usualCount, 1, 1});
BENCHMARK_CAPTURE(frame, cpu_block, block, false)->Apply(onCpu);
BENCHMARK_CAPTURE(frame, cpu_clumps, clumps, false)->Apply(onCpu);
BENCHMARK_CAPTURE(frame, opengl_block, block, true)->Apply(asFrame)->Args({usualCount, 0, 0});
BENCHMARK_CAPTURE(frame, opengl_clumps, clumps, true)->Apply(asFrame)->Args({usualCount, 0, 0});

}  // namespace
}  // namespace sph::test

BENCHMARK_MAIN();
