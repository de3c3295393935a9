#include "Core/Cpu/Candidates.h"

#include <hwy/cache_control.h>

#include "Core/Trace/Passing.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Candidates.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

#include "Core/Cpu/VectorOps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {

using Floats = hn::CappedTag<float, clusterSize>;

/// One cluster in the rows of `Candidates`. The differences of positions are taken in double precision.
struct Projected {
  alignas(64) float rows[Candidates::Radius][clusterSize];

  Projected(const Cluster& cluster, const Viewpoint& view, double lengthQuantum, double windowStart) {
    const hn::CappedTag<double, clusterSize> d;
    const hn::Rebind<float, decltype(d)> single;
    const auto perQuantum = hn::Set(d, 1 / lengthQuantum);
    for (std::size_t i = 0; i < clusterSize; i += hn::Lanes(d)) {
      const auto x = hn::LoadU(d, &cluster.x[i]) - hn::Set(d, view.origin.x);
      const auto y = hn::LoadU(d, &cluster.y[i]) - hn::Set(d, view.origin.y);
      const auto z = hn::LoadU(d, &cluster.z[i]) - hn::Set(d, view.origin.z);
      const auto along = [&](const Vector& axis) HWY_ATTR {
        return hn::MulAdd(x, hn::Set(d, axis.x), hn::MulAdd(y, hn::Set(d, axis.y), z * hn::Set(d, axis.z)));
      };
      const auto put = [&](int row, decltype(x) value)
                           HWY_ATTR { hn::StoreU(hn::DemoteTo(single, value), single, &rows[row][i]); };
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

using Floating = hn::Vec<Floats>;

/// In squared radii, how near a ray must come to a particle to matter.
float reachSquared(const Scene& scene) {
  return 1.001F * (scene.classifier.needsCover() ? coverReach * coverReach : 1);
}

/// Tells which candidates may come within reach of a ray in a box of aims.
class Sieve {
public:
  Sieve(const Scene& scene, const AimBox& aims)
      : aims_(aims), bend_(scene.camera.viewpoint().perspective ? 0.25F : 0), reach_(reachSquared(scene)) {}

  HWY_INLINE auto operator()(const float* x, const float* y, const float* z, Floating scale) const {
    const Floats d;
    auto gap = hn::Zero(d);
    int axis = 0;
    for (const float* row : {x, y, z}) {
      const auto aim = hn::LoadU(d, row);
      const auto outside =
          aim - hn::Min(hn::Max(aim, hn::Set(d, aims_.low[axis])), hn::Set(d, aims_.high[axis]));
      gap = hn::MulAdd(outside, outside, gap);
      ++axis;
    }
    // The miss distance peaks at a right angle to the particle, where s is 2.
    const auto share = hn::NegMulAdd(hn::Set(d, bend_), hn::Min(gap, hn::Set(d, 2)), hn::Set(d, 1));
    return gap * scale * share < hn::Set(d, reach_);
  }

private:
  AimBox aims_;
  float bend_, reach_;
};

/// Ends the rows with padding that no ray meets.
void finish(Candidates& candidates, std::size_t count, int sums) {
  const Floats d;
  for (int row = 0; row < Candidates::FirstAmplitude + sums; ++row) {
    hn::StoreU(hn::Zero(d), d, candidates[row] + count);
  }
  candidates.count = count;
}

void project(const Scene& scene, const Slab& slab, const std::vector<int>& clusters, const AimBox& aims,
             Candidates& out) {
  const Floats d;
  const Field& field = scene.field;
  const BandQuanta& quanta = field.bands()[slab.band].quanta;
  const auto halfWindow = hn::Set(d, 0.5F * windowCells * static_cast<float>(quanta.quantaPerCell));
  const auto reach = hn::Set(d, std::sqrt(reachSquared(scene)));
  const Sieve sieve(scene, aims);
  const int sums = field.sums().count();
  out.makeRoom(clusters.size() * clusterSize, sums);
  std::size_t kept = 0;

  for (std::size_t c = 0; c < clusters.size(); ++c) {
    const Cluster& cluster = field.clusters()[clusters[c]];
    if (c + 2 < clusters.size()) {
      for (std::size_t byte = 0; byte < sizeof(Cluster); byte += 64) {
        hwy::Prefetch(reinterpret_cast<const char*>(&field.clusters()[clusters[c + 2]]) + byte);
      }
      hwy::Prefetch(field.amplitudes(clusters[c + 2], 0));
    }
    Projected projected(cluster, scene.camera.viewpoint(), quanta.length,
                        slab.start * field.quantization().baseCell);
    auto& rows = projected.rows;
    for (std::size_t i = 0; i < clusterSize; i += hn::Lanes(d)) {
      const auto radius = hn::LoadU(d, &cluster.radius[i]);
      const auto radiiAway = hn::Load(d, &rows[Candidates::Scale][i]) / radius;
      const auto scale = radiiAway * radiiAway;
      hn::Store(scale, d, &rows[Candidates::Scale][i]);
      const auto inWindow = hn::Abs(hn::Load(d, &rows[Candidates::Centre][i]) - halfWindow) <
                            hn::MulAdd(reach, radius, halfWindow);
      const auto keep = hn::And(
          sieve(&rows[Candidates::AimX][i], &rows[Candidates::AimY][i], &rows[Candidates::AimZ][i], scale),
          inWindow);
      if (hn::AllFalse(d, keep)) {
        continue;
      }
      const Packer<Floats> packer(keep);
      for (int row = 0; row < Candidates::Radius; ++row) {
        packer.store(hn::Load(d, &rows[row][i]), out[row] + kept);
      }
      packer.store(radius, out[Candidates::Radius] + kept);
      for (int sum = 0; sum < sums; ++sum) {
        packer.store(hn::LoadU(d, field.amplitudes(clusters[c], sum) + i),
                     out[Candidates::FirstAmplitude + sum] + kept);
      }
      kept += packer.count();
    }
  }
  finish(out, kept, sums);
}

/// Pointers to the rows, which stores to other rows cannot be taken to change.
template <typename Owner>
auto rowsOf(Owner& candidates, int sums) {
  std::array<decltype(candidates[0]), Candidates::FirstAmplitude + maxSums> rows{};
  for (int row = 0; row < Candidates::FirstAmplitude + sums; ++row) {
    rows[row] = candidates[row];
  }
  return rows;
}

void narrow(const Scene& scene, const Candidates& wider, const AimBox& aims, Candidates& candidates) {
  const Floats d;
  const Sieve sieve(scene, aims);
  const int sums = scene.field.sums().count();
  candidates.makeRoom(wider.count, sums);
  const auto in = rowsOf(wider, sums);
  const auto out = rowsOf(candidates, sums);
  std::size_t kept = 0;
  for (std::size_t i = 0, count = wider.count; i < count; i += hn::Lanes(d)) {
    const auto keep = hn::And(hn::FirstN(d, count - i),
                              sieve(in[Candidates::AimX] + i, in[Candidates::AimY] + i,
                                    in[Candidates::AimZ] + i, hn::LoadU(d, in[Candidates::Scale] + i)));
    if (!hn::AllFalse(d, keep)) {
      const Packer<Floats> packer(keep);
      for (int row = 0; row < Candidates::FirstAmplitude + sums; ++row) {
        packer.store(hn::LoadU(d, in[row] + i), out[row] + kept);
      }
      kept += packer.count();
    }
  }
  finish(candidates, kept, sums);
}

/// A vector of candidates, as one ray passes them.
struct Passing {
  template <typename Rows>
  HWY_INLINE Passing(const Rows& in, std::size_t i, const Aim& aim, bool perspective) {
    const Floats d;
    x = hn::Set(d, aim[0]) - hn::LoadU(d, in[Candidates::AimX] + i);
    y = hn::Set(d, aim[1]) - hn::LoadU(d, in[Candidates::AimY] + i);
    z = hn::Set(d, aim[2]) - hn::LoadU(d, in[Candidates::AimZ] + i);
    const auto s = hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
    scale = hn::LoadU(d, in[Candidates::Scale] + i);
    missSquared = hn::Abs(s * scale * hn::NegMulAdd(hn::Set(d, perspective ? 0.25F : 0), s, hn::Set(d, 1)));
    centre =
        hn::NegMulAdd(s, hn::LoadU(d, in[Candidates::Lean] + i), hn::LoadU(d, in[Candidates::Centre] + i));
    radius = hn::LoadU(d, in[Candidates::Radius] + i);
  }

  /// Whether the ray comes within the root of `reach` radii inside the window.
  HWY_INLINE auto within(float reach, float halfWindow) const {
    const Floats d;
    const auto gap = hn::ZeroIfNegative(hn::Abs(centre - hn::Set(d, halfWindow)) - hn::Set(d, halfWindow));
    return gap * gap < radius * radius * (hn::Set(d, reach) - missSquared);
  }

  Floating x, y, z, scale, missSquared, centre, radius;
};

template <bool OneChannel>
void findHitsOf(const Scene& scene, const Slab& slab, const Candidates& candidates, std::size_t first,
                const Aim& rayAim, Hits& hits) {
  const Floats d;
  const Aim aim = rayAim;
  const auto in = rowsOf(candidates, OneChannel ? 1 : scene.field.sums().count());
  const bool perspective = scene.camera.viewpoint().perspective;
  const std::vector<Channel>& channels = scene.classifier.channels();
  const auto axes = OneChannel ? std::array<Vector, 2>{} : axesAcross(aim, perspective);
  const auto cell = static_cast<float>(scene.field.bands()[slab.band].quanta.quantaPerCell);
  std::size_t found = hits.count;

  for (std::size_t i = first, last = std::min(first + chunkSize, candidates.count); i < last;
       i += hn::Lanes(d)) {
    const Passing ray(in, i, aim, perspective);
    const Packer<Floats> packer(ray.within(1, 0.5F * windowCells * cell));
    packer.store(ray.missSquared, &hits.missSquared[found]);
    packer.store(ray.centre, &hits.centre[found]);
    packer.store(ray.radius, &hits.radius[found]);
    // The ray's offset from the particle in radii, times a cell in radii, makes a change over one cell.
    const auto perOffset = OneChannel ? ray.scale : hn::Sqrt(ray.scale) * hn::Set(d, cell) / ray.radius;
    for (std::size_t c = 0; c < (OneChannel ? 1 : channels.size()); ++c) {
      auto amplitude = hn::LoadU(d, in[Candidates::FirstAmplitude + (OneChannel ? 0 : channels[c].sum)] + i);
      if (!OneChannel && channels[c].acrossAxis >= 0) {
        const Vector& axis = axes[channels[c].acrossAxis];
        const auto offset = ray.x * hn::Set(d, static_cast<float>(axis.x)) +
                            ray.y * hn::Set(d, static_cast<float>(axis.y)) +
                            ray.z * hn::Set(d, static_cast<float>(axis.z));
        amplitude = amplitude * (offset * perOffset);
      }
      packer.store(amplitude, &hits.amplitude[c][found]);
    }
    found += packer.count();
  }
  hits.count = static_cast<int>(found);
}

void findHits(const Scene& scene, const Slab& slab, const Candidates& candidates, std::size_t first,
              const Aim& aim, Hits& hits) {
  (scene.classifier.channels().size() == 1 ? findHitsOf<true> : findHitsOf<false>)(scene, slab, candidates,
                                                                                   first, aim, hits);
}

void readCover(const Scene& scene, const Slab& slab, const Candidates& candidates, const Aim& aim,
               ChannelReadings& cover) {
  const Floats d;
  const auto in = rowsOf(candidates, 0);
  const auto cell = static_cast<float>(scene.field.bands()[slab.band].quanta.quantaPerCell);
  const int lanes = static_cast<int>(hn::Lanes(d));
  // A window's worth of vectors stays in registers, where every particle can afford to meet them all.
  constexpr int vectors = windowCells / hn::MaxLanes(Floats()) + 1;
  Floating value[vectors], slope[vectors];
  std::fill_n(value, vectors, hn::Zero(d));
  std::fill_n(slope, vectors, hn::Zero(d));

  for (std::size_t i = 0; i < candidates.count; i += lanes) {
    const Passing ray(in, i, aim, scene.camera.viewpoint().perspective);
    const Packer<Floats> packer(ray.within(coverReach * coverReach, 0.5F * windowCells * cell));
    alignas(64) float peak[clusterSize], centre[clusterSize], step[clusterSize];
    packer.store(hn::Set(d, coverReach * coverReach) - ray.missSquared, peak);
    packer.store(ray.centre / ray.radius, centre);
    packer.store(hn::Set(d, cell) / ray.radius, step);
    for (std::size_t k = 0, count = packer.count(); k < count; ++k) {
      HWY_UNROLL(9)
      for (int v = 0; v < vectors; ++v) {
        const auto along = hn::MulSub(hn::Iota(d, v * lanes), hn::Set(d, step[k]), hn::Set(d, centre[k]));
        const auto own = hn::NegMulAdd(along, along, hn::Set(d, peak[k]));
        slope[v] = hn::IfThenElse(own > value[v], along * hn::Set(d, -2 * step[k]), slope[v]);
        value[v] = hn::Max(own, value[v]);
      }
    }
  }
  for (int v = 0; v < vectors; ++v) {
    hn::Store(value[v], d, &cover.value[v * lanes]);
    hn::Store(slope[v], d, &cover.slope[v * lanes]);
  }
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(project);
HWY_EXPORT(narrow);
HWY_EXPORT(findHits);
HWY_EXPORT(readCover);

void project(const Scene& scene, const Slab& slab, const std::vector<int>& clusters, const AimBox& aims,
             Candidates& candidates) {
  HWY_DYNAMIC_DISPATCH(project)(scene, slab, clusters, aims, candidates);
}

void narrow(const Scene& scene, const Candidates& wider, const AimBox& aims, Candidates& candidates) {
  HWY_DYNAMIC_DISPATCH(narrow)(scene, wider, aims, candidates);
}

void findHits(const Scene& scene, const Slab& slab, const Candidates& candidates, std::size_t first,
              const Aim& aim, Hits& hits) {
  HWY_DYNAMIC_DISPATCH(findHits)(scene, slab, candidates, first, aim, hits);
}

void readCover(const Scene& scene, const Slab& slab, const Candidates& candidates, const Aim& aim,
               ChannelReadings& cover) {
  HWY_DYNAMIC_DISPATCH(readCover)(scene, slab, candidates, aim, cover);
}

}  // namespace sph
#endif
