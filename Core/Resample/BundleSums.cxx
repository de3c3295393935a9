#include "Core/Resample/BundleSums.h"

#include <numeric>
#include <utility>

#include "Core/Field/Sums.h"

namespace sph {
namespace {

/// Floats place a support to 3e-5 of its radius among points that lie up to so many radii from their middle.
constexpr double widestInRadii = 512;

}  // namespace

BundleSums::BundleSums(const Sampler& sampler, const Summands& summands, std::function<bool()> proceeds)
    : sampler_(sampler),
      summands_(summands),
      proceeds_(std::move(proceeds)),
      batch_(std::make_unique<Batch>()),
      sums_(std::size_t{bundleSize} * summands.sums()) {
  batch_->amounts.resize(summands.count + (summands.withGradient ? 1 : 0));
  batch_->sums.resize(summands.sums());
  std::iota(batch_->supports.numbers.begin(), batch_->supports.numbers.end(), 0);
  amounts_.resize(batchSize * batch_->amounts.size());
}

void BundleSums::sum(const SpotBundle& bundle, const Box& bounds, const Indices& reaching,
                     const std::vector<Target>& targets) {
  if (bundle.empty()) {
    return;
  }
  sumPart(bundle.data(), static_cast<int>(bundle.size()), bounds, reaching, sums_.data());
  for (std::size_t index = 0; index < targets.size(); ++index) {
    const auto [first, stride] = targets[index];
    double* sum = &sums_[index * bundleSize];
    for (const Spot& spot : bundle) {
      first[spot.slot * stride] += std::exchange(*sum++, 0);
    }
  }
}

void BundleSums::sumPart(const Spot* spots, int count, const Box& bounds, const Indices& reaching,
                         double* sums) {
  const Vector middle = bounds.centre();
  const double reach = bounds.size()[bounds.longestAxis()] / 2,
               perReach = std::isnormal(reach) ? 1 / reach : 0;
  Batch& batch = *batch_;
  batch.points = (count + packetSize - 1) / packetSize * packetSize;
  for (int point = 0; point < batch.points; ++point) {
    const Vector place = perReach * (spots[std::min(point, count - 1)].position - middle);
    for (int axis = 0; axis < 3; ++axis) {
      batch.positions[axis][point] = static_cast<float>(place[axis]);
    }
  }

  Indices tiny;
  Supports& supports = batch.supports;
  const ParticleSet& particles = sampler_.particles();
  particles.forEachOf(
      reaching, {0, reaching.size()}, Detail::All, [&](std::size_t i, const Particle& particle) {
        if (particle.radius * widestInRadii < reach) {
          tiny.push_back(reaching[i]);
          return;
        }
        const double inverse = 1 / particle.radius;
        for (int axis = 0; axis < 3; ++axis) {
          supports.centres[axis][supports.count] =
              static_cast<float>((particle.position[axis] - middle[axis]) * inverse);
        }
        supports.scales[supports.count] = static_cast<float>(reach * inverse);
        const double share =
            weightOf(particle, Weighting::Volume) * inverse * inverse * (sampler_.plane() ? 1 : inverse);
        double* amounts = &amounts_[supports.count * batch.amounts.size()];
        summands_.read(reaching[i], particle, amounts);
        std::for_each(amounts, amounts + summands_.count, [share](double& amount) { amount *= share; });
        if (summands_.withGradient) {
          amounts[summands_.count] = -share * inverse;
        }
        if (++supports.count == batchSize) {
          addBatch(count, sums);
        }
      });
  addBatch(count, sums);

  for (int first = 0, half = (count + 1) / 2; !tiny.empty() && first < count; first += half) {
    const int size = std::min(half, count - first);
    Box part;
    std::for_each(spots + first, spots + first + size,
                  [&](const Spot& spot) { part.include(spot.position); });
    Indices left;
    particles.forEachOf(tiny, {0, tiny.size()}, Detail::Supports,
                        [&, reaches = Reach(part)](std::size_t i, const Particle& particle) {
                          if (reaches(particle)) {
                            left.push_back(tiny[i]);
                          }
                        });
    if (!left.empty()) {
      sumPart(spots + first, size, part, left, sums + first);
    }
  }
}

/// Empties the batch of its particles.
void BundleSums::addBatch(int points, double* sums) {
  Batch& batch = *batch_;
  const std::size_t summands = batch.amounts.size(), count = batch.supports.count;
  if (count > 0 && proceeds_()) {
    std::vector<double> units(summands, std::numeric_limits<double>::min());
    for (std::size_t summand = 0; summand < summands; ++summand) {
      double unit = units[summand];
      for (std::size_t i = 0; i < count; ++i) {
        unit = std::max(unit, std::abs(amounts_[i * summands + summand]));
      }
      units[summand] = unit;
      for (std::size_t i = 0; i < count; ++i) {
        batch.amounts[summand][i] = static_cast<float>(amounts_[i * summands + summand] * (1 / unit));
      }
    }
    sumPackets(sampler_.kernel(), summands_.withGradient ? &sampler_.slopes() : nullptr, batch);
    for (std::size_t index = 0; index < batch.sums.size(); ++index, sums += bundleSize) {
      const double unit = units[std::min(index, summands - 1)];
      for (int point = 0; point < points; ++point) {
        sums[point] += unit * batch.sums[index][point];
      }
    }
  }
  batch.supports.count = 0;
}

}  // namespace sph
