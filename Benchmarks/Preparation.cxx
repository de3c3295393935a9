// Times the way from arrays to complete particles: for gas that states everything, and for dark matter that
// has only masses. The optional argument is the number of particles.

#include <chrono>
#include <cstdio>
#include <ctime>

#include "Core/Conventions/PreparedParticles.h"
#include "Core/Random.h"
#include "Core/Tables/BuiltInKernels.h"

namespace {

/// 30 % lie evenly in a box, and the rest in 48 Plummer haloes.
sph::ParticleBlock darkMatter(std::size_t count) {
  sph::Random random(1);
  const auto anywhere = [&] { return sph::Vector{random.uniform(), random.uniform(), random.uniform()}; };
  std::vector<sph::Vector> centres(48);
  std::generate(centres.begin(), centres.end(), anywhere);
  const auto points = std::make_shared<std::vector<sph::Vector>>(count);
  for (sph::Vector& point : *points) {
    const double distance = 0.01 / std::sqrt(std::pow(0.99 * random.uniform(), -2.0 / 3) - 1);
    point = random.uniform() < 0.3 ? anywhere()
                                   : centres[random.below(48)] + distance * unit(random.normalVector());
  }
  sph::ParticleBlock block;
  block.count = count;
  block.x = sph::Numbers(&points->front().x, sizeof(sph::Vector), points);
  block.y = sph::Numbers(&points->front().y, sizeof(sph::Vector), points);
  block.z = sph::Numbers(&points->front().z, sizeof(sph::Vector), points);
  block.mass = sph::Numbers(std::vector(count, 1.0));
  return block;
}

/// Prints the least of some runs, and returns the particles.
sph::ParticleBlock timed(const char* name, const sph::ParticleBlock& block, const sph::Given& given,
                         int runs) {
  double wall = sph::infinity, cpu = sph::infinity;
  sph::ParticleBlock complete;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    const std::clock_t ticks = std::clock();
    const sph::ValidParticles valid = sph::validated({block}, {});
    sph::Findings findings;
    sph::KeptSpacings spacings;
    study(valid.particles, given, {}, findings);
    complete = sph::PreparedParticles(valid, findings, {}, {}, sph::Sampling::None, spacings)
                   .particles()
                   .blocks()[0];
    wall = std::min(wall, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    cpu = std::min(cpu, static_cast<double>(std::clock() - ticks) / CLOCKS_PER_SEC);
  }
  std::printf("| %s | %zu | %.4f | %.4f |\n", name, block.count, wall, cpu);
  return complete;
}

}  // namespace

int main(int count, char** arguments) {
  std::puts("| Particles | Number | Seconds | CPU seconds |");
  sph::Given given;
  given.dimensions = 0;
  const sph::ParticleBlock gas = timed(
      "Dark matter", darkMatter(count > 1 ? std::strtoul(arguments[1], nullptr, 10) : 2'000'000), given, 2);
  given.kernel = &sph::builtInKernel("Cubic Spline");
  given.supportFactor = 1;
  timed("Gas", gas, given, 10);
}
