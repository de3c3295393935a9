#include "Core/Conventions/Blocks.h"

namespace sph {

std::size_t Blocks::total(const Group& group) const {
  std::size_t sum = 0;
  for (const std::size_t index : group) {
    sum += runs[index].total;
  }
  return sum;
}

const Particles& Blocks::of(const Group& group, Particles& storage) const {
  if (group.size() == runs.size()) {
    return particles;
  }
  storage.clear();
  for (const std::size_t index : group) {
    const Particle* first = particles.data() + runs[index].first;
    storage.insert(storage.end(), first, first + runs[index].count);
  }
  return storage;
}

void Blocks::append(Blocks other, int dataSet) {
  for (Run run : other.runs) {
    run.key.dataSet = dataSet;
    run.first += particles.size();
    runs.push_back(run);
  }
  if (particles.empty()) {
    particles = std::move(other.particles);
  } else {
    particles.insert(particles.end(), other.particles.begin(), other.particles.end());
  }
}

}  // namespace sph
