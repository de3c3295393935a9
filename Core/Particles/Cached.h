#pragma once

#include <optional>

#include "Core/Ranks.h"

namespace sph {

/// The last result of some work that all ranks do together.
template <typename Result>
class Cached {
public:
  /// Calls `make` on all ranks, unless each has the `key` that it had the last time.
  template <typename Make>
  const Result& get(std::vector<std::uint64_t> key, const Ranks& ranks, const Make& make) {
    key.push_back(ranks.count());
    if (ranks.any(!result_ || key != key_)) {
      result_.reset();
      result_ = make();
      key_ = std::move(key);
      ++timesMade_;
    }
    return *result_;
  }

  int timesMade() const { return timesMade_; }

private:
  std::vector<std::uint64_t> key_;
  std::optional<Result> result_;
  int timesMade_ = 0;
};

}  // namespace sph
