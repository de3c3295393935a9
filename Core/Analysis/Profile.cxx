#include "Core/Analysis/Profile.h"

#include "Core/Analysis/Rounds.h"
#include "Core/Checks.h"
#include "Core/Conventions/Sampling.h"

namespace sph {
namespace {

enum class Coordinate { Radius, CylindricalRadius, Height, Attribute };

Coordinate coordinateOf(const Binning& binning) {
  return binning.by == "Radius"               ? Coordinate::Radius
         : binning.by == "Cylindrical Radius" ? Coordinate::CylindricalRadius
         : binning.by == "Height"             ? Coordinate::Height
                                              : Coordinate::Attribute;
}

/// What a profile reads of some consecutive particles, which are few enough to stay in the cache.
class Rows {
public:
  static constexpr std::size_t most = 4096;

  Rows(const ParticleSet& particles, const ProfileRequest& request, const std::vector<int>& widths, Part part)
      : particles_(particles),
        request_(request),
        widths_(widths),
        part_(part),
        places_(size()),
        masses_(size()) {
    const Vector period = periodOf(request.periodicBox);
    particles.forEach(part, Detail::Matter, [&](std::size_t index, const Particle& one) {
      places_[index - part.first] = nearestImage(one.position, period);
      masses_[index - part.first] = one.mass;
    });
  }

  std::size_t size() const { return part_.last - part_.first; }
  const std::vector<Vector>& places() const { return places_; }
  const std::vector<double>& masses() const { return masses_; }

  std::vector<double> component(std::size_t attribute, int index) const {
    std::vector<double> values(size());
    readComponent(particles_, attribute, index, part_, values.data());
    return values;
  }
  std::vector<Vector> vectors(std::size_t attribute) const {
    return readVectors(particles_, attribute, part_);
  }

  template <typename Formula>
  std::vector<double> each(const Formula& formula) const {
    std::vector<double> values(size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = formula(i, places_[i]);
    }
    return values;
  }

  std::vector<double> coordinates(const Binning& binning) const {
    switch (coordinateOf(binning)) {
      case Coordinate::Radius:
        return each([](std::size_t, const Vector& at) { return length(at); });
      case Coordinate::CylindricalRadius:
        return each([](std::size_t, const Vector& at) { return length({at.x, at.y, 0}); });
      case Coordinate::Height:
        return each([](std::size_t, const Vector& at) { return at.z; });
      default:
        return magnitudes(attributeNamed(request_, binning.by));
    }
  }

  static std::size_t attributeNamed(const ProfileRequest& request, const std::string& name) {
    const auto found = std::find(request.attributes.begin(), request.attributes.end(), name);
    if (found == request.attributes.end()) {
      throw Error("the particles have no numeric array \"" + name + "\".");
    }
    return found - request.attributes.begin();
  }

private:
  std::vector<double> magnitudes(std::size_t attribute) const {
    std::vector<double> values = component(attribute, 0);
    for (int index = 1; index < widths_[attribute]; ++index) {
      const std::vector<double> more = component(attribute, index);
      values = each([&](std::size_t i, const Vector&) { return length({values[i], more[i], 0}); });
    }
    return values;
  }

  const ParticleSet& particles_;
  const ProfileRequest& request_;
  const std::vector<int>& widths_;
  Part part_;
  std::vector<Vector> places_;
  std::vector<double> masses_;
};

/// A mass-weighted mean in each bin, over the particles whose value is finite.
struct Mean {
  std::string name;
  int components;
  std::optional<Unit> unit;
  std::function<std::vector<double>(const Rows&, int component)> read;
};

class Profiler {
public:
  Profiler(const ParticleSet& particles, const ProfileRequest& request, const Ranks& ranks)
      : particles_(particles),
        request_(request),
        ranks_(ranks),
        widths_(widthsOf(particles, request.attributes.size(), ranks)) {}

  ProfileTable make() {
    profile_.first = settled(request_.first, "");
    if (request_.second) {
      profile_.second = settled(*request_.second, "Second ");
    }
    chooseMeans();
    sum();
    tabulate();
    return std::move(profile_);
  }

private:
  static constexpr std::size_t mostNumbers = std::size_t{1} << 27;

  Coordinate kind() const { return request_.second ? Coordinate::Attribute : coordinateOf(request_.first); }
  std::size_t bins() const {
    return std::size_t{1} * profile_.first.bins * (profile_.second ? profile_.second->bins : 1);
  }

  template <typename Visit>
  void forEachRows(Part part, const Visit& visit) const {
    for (std::size_t first = part.first; first < part.last; first += Rows::most) {
      visit(Rows(particles_, request_, widths_, {first, std::min(part.last, first + Rows::most)}));
    }
  }

  /// Of the values that can be binned.
  std::array<double, 2> rangeOf(const Binning& binning) const {
    Box all;
    for (const Box& own : mapParts(particles_.size(), [&](Part part) {
           double low = infinity, high = -infinity;
           forEachRows(part, [&](const Rows& rows) {
             for (const double value : rows.coordinates(binning)) {
               if (std::isfinite(value) && (value > 0 || !binning.logarithmic)) {
                 low = std::min(low, value);
                 high = std::max(high, value);
               }
             }
           });
           return Box{{low, 0, 0}, {high, 0, 0}};
         })) {
      all.include(own);
    }
    all = ranks_.united(all);
    return {all.low.x, all.high.x};
  }

  Binning settled(Binning binning, const std::string& prefix) const {
    if (binning.bins < 1 || binning.bins > mostBins) {
      throw Error(prefix + "Bins is " + std::to_string(binning.bins) + ". Set it from 1 to 2^22.");
    }
    auto& [low, high] = binning.range;
    const Coordinate coordinate = coordinateOf(binning);
    const bool isRadius = coordinate == Coordinate::Radius || coordinate == Coordinate::CylindricalRadius;
    if (low == 0 && high == 0) {
      binning.range = rangeOf(binning);
      if (low > high && ranks_.any(particles_.size() > 0)) {
        throw Error("no particle has a " + std::string(binning.logarithmic ? "positive " : "finite ") +
                    binning.by + ". Set another " + prefix + "Bin By" +
                    (binning.logarithmic ? ", or switch " + prefix + "Logarithmic off." : "."));
      }
      if (low > high) {
        binning.range = {1, 1};
      }
      low = isRadius && !binning.logarithmic ? 0 : low;
      if (const double margin = low != 0 ? std::abs(low) / 2 : 1; low == high) {
        binning.range = {isRadius && low == 0 ? 0 : low - margin, high + margin};
      }
    }
    const bool needsPositive = binning.logarithmic ? low <= 0 : isRadius && low < 0;
    if (!(low < high) || !std::isfinite(high - low) || needsPositive) {
      throw Error(prefix + "Range is " + roughly(low) + " to " + roughly(high) + ". Set two rising numbers" +
                  (needsPositive ? " above 0" : "") + ", or 0 and 0 to have them chosen.");
    }
    return binning;
  }

  void chooseMeans() {
    const bool isRing = kind() == Coordinate::CylindricalRadius;
    if (isRing) {
      // The first two moments of the height, which `tabulate` makes into one.
      means_.push_back({"ScaleHeight", 2, request_.units.length(), [](const Rows& rows, int power) {
                          return rows.each(
                              [=](std::size_t, const Vector& at) { return power == 0 ? at.z : at.z * at.z; });
                        }});
    }
    if (!request_.velocity.empty() && (isRing || kind() == Coordinate::Radius)) {
      const auto along = [&](const char* name, Vector (*direction)(const Vector&)) {
        const std::size_t attribute = Rows::attributeNamed(request_, request_.velocity);
        means_.push_back({name, 1, request_.units.of(request_.velocity), [=](const Rows& rows, int) {
                            const std::vector<Vector> velocities = rows.vectors(attribute);
                            return rows.each([&](std::size_t i, const Vector& at) {
                              return dot(velocities[i], unit(direction(at)));
                            });
                          }});
      };
      if (isRing) {
        along("RadialVelocity", [](const Vector& at) { return Vector{at.x, at.y, 0}; });
        along("RotationVelocity", [](const Vector& at) { return Vector{-at.y, at.x, 0}; });
      } else {
        along("RadialVelocity", [](const Vector& at) { return at; });
      }
    }
    for (const std::string& name : request_.averaged) {
      const std::size_t attribute = Rows::attributeNamed(request_, name);
      means_.push_back({name, std::max(widths_[attribute], 1), request_.units.of(name),
                        [=](const Rows& rows, int index) { return rows.component(attribute, index); }});
    }
    for (const Mean& mean : means_) {
      width_ += std::size_t{2} * mean.components;
    }
    if (bins() > mostBins || bins() * width_ > mostNumbers) {
      throw Error(
          withCommas(bins()) + " bins with " + std::to_string(width_) +
          " sums each are more than the limit of 2^22 bins and 2^27 sums. Set fewer Bins or Point Arrays.");
    }
  }

  /// Adds each particle's bin times `stride` to its slot. That of a particle outside becomes `bins()` or
  /// more.
  void locate(const Rows& rows, const Binning& binning, std::size_t stride,
              std::vector<std::size_t>& slots) const {
    const auto [low, high] = binning.range;
    const double start = binning.logarithmic ? std::log(low) : low;
    const double scale = binning.bins / ((binning.logarithmic ? std::log(high) : high) - start);
    const std::vector<double> values = rows.coordinates(binning);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] >= low && values[i] <= high) {
        const double place = ((binning.logarithmic ? std::log(values[i]) : values[i]) - start) * scale;
        slots[i] += stride * std::min(static_cast<int>(place), binning.bins - 1);
      } else {
        slots[i] += bins();
      }
    }
  }

  /// A bin has its count, its mass, and for each component of each mean its sum and its mass.
  void add(const Rows& rows, std::vector<double>& sums) const {
    std::vector<std::size_t> slots(rows.size());
    locate(rows, profile_.first, 1, slots);
    if (profile_.second) {
      locate(rows, *profile_.second, profile_.first.bins, slots);
    }
    const std::vector<double>& masses = rows.masses();
    for (std::size_t i = 0; i < slots.size(); ++i) {
      slots[i] = std::min(slots[i], bins()) * width_;
      sums[slots[i]] += 1;
      sums[slots[i] + 1] += masses[i];
    }
    double* column = sums.data();
    for (const Mean& mean : means_) {
      for (int component = 0; component < mean.components; ++component) {
        const std::vector<double> values = mean.read(rows, component);
        column += 2;
        for (std::size_t i = 0; i < slots.size(); ++i) {
          if (std::isfinite(values[i])) {
            column[slots[i]] += masses[i] * values[i];
            column[slots[i] + 1] += masses[i];
          }
        }
      }
    }
  }

  /// Each thread has sums of its own, with one more bin for the particles outside.
  void sum() {
    const std::size_t size = (bins() + 1) * width_, count = particles_.size();
    const std::size_t lanes = std::clamp<std::size_t>(mostNumbers / 4 / size, 1, threadCount());
    std::vector<std::vector<double>> ofLanes(lanes, std::vector<double>(size));
    constexpr std::size_t share = 32 * Rows::most;
    for (std::size_t first = 0; first < count; first += lanes * share) {
      const std::size_t round = std::min(lanes * share, count - first);
      report(request_.progress,
             (static_cast<double>(first) + static_cast<double>(round) / 2) / static_cast<double>(count));
      parallelFor(lanes, [&](std::size_t lane) {
        forEachRows({first + round * lane / lanes, first + round * (lane + 1) / lanes},
                    [&](const Rows& rows) { add(rows, ofLanes[lane]); });
      });
    }
    sums_ = std::move(ofLanes.front());
    for (std::size_t lane = 1; lane < lanes; ++lane) {
      std::transform(sums_.begin(), sums_.end(), ofLanes[lane].begin(), sums_.begin(), std::plus());
    }
    ranks_.reduce(sums_, Reduction::Sum);
  }

  /// `valueOf` takes a bin, its sums and a component. A name that is taken gets "_mean".
  template <typename ValueOf>
  void addColumn(std::string name, int components, const std::optional<Unit>& unit, const ValueOf& valueOf) {
    const auto isTaken = [&](const ProfileColumn& column) { return column.name == name; };
    while (std::any_of(profile_.columns.begin(), profile_.columns.end(), isTaken)) {
      name += "_mean";
    }
    std::vector<double> values;
    for (std::size_t bin = 0; bin < bins(); ++bin) {
      for (int component = 0; component < components; ++component) {
        values.push_back(valueOf(static_cast<double>(bin), &sums_[bin * width_], component));
      }
    }
    profile_.units.set(name, unit);
    profile_.columns.push_back({name, components, std::move(values)});
  }

  int dimensions() const {
    const Vector size = request_.dimensions > 0 ? Vector{} : boundsOf(particles_, ranks_).size();
    const bool isFlat = int{size.x == 0} + int{size.y == 0} + int{size.z == 0} == 1;
    return request_.dimensions > 0 ? request_.dimensions : isFlat ? 2 : 3;
  }

  void tabulate() {
    const UnitTable& units = request_.units;
    const auto unitOf = [&](const Binning& binning) {
      return binning.isOfPlace() ? units.length() : units.of(binning.by);
    };
    const Binning& binning = profile_.first;
    const std::optional<Unit>& mass = request_.massUnit;
    profile_.units = units.withoutArrays();
    if (profile_.second) {
      profile_.units.set(UnitTable::lengthKey, std::nullopt);  // a map's coordinates are those of the bins
      profile_.units.set("Bin", unitOf(binning));
      profile_.units.set("SecondBin", unitOf(*profile_.second));
    } else {
      addColumn("Bin", 1, unitOf(binning),
                [&](double bin, const double*, int) { return binning.edge(bin + 0.5); });
    }
    addColumn("Particles", 1, {}, [](double, const double* sums, int) { return sums[0]; });
    addColumn("Mass", 1, mass, [](double, const double* sums, int) { return sums[1]; });
    const bool isRing = kind() == Coordinate::CylindricalRadius;
    if (isRing || kind() == Coordinate::Radius) {
      const int power = isRing ? 2 : dimensions();
      const double ball = power == 2 ? pi : 4 * pi / 3;
      addColumn(isRing ? "SurfaceDensity" : "ShellDensity", 1,
                mass && units.length() ? std::optional(*mass / raised(*units.length(), power)) : std::nullopt,
                [&](double bin, const double* sums, int) {
                  return sums[1] / (ball * (std::pow(binning.edge(bin + 1), power) -
                                            std::pow(binning.edge(bin), power)));
                });
    }
    int first = 1;
    for (const Mean& mean : means_) {
      const auto meanOf = [&](double, const double* sums, int component) {
        const double* pair = sums + std::ptrdiff_t{2} * (first + component);
        return pair[1] > 0 ? pair[0] / pair[1] : missing;
      };
      if (isRing && first == 1) {
        addColumn(mean.name, 1, mean.unit, [&](double bin, const double* sums, int) {
          return std::sqrt(std::max(meanOf(bin, sums, 1) - std::pow(meanOf(bin, sums, 0), 2), 0.0));
        });
      } else {
        addColumn(mean.name, mean.components, mean.unit, meanOf);
      }
      first += mean.components;
    }
  }

  const ParticleSet& particles_;
  const ProfileRequest& request_;
  const Ranks& ranks_;
  std::vector<int> widths_;
  ProfileTable profile_;
  std::vector<Mean> means_;
  std::size_t width_ = 2;  ///< the sums of a bin
  std::vector<double> sums_;
};

}  // namespace

bool Binning::isOfPlace() const {
  return coordinateOf(*this) != Coordinate::Attribute;
}

double Binning::edge(double index) const {
  const double share = index / bins;
  return logarithmic ? std::pow(range[0], 1 - share) * std::pow(range[1], share)
                     : range[0] + share * (range[1] - range[0]);
}

ProfileTable profileOf(const ParticleSet& particles, const ProfileRequest& request, const Ranks& ranks) {
  return Profiler(particles, request, ranks).make();
}

}  // namespace sph
