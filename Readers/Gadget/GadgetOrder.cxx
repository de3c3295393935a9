#include "Readers/Gadget/GadgetOrder.h"

#include <algorithm>
#include <cmath>

#include "Core/Geometry.h"

namespace sph::readers::gadget {
namespace {

using Values = std::vector<double>;

/// Sorted, with 0 for what is not positive and finite.
class Ranking {
public:
  explicit Ranking(Values values) : values_(std::move(values)) {
    std::replace_if(
        values_.begin(), values_.end(), [](double value) { return !(value > 0 && std::isfinite(value)); }, 0);
    std::sort(values_.begin(), values_.end());
  }
  double at(double share) const {
    return values_[std::lround(share * static_cast<double>(values_.size() - 1))];
  }
  bool within(double ratio) const { return at(0.9) < ratio * at(0.1); }

private:
  Values values_;
};

/// Of each length: the particles in a ball of that radius, given their number per volume.
Ranking neighboursWithin(const Values& lengths, const Values& crowding, int dimensions) {
  const double unitBall = dimensions == 3 ? 4 * pi / 3 : dimensions == 2 ? pi : 2;
  Values counts(lengths.size());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    counts[i] = lengths[i] > 0 ? unitBall * std::pow(lengths[i], dimensions) * crowding[i] : 0;
  }
  return Ranking(counts);
}

/// How far a block is from holding smoothing lengths, or infinity if it cannot.
double misfitAsLengths(const Values& lengths, const Values& crowding) {
  constexpr double usualNeighbours = 64;
  for (const int dimensions : {3, 2, 1}) {
    // Codes keep the number of neighbours fixed, but a floor on the length raises it for dense gas.
    const Ranking counts = neighboursWithin(lengths, crowding, dimensions);
    const double usual = counts.at(0.1);
    const bool fixed = counts.within(1.5) && ((usual > 2 && usual < 1000) || !Ranking(crowding).within(3));
    const bool floored = dimensions == 3 && usual > 10 && usual < 1000 && usual < 3 * counts.at(0.02);
    if (fixed || floored) {
      return (fixed ? 0 : 100) + std::abs(std::log(usual / usualNeighbours));
    }
  }
  return infinity;
}

bool areVolumes(const Values& values, const Values& crowding) {
  const Ranking twiceFilled = neighboursWithin(values, crowding, 1);
  return twiceFilled.at(0.1) > 1.98 && twiceFilled.at(0.9) < 2.02;
}

class Labeller {
public:
  Labeller(const File& file, std::vector<Labelled>& records) : file_(file), records_(records) {}

  void run() {
    for (std::size_t i = 0; i < records_.size(); ++i) {
      records_[i].label = "Block" + std::to_string(i + 1);
    }
    for (const char* label : {"POS", "VEL", "ID"}) {
      require(label);
    }
    if (hasSplittingNumbers()) {
      require("IDch");
      require("IDgn");
    }
    const std::size_t masses = next_;
    if (file_.rows(file_.withMassBlock()) > 0) {
      require("MASS");
    }
    // Initial conditions end after U.
    for (const char* label : {"U", "RHO"}) {
      if (!isOfGas(next_)) {
        return;
      }
      require(label);
    }
    labelAfterDensity(masses);
  }

private:
  void require(const char* label) {
    if (next_ == records_.size()) {
      failDamaged(file_.bytes().path(), std::string("it ends before block ") + label);
    }
    records_[next_++].label = label;
  }

  bool isOfGas(std::size_t index) const {
    return file_.rows(gasOnly) > 0 && index < records_.size() &&
           file_.fit(records_[index].record, gasOnly, 1);
  }

  Values sampleGas(std::size_t index, Types types = gasOnly) const {
    return sampleDoubles(file_.column(records_[index].record, file_.required(records_[index], types, 1), 0),
                         file_.rows(gasOnly));
  }

  /// GIZMO follows ID with two blocks like it, which number the children and generations of split particles.
  /// Read as integers, no mass or energy is that small unless it is 0.
  bool hasSplittingNumbers() const {
    const std::optional<Layout> reals = file_.fit(records_[next_ - 1].record, allTypes, 1);
    const std::size_t later =
        (file_.rows(file_.withMassBlock()) > 0 ? 1 : 0) + (file_.rows(gasOnly) > 0 ? 3 : 0);
    if (!reals || records_.size() < next_ + 2 + later) {
      return false;
    }
    const auto rankingOf = [&](std::size_t index) -> std::optional<Ranking> {
      if (records_[index].record.size != records_[next_ - 1].record.size) {
        return std::nullopt;
      }
      const Layout layout{allTypes, reals->number == Number::Float64 ? Number::UInt64 : Number::UInt32, 1};
      return Ranking(sampleDoubles(file_.column(records_[index].record, layout, 0), file_.rows(allTypes)));
    };
    const std::optional<Ranking> children = rankingOf(next_), generations = rankingOf(next_ + 1);
    return children && generations && children->at(0) < 0x1p23 && generations->at(1) < 0x1p16;
  }

  /// Cooling puts any number of abundances before HSML, and AREPO writes none.
  void labelAfterDensity(std::size_t massBlock) {
    Values crowding = sampleGas(next_ - 1);
    const Values masses = file_.withMassBlock()[0] ? sampleGas(massBlock, file_.withMassBlock())
                                                   : Values(crowding.size(), file_.tableMass(0));
    std::transform(crowding.begin(), crowding.end(), masses.begin(), crowding.begin(), std::divides());
    // Without a density, only Gadget's own order is left to go by.
    std::optional<std::size_t> best;
    if (Ranking(crowding).at(1) == 0 && isOfGas(next_) && !file_.hasCooling()) {
      best = next_;
    }
    double leastMisfit = infinity;
    bool hasVolumes = false;
    for (std::size_t index = next_; isOfGas(index); ++index) {
      const Values values = sampleGas(index);
      if (!hasVolumes && areVolumes(values, crowding)) {
        records_[index].label = "VOL";
        hasVolumes = true;
      } else if (const double misfit = misfitAsLengths(values, crowding); misfit < leastMisfit) {
        leastMisfit = misfit;
        best = index;
      }
    }
    if (best && !hasVolumes) {
      records_[*best].label = "HSML";
      if (*best == next_ + 2 && file_.hasCooling()) {
        require("NE");
        require("NH");
      }
    }
  }

  const File& file_;
  std::vector<Labelled>& records_;
  std::size_t next_ = 0;
};

}  // namespace

void labelByOrder(const File& file, std::vector<Labelled>& records) {
  Labeller(file, records).run();
}

}  // namespace sph::readers::gadget
