#include "Core/Analysis/CellSums.h"

#include "Core/Analysis/Rounds.h"
#include "Core/Conventions/Dimensions.h"
#include "Core/Error.h"
#include "Core/Field/Periodic.h"

namespace sph {
namespace {

/// The integral of a kernel of radius 1 over the box between its centre and any point. In a plane, the kernel
/// is a cylinder from -1 to 1 along the `normal`.
class CornerShares {
public:
  static constexpr int steps = 64, side = steps + 1;

  /// A coordinate, as the sum of two steps with weights. The integral is odd in each coordinate.
  struct Place {
    int step;
    double lower, upper;

    explicit Place(double coordinate) {
      const double place = std::min(std::abs(coordinate), 1.0) * steps;
      step = std::min(static_cast<int>(place), steps - 1);
      upper = std::copysign(place - step, coordinate);
      lower = std::copysign(1.0, coordinate) - upper;
    }
  };

  CornerShares(const RadialProfile& kernel, int normal) : shares_(std::size_t{side} * side * side) {
    const auto square = [&](int step, int axis) {
      return axis == normal ? 0 : (step - 0.5) * (step - 0.5) / (steps * steps);
    };
    std::vector<double> plane(std::size_t{side} * side);
    for (int z = 1; z < side; ++z) {
      for (int y = 1; y < side; ++y) {
        double line = 0;
        for (int x = 1; x < side; ++x) {
          const double squared = square(x, 0) + square(y, 1) + square(z, 2);
          line += squared < 1 ? RadialProfile::interpolate(kernel.table(), squared) : 0;
          plane[y * side + x] = plane[(y - 1) * side + x] + line;
          shares_[(z * side + y) * side + x] = shares_[((z - 1) * side + y) * side + x] + plane[y * side + x];
        }
      }
    }
    const double whole = 8 * shares_.back();
    scale_ = steps * steps * steps / whole;
    for (double& share : shares_) {
      share /= whole;
    }
  }

  /// What makes the kernel's integral 1.
  double scale() const { return scale_; }

  /// At each of `xs`.
  void along(const std::vector<Place>& xs, const Place& y, const Place& z, double* shares) const {
    constexpr int up = side, above = side * side;
    const double* row = &shares_[(z.step * side + y.step) * side];
    const std::array weights{z.lower * y.lower, z.lower * y.upper, z.upper * y.lower, z.upper * y.upper};
    const auto at = [&](int x) {
      return weights[0] * row[x] + weights[1] * row[x + up] + weights[2] * row[x + above] +
             weights[3] * row[x + above + up];
    };
    for (const Place& x : xs) {
      *shares++ = x.lower * at(x.step) + x.upper * at(x.step + 1);
    }
  }

private:
  std::vector<double> shares_;
  double scale_;
};

/// Adds particles to those parts of the cells that lie in a box.
class Depositor {
public:
  struct Setting {
    const Sampler& sampler;
    const CornerShares& corners;
    const Summands& summands;
    const std::vector<Target>& targets;
    PointLattice lattice;
    int normal;
    Box clip;
  };
  using Cells = std::array<std::array<int, 2>, 3>;  ///< the first and the end along each axis

  Depositor(const Setting& setting, const Cells& own) : s_(setting), own_(own), amounts_(s_.targets.size()) {}

  /// The cells that a particle's support meets.
  static std::array<int, 2> cellsOf(const Setting& setting, const Particle& one, int axis) {
    const PointLattice& lattice = setting.lattice;
    const double low = std::max(one.position[axis] - one.radius, setting.clip.low[axis]);
    const double high = std::min(one.position[axis] + one.radius, setting.clip.high[axis]);
    const auto cell = [&](double place, int extra) {
      const double index = std::floor((place - lattice.origin[axis]) / lattice.spacing[axis] + 0.5) + extra;
      return static_cast<int>(std::clamp<double>(index, 0, lattice.counts[axis]));
    };
    return axis == setting.normal ? std::array{0, lattice.counts[axis]}
           : low > high           ? std::array{0, 0}
                                  : std::array{cell(low, 0), cell(high, 1)};
  }

  void add(std::size_t index, const Particle& one) {
    double perVolume = one.mass / one.density, widest = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const auto [first, last] = cellsOf(s_, one, axis);
      cells_[axis] = {std::max(first, own_[axis][0]), std::min(last, own_[axis][1])};
      if (cells_[axis][0] >= cells_[axis][1]) {
        return;
      }
      findBorders(one, axis);
      perVolume *= axis == s_.normal ? s_.lattice.counts[axis] : 1 / s_.lattice.spacing[axis];
      widest = std::max(widest, axis == s_.normal ? 0 : s_.lattice.spacing[axis]);
    }
    s_.summands.read(index, one, amounts_.data());
    for (double& amount : amounts_) {
      amount *= perVolume;
    }
    // At this many cells to a radius, the steps of the table and a sample both err by 0.3 % of the peak.
    constexpr double fine = 24;
    one.radius > fine* widest ? addSamples() : addShares();
  }

private:
  /// In support radii from the particle.
  void findBorders(const Particle& one, int axis) {
    const PointLattice& lattice = s_.lattice;
    borders_[axis].clear();
    for (int cell = cells_[axis][0]; cell <= cells_[axis][1]; ++cell) {
      const double border = std::clamp(lattice.origin[axis] + (cell - 0.5) * lattice.spacing[axis],
                                       s_.clip.low[axis], s_.clip.high[axis]);
      borders_[axis].push_back(axis == s_.normal ? 2.0 * cell / lattice.counts[axis] - 1
                                                 : (border - one.position[axis]) / one.radius);
    }
    // The outer cells get all that is left, also of a particle too small for the rounding of its place.
    const auto [first, last] = cellsOf(s_, one, axis);
    const double low = one.position[axis] - one.radius, high = one.position[axis] + one.radius;
    if (first > 0 && first == cells_[axis][0] && low > s_.clip.low[axis]) {
      borders_[axis].front() = std::min(borders_[axis].front(), -1.0);
    }
    if (last < lattice.counts[axis] && last == cells_[axis][1] && high < s_.clip.high[axis]) {
      borders_[axis].back() = std::max(borders_[axis].back(), 1.0);
    }
  }

  /// `shares_` is for one row of cells, which are counted from the first that the particle meets.
  void addRow(std::size_t y, std::size_t z) {
    const auto matters = [](double share) {
      constexpr double rounding = 1e-15;
      return std::abs(share) > rounding;
    };
    const auto first = std::find_if(shares_.begin(), shares_.end(), matters);
    const auto last = std::find_if(shares_.rbegin(), std::make_reverse_iterator(first), matters).base();
    const Index& counts = s_.lattice.counts;
    const std::size_t slot = ((z + cells_[2][0]) * counts[1] + y + cells_[1][0]) * counts[0] + cells_[0][0] +
                             (first - shares_.begin());
    for (std::size_t sum = 0; first != last && sum < amounts_.size(); ++sum) {
      const auto [numbers, stride] = s_.targets[sum];
      const double amount = amounts_[sum];
      for (std::ptrdiff_t x = 0; x < last - first; ++x) {
        numbers[(slot + x) * stride] += amount * first[x];
      }
    }
  }

  void addShares() {
    for (int axis = 0; axis < 3; ++axis) {
      places_[axis].clear();
      for (const double border : borders_[axis]) {
        places_[axis].emplace_back(border);
      }
    }
    const std::size_t width = places_[0].size(), height = places_[1].size();
    shares_.resize(width - 1);
    below_.resize(width * height);
    above_.resize(width * height);
    for (std::size_t z = 0; z < places_[2].size(); ++z) {
      std::swap(below_, above_);
      for (std::size_t y = 0; y < height; ++y) {
        s_.corners.along(places_[0], places_[1][y], places_[2][z], &above_[y * width]);
      }
      for (std::size_t y = 0; z > 0 && y + 1 < height; ++y) {
        const auto upTo = [&](std::size_t i) {
          return (above_[i + width] - above_[i]) - (below_[i + width] - below_[i]);
        };
        double before = upTo(y * width);
        for (std::size_t x = 1; x < width; ++x) {
          const double after = upTo(y * width + x);
          shares_[x - 1] = after - before;
          before = after;
        }
        addRow(y, z - 1);
      }
    }
  }

  void addSamples() {
    const auto squareOf = [&](int axis, std::size_t cell) {
      const double middle = axis == s_.normal ? 0 : (borders_[axis][cell] + borders_[axis][cell + 1]) / 2;
      return middle * middle;
    };
    const auto widthOf = [&](int axis, std::size_t cell) {
      return borders_[axis][cell + 1] - borders_[axis][cell];
    };
    shares_.resize(borders_[0].size() - 1);
    const float* table = s_.sampler.kernel().table();
    for (std::size_t z = 0; z + 1 < borders_[2].size(); ++z) {
      for (std::size_t y = 0; y + 1 < borders_[1].size(); ++y) {
        const double across = squareOf(1, y) + squareOf(2, z),
                     area = s_.corners.scale() * widthOf(1, y) * widthOf(2, z);
        if (across < 1) {
          for (std::size_t x = 0; x < shares_.size(); ++x) {
            const double squared = across + squareOf(0, x);
            shares_[x] = squared < 1 ? area * widthOf(0, x) * RadialProfile::interpolate(table, squared) : 0;
          }
          addRow(y, z);
        }
      }
    }
  }

  const Setting& s_;
  Cells own_, cells_{};
  std::array<std::vector<double>, 3> borders_;
  std::array<std::vector<CornerShares::Place>, 3> places_;
  std::vector<double> amounts_, shares_, below_, above_;
};

/// Each thread takes a slab of cells, with the particles that reach it.
void deposit(const Depositor::Setting& setting, const Progress& progress) {
  const Index& counts = setting.lattice.counts;
  // Few slabs repeat few particles' work, and many share the threads evenly.
  const int wanted = std::max(8, 4 * threadCount());
  const int axis = counts[2] >= wanted || counts[2] >= counts[1] ? 2 : 1;
  const int thickness = (counts[axis] + wanted - 1) / wanted,
            slabs = (counts[axis] + thickness - 1) / thickness;
  const ParticleSet& particles = setting.sampler.particles();
  // Particles come in rounds, which bound the lists and the time between two reports.
  const std::size_t round = std::clamp<std::size_t>(particles.size() / 50, 256, std::size_t{1} << 18);
  std::vector<Indices> reaching(slabs);
  for (std::size_t first = 0; first < particles.size(); first += round) {
    report(progress, static_cast<double>(first) / static_cast<double>(particles.size()));
    const Part part{first, std::min(particles.size(), first + round)};
    particles.forEach(part, Detail::Supports, [&](std::size_t index, const Particle& one) {
      const auto [low, high] = Depositor::cellsOf(setting, one, axis);
      for (int slab = low / thickness; low < high && slab * thickness < high; ++slab) {
        reaching[slab].push_back(static_cast<std::uint32_t>(index));
      }
    });
    parallelFor(slabs, [&](std::size_t slab) {
      Depositor::Cells own{{{0, counts[0]}, {0, counts[1]}, {0, counts[2]}}};
      own[axis] = {static_cast<int>(slab) * thickness, static_cast<int>(slab + 1) * thickness};
      Depositor depositor(setting, own);
      Indices& list = reaching[slab];
      particles.forEachOf(list, {0, list.size()}, Detail::Matter,
                          [&](std::size_t i, const Particle& one) { depositor.add(list[i], one); });
      list.clear();
    });
  }
}

/// By which the periodic box moves to each of its copies that the cells meet.
std::vector<Vector> offsetsOfCopies(const Box& box, const PointLattice& lattice, int normal) {
  constexpr double mostCopies = 512;
  Box shifts{{}, {}};
  const Box nodes = lattice.bounds();
  for (int axis = 0; axis < 3; ++axis) {
    const double half = lattice.spacing[axis] / 2, period = box.size()[axis];
    if (axis != normal) {
      shifts.low[axis] = std::floor((nodes.low[axis] - half - box.low[axis]) / period);
      shifts.high[axis] = std::ceil((nodes.high[axis] + half - box.high[axis]) / period);
    }
  }
  if (!(Images::countOf(shifts) <= mostCopies)) {
    throw Error("Cell Means would repeat more than the limit of 512 periodic boxes. Set smaller Bounds.");
  }
  std::vector<Vector> offsets(shifts.contains({}) ? 1 : 0);
  Images(box, box).forEachOffset(shifts, [&](const Vector& offset) { offsets.push_back(offset); });
  return offsets;
}

}  // namespace

void sumOverCells(const Sampler& sampler, const PointLattice& lattice, const Summands& summands,
                  const std::vector<Target>& targets, const Progress& progress) {
  const int normal = sampler.plane() ? axisAlong(sampler.plane()->normal).value_or(-1) : -1;
  const CornerShares corners(sampler.kernel(), normal);
  Depositor::Setting setting{sampler,
                             corners,
                             summands,
                             targets,
                             lattice,
                             normal,
                             sampler.periodicBox().value_or(Box{{}, {}}.grown(infinity))};
  const std::vector<Vector> offsets =
      sampler.repeats() ? offsetsOfCopies(setting.clip, lattice, normal) : std::vector<Vector>(1);
  const double share = 1 / static_cast<double>(offsets.size());
  double done = 0;
  for (const Vector& offset : offsets) {
    setting.lattice.origin = lattice.origin - offset;
    deposit(setting, between(progress, done, done + share));
    done += share;
  }
}

}  // namespace sph
