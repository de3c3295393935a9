#include "Core/Cpu/Integrator.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Integrator.cxx"
#include <hwy/foreach_target.h>  // must come first
// This line keeps the formatter from sorting that one.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "Core/Cpu/PixelLanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sph::HWY_NAMESPACE {

constexpr int mostSegments = 8;
constexpr int searchSegments = 4;
/// A segment mixes its colours as if none hid another, which holds up to about this optical depth.
constexpr float thinDepth = 0.25F;

/// The part of a step from `from` to `to`, both within 0 to 1, in the lanes that are `drawn`.
struct Span {
  int step;
  Real from, to;
  Flags drawn;

  HWY_INLINE Real at(float share) const { return mix(from, to, all(share)); }
};

/// A `Facing` in each lane.
struct Facings {
  Real toCamera, upwards;

  HWY_INLINE Real along(float back, float up) const {
    return hn::Max(hn::MulAdd(all(back), toCamera, all(up) * upwards), all(0));
  }
};

/// The share of unpolarised light that a clear liquid reflects, by Fresnel's equations.
HWY_INLINE Real reflectance(Real cosine) {
  const Real squared = all(refractiveIndex * refractiveIndex);
  const Real inside = hn::Sqrt(hn::MulAdd(cosine, cosine, squared - all(1)));
  const Real across = (cosine - inside) / (cosine + inside);
  const Real along = (squared * cosine - inside) / (squared * cosine + inside);
  return all(0.5F) * hn::MulAdd(across, across, along * along);
}

/// One vector of a pane's pixels on its way through a stretch. `Plain` is a composite of one channel, uncut.
template <bool Plain>
class Integrator {
public:
  HWY_INLINE Integrator(const Classifier& classifier, const Stretch& stretch, PanePixels& pixels,
                        std::size_t first)
      : classifier_(classifier),
        stretch_(stretch),
        pixels_(pixels),
        first_(first),
        weight_(Plain ? -1 : classifier.weightChannel()),
        gathered_(Colour::of([&](int c) SPH_LAMBDA { return load(pixels.gathered[c], first); })) {}

  /// Returns whether any light still gets through.
  HWY_INLINE bool run() {
    if (Plain || classifier_.mode() == BlendMode::Composite) {
      composite();
    } else {
      for (int step = stretch_.first; step < stretch_.steps && !none(live()); ++step) {
        classifier_.mode() == BlendMode::MaximumIntensity ? keepMaximum(step) : crossSurfaces(step);
      }
    }
    for (int c = 0; c < 4; ++c) {
      hn::Store(gathered_.rgba[c], PixelTag(), &pixels_.gathered[c][first_]);
    }
    return !none(live());
  }

private:
  HWY_INLINE Flags live() const {
    return hn::And(load(pixels_.scale, first_) > all(0), gathered_.rgba[3] <= all(1 - smallestTransmittance));
  }
  HWY_INLINE Cubic cubic(int channel, int step) const { return {&stretch_.channels[channel][step], first_}; }
  HWY_INLINE Real overWeight(Real reading, int step, Real x) const {
    return weight_ < 0 ? reading
                       : reading / hn::Max(cubic(weight_, step)(x), all(classifier_.smallestWeightReading()));
  }
  HWY_INLINE Real fieldAt(int channel, int step, Real x) const {
    return overWeight(cubic(channel, step)(x), step, x);
  }

  /// The part of a step that the rays draw.
  HWY_INLINE Span spanOf(int step) const {
    if (Plain || !stretch_.cut) {
      return {step, all(0), all(1), live()};
    }
    const auto inStep = [&](const PerPixel& place) SPH_LAMBDA {
      return hn::Min(hn::Max(load(place, first_) - all(static_cast<float>(step)), all(0)), all(1));
    };
    const Real from = inStep(stretch_.enter), to = inStep(stretch_.leave);
    return {step, from, to, hn::And(live(), from < to)};
  }

  /// Narrows a span to the part in which the field is defined.
  HWY_INLINE void clipToParticles(Span& span) const {
    if (Plain || (weight_ < 0 && !classifier_.needsCover())) {
      return;
    }
    const Cubic measure = cubic(weight_ < 0 ? classifier_.readingsPerRay() - 1 : weight_, span.step);
    const Real least = all(weight_ < 0 ? coverAtRim : classifier_.smallestWeightReading());
    const Flags fromDefined = measure(span.from) > least, toDefined = measure(span.to) > least;
    span.drawn = hn::And(span.drawn, hn::Or(fromDefined, toDefined));
    if (none(hn::And(span.drawn, hn::Xor(fromDefined, toDefined)))) {
      return;
    }
    Real inside = hn::IfThenElse(fromDefined, span.from, span.to);
    Real outside = hn::IfThenElse(fromDefined, span.to, span.from);
    for (int halving = 0; halving < 6; ++halving) {
      const Real middle = all(0.5F) * (inside + outside);
      const Flags defined = measure(middle) > least;
      inside = hn::IfThenElse(defined, middle, inside);
      outside = hn::IfThenElse(defined, outside, middle);
    }
    span.from = hn::IfThenElse(fromDefined, span.from, inside);
    span.to = hn::IfThenElse(toDefined, span.to, inside);
  }

  /// The square of how many straight segments follow a cubic closely enough for `table`.
  static HWY_INLINE Real bendiness(const TableLanes& table, Real start, Real end, Real bend) {
    const Real stray = bend * all(table.map.scale), top = hn::Max(start, end);
    const Flags inTable =
        hn::And(top + stray >= all(table.map.low), hn::Min(start, end) - stray <= all(table.map.high));
    return hn::IfThenElseZero(inTable, stray * hn::ApproximateReciprocal(all(table.map.bendTolerance) *
                                                                         hn::Max(top, all(table.map.low))));
  }

  HWY_INLINE void composite() {
    const int channel = Plain ? 0 : classifier_.opacityChannel();
    const TableLanes colours(classifier_.table());
    const TableLanes opacities(channel == 0 ? classifier_.table() : classifier_.opacityTable());
    const Real stepDepth = all(stretch_.stepDepth) * load(pixels_.scale, first_);
    const Real clearRadius = all(weight_ < 0 ? classifier_.clearRadius() : -1);
    Probe start{};
    bool follows = false;  // `start` is where this step begins
    for (int step = stretch_.first; step < stretch_.steps; ++step) {
      const Cubic driver = cubic(channel, step);
      Span span = spanOf(step);
      span.drawn =
          hn::And(span.drawn, hn::Max(hn::Abs(driver.c0), hn::Abs(driver.end)) + driver.bend > clearRadius);
      clipToParticles(span);
      if (none(span.drawn)) {
        follows = false;
        continue;
      }
      const auto probeAt = [&](Real x) SPH_LAMBDA { return opacities.probe(overWeight(driver(x), step, x)); };
      if (!follows || (!Plain && !none(span.from > all(0)))) {
        start = probeAt(span.from);
      }
      follows = Plain || none(span.to < all(1));
      const Probe last = Plain ? opacities.probe(driver.end) : probeAt(span.to);
      const Real length =
          hn::IfThenElseZero(span.drawn, Plain ? stepDepth : (span.to - span.from) * stepDepth);
      const Colour whole = opacities.mean(start, last, length);

      const Real thickness = whole.rgba[3] * all(1 / thinDepth);
      const Real curves =
          weight_ < 0 ? bendiness(opacities, start.coordinate, last.coordinate, driver.bend) : all(2);
      const Real squared = hn::Max(hn::IfThenElseZero(span.drawn, curves), thickness * thickness);
      const bool varies = !Plain && classifier_.channels().size() > 1;
      if (!varies && none(squared > all(1))) {
        absorb(whole);
        start = last;
        continue;
      }
      const float most = hn::GetLane(hn::MaxOfLanes(PixelTag(), squared));
      const int segments =
          most < mostSegments * mostSegments ? static_cast<int>(std::sqrt(most)) + 1 : mostSegments;
      const float share = 1 / static_cast<float>(segments);
      for (int i = 1; i <= segments; ++i) {
        const Real to = span.at(static_cast<float>(i) * share);
        const Probe end = i == segments ? last : probeAt(to);
        Colour light = opacities.mean(start, end, length * all(share));
        start = end;
        if (varies && !none(light.rgba[3] > all(0))) {
          const Real from = span.at(static_cast<float>(i - 1) * share);
          if (channel != 0) {
            const Colour tint = colours.mean(colours.probe(fieldAt(0, step, from)),
                                             colours.probe(fieldAt(0, step, to)), all(1));
            light = Colour::of([&](int c) SPH_LAMBDA { return light.rgba[c] * tint.rgba[c]; });
          }
          if (classifier_.lighting()) {
            light = lit(light, facing(step, all(0.5F) * (from + to)));
          }
        }
        absorb(light);
      }
    }
  }

  HWY_INLINE void absorb(const Colour& depth) {
    const Real d = depth.rgba[3];
    Real share =
        hn::MulAdd(d, hn::MulAdd(d, hn::MulAdd(d, all(-1.0F / 24), all(1.0F / 6)), all(-0.5F)), all(1));
    if (const Flags thick = d > all(thinDepth); !none(thick)) {
      share =
          hn::IfThenElse(thick, (all(1) - hn::CallExp(PixelTag(), hn::Neg(hn::Min(d, all(80))))) / d, share);
    }
    blend(depth, share);
  }

  HWY_INLINE void blend(const Colour& premultiplied, Real factor) {
    const Real weight = hn::NegMulAdd(gathered_.rgba[3], factor, factor);
    gathered_ = Colour::of(
        [&](int c) SPH_LAMBDA { return hn::MulAdd(weight, premultiplied.rgba[c], gathered_.rgba[c]); });
  }

  HWY_INLINE void keepMaximum(int step) {
    Real& greatest = gathered_.rgba[0];
    Real& reached = gathered_.rgba[2];
    const Cubic field = cubic(0, step);
    Span span = spanOf(step);
    if (weight_ < 0) {
      const Flags rises = hn::Or(reached == all(0), hn::Max(field.c0, field.end) + field.bend > greatest);
      span.drawn = hn::And(span.drawn, rises);
    }
    if (weight_ < 0 && !classifier_.needsCover()) {
      span.drawn = hn::And(span.drawn, hn::Max(hn::Abs(field.c0), hn::Abs(field.end)) > all(0));
    }
    clipToParticles(span);
    if (none(span.drawn)) {
      return;
    }
    Real top = hn::IfThenElse(reached > all(0), greatest, all(std::numeric_limits<float>::lowest()));
    for (int i = 0; i <= mostSegments; ++i) {
      const Real x = span.at(static_cast<float>(i) / mostSegments);
      top = hn::Max(top, overWeight(field(x), step, x));
    }
    greatest = hn::IfThenElse(span.drawn, top, greatest);
    reached = hn::IfThenElse(span.drawn, all(1), reached);
  }

  HWY_INLINE void crossSurfaces(int step) {
    const bool free = classifier_.mode() == BlendMode::FreeSurface;
    const Cubic field = cubic(free ? weight_ : 0, step);
    const auto at = [&](Real x) SPH_LAMBDA { return free ? field(x) : overWeight(field(x), step, x); };
    Span span = spanOf(step);
    if (!free) {
      clipToParticles(span);
    }
    // Two slabs read the field between them a little differently, which must not hide a crossing or repeat
    // it.
    const Real previous = load(pixels_.previous, first_);
    Real start = hn::IfThenElse(hn::And(previous == previous, span.from == all(0)), previous, at(span.from));
    const Real last = at(span.to);
    hn::Store(hn::IfThenElse(hn::And(span.drawn, span.to == all(1)), last,
                             all(std::numeric_limits<float>::quiet_NaN())),
              PixelTag(), &pixels_.previous[first_]);

    const std::vector<IsoLevel>& levels = classifier_.isoLevels();
    const Real place = all(static_cast<float>(step));
    const bool clear = classifier_.isClearLiquid();
    if (free && stretch_.cut) {
      closeFace(span, load(stretch_.enter, first_) >= place, span.from, pixels_.enterFacing);
    }
    const Real margin = weight_ < 0 || free
                            ? hn::Abs(last - start) + field.bend + hn::Abs(start - field(span.from))
                            : all(std::numeric_limits<float>::max());
    bool near = false;
    for (const IsoLevel& level : levels) {
      near = near || !none(hn::And(span.drawn, hn::Abs(all(level.reading) - start) <= margin));
    }
    if (clear && !near) {
      tint({step, span.from, span.to, hn::And(span.drawn, start > all(levels[0].reading))});
    }
    for (int i = 1; near && i <= searchSegments; ++i) {
      const Real from = span.at(static_cast<float>(i - 1) / searchSegments),
                 to = span.at(static_cast<float>(i) / searchSegments);
      const Real end = i == searchSegments ? last : at(to);
      const Flags rises = start < end;
      Span wet{step, from, to, span.drawn};
      for (std::size_t k = 0; k < levels.size(); ++k) {
        const IsoLevel &rising = levels[k], &falling = levels[levels.size() - 1 - k];
        const Real level = hn::IfThenElse(rises, all(rising.reading), all(falling.reading));
        const Flags crosses = hn::And(span.drawn, hn::Xor(start > level, end > level));
        if (none(crosses)) {
          continue;
        }
        // Two steps of false position find the root.
        const Real guess = mix(from, to, shareAt(start, end, level));
        const Real there = at(guess);
        const Flags before = hn::Xor(there > level, start > level);
        const Real root = mix(guess, hn::IfThenElse(before, from, to),
                              shareAt(there, hn::IfThenElse(before, start, end), level));
        if (clear) {
          blend(mirrored(facing(step, root)), hn::IfThenElseZero(hn::And(crosses, rises), all(1)));
          wet.from = hn::IfThenElse(hn::And(crosses, rises), root, from);
          wet.to = hn::IfThenElse(hn::AndNot(rises, crosses), root, to);
          continue;
        }
        Colour colour = free ? liquidAt(step, root) : Colour::of([&](int c) SPH_LAMBDA {
          return hn::IfThenElse(rises, all(rising.colour[c]), all(falling.colour[c]));
        });
        if (classifier_.lighting()) {
          colour = lit(colour, facing(step, root));
        }
        blend(colour, hn::IfThenElseZero(crosses, all(1)));
      }
      if (clear) {
        wet.drawn = hn::And(wet.drawn, hn::Max(start, end) > all(levels[0].reading));
        tint(wet);
      }
      start = end;
    }
    if (free && !clear && stretch_.cut) {
      closeFace(span, load(stretch_.leave, first_) <= place + all(1), span.to, pixels_.leaveFacing);
    }
  }

  /// Where a straight line reaches `level`, within 0 to 1.
  static HWY_INLINE Real shareAt(Real start, Real end, Real level) {
    return hn::Min(hn::Max((level - start) / hn::IfThenElse(start == end, all(1), end - start), all(0)),
                   all(1));
  }

  HWY_INLINE Colour liquidAt(int step, Real x) const {
    return TableLanes(classifier_.table()).probe(fieldAt(0, step, x)).mean *
           all(classifier_.isoLevels()[0].colour[3]);
  }

  /// Takes in a span that lies within a clear liquid.
  HWY_INLINE void tint(const Span& wet) {
    if (!none(wet.drawn)) {
      const Real depth = (wet.to - wet.from) * all(stretch_.stepDepth) * load(pixels_.scale, first_);
      absorb(liquidAt(wet.step, wet.at(0.5F)) * hn::IfThenElseZero(wet.drawn, depth));
    }
  }

  /// What the surface of a clear liquid reflects: the light, and a sky that is brightest straight above.
  HWY_INLINE Colour mirrored(const Facings& side) const {
    const Real share = reflectance(side.toCamera);
    const Real height = hn::MulAdd(side.toCamera, side.upwards, all(0.5F));
    const Real light = hn::MulAdd(share * all(skyLight), height * height, highlight(side));
    return Colour{{light, light, light, share}} * all(classifier_.isoLevels()[0].colour[3]);
  }

  /// Draws the face of a crop where rays `cross` it inside the liquid.
  HWY_INLINE void closeFace(const Span& span, Flags cross, Real x, const std::array<PerPixel, 2>& facings) {
    const Facings side{load(facings[0], first_), load(facings[1], first_)};
    const Flags inside = cubic(weight_, span.step)(x) > all(classifier_.isoLevels()[0].reading);
    const Flags shown = hn::And(hn::And(span.drawn, cross), hn::And(inside, side.toCamera > all(0)));
    if (!none(shown)) {
      blend(classifier_.isClearLiquid() ? mirrored(side) : lit(liquidAt(span.step, x), side),
            hn::IfThenElseZero(shown, all(1)));
    }
  }

  /// Of the surface across the gradient.
  HWY_INLINE Facings facing(int step, Real x) const {
    const int across = classifier_.gradientChannel();
    const bool free = classifier_.mode() == BlendMode::FreeSurface;
    Real along = cubic(free ? weight_ : 0, step).slope(x);
    Real right = cubic(across, step)(x), up = cubic(across + 1, step)(x);
    if (weight_ >= 0 && !free) {
      const Real ratio = fieldAt(0, step, x);
      along = hn::NegMulAdd(ratio, cubic(weight_, step).slope(x), along);
      right = hn::NegMulAdd(ratio, cubic(across + 2, step)(x), right);
      up = hn::NegMulAdd(ratio, cubic(across + 3, step)(x), up);
    }
    // Squares of the readings themselves could leave the range of a float.
    const Real largest = hn::Max(hn::Abs(along), hn::Max(hn::Abs(right), hn::Abs(up)));
    const Real scale = hn::ApproximateReciprocal(largest);
    along = along * scale;
    right = right * scale;
    up = up * scale;
    const Real squared = hn::MulAdd(along, along, hn::MulAdd(right, right, up * up));
    const Real inverse = hn::CopySign(all(1) / hn::Sqrt(squared), along);
    const Real rise =
        hn::MulAdd(right, load(pixels_.upwards[0], first_), up * load(pixels_.upwards[1], first_));
    const Flags slopes = largest > all(1e-36F);
    return {hn::IfThenElse(slopes, along * inverse, all(1)),
            hn::IfThenElseZero(slopes, hn::Neg(rise * inverse))};
  }

  HWY_INLINE Real highlight(const Facings& side) const {
    const PixelTag d;
    const Lighting& light = *classifier_.lighting();
    if (!(light.specular > 0)) {
      return all(0);
    }
    const Real cosine = side.along(classifier_.lightDirections()[2], classifier_.lightDirections()[3]);
    const Real exponent = all(light.specularPower) * hn::CallLog(d, hn::Max(cosine, all(1e-20F)));
    return all(light.specular) * hn::CallExp(d, hn::Max(exponent, all(-80)));
  }

  HWY_INLINE Colour lit(const Colour& colour, const Facings& side) const {
    const Lighting& light = *classifier_.lighting();
    const Real cosine = side.along(classifier_.lightDirections()[0], classifier_.lightDirections()[1]);
    const Real shade = hn::MulAdd(all(light.diffuse), cosine, all(light.ambient));
    const Real white = highlight(side) * colour.rgba[3];
    return Colour::of(
        [&](int c) SPH_LAMBDA { return c == 3 ? colour.rgba[3] : hn::MulAdd(colour.rgba[c], shade, white); });
  }

  const Classifier& classifier_;
  const Stretch& stretch_;
  PanePixels& pixels_;
  std::size_t first_;
  int weight_;
  Colour gathered_;
};

template <bool Plain>
HWY_NOINLINE void integratePane(const Classifier& classifier, const Stretch& stretch, PanePixels& pixels) {
  pixels.finished = true;
  for (std::size_t first = 0; first < panePixels; first += hn::Lanes(PixelTag())) {
    pixels.finished = !Integrator<Plain>(classifier, stretch, pixels, first).run() && pixels.finished;
  }
}

void integrate(const Classifier& classifier, const Stretch& stretch, PanePixels& pixels) {
  const bool plain =
      classifier.mode() == BlendMode::Composite && classifier.readingsPerRay() == 1 && !stretch.cut;
  (plain ? integratePane<true> : integratePane<false>)(classifier, stretch, pixels);
}

}  // namespace sph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sph {

HWY_EXPORT(integrate);

void integrate(const Classifier& classifier, const Stretch& stretch, PanePixels& pixels) {
  HWY_DYNAMIC_DISPATCH(integrate)(classifier, stretch, pixels);
}

}  // namespace sph
#endif
