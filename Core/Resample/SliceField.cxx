#include "Core/Resample/SliceField.h"

#include "Core/Columns/ColumnView.h"
#include "Core/Error.h"
#include "Core/Exponent.h"
#include "Core/Parallel.h"
#include "Core/Resample/PointLattice.h"

namespace sph {
namespace {

/// Where the rays of a view meet a plane, as far as nothing hides or crops that. Slots count the pixels.
class Pixels : public Places {
public:
  Pixels(const ColumnView& view, const Plane& plane) : view_(view), plane_(plane), tiles_(centresOf(view)) {}

  std::size_t bricks() const override { return tiles_.bricks(); }
  std::optional<Plane> plane() const override { return plane_; }

  void fill(std::size_t index, SpotBrick& brick) const override {
    const Vector normal = view_.turned(plane_.normal);
    const double offset = -plane_.heightOf(view_.origin);
    tiles_.fill(index, brick);
    std::size_t kept = 0;
    for (const Spot& pixel : brick) {
      const double x = view_.xAt(pixel.position.x, pixel.position.y), y = view_.yAt(pixel.position.y);
      const double aside = normal.x * x + normal.y * y;
      const double z = view_.perspective ? offset / (aside + normal.z) : (offset - aside) / normal.z;
      const Vector hit = view_.perspective ? Vector{x * z, y * z, z} : Vector{x, y, z};
      if (isDrawn(hit, pixel.slot)) {
        brick[kept++] = {view_.origin + (hit.x * view_.axes[0] + hit.y * view_.axes[1] + z * view_.axes[2]),
                         pixel.slot};
      }
    }
    brick.resize(kept);
  }

private:
  static PointLattice centresOf(const ColumnView& view) {
    PointLattice centres;
    centres.origin = {0.5, 0.5, 0};
    centres.counts = {view.width, view.height, 1};
    return centres;
  }

  bool isDrawn(const Vector& hit, std::size_t pixel) const {
    // A slice that lies in the face of a crop is drawn, whatever the rounding.
    const auto keeps = [&](const ColumnView::Plane& side) {
      return dot(side.normal, hit) - side.offset >= -1e-12 * (std::abs(hit.z) + std::abs(side.offset));
    };
    return std::isfinite(dot(hit, hit)) && std::all_of(view_.planes.begin(), view_.planes.end(), keeps) &&
           (view_.depth.empty() || hit.z < view_.nearest + view_.depth[pixel] * view_.depthUnit);
  }

  const ColumnView& view_;
  Plane plane_;
  LatticePlaces tiles_;
};

}  // namespace

SliceField::SliceField(Particles particles, const FieldSettings& settings,
                       const std::optional<Plane>& dataPlane)
    : sampler_(std::move(particles), settings, dataPlane), averages_(settings.weighting != Weighting::None) {
  const auto greatestIn = [&](Part part) {
    std::array<double, 2> most{};
    for (std::size_t i = part.first; i < part.last; ++i) {
      const Particle& particle = sampler_.particles()[i];
      const double room = particle.radius * particle.radius * (dataPlane ? 1 : particle.radius);
      most = {std::max(most[0], std::abs(particle.value)),
              std::max(most[1], std::abs(particle.mass) / (particle.density * room))};
    }
    return most;
  };
  std::vector<double> greatest(2);
  for (const auto& most : mapParts(sampler_.particles().size(), greatestIn)) {
    greatest = {std::max(greatest[0], most[0]), std::max(greatest[1], most[1])};
  }
  settings.ranks.reduce(greatest, Reduction::Greatest);
  // The greatest lie high in a float's range, which leaves room for the rest below an outlier.
  valueUnit_ = powerOfTwoNear(0x1p-45 * greatest[0]);
  weightUnit_ = powerOfTwoNear(0x1p-45 * greatest[1]);
}

Frame SliceField::render(const FrameRequest& request, const Plane& slice) const {
  Frame frame = blankFrame(request.camera);
  if (frame.pixels.empty()) {
    return frame;
  }
  const Plane plane = sampler_.plane() ? *sampler_.plane()
                                       : Plane{slice.origin, directionOf("Slice Plane Normal", slice.normal)};
  if (!std::isfinite(length(plane.origin))) {
    throw Error("Slice Plane Origin is not finite. Set it near the particles.");
  }
  const ColumnView view(request);
  const Channels channels{2, [](const Particle& particle, double* values) {
                            values[0] = particle.value;
                            values[1] = 1;
                          }};
  std::vector<double> sums(2 * frame.pixels.size());
  withThreads(request.threads, [&] {
    frame.aborted =
        !sampler_.sum(Pixels(view, plane), channels, {{&sums[0], 2}, {&sums[1], 2}}, request.progress);
  });
  frame.statistics.rays = frame.pixels.size();
  const double perWeight = 1 / weightUnit_, perValue = perWeight / valueUnit_;
  for (std::size_t i = 0; i < frame.pixels.size() && !frame.aborted; ++i) {
    frame.pixels[i] = {static_cast<float>(sums[2 * i] * perValue),
                       averages_ ? static_cast<float>(sums[2 * i + 1] * perWeight) : 0,
                       sums[2 * i + 1] != 0 ? 1.0F : 0, 0};
  }
  return frame;
}

}  // namespace sph
