#include "Core/Cpu/Candidates.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Candidates.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, clusterSize>;

/// One cluster in the rows of `Candidates`. The differences of positions are taken in double precision.
struct Projected {
  alignas(64) float rows[Candidates::Radius][clusterSize];

  Projected(const Cluster& cluster, const Viewpoint& view, double lengthQuantum, double windowStart) {
    const hn::CappedTag<double, clusterSize> d;
    const hn::Rebind<float, decltype(d)> narrow;
    const auto perQuantum = hn::Set(d, 1 / lengthQuantum);
    for (std::size_t i = 0; i < clusterSize; i += hn::Lanes(d)) {
      const auto x = hn::LoadU(d, &cluster.x[i]) - hn::Set(d, view.origin.x);
      const auto y = hn::LoadU(d, &cluster.y[i]) - hn::Set(d, view.origin.y);
      const auto z = hn::LoadU(d, &cluster.z[i]) - hn::Set(d, view.origin.z);
      const auto along = [&](const Vector& axis) HWY_ATTR {
        return hn::MulAdd(x, hn::Set(d, axis.x), hn::MulAdd(y, hn::Set(d, axis.y), z * hn::Set(d, axis.z)));
      };
      const auto put = [&](int row, decltype(x) value)
                           HWY_ATTR { hn::StoreU(hn::DemoteTo(narrow, value), narrow, &rows[row][i]); };
      const auto depth = along(view.forward);
      const auto distance = view.perspective
                                ? hn::Max(hn::Sqrt(x * x + y * y + z * z), hn::Set(d, 1e-6 * lengthQuantum))
                                : depth;
      const auto aimUnit = view.perspective ? distance : hn::Set(d, view.lateralUnit);
      const auto toAim = hn::Set(d, 1) / aimUnit;
      put(Candidates::AimX, along(view.right) * toAim);
      put(Candidates::AimY, along(view.up) * toAim);
      put(Candidates::AimZ, (depth - distance) * toAim);
      put(Candidates::Scale, aimUnit * perQuantum);  // still to be divided by the radius, and squared
      put(Candidates::Centre, (distance - hn::Set(d, windowStart)) * perQuantum);
      put(Candidates::Lean, distance * hn::Set(d, view.perspective ? 0.5 / lengthQuantum : 0));
    }
  }
};

void project(const Scene& scene, const Plan& plan, const Slab& slab, int first, int count, Candidates& out) {
  const Floats d;
  const Field& field = scene.field;
  const Viewpoint& view = scene.camera.viewpoint();
  const BandQuanta& quanta = field.bands()[slab.band].quanta;
  const auto halfWindow = hn::Set(d, 0.5F * windowCells * static_cast<float>(quanta.quantaPerCell));
  const auto bend = hn::Set(d, view.perspective ? 0.25F : 0);
  const int sums = field.sums().count();
  std::size_t kept = 0;

  for (int c = 0; c < count; ++c) {
    const int index = plan.clusters()[slab.firstCluster + first + c];
    const Cluster& cluster = field.clusters()[index];
    if (c + 2 < count) {
      const int later = plan.clusters()[slab.firstCluster + first + c + 2];
      for (std::size_t byte = 0; byte < sizeof(Cluster); byte += 64) {
        __builtin_prefetch(reinterpret_cast<const char*>(&field.clusters()[later]) + byte);
      }
      __builtin_prefetch(field.amplitudes(later, 0));
    }
    Projected projected(cluster, view, quanta.length, slab.start * field.quantization().baseCell);
    for (std::size_t i = 0; i < clusterSize; i += hn::Lanes(d)) {
      const auto radius = hn::LoadU(d, &cluster.radius[i]);
      const auto radiiAway = hn::Load(d, &projected.rows[Candidates::Scale][i]) / radius;
      const auto scale = radiiAway * radiiAway;
      hn::Store(scale, d, &projected.rows[Candidates::Scale][i]);
      auto gap = hn::Zero(d);
      for (int axis = 0; axis < 3; ++axis) {
        const auto aim = hn::Load(d, &projected.rows[Candidates::AimX + axis][i]);
        const auto outside = aim - hn::Min(hn::Max(aim, hn::Set(d, plan.lowestAim()[axis])),
                                           hn::Set(d, plan.highestAim()[axis]));
        gap = hn::MulAdd(outside, outside, gap);
      }
      // The miss distance peaks at a right angle to the particle, where s is 2.
      const auto missSquared = gap * scale * hn::NegMulAdd(bend, hn::Min(gap, hn::Set(d, 2)), hn::Set(d, 1));
      const auto aroundCamera = hn::And(scale<hn::Set(d, 1), bend> hn::Zero(d));
      const auto inWindow =
          hn::Abs(hn::Load(d, &projected.rows[Candidates::Centre][i]) - halfWindow) < halfWindow + radius;
      const auto keep = hn::And(hn::Or(missSquared < hn::Set(d, 1.001F), aroundCamera), inWindow);
      if (hn::AllFalse(d, keep)) {
        continue;
      }
      for (int row = 0; row < Candidates::Radius; ++row) {
        hn::StoreU(hn::Compress(hn::Load(d, &projected.rows[row][i]), keep), d, out[row] + kept);
      }
      hn::StoreU(hn::Compress(radius, keep), d, out[Candidates::Radius] + kept);
      for (int sum = 0; sum < sums; ++sum) {
        hn::StoreU(hn::Compress(hn::LoadU(d, field.amplitudes(index, sum) + i), keep), d,
                   out[Candidates::FirstAmplitude + sum] + kept);
      }
      kept += hn::CountTrue(d, keep);
    }
  }
  // Padding that no ray meets.
  for (int row = 0; row < Candidates::FirstAmplitude + sums; ++row) {
    hn::StoreU(hn::Zero(d), d, out[row] + kept);
  }
  out.count = static_cast<int>(kept);
}

/// Two unit vectors across a ray, in the camera's axes.
std::array<Vector, 2> axesAcross(const Ray& ray, bool perspective) {
  const Vector direction = perspective ? Vector{ray.aim[0], ray.aim[1], ray.aim[2] + 1.0} : Vector{0, 0, 1};
  const Vector first = unit(cross({0, 1, 0}, direction));
  return {first, cross(direction, first)};
}

template <bool OneChannel>
void findHitsOf(const Scene& scene, const Slab& slab, const Candidates& candidates, const Ray& ray,
                float from, float to, Hits& hits) {
  const Floats d;
  const Candidates in = candidates;
  const bool perspective = scene.camera.viewpoint().perspective;
  const std::vector<Channel>& channels = scene.classifier.channels();
  const auto axes = OneChannel ? std::array<Vector, 2>{} : axesAcross(ray, perspective);
  const auto cell = hn::Set(d, static_cast<float>(scene.field.bands()[slab.band].quanta.quantaPerCell));
  const auto bend = hn::Set(d, perspective ? 0.25F : 0);
  const auto middle = hn::Set(d, 0.5F * (from + to));
  const auto reach = hn::Set(d, 0.5F * (to - from));
  const auto one = hn::Set(d, 1);
  const auto aimX = hn::Set(d, ray.aim[0]), aimY = hn::Set(d, ray.aim[1]), aimZ = hn::Set(d, ray.aim[2]);
  std::size_t found = hits.count;

  for (int i = 0; i < in.count; i += static_cast<int>(hn::Lanes(d))) {
    const auto x = aimX - hn::LoadU(d, in[Candidates::AimX] + i);
    const auto y = aimY - hn::LoadU(d, in[Candidates::AimY] + i);
    const auto z = aimZ - hn::LoadU(d, in[Candidates::AimZ] + i);
    const auto s = hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
    const auto scale = hn::LoadU(d, in[Candidates::Scale] + i);
    const auto missSquared = hn::Abs(s * scale * hn::NegMulAdd(bend, s, one));
    const auto centre =
        hn::NegMulAdd(s, hn::LoadU(d, in[Candidates::Lean] + i), hn::LoadU(d, in[Candidates::Centre] + i));
    const auto radius = hn::LoadU(d, in[Candidates::Radius] + i);
    const auto gap = hn::ZeroIfNegative(hn::Abs(centre - middle) - reach);
    const auto hit = gap * gap < radius * radius * (one - missSquared);

    hn::StoreU(hn::Compress(missSquared, hit), d, &hits.missSquared[found]);
    hn::StoreU(hn::Compress(centre, hit), d, &hits.centre[found]);
    hn::StoreU(hn::Compress(radius, hit), d, &hits.radius[found]);
    for (std::size_t c = 0; c < (OneChannel ? 1 : channels.size()); ++c) {
      auto amplitude = hn::LoadU(d, in[Candidates::FirstAmplitude + (OneChannel ? 0 : channels[c].sum)] + i);
      if (!OneChannel && channels[c].acrossAxis >= 0) {
        // The ray's offset from the particle in radii, times a cell in radii, makes a change over one cell.
        const Vector& axis = axes[channels[c].acrossAxis];
        const auto offset = x * hn::Set(d, static_cast<float>(axis.x)) +
                            y * hn::Set(d, static_cast<float>(axis.y)) +
                            z * hn::Set(d, static_cast<float>(axis.z));
        amplitude = amplitude * (offset * hn::Sqrt(scale) * cell / radius);
      }
      hn::StoreU(hn::Compress(amplitude, hit), d, &hits.amplitude[c][found]);
    }
    found += hn::CountTrue(d, hit);
  }
  hits.count = static_cast<int>(found);
}

void findHits(const Scene& scene, const Slab& slab, const Candidates& candidates, const Ray& ray, float from,
              float to, Hits& hits) {
  (scene.classifier.channels().size() == 1 ? findHitsOf<true> : findHitsOf<false>)(scene, slab, candidates,
                                                                                   ray, from, to, hits);
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(project);
HWY_EXPORT(findHits);

void project(const Scene& scene, const Plan& plan, const Slab& slab, int first, int count,
             Candidates& candidates) {
  HWY_DYNAMIC_DISPATCH(project)(scene, plan, slab, first, count, candidates);
}

void findHits(const Scene& scene, const Slab& slab, const Candidates& candidates, const Ray& ray, float from,
              float to, Hits& hits) {
  HWY_DYNAMIC_DISPATCH(findHits)(scene, slab, candidates, ray, from, to, hits);
}

}  // namespace sph
#endif
