#include "Core/Columns/Samples.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Columns/Samples.cxx"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

#include "Core/Columns/ProfileLookup-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace {

using Tag = hn::CappedTag<float, squareSide>;
using Floats = hn::Vec<Tag>;
using Integers = hn::Vec<hn::RebindToSigned<Tag>>;

using WholeColumns = ProfileLookup<Tag, formOfColumns>;

constexpr int rowsAtOnce = WholeColumns::atOnce;
using Rows = WholeColumns::Vectors;

HWY_INLINE Floats all(double number) {
  return hn::Set(Tag(), static_cast<float>(number));
}

/// Rays, in support radii from a particle's centre.
struct Rays {
  Floats x, y;            ///< where they cross the centre's z
  Floats slopeX, slopeY;  ///< by z

  HWY_INLINE Floats squaredStretch() const { return all(1) + slopeX * slopeX + slopeY * slopeY; }
  /// How far the crossing lies beyond the ray's closest point, times the stretch.
  HWY_INLINE Floats ahead() const { return x * slopeX + y * slopeY; }
};

/// Narrows the stretch of z in which the rays are drawn to the inside of the planes that cut the footprint.
HWY_INLINE void clipToPlanes(const ColumnView& view, const Footprint& footprint, const Rays& rays,
                             Floats& enter, Floats& leave) {
  for (std::uint32_t rest = footprint.planes; rest != 0; rest &= rest - 1) {
    const auto& [normal, offset] = view.planes[hwy::Num0BitsBelowLS1Bit_Nonzero32(rest)];
    const Floats height = all(dot(normal, footprint.centre) - offset * footprint.inverseRadius) +
                          all(normal.x) * rays.x + all(normal.y) * rays.y;
    const Floats rise = all(normal.z) + all(normal.x) * rays.slopeX + all(normal.y) * rays.slopeY;
    const Floats crossing = height / hn::Max(hn::Abs(rise), all(1e-20));
    const auto falls = rise < all(0);
    enter = hn::IfThenElse(falls, enter, hn::Max(enter, hn::Neg(crossing)));
    leave = hn::IfThenElse(falls, hn::Min(leave, crossing), leave);
  }
}

/// The share of a column between two places, which count from its middle.
HWY_INLINE Floats shareBetween(const ColumnTables& tables, Floats squaredDistance, Floats from, Floats to) {
  const hn::RebindToSigned<Tag> di;
  const Floats inside = hn::IfThenElse(squaredDistance < all(1), squaredDistance, all(1 - 1e-7));
  const Integers row = hn::ConvertTo(di, inside * all(ColumnTables::partRows));
  const Integers start = row * hn::Set(di, ColumnTables::partSteps + 2);
  const Floats scale = all(ColumnTables::partSteps) / hn::Sqrt(all(1) - inside);
  const auto shareTo = [&](Floats place) HWY_ATTR {
    const Floats steps = hn::Abs(place) * scale;
    // Most rays are cut at one end only.
    const Floats share = hn::AllFalse(Tag(), steps < all(ColumnTables::partSteps))
                             ? all(0.5)
                             : lookUp(Tag(), tables.parts(), start, steps, ColumnTables::partSteps);
    return hn::CopySign(share, place);
  };
  return hn::IfThenElseZero(from < to, shareTo(to) - shareTo(from));
}

/// The share of each ray's column that is drawn.
template <bool Perspective>
HWY_INLINE Floats uncutShare(const ColumnView& view, const ColumnTables& tables, const Footprint& footprint,
                             const Rays& rays, Floats squaredDistance, const float* depth) {
  Floats enter = all(-2), leave = all(2);
  clipToPlanes(view, footprint, rays, enter, leave);
  if (depth != nullptr) {
    leave = hn::Min(leave, hn::LoadU(Tag(), depth) * all(view.depthUnit * footprint.inverseRadius) +
                               all(view.nearest * footprint.inverseRadius - footprint.centre.z));
  }
  if constexpr (Perspective) {
    const Floats inverseStretch = all(1) / hn::Sqrt(rays.squaredStretch());
    enter = hn::MulAdd(enter, rays.squaredStretch(), rays.ahead()) * inverseStretch;
    leave = hn::MulAdd(leave, rays.squaredStretch(), rays.ahead()) * inverseStretch;
  }
  return shareBetween(tables, squaredDistance, enter, leave);
}

HWY_INLINE void addTo(double* sums, double weight, Floats samples) {
#if HWY_TARGET == HWY_SCALAR
  *sums += weight * hn::GetLane(samples);
#else
  const hn::Half<Tag> half;
  const hn::Rebind<double, hn::Half<Tag>> wide;
  for (const auto& part : {hn::LowerHalf(half, samples), hn::UpperHalf(half, samples)}) {
    hn::StoreU(hn::MulAdd(hn::Set(wide, weight), hn::PromoteTo(wide, part), hn::LoadU(wide, sums)), wide,
               sums);
    sums += hn::Lanes(wide);
  }
#endif
}

template <bool Perspective, bool Cut>
void addSamplesAs(const ColumnView& view, const ColumnTables& tables, const Footprint& footprint,
                  const SamplePatch& wanted) {
  const SamplePatch patch = wanted;  // A copy cannot be overwritten by the sums, so it stays in registers.
  const int lanes = static_cast<int>(hn::Lanes(Tag()));
  const Floats lane = hn::Iota(Tag(), 0);
  const double scale = Perspective ? footprint.centre.z : footprint.inverseRadius;
  const double across = patch.columnStep * view.across, y = view.yAt(patch.row);
  const double shear = patch.rowStep * view.shear, up = patch.rowStep * view.up;
  const Rays step{all(scale * shear), all(scale * up), all(Perspective ? shear : 0),
                  all(Perspective ? up : 0)};
  const WholeColumns wholeColumns(tables.columns());

  for (int first = 0; first < patch.columns; first += lanes) {
    const double x = view.xAt(patch.column, patch.row) + first * across;
    const Rays lowest{hn::MulAdd(lane, all(scale * across), all(scale * x - footprint.centre.x)),
                      all(scale * y - footprint.centre.y),
                      Perspective ? hn::MulAdd(lane, all(across), all(x)) : all(0), all(Perspective ? y : 0)};
    const auto wantedLanes = lane < all(patch.columns - first);
    const auto raysOf = [&](Floats row) HWY_ATTR {
      return Rays{hn::MulAdd(row, step.x, lowest.x), hn::MulAdd(row, step.y, lowest.y),
                  hn::MulAdd(row, step.slopeX, lowest.slopeX), hn::MulAdd(row, step.slopeY, lowest.slopeY)};
    };
    Floats rise = all(0);
    for (int bottom = 0; bottom < patch.rows; bottom += rowsAtOnce, rise += all(rowsAtOnce)) {
      Rows squaredDistances;
      for (int row = 0; row < rowsAtOnce; ++row) {
        const Rays rays = raysOf(rise + all(row));
        const Floats flat = rays.x * rays.x + rays.y * rays.y;
        squaredDistances[row] =
            Perspective ? hn::Abs(flat - rays.ahead() * rays.ahead() / rays.squaredStretch()) : flat;
      }
      const Rows columns = wholeColumns(squaredDistances);
      HWY_UNROLL(4)
      for (int row = 0; row < rowsAtOnce; ++row) {
        const auto meets = hn::And(wantedLanes, squaredDistances[row] < all(1));
        if (bottom + row >= patch.rows || (Cut && hn::AllFalse(Tag(), meets))) {
          continue;
        }
        Floats samples = columns[row];
        if constexpr (Cut) {
          const float* depth =
              footprint.meetsGeometry ? patch.depth + (bottom + row) * patch.depthStride + first : nullptr;
          samples *= uncutShare<Perspective>(view, tables, footprint, raysOf(rise + all(row)),
                                             squaredDistances[row], depth);
        }
        samples = hn::IfThenElseZero(meets, samples);
        const std::ptrdiff_t offset = (bottom + row) * patch.stride + first;
        addTo(patch.sums[0] + offset, patch.weights[0], samples);
        if (patch.sums[1] != nullptr) {
          addTo(patch.sums[1] + offset, patch.weights[1], samples);
        }
      }
    }
  }
}

}  // namespace

void addSamples(const ColumnView& view, const ColumnTables& tables, const Footprint& footprint,
                const SamplePatch& patch) {
  if (view.perspective) {
    (footprint.isCut() ? addSamplesAs<true, true> : addSamplesAs<true, false>)(view, tables, footprint,
                                                                               patch);
  } else {
    (footprint.isCut() ? addSamplesAs<false, true> : addSamplesAs<false, false>)(view, tables, footprint,
                                                                                 patch);
  }
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(addSamples);

void addSamples(const ColumnView& view, const ColumnTables& tables, const Footprint& footprint,
                const SamplePatch& patch) {
  HWY_DYNAMIC_DISPATCH(addSamples)(view, tables, footprint, patch);
}

}  // namespace sph
#endif
