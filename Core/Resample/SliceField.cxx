#include "Core/Resample/SliceField.h"

#include "Core/Columns/ColumnView.h"
#include "Core/Error.h"
#include "Core/Resample/PointLattice.h"

namespace sph {
namespace {

/// Where the rays of a view meet a plane, as far as nothing hides or crops that. Slots count the pixels.
class Pixels : public Places {
public:
  Pixels(const ColumnView& view, const Plane& plane) : view_(view), plane_(plane), tiles_(centresOf(view)) {}

  std::size_t bundles() const override { return tiles_.bundles(); }
  std::optional<Plane> plane() const override { return plane_; }

  void fill(std::size_t index, SpotBundle& bundle) const override {
    const Vector normal = view_.turned(plane_.normal);
    const double offset = -plane_.heightOf(view_.origin);
    tiles_.fill(index, bundle);
    std::size_t kept = 0;
    for (const Spot& pixel : bundle) {
      const double x = view_.xAt(pixel.position.x, pixel.position.y), y = view_.yAt(pixel.position.y);
      const double aside = normal.x * x + normal.y * y;
      const double z = view_.perspective ? offset / (aside + normal.z) : (offset - aside) / normal.z;
      const Vector hit = view_.perspective ? Vector{x * z, y * z, z} : Vector{x, y, z};
      if (isDrawn(hit, pixel.slot)) {
        bundle[kept++] = {view_.origin + (hit.x * view_.axes[0] + hit.y * view_.axes[1] + z * view_.axes[2]),
                          pixel.slot};
      }
    }
    bundle.resize(kept);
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

SliceField::SliceField(const ParticleSet& particles, const FieldSettings& settings,
                       const std::optional<Plane>& dataPlane)
    : sampler_(particles, settings, dataPlane),
      units_(particles, settings.weighting, dataPlane ? 2 : 3, settings.ranks) {}

Frame SliceField::render(const FrameRequest& request, const PixelUnits& units, const Plane& slice) const {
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
  const Summands summands{2, [](std::size_t, const Particle& particle, double* values) {
                            values[0] = particle.value;
                            values[1] = 1;
                          }};
  std::vector<double> sums(2 * frame.pixels.size());
  withThreads(request.threads, [&] {
    frame.aborted =
        !sampler_.sum(Pixels(view, plane), summands, {{&sums[0], 2}, {&sums[1], 2}}, request.progress);
  });
  frame.statistics.rays = frame.pixels.size();
  for (std::size_t i = 0; i < frame.pixels.size() && !frame.aborted; ++i) {
    frame.pixels[i] = units.pixel(sums[2 * i], sums[2 * i + 1]);
  }
  return frame;
}

}  // namespace sph
