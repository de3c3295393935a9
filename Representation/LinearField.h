#pragma once

#include <optional>

#include "Core/Conventions/Sampling.h"
#include "Core/Field/Merging.h"
#include "Input/ParticleSource.h"

namespace sph {

/// A `ColumnField` or a `SliceField`, and for many particles a second one of merged particles.
template <typename Sums>
class LinearField {
public:
  /// All ranks call this together. `shape` is the last argument of the constructor of `Sums`.
  template <typename Shape>
  LinearField(Particles particles, const FieldSettings& settings, const ParticleSource& source,
              const Shape& shape) {
    if (const auto count = static_cast<double>(source.size()); count > mostUnmerged) {
      Particles few = mergeInCells(
          particles, {count / mostMerged, quantile(valuesOf(source.sample(), &Particle::radius), 0.5),
                      source.dimensions(), settings.weighting == Weighting::Mass});
      FieldSettings ofFew = settings;
      if (source.plane() && ofFew.periodicBox) {
        // The box of a two-dimensional run has to be too thick for images across the plane.
        const double widest = quantile(valuesOf(few, &Particle::radius), 1);
        for (const double side : {-2 * widest, 2 * widest}) {
          ofFew.periodicBox->include(settings.periodicBox->centre() + side * source.plane()->normal);
        }
      }
      merged_.emplace(std::move(few), ofFew, shape);
    }
    whole_.emplace(std::move(particles), settings, shape);
  }

  const Sums& whole() const { return *whole_; }

  /// The frame is always in the unit of `whole`.
  template <typename... More>
  Frame render(const FrameRequest& request, const More&... more) const {
    if (!request.merged || !merged_) {
      return whole_->render(request, more...);
    }
    Frame frame = merged_->render(request, more...);
    const auto scale = static_cast<float>(merged_->unit() / whole_->unit());
    for (Rgba& pixel : frame.pixels) {
      pixel[0] *= scale;
    }
    return frame;
  }

private:
  std::optional<Sums> whole_, merged_;
};

}  // namespace sph
