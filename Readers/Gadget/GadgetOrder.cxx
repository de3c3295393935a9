#include "Readers/Gadget/GadgetOrder.h"

#include <algorithm>
#include <cmath>

#include "Core/Geometry.h"
#include "Readers/Gadget/Crowding.h"
#include "Readers/Text/Fields.h"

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

/// Fewer values could fit by chance.
constexpr std::size_t fewestToJudge = 8;

/// The values whose keys are at most `limit`.
Values upTo(double limit, const Values& keys, const Values& values) {
  Values kept;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (keys[i] <= limit) {
      kept.push_back(values[i]);
    }
  }
  return kept;
}

/// Of each length: the particles in a ball of that radius, given their number per volume.
Ranking neighboursWithin(const Values& lengths, const Values& crowding, int dimensions) {
  Values counts(lengths.size());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    counts[i] = lengths[i] > 0 ? unitBall(dimensions) * std::pow(lengths[i], dimensions) * crowding[i] : 0;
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
    const bool floored = dimensions == 3 && usual > 10 && usual < 1000 && usual < 3 * counts.at(0.02) &&
                         !Ranking(lengths).within(1.1);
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

/// A user's name for a block, with the standard ones in their own spelling.
std::string labelFor(const std::string& name) {
  for (const char* label : {"HEAD", "POS", "VEL", "ID", "MASS", "U", "RHO", "HSML", "AGE", "Z"}) {
    if (lowerCase(name) == lowerCase(label)) {
      return label;
    }
  }
  return name;
}

class Labeller {
public:
  Labeller(const File& file, std::vector<Labelled>& records) : file_(file), records_(records) {}

  void run(const std::vector<std::string>& names, std::vector<std::string>& warnings) {
    removeFurtherHeaders();
    for (std::size_t i = 0; i < records_.size(); ++i) {
      records_[i].label = "Block" + std::to_string(i + 1);
    }
    // The setting also names the columns of tables, and such a list must not keep a snapshot from opening.
    if (std::any_of(names.begin(), names.end(), [](const auto& name) { return labelFor(name) == "POS"; })) {
      for (const std::string& name : names) {
        takeName(labelFor(name));
      }
    } else if (!names.empty()) {
      warnings.push_back(
          aboutFile(file_.bytes().path(), "is read without Column Names, which do not list its block POS."));
    }
    labelCommonBlocks();
    if (file_.rows(gasOnly) > 0 && !labelGasBlocks()) {
      warnings.push_back(
          aboutFile(file_.bytes().path(),
                    "has no block whose values fit as the density of its gas. If it should, name "
                    "the blocks in Column Names, as in \"POS VEL ID MASS U RHO HSML\"."));
    }
  }

private:
  std::optional<std::size_t> find(const std::string& label) const {
    const auto found = std::find_if(records_.begin(), records_.end(),
                                    [&](const Labelled& record) { return record.label == label; });
    return found == records_.end() ? std::nullopt : std::optional<std::size_t>(found - records_.begin());
  }

  /// GEAR follows the header with one for its chemistry.
  void removeFurtherHeaders() {
    constexpr std::uint64_t largestHeader = 4096;
    const auto first = std::find_if(records_.begin(), records_.end(), [&](const Labelled& block) {
      return block.record.size > largestHeader || file_.fit(block.record, allTypes, 3);
    });
    if (first != records_.end() && file_.fit(first->record, allTypes, 3)) {
      records_.erase(records_.begin(), first);
    }
  }

  /// Gadget writes no block for types that a file lacks, so one list of names serves a whole run.
  bool isOmitted(const std::string& label) const {
    const bool ofGas = label == "U" || label == "RHO" || label == "HSML";
    if (next_ < records_.size() && records_[next_].record.size == 0) {
      return label == "HEAD";
    }
    return label == "HEAD" || (ofGas && file_.rows(gasOnly) == 0) ||
           (label == "AGE" && file_.rows(starsOnly | holesOnly) == 0) ||
           (startsWith(label, "BH") && file_.rows(holesOnly) == 0) ||
           (label == "MASS" && file_.rows(file_.withMassBlock()) == 0 && !nextHoldsMasses());
  }

  void takeName(const std::string& label) {
    if (isOmitted(label)) {
      return;
    }
    if (next_ == records_.size()) {
      fail(file_.bytes().path(), "has " + std::to_string(next_) + " blocks, and so none for " + label +
                                     " in Column Names. List fewer.");
    }
    const Record record = records_[next_].record;
    const bool fits = label == "POS"                   ? file_.fit(record, allTypes, 3).has_value()
                      : label == "VEL"                 ? file_.holdsVectors(record)
                      : label == "ID"                  ? file_.fit(record, allTypes, 1).has_value()
                      : label == "MASS"                ? record.size == 0 || file_.massLayout(record, false)
                      : label == "U" || label == "RHO" ? record.size == 0 || isOfGas(next_)
                                                       : next_ > 0;
    if (!fits) {
      fail(file_.bytes().path(), "cannot hold " + label + " in its block " + std::to_string(next_ + 1) +
                                     " of " + std::to_string(record.size) +
                                     " bytes. Correct Column Names, which must start with POS.");
    }
    records_[next_++].label = label;
  }

  /// Labels the next record if it `fits`. Any snapshot has such a block, or others in its place.
  void expect(const char* label, const std::function<bool(Record)>& fits) {
    if (find(label)) {
      return;
    }
    if (next_ == records_.size()) {
      failDamaged(file_.bytes().path(), std::string("it ends before block ") + label);
    }
    if (fits(records_[next_].record)) {
      records_[next_++].label = label;
    }
  }

  void labelCommonBlocks() {
    const bool named = next_ > 0;
    expect("POS", [](Record) { return true; });
    if (!named || next_ < records_.size()) {
      expect("VEL", [&](Record record) { return file_.holdsVectors(record); });
    }
    if (!named || next_ < records_.size()) {
      expect("ID", [&](Record record) { return areIdentifiers(record); });
    }
    if (records_[next_ - 1].label == "ID" && hasSplittingNumbers()) {
      records_[next_++].label = "IDch";
      records_[next_++].label = "IDgn";
    }
    if (file_.rows(file_.withMassBlock()) > 0 || nextHoldsMasses()) {
      expect("MASS", [&](Record) { return nextHoldsMasses(); });
    }
  }

  bool nextHoldsMasses() const {
    return next_ < records_.size() && file_.massLayout(records_[next_].record, true);
  }

  bool isOfGas(std::size_t index) const { return file_.fit(records_[index].record, gasOnly, 1).has_value(); }

  /// Nothing unless the record has one for each particle.
  std::optional<Ranking> integersIn(Record record) const {
    const std::optional<Layout> reals = file_.fit(record, allTypes, 1);
    if (!reals) {
      return std::nullopt;
    }
    const Layout layout{allTypes, reals->number == Number::Float64 ? Number::UInt64 : Number::UInt32, 1};
    return Ranking(sampleDoubles(file_.column(record, layout, 0), file_.rows(allTypes)));
  }

  /// Masses in their place would repeat, and be large as integers.
  bool areIdentifiers(Record record) const {
    const std::optional<Ranking> ids = integersIn(record);
    return ids && (file_.rows(allTypes) < 8 || ids->at(0.5) < 0x1p23 ||
                   (ids->at(0.4) < ids->at(0.5) && ids->at(0.5) < ids->at(0.7)));
  }

  /// GIZMO follows ID with two blocks like it, which number the children and generations of split particles.
  /// Read as integers, no mass or energy is that small unless it is 0.
  bool hasSplittingNumbers() const {
    const std::size_t later =
        (file_.rows(file_.withMassBlock()) > 0 ? 1 : 0) + (file_.rows(gasOnly) > 0 ? 3 : 0);
    const auto isLikeIds = [&](std::size_t index) {
      return records_[index].record.size == records_[next_ - 1].record.size;
    };
    return records_.size() >= next_ + 2 + later && isLikeIds(next_) && isLikeIds(next_ + 1) &&
           integersIn(records_[next_].record)->at(0) < 0x1p23 &&
           integersIn(records_[next_ + 1].record)->at(1) < 0x1p16;
  }

  Column gasColumn(std::size_t index, std::size_t components = 1, Types types = gasOnly) const {
    return file_.column(records_[index].record, file_.required(records_[index], types, components), 0);
  }
  Values sampleOf(const Column& column) const { return sampleDoubles(column, file_.rows(gasOnly)); }

  /// The particles per volume, if a block is the density.
  Values crowdingBy(std::size_t index) const {
    Values crowding = sampleOf(gasColumn(index));
    std::transform(crowding.begin(), crowding.end(), masses_.begin(), crowding.begin(), std::divides());
    return crowding;
  }

  /// Returns false if there are blocks that could be the density, and none is.
  bool labelGasBlocks() {
    for (std::size_t index = next_; index < records_.size(); ++index) {
      if (isOfGas(index)) {
        samples_[index] = sampleOf(gasColumn(index));
      }
    }
    const std::optional<std::size_t> masses = find("MASS");
    massColumn_ = file_.massColumn(masses ? std::optional(records_[*masses].record) : std::nullopt, 0)
                      .value_or(constantColumn(1));
    masses_ = sampleOf(massColumn_);

    std::optional<std::size_t> density = find("RHO");
    const std::size_t energy = find("U") || density ? 0 : 1;
    // Initial conditions end after U.
    const bool seeks = !density && samples_.size() > energy;
    if (seeks) {
      density = findDensity(std::next(samples_.begin(), static_cast<std::ptrdiff_t>(energy))->first);
    }
    if (energy > 0 && !samples_.empty() && samples_.begin()->first != density) {
      const auto& [first, values] = *samples_.begin();
      if (std::none_of(values.begin(), values.end(), [](double value) { return value < 0; })) {
        records_[first].label = "U";
      }
      samples_.erase(samples_.begin());
    }
    if (density) {
      records_[*density].label = "RHO";
      samples_.erase(*density);
      if (!find("HSML")) {
        labelLengths(*density);
      }
    }
    return density || !seeks;
  }

  /// `usual` is the place that it has in Gadget's own order.
  std::optional<std::size_t> findDensity(std::size_t usual) const {
    std::vector<std::size_t> candidates{usual};
    for (const auto& sample : samples_) {
      if (sample.first != usual) {
        candidates.push_back(sample.first);
      }
    }
    const auto paired = std::find_if(candidates.begin(), candidates.end(),
                                     [&](std::size_t index) { return hasPartner(index); });
    // The positions are asked only if they must be, since that reads them all.
    if (paired == candidates.begin()) {
      return usual;
    }
    const Crowding measured = measureCrowding(gasColumn(*find("POS"), 3, allTypes), file_.rows(gasOnly));
    std::optional<std::size_t> best;
    double leastMisfit = infinity;
    for (const std::size_t index : candidates) {
      if (const double misfit = misfitAsDensity(index, measured);
          misfit < leastMisfit && (paired == candidates.end() || hasPartner(index))) {
        leastMisfit = misfit;
        best = index;
      }
    }
    if (best || paired != candidates.end()) {
      return best ? *best : *paired;
    }
    // One that was never computed is named too, and later left out with that as the reason.
    const bool isBlank = !std::isnormal(static_cast<float>(Ranking(samples_.at(usual)).at(0.5)));
    return measured.rows.empty() || isBlank ? std::optional(usual) : std::nullopt;
  }

  /// Whether a block varies, and another follows it as smoothing lengths or volumes follow a density. A floor
  /// on the lengths leaves that true only of the thinnest gas.
  bool hasPartner(std::size_t index) const {
    const Values& densities = samples_.at(index);
    for (const double share : {1.0, 0.1}) {
      const double limit = Ranking(densities).at(share);
      const auto thin = [&](const Values& values) { return upTo(limit, densities, values); };
      const Values crowding = thin(crowdingBy(index));
      const auto follows = [&](const auto& other) {
        return other.first != index && (neighboursWithin(thin(other.second), crowding, 3).within(1.5) ||
                                        (other.first > index && areVolumes(thin(other.second), crowding)));
      };
      if (crowding.size() >= fewestToJudge && !Ranking(thin(densities)).within(3) &&
          std::any_of(samples_.begin(), samples_.end(), follows)) {
        return true;
      }
    }
    return false;
  }

  /// How far a block is from the density that the positions give, or infinity if it cannot be that.
  double misfitAsDensity(std::size_t index, const Crowding& measured) const {
    constexpr double leeway = 2.5, mostScatter = 4;
    Values ratios;
    for (std::size_t i = 0; i < measured.rows.size(); ++i) {
      const auto valueIn = [&](const Column& column) {
        return readDoubles(column, {measured.rows[i], 1})[0];
      };
      ratios.push_back(valueIn(gasColumn(index)) / valueIn(massColumn_) / measured.perVolume[i]);
    }
    // Dense gas may clump below a floor on its smoothing length, where its density does not follow.
    if (const Ranking crowding(measured.perVolume);
        !ratios.empty() && crowding.at(0.35) > 100 * crowding.at(0.05)) {
      ratios = upTo(crowding.at(0.35), measured.perVolume, ratios);
    }
    if (ratios.size() < fewestToJudge) {
      return infinity;
    }
    const Ranking ranking(ratios);
    const double ratio = ranking.at(0.5), scatter = ranking.at(0.75) / ranking.at(0.25);
    // A part of a snapshot may hold only its share of each particle's neighbours.
    const bool fits = ratio > 1 / leeway && ratio < leeway * static_cast<double>(file_.header().fileCount) &&
                      scatter < mostScatter;
    return fits ? std::abs(std::log(ratio)) + std::log(scatter) : infinity;
  }

  /// Cooling puts any number of abundances before HSML, and AREPO writes none.
  void labelLengths(std::size_t density) {
    const Values crowding = crowdingBy(density);
    // Without a density, only Gadget's own order is left to go by.
    std::optional<std::size_t> best;
    if (Ranking(crowding).at(1) == 0 && samples_.count(density + 1) != 0 && !file_.hasCooling()) {
      best = density + 1;
    }
    double leastMisfit = infinity;
    for (const auto& [index, values] : samples_) {
      if (areVolumes(values, crowding)) {
        records_[index].label = "VOL";
        return;
      }
      if (const double misfit = misfitAsLengths(values, crowding); misfit < leastMisfit) {
        leastMisfit = misfit;
        best = index;
      }
    }
    if (best) {
      records_[*best].label = "HSML";
    }
    if (best == density + 3 && file_.hasCooling() &&
        samples_.count(density + 1) + samples_.count(density + 2) == 2) {
      records_[density + 1].label = "NE";
      records_[density + 2].label = "NH";
    }
  }

  const File& file_;
  std::vector<Labelled>& records_;
  std::size_t next_ = 0;                   ///< the records before it have their labels
  std::map<std::size_t, Values> samples_;  ///< of the other records that have one value for each gas particle
  Column massColumn_;
  Values masses_;
};

}  // namespace

void labelByOrder(const File& file, const std::vector<std::string>& names, std::vector<Labelled>& records,
                  std::vector<std::string>& warnings) {
  Labeller(file, records).run(names, warnings);
}

}  // namespace sph::readers::gadget
