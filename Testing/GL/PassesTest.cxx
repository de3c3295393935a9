#include <gmock/gmock.h>

#include <cstring>
#include <thread>

#include "Core/Error.h"
#include "Core/Field/PlainSweep.h"
#include "Representation/GL/GlBackend.h"
#include "Representation/GL/Passes.h"
#include "Representation/GL/Schedule.h"
#include "Testing/Support/DirectSum.h"
#include "Testing/Support/HeadlessContext.h"

namespace sph::gl {
namespace {

using Word = std::uint64_t;

FrameRequest requestFor(const test::Stage& stage) {
  FrameRequest request;
  request.camera = stage.view.camera();
  return request;
}

/// A small block inside one window of a parallel view, so that one job of one packet holds all of it.
test::Stage oneJobStage(double halfHeight) {
  test::Stage stage = test::block(125, 8);
  stage.view = {{0, 0, 2.5}, {}, 8, 30, halfHeight};
  stage.settings.configuration = {4, 3, 64};
  return stage;
}

/// Runs the passes one at a time on that job.
struct OneJob {
  explicit OneJob(bool forGpu, double halfHeight = 0.3)
      : stage(oneJobStage(halfHeight)), device(Device::current()) {
    device.software = !forGpu;
    std::vector<Pixel> pixels(raysPerPacket);
    for (int i = 0; i < raysPerPacket; ++i) {
      pixels[i] = {static_cast<std::uint16_t>(i % 8), static_cast<std::uint16_t>(i / 8)};
    }
    const Packet packet(pixels.begin(), pixels.end());
    passes.emplace(Variant(field, classifier, device));
    workspace.prepare(scene, passes->variant, device, 1);
    schedule.emplace(scene, &packet, 1, workspace);
    EXPECT_EQ(schedule->nextRound(), 1);
    passes->cull.run(uploaded, workspace, 1);
  }

  /// The particles that a ray meets, by plain geometry.
  std::vector<Contribution> contributions(int ray) const {
    const BandQuanta& quanta = field.bands()[0].quanta;
    const Vector origin = stage.view.ray(ray % 8, ray / 8).first;
    std::vector<Contribution> found;
    for (const Particle& particle : stage.particles) {
      const Vector offset = origin - particle.position;
      const double missSquared = (offset.x * offset.x + offset.y * offset.y) / std::pow(particle.radius, 2);
      if (missSquared < 1) {
        found.push_back({static_cast<float>(missSquared), std::llrint(offset.z / quanta.length),
                         static_cast<float>(particle.radius / quanta.length),
                         static_cast<float>(field.sums().peaks(particle)[0] / quanta.value[0])});
      }
    }
    return found;
  }

  /// The front knots of the hits that pass 1 wrote for a ray: outer, then inner, with their centres.
  std::vector<std::pair<int, std::array<Knot<Word>, 2>>> writtenKnots(int ray) const {
    const auto words = workspace.hits.download<std::array<std::int32_t, 4>>();
    std::vector<std::pair<int, std::array<Knot<Word>, 2>>> hits(
        workspace.states.download<RayState>()[ray].jobHits);
    for (std::size_t hit = 0; hit < hits.size(); ++hit) {
      const auto* record = &words[hit * 3 * raysPerPacket + ray];
      hits[hit].first = record[0][0];
      for (int k = 0; k < 2; ++k) {
        Vec4 behind;
        std::memcpy(&behind, &record[(1 + k) * raysPerPacket], sizeof behind);
        hits[hit].second[k] = {
            record[0][0] - record[0][1 + k],
            {0, nearestWord<Word>(behind[0]), nearestWord<Word>(-behind[1]), nearestWord<Word>(behind[2])}};
      }
    }
    return hits;
  }

  test::Stage stage;
  Field field{stage.particles, stage.settings};
  Classifier classifier{stage.optics, field};
  FrameRequest request = requestFor(stage);
  RayCamera camera{request, field};
  Scene scene{field, classifier, camera, request.memoryLimit};
  Device device;
  DeviceField uploaded{field, device, false};
  Workspace workspace;
  std::optional<Passes> passes;
  std::optional<Schedule> schedule;
};

class GlPasses : public testing::Test {
protected:
  void SetUp() override {
    if (!test::useHeadlessContext()) {
      GTEST_SKIP() << "EGL offers no OpenGL context";
    }
  }
};

/// The value at `place` of a particle with these front knots, which is even about its centre.
Word valueAt(int centre, const Knot<Word>* front, std::int64_t place) {
  Word sum = 0;
  for (int k = 0; k < 2; ++k) {
    const std::int64_t behind = centre - std::abs(place - centre) - front[k].position;
    Polynomial<Word> moved = front[k].difference;
    advance(moved, 3, behind);
    sum += behind > 0 ? moved[0] : 0;
  }
  return sum;
}

TEST_F(GlPasses, CullKeepsTheParticlesThatReachTheRays) {
  const OneJob job(false, 0.08);
  const auto reaches = [](const Particle& p) {
    constexpr double outermostRay = 0.08 * 7 / 8;
    return std::hypot(std::max(std::abs(p.position.x) - outermostRay, 0.0),
                      std::max(std::abs(p.position.y) - outermostRay, 0.0)) < p.radius;
  };
  const auto expected = std::count_if(job.stage.particles.begin(), job.stage.particles.end(), reaches);
  ASSERT_LT(expected, 125);
  ASSERT_EQ(job.workspace.jobs.download<Job>()[0].candidates, expected);
  const auto candidates = job.workspace.candidates.download<Vec4>();
  const double quantum = job.field.bands()[0].quanta.length;
  for (int i = 0; i < expected; ++i) {
    const Vector found{candidates[2 * i][0] * 0.02, candidates[2 * i][1] * 0.02,
                       2.5 - candidates[2 * i + 1][0] * quantum};
    EXPECT_TRUE(
        std::any_of(job.stage.particles.begin(), job.stage.particles.end(),
                    [&](const Particle& particle) { return length(particle.position - found) < 1e-6; }));
  }
}

TEST_F(GlPasses, KnotsAreThoseOfThePlainMethod) {
  OneJob job(false);
  job.passes->knots.run(job.uploaded, job.workspace, 1);
  const BandQuanta& quanta = job.field.bands()[0].quanta;
  for (const int ray : {0, 27, 63}) {
    const auto written = job.writtenKnots(ray);
    ASSERT_EQ(written.size(), job.contributions(ray).size());
    PlainSweep<Word> plain(job.field.lookup(), job.contributions(ray));
    for (int place = 0; place < windowCells * quanta.quantaPerCell; place += quanta.quantaPerCell) {
      Word sum = 0;
      for (const auto& [centre, front] : written) {
        sum += valueAt(centre, front.data(), place);
      }
      // Floats may round a knot to the next quantum or the next row.
      EXPECT_NEAR(signedValue(sum, 64) * quanta.value[0],
                  signedValue(plain.at(place)[0], 64) * quanta.value[0], 2e-4);
    }
  }
}

TEST_F(GlPasses, SortGivesExactlyTheSumOfThoseKnotsInBothLayouts) {
  for (const bool forGpu : {false, true}) {
    OneJob job(forGpu);
    job.passes->knots.run(job.uploaded, job.workspace, 1);
    job.passes->sort.run(job.workspace, 1);
    const auto bins = job.workspace.bins.download<std::array<Word, 2>>();
    const int cell = job.field.bands()[0].quanta.quantaPerCell;
    for (const int ray : {0, 27, 63}) {
      const auto written = job.writtenKnots(ray);
      ASSERT_GT(written.size(), 20U);
      Polynomial<Word> running{};
      for (int bin = 0; bin < binCount; ++bin) {
        const auto* words = &bins[bin * 2 * raysPerPacket + ray];
        add(running, {words[0][0], words[0][1], words[raysPerPacket][0], words[raysPerPacket][1]});
        Polynomial<Word> here = running;
        advance(here, 3, bin * cell);
        Word expected = 0;
        for (const auto& [centre, front] : written) {
          expected += valueAt(centre, front.data(), bin * cell);
        }
        ASSERT_EQ(here[0], expected) << "bin " << bin;
      }
      EXPECT_EQ(running, Polynomial<Word>{});
    }
  }
}

TEST_F(GlPasses, CompositeReadsTheFieldAndNoticesALostKnot) {
  OneJob job(false);
  job.passes->knots.run(job.uploaded, job.workspace, 1);
  job.passes->sort.run(job.workspace, 1);
  auto bins = job.workspace.bins.download<std::array<Word, 2>>();
  bins[30 * 2 * raysPerPacket + 5] = {};
  job.workspace.bins.upload(bins);
  job.passes->composite.run(job.workspace, 1);

  const auto readings = job.workspace.readings.download<std::array<float, 2>>();
  for (int i = 0; i < readingCount; ++i) {
    const Vector place = job.stage.view.ray(3, 3).first - Vector{0, 0, i * job.field.quantization().baseCell};
    EXPECT_NEAR(readings[i * raysPerPacket + 27][0] * job.field.unit(0),
                test::directValue(job.stage.particles, place), 2e-3);
  }
  ASSERT_EQ(job.schedule->nextRound(), 1);
  job.passes->composite.run(job.workspace, 1);
  const auto results = job.workspace.results.download<Result>();
  for (int ray = 0; ray < raysPerPacket; ++ray) {
    EXPECT_EQ(results[ray].faults != 0, ray == 5);
  }
  EXPECT_LT(test::largestDifference({results[27].pixel}, {test::directPixel(job.stage, 3, 3)}), 0.005);
}

TEST_F(GlPasses, GiveTheSamePictureInAGpusLayoutAndWithParticlesInSeveralBuffers) {
  test::Stage stage = test::clumps(12000, 8);
  GlBackend usual;
  const Frame expected = render(stage, usual);
  Device device = Device::current();
  device.software = !device.software;
  device.largestBuffer = 150 << 10;
  ASSERT_GT(DeviceField(Field(stage.particles, stage.settings), device, false).pages().size(), 2U);
  GlBackend other(device);
  const Frame found = render(stage, other);
  EXPECT_EQ(found.statistics.unclosedRays, 0U);
  EXPECT_EQ(test::largestDifference(found.pixels, expected.pixels), 0);
  EXPECT_NO_THROW(other.selfTest());
}

TEST(GlBackend, SaysWhyItCannotRunWithoutAContext) {
  std::thread([] {
    EXPECT_THAT([] { GlBackend(); }, testing::ThrowsMessage<Error>(testing::HasSubstr("no OpenGL context")));
  }).join();
}

}  // namespace
}  // namespace sph::gl
