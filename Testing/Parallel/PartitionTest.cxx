#include <gmock/gmock.h>

#include <random>

#include "Core/Partition/Partition.h"

namespace sph {
namespace {

const Box unitBox{{0, 0, 0}, {1, 1, 1}};

/// They crowd towards the origin.
Particles crowd(int count) {
  std::mt19937 engine(1);
  const auto draw = [&] { return std::pow(std::uniform_real_distribution<>()(engine), 4); };
  Particles particles(count);
  for (Particle& particle : particles) {
    particle = {{draw(), draw(), draw()}, 1e-6 + 0.1 * draw()};
  }
  return particles;
}

double distanceTo(const Box& box, const Vector& point) {
  Vector nearest;
  for (int axis = 0; axis < 3; ++axis) {
    nearest[axis] = std::clamp(point[axis], box.low[axis], box.high[axis]);
  }
  return length(nearest - point);
}

TEST(Partition, GivesEachBoxItsShare) {
  Particles particles = crowd(30'000);
  for (const int boxes : {1, 2, 3, 5, 12}) {
    const Partition partition(particles, {unitBox}, boxes, {});
    for (int box = 0; box < boxes; ++box) {
      const auto inside = [&](const Particle& one) { return partition.box(box).contains(one.position); };
      EXPECT_NEAR(std::count_if(particles.begin(), particles.end(), inside) * boxes, 30'000, 150);
    }
  }
}

TEST(Partition, FillsItsSpaceWithBoxesThatHaveAVolume) {
  for (Particles particles : {Particles(), Particles(50, {{0.5, 0.5, 0.5}, 0.5}), crowd(3)}) {
    const Partition partition(particles, {unitBox}, 7, {});
    double total = 0;
    for (int box = 0; box < 7; ++box) {
      const Vector size = partition.box(box).size();
      EXPECT_GT(std::min({size.x, size.y, size.z}), 0);
      total += size.x * size.y * size.z;
    }
    EXPECT_NEAR(total, 1, 1e-12);
  }
}

TEST(Partition, FindsTheBoxesThatAnImageReaches) {
  Particles particles = crowd(500);
  for (const int images : {0, 1}) {
    const Partition partition(particles, {unitBox, images > 0}, 11, {});
    for (const Particle& particle : particles) {
      std::vector<int> expected, found;
      for (int box = 0; box < 11; ++box) {
        double distance = infinity;
        for (int image = 0; image < 27; ++image) {
          const std::array shift{image % 3 - 1, image / 3 % 3 - 1, image / 9 - 1};
          const Vector offset{1.0 * shift[0], 1.0 * shift[1], 1.0 * shift[2]};
          distance = std::min(distance, distanceTo(partition.box(box), particle.position + images * offset));
        }
        if (distance <= particle.radius) {
          expected.push_back(box);
        }
      }
      partition.findNear(particle.position, particle.radius, found);
      EXPECT_EQ(found, expected);
    }
  }
}

TEST(Partition, OrdersBoxesAsRaysMeetThem) {
  Particles particles = crowd(500);
  const Partition partition(particles, {unitBox}, 13, {});
  for (const Vector& eye : {Vector{0.03, 0.1, 0.02}, Vector{2, -1, 0.01}}) {
    const std::vector<int> order = partition.frontToBack(eye, {}, true);
    for (const Particle& target : particles) {
      std::vector<std::ptrdiff_t> places;
      for (int step = 0; step < 400; ++step) {
        const int owner = partition.ownerOf(eye + step / 200.0 * (target.position - eye));
        places.push_back(std::find(order.begin(), order.end(), owner) - order.begin());
      }
      EXPECT_TRUE(std::is_sorted(places.begin(), places.end()));
    }
  }
}

}  // namespace
}  // namespace sph
