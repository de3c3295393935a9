#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "Core/Field/Knots.h"

namespace sph {

/// The paper's three passes for one band on one ray, as written: make the knots, sort them, and update one
/// polynomial from knot to knot. The tuned back ends are tested against it.
template <typename Word>
class PlainSweep {
public:
  PlainSweep(const LookupTable& table, const std::vector<Contribution>& contributions)
      : order_(table.order), knots_(contributions.size() * (table.pieces + 1)) {
    for (std::size_t i = 0; i < contributions.size(); ++i) {
      makeKnots(table, contributions[i], &knots_[i * (table.pieces + 1)]);
    }
    std::sort(knots_.begin(), knots_.end(),
              [](const auto& a, const auto& b) { return a.position < b.position; });
  }

  /// The field's polynomial about `position`, which must not decrease from call to call.
  const Polynomial<Word>& at(std::int64_t position) {
    for (; next_ < knots_.size() && knots_[next_].position <= position; ++next_) {
      moveTo(knots_[next_].position);
      add(sum_, knots_[next_].difference);
    }
    moveTo(position);
    return sum_;
  }

  /// The position of the first knot that `at` has not yet taken in, if there is one.
  std::optional<std::int64_t> nextKnot() const {
    return next_ < knots_.size() ? std::optional(knots_[next_].position) : std::nullopt;
  }

  /// Runs past the last knot, and tells whether every coefficient is zero there.
  bool closes() {
    return knots_.empty() || at(std::max(position_, knots_.back().position)) == Polynomial<Word>{};
  }

private:
  void moveTo(std::int64_t position) {
    advance(sum_, order_, position - position_);
    position_ = position;
  }

  int order_;
  std::vector<Knot<Word>> knots_;
  std::size_t next_ = 0;
  std::int64_t position_ = 0;
  Polynomial<Word> sum_{};
};

}  // namespace sph
