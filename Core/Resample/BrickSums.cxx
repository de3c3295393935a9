#include "Core/Resample/BrickSums.h"

#include <numeric>
#include <utility>

namespace sph {
namespace {

/// Floats place a support to 3e-5 of its radius among points that lie up to so many radii from their middle.
constexpr double widestInRadii = 512;

}  // namespace

BrickSums::BrickSums(const Sampler& sampler, const Channels& channels, std::function<bool()> proceeds)
    : sampler_(sampler),
      channels_(channels),
      proceeds_(std::move(proceeds)),
      batch_(std::make_unique<Batch>()),
      sums_(std::size_t{brickSize} * channels.sums()) {
  batch_->amounts.resize(channels.count + (channels.withGradient ? 1 : 0));
  batch_->sums.resize(channels.sums());
  std::iota(batch_->supports.numbers.begin(), batch_->supports.numbers.end(), 0);
  amounts_.resize(batchSize * batch_->amounts.size());
}

void BrickSums::sum(const SpotBrick& brick, const Box& bounds, const Reaching& reaching,
                    const std::vector<Target>& targets) {
  if (brick.empty()) {
    return;
  }
  sumPart(brick.data(), static_cast<int>(brick.size()), bounds, reaching, sums_.data());
  for (std::size_t index = 0; index < targets.size(); ++index) {
    const auto [first, stride] = targets[index];
    double* sum = &sums_[index * brickSize];
    for (const Spot& spot : brick) {
      first[spot.slot * stride] = std::exchange(*sum++, 0);
    }
  }
}

void BrickSums::sumPart(const Spot* spots, int count, const Box& bounds, const Reaching& reaching,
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

  Reaching tiny;
  Supports& supports = batch.supports;
  for (const std::uint32_t index : reaching) {
    const Particle& particle = sampler_.particles()[index];
    if (particle.radius * widestInRadii < reach) {
      tiny.push_back(index);
      continue;
    }
    const double inverse = 1 / particle.radius;
    for (int axis = 0; axis < 3; ++axis) {
      supports.centres[axis][supports.count] =
          static_cast<float>((particle.position[axis] - middle[axis]) * inverse);
    }
    supports.scales[supports.count] = static_cast<float>(reach * inverse);
    const double share =
        particle.mass / particle.density * inverse * inverse * (sampler_.plane() ? 1 : inverse);
    double* amounts = &amounts_[supports.count * batch.amounts.size()];
    channels_.read(particle, amounts);
    std::for_each(amounts, amounts + channels_.count, [share](double& amount) { amount *= share; });
    if (channels_.withGradient) {
      amounts[channels_.count] = -share * inverse;
    }
    if (++supports.count == batchSize) {
      addBatch(count, sums);
    }
  }
  addBatch(count, sums);

  for (int first = 0, half = (count + 1) / 2; !tiny.empty() && first < count; first += half) {
    const int size = std::min(half, count - first);
    Box part;
    std::for_each(spots + first, spots + first + size,
                  [&](const Spot& spot) { part.include(spot.position); });
    Reaching left;
    std::copy_if(
        tiny.begin(), tiny.end(), std::back_inserter(left),
        [&, reaches = Reach(part)](std::uint32_t index) { return reaches(sampler_.particles()[index]); });
    if (!left.empty()) {
      sumPart(spots + first, size, part, left, sums + first);
    }
  }
}

/// Empties the batch of its particles.
void BrickSums::addBatch(int points, double* sums) {
  Batch& batch = *batch_;
  const std::size_t channels = batch.amounts.size(), count = batch.supports.count;
  if (count > 0 && proceeds_()) {
    std::vector<double> units(channels, std::numeric_limits<double>::min());
    for (std::size_t channel = 0; channel < channels; ++channel) {
      double unit = units[channel];
      for (std::size_t i = 0; i < count; ++i) {
        unit = std::max(unit, std::abs(amounts_[i * channels + channel]));
      }
      units[channel] = unit;
      for (std::size_t i = 0; i < count; ++i) {
        batch.amounts[channel][i] = static_cast<float>(amounts_[i * channels + channel] * (1 / unit));
      }
    }
    sumPackets(sampler_.kernel(), channels_.withGradient ? &sampler_.slopes() : nullptr, batch);
    for (std::size_t index = 0; index < batch.sums.size(); ++index, sums += brickSize) {
      const double unit = units[std::min(index, channels - 1)];
      for (int point = 0; point < points; ++point) {
        sums[point] += unit * batch.sums[index][point];
      }
    }
  }
  batch.supports.count = 0;
}

}  // namespace sph
