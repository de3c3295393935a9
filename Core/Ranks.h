#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <type_traits>
#include <vector>

#include "Core/Geometry.h"

namespace sph {

enum class Reduction { Sum, Least, Greatest };

/// Carries bytes between processes.
class Transport {
public:
  virtual ~Transport() = default;

  virtual int rank() const = 0;
  virtual int count() const = 0;
  /// `sizes` has the number of bytes that each rank gives.
  virtual void allGather(const void* own, void* all, const std::vector<std::size_t>& sizes) const = 0;
  virtual void allReduce(const double* own, double* result, std::size_t count, Reduction how) const = 0;
  virtual void send(const void* data, std::size_t size, int to) const = 0;
  virtual void receive(void* data, std::size_t size, int from) const = 0;
};

/// What a rank received: `counts[0]` items from rank 0, then those from rank 1, and so on.
template <typename Item>
struct Delivery {
  std::vector<Item> items;
  std::vector<std::size_t> counts;
};

/// The processes that work on one data set, or by default this one alone.
///
/// All ranks make the same calls in the same order, inside `failureOf`. Each call begins by asking whether a
/// rank has failed, so an exception on one ends the work of all.
class Ranks {
public:
  Ranks() = default;
  /// `transport` must outlive this. `threads` is as for `withThreads`.
  Ranks(const Transport& transport, int threads) : transport_(&transport), threads_(threads) {}

  int rank() const { return transport_ ? transport_->rank() : 0; }
  int count() const { return transport_ ? transport_->count() : 1; }
  bool alone() const { return count() == 1; }
  int threads() const;

  /// Runs `work` on this rank's threads. Returns why it failed on the first rank where it did, or nothing.
  std::string failureOf(const std::function<void()>& work) const;

  bool any(bool own) const;
  void reduce(std::vector<double>& numbers, Reduction how) const;
  double reduced(double own, Reduction how) const;
  /// The box around those of all ranks.
  Box united(const Box& own) const;

  /// The items of all ranks, in the order of the ranks.
  template <typename Item>
  std::vector<Item> allGather(const std::vector<Item>& own) const;
  /// The same, without repeats.
  std::vector<std::string> distinct(const std::vector<std::string>& own) const;

  /// Sends `outgoing[r]` to rank r.
  template <typename Item>
  Delivery<Item> exchange(const std::vector<std::vector<Item>>& outgoing) const;

private:
  /// Returns the `number` of each rank, or throws on all of them if one brings a `failure`.
  std::vector<std::size_t> meet(std::size_t number = 0, const std::string& failure = {}) const;
  void gatherBytes(const void* own, void* all, const std::vector<std::size_t>& sizes) const;
  /// Every rank has one partner in each of `count()` rounds, and is that one's partner too.
  int partnerIn(int round) const { return (round + count() - rank()) % count(); }
  void swapBytes(int partner, const void* out, std::size_t outSize, void* in, std::size_t inSize) const;

  const Transport* transport_ = nullptr;
  int threads_ = 0;
};

template <typename Item>
std::vector<Item> Ranks::allGather(const std::vector<Item>& own) const {
  static_assert(std::is_trivially_copyable_v<Item>);
  if (alone()) {
    return own;
  }
  const std::vector<std::size_t> sizes = meet(own.size() * sizeof(Item));
  std::vector<Item> all(std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}) / sizeof(Item));
  gatherBytes(own.data(), all.data(), sizes);
  return all;
}

template <typename Item>
Delivery<Item> Ranks::exchange(const std::vector<std::vector<Item>>& outgoing) const {
  static_assert(std::is_trivially_copyable_v<Item>);
  Delivery<Item> delivery{{}, std::vector<std::size_t>(count())};
  meet();
  for (int round = 0; round < count(); ++round) {
    const int partner = partnerIn(round);
    const std::size_t size = outgoing[partner].size();
    swapBytes(partner, &size, sizeof size, &delivery.counts[partner], sizeof size);
  }
  std::vector<std::size_t> starts(count() + 1);
  std::partial_sum(delivery.counts.begin(), delivery.counts.end(), starts.begin() + 1);
  delivery.items.resize(starts.back());
  meet();
  for (int round = 0; round < count(); ++round) {
    const int partner = partnerIn(round);
    swapBytes(partner, outgoing[partner].data(), outgoing[partner].size() * sizeof(Item),
              delivery.items.data() + starts[partner], delivery.counts[partner] * sizeof(Item));
  }
  return delivery;
}

}  // namespace sph
