#include "Core/Analysis/AreaElements.h"

#include "Core/Error.h"
#include "Core/Resample/BundleSums.h"
#include "Core/Text.h"

namespace sph {
namespace {

/// In radii. Midpoints so far apart integrate a kernel to about 1e-3.
constexpr double sideOfElement = 0.25;
constexpr std::size_t elementsAtOnce = 1 << 16;

using Polygon = std::vector<Vector>;

/// The part of a facet that lies in a box. A line is a polygon of two corners.
Polygon clipped(const Facet& facet, int dimensions, const Box& box) {
  Polygon polygon(facet.corners.begin(), facet.corners.begin() + dimensions);
  if (std::all_of(polygon.begin(), polygon.end(), [&](const Vector& one) { return box.contains(one); })) {
    return polygon;
  }
  for (const HalfSpace& side : sidesOf(box)) {
    Polygon kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const Vector &a = polygon[i], &b = polygon[(i + 1) % polygon.size()];
      const double from = dot(side.normal, a - side.origin), to = dot(side.normal, b - side.origin);
      if (from >= 0) {
        kept.push_back(a);
      }
      if ((from >= 0) != (to >= 0) && (dimensions == 3 || i == 0)) {
        kept.push_back(a + from / (from - to) * (b - a));
      }
    }
    polygon = std::move(kept);
  }
  return polygon;
}

/// A convex polygon in coordinates along its longest edge, and across that.
class Scan {
public:
  Scan(Polygon polygon, const Vector& normal) : corners_(std::move(polygon)), origin_(corners_[0]) {
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      const Vector edge = corners_[(i + 1) % corners_.size()] - corners_[i];
      along_ = length(edge) > length(along_) ? edge : along_;
    }
    along_ = length(along_) > 0 ? unit(along_) : along_;
    across_ = cross(normal, along_);
    for (Vector& corner : corners_) {
      corner = {dot(corner - origin_, along_), isLine() ? 0 : dot(corner - origin_, across_), 0};
      bounds_.include(corner);
    }
  }

  /// About as many as `divide` gives.
  double count(double side) const {
    return isLine() ? bounds_.size().x / side
                    : bounds_.size().x / side *
                          (bounds_.size().y / side / 2 + std::min(bounds_.size().y / side, 1.0));
  }

  /// Calls `visit(centre, area)` for parts no longer and no wider than `side`.
  template <typename Visit>
  void divide(double side, const Visit& visit) const {
    std::vector<double> stops(corners_.size());
    std::transform(corners_.begin(), corners_.end(), stops.begin(), [](const Vector& one) { return one.x; });
    std::sort(stops.begin(), stops.end());
    for (std::size_t stop = 1; stop < stops.size(); ++stop) {
      const double start = stops[stop - 1], span = stops[stop] - start, strips = std::ceil(span / side);
      for (int strip = 0; strip < strips; ++strip) {
        divideStrip(start + span * strip / strips, span / strips, side, visit);
      }
    }
  }

private:
  bool isLine() const { return corners_.size() == 2; }

  /// The lowest y at an x, and the distance from there to the highest.
  std::pair<double, double> chordAt(double x) const {
    double low = infinity, high = -infinity;
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      const Vector &a = corners_[i], &b = corners_[(i + 1) % corners_.size()];
      if ((a.x <= x) != (b.x <= x)) {
        const double y = a.y + (x - a.x) / (b.x - a.x) * (b.y - a.y);
        low = std::min(low, y);
        high = std::max(high, y);
      }
    }
    return low < high ? std::pair(low, high - low) : std::pair(0.0, 0.0);
  }

  template <typename Visit>
  void divideStrip(double start, double width, double side, const Visit& visit) const {
    if (isLine()) {
      visit(origin_ + (start + width / 2) * along_, width);
      return;
    }
    // A strip is a trapezium, and its parts lie on the chord through its centroid.
    const double first = chordAt(start + width / 4).second, second = chordAt(start + 3 * width / 4).second;
    if (!(first + second > 0)) {
      return;
    }
    const double x = start + width * (0.5 + (second - first) / (3 * (first + second)));
    const auto [low, chord] = chordAt(x);
    const double parts = std::ceil(chord / side);
    for (int part = 0; part < parts; ++part) {
      visit(origin_ + (x * along_ + (low + chord * (part + 0.5) / parts) * across_),
            width * (first + second) / (2 * parts));
    }
  }

  Polygon corners_;
  Vector origin_, along_, across_;
  Box bounds_;
};

template <typename Visit>
void forEachScan(const std::vector<Facet>& facets, int dimensions, const Box& box, const Visit& visit) {
  for (const Facet& facet : facets) {
    Polygon polygon = box.empty() || length(facet.normal) == 0 ? Polygon() : clipped(facet, dimensions, box);
    if (static_cast<int>(polygon.size()) >= dimensions) {
      visit(facet, Scan(std::move(polygon), facet.normal));
    }
  }
}

/// Joins the small elements of a fine mesh that share a cell of `side` and face the same way.
void joinSmall(std::vector<AreaElement>& elements, const Vector& origin, double side, int dimensions) {
  // Normals that differ by up to about 15 degrees are joined.
  constexpr double stepsOfNormal = 4;
  const double small = (dimensions == 3 ? side * side : side) / 4;
  std::map<std::array<double, 7>, AreaElement> joined;
  std::size_t kept = 0;
  for (const AreaElement& one : elements) {
    if (one.area >= small) {
      elements[kept++] = one;
      continue;
    }
    std::array<double, 7> key{1.0 * one.shell};
    for (int axis = 0; axis < 3; ++axis) {
      key[1 + axis] = std::round((one.position[axis] - origin[axis]) / side);
      key[4 + axis] = std::round(stepsOfNormal * one.normal[axis]);
    }
    AreaElement& sum = joined.try_emplace(key, AreaElement{{}, {}, 0, one.shell}).first->second;
    sum = {sum.position + one.area * (one.position - origin), sum.normal + one.area * one.normal,
           sum.area + one.area, one.shell};
  }
  elements.resize(kept);
  for (const auto& [key, sum] : joined) {
    if (std::isnormal(length(sum.normal))) {
      elements.push_back(
          {origin + (1 / sum.area) * sum.position, unit(sum.normal), length(sum.normal), sum.shell});
    }
  }
}

}  // namespace

AreaElements::AreaElements(const std::vector<Facet>& facets, const LiquidStep& liquid, double reach,
                           const std::string& label)
    : facets_(facets), dimensions_(liquid.dimensions()) {
  Box bounds;
  for (const Facet& facet : facets) {
    std::for_each(facet.corners.begin(), facet.corners.end(),
                  [&](const Vector& one) { bounds.include(one); });
  }
  const Sampler& sampler = liquid.sampler;
  const bool reachesAll = sampler.repeats() && !(sampler.withinBox().contains(bounds.low) &&
                                                 sampler.withinBox().contains(bounds.high));
  near_ = sampler.particles().find(Detail::Supports, [&, reaches = Reach(bounds)](Particle one) {
    one.radius *= reach;
    return reachesAll || reaches(one);
  });
  double least = infinity;
  std::vector<double> sums{0, static_cast<double>(near_.size())};
  sampler.particles().forEachOf(near_, {0, near_.size()}, Detail::Supports,
                                [&](std::size_t, const Particle& one) {
                                  wet_.include(one.position, reach * one.radius);
                                  least = std::min(least, one.radius);
                                  sums[0] += std::log(one.radius);
                                });
  wet_ = liquid.ranks.united(wet_);
  liquid.ranks.reduce(sums, Reduction::Sum);
  least = liquid.ranks.reduced(least, Reduction::Least);
  if (wet_.empty()) {
    return;
  }
  // A few tiny particles carry too little to be worth resolving.
  constexpr double finestShare = 0.25;
  radius_ = std::max(least, finestShare * std::exp(sums[0] / sums[1]));
  if (reachesAll) {
    wet_ = bounds.grown(radius_);
  } else if (sampler.periodicBox()) {
    for (int axis = 0; axis < 3; ++axis) {
      wet_.low[axis] = std::max(wet_.low[axis], sampler.withinBox().low[axis]);
      wet_.high[axis] = std::min(wet_.high[axis], sampler.withinBox().high[axis]);
    }
  }
  forEachScan(facets, dimensions_, wet_,
              [&](const Facet&, const Scan& scan) { count_ += scan.count(sideOfElement * radius_); });
  if (!(count_ <= maxCount)) {
    throw Error(label + " is so large beside the support radius of " + roughly(radius_) +
                " that it needs more than the limit of 2^26 points. Clip it, or the particles, to the part "
                "that matters.");
  }
}

void AreaElements::forEachBatch(
    const std::function<void(const std::vector<AreaElement>&, double, double)>& visit) const {
  const double side = sideOfElement * radius_;
  std::vector<AreaElement> batch;
  double made = 0, reported = 0;
  const auto handOver = [&] {
    const double share = std::min(made / std::max(count_, 1.0), 1.0);
    joinSmall(batch, wet_.low, side, dimensions_);
    visit(batch, reported, share);
    reported = share;
    batch.clear();
  };
  forEachScan(facets_, dimensions_, wet_, [&](const Facet& facet, const Scan& scan) {
    scan.divide(side, [&](const Vector& centre, double area) {
      batch.push_back({centre, facet.normal, area, facet.shell});
      made += area / (dimensions_ == 3 ? side * side : side);
      if (batch.size() == elementsAtOnce) {
        handOver();
      }
    });
  });
  if (!batch.empty()) {
    handOver();
  }
}

}  // namespace sph
