#include "Core/Engine.h"

#include "Core/Columns/ColumnField.h"
#include "Core/Field/Merging.h"
#include "Core/Resample/SliceField.h"

namespace sph {
namespace {

class KnotEngine : public Engine {
public:
  KnotEngine(const ParticleSet& particles, const FieldSettings& settings) : field_(particles, settings) {}

  Classifier classifierFor(const Optics& optics) const override { return {optics, field_}; }
  Frame render(const FrameRequest& request, const Plane&, const Classifier& classifier,
               Backend& backend) const override {
    return renderFrame(field_, classifier, request, backend);
  }
  const Field* field() const override { return &field_; }

private:
  Field field_;
};

/// For a `ColumnField` or a `SliceField`.
template <typename Linear>
class LinearEngine : public Engine {
public:
  LinearEngine(ParticleSet particles, FieldSettings settings, const Overview& overview)
      : particles_(std::move(particles)),
        settings_(std::move(settings)),
        overview_(overview),
        count_(settings_.ranks.reduced(static_cast<double>(particles_.size()), Reduction::Sum)),
        whole_(particles_, settings_, overview.plane) {}

  Classifier classifierFor(const Optics& optics) const override { return {optics, whole_.units().unit()}; }

  Frame render(const FrameRequest& request, const Plane& slice, const Classifier&, Backend&) const override {
    const Linear& linear = settings_.ranks.any(request.merged) && count_ > mostUnmerged ? merged() : whole_;
    if constexpr (isSlice) {
      return linear.render(request, whole_.units(), slice);
    } else {
      return linear.render(request, whole_.units());
    }
  }

  void finish(Frame& frame) const override {
    if (isSlice && settings_.weighting != Weighting::None) {
      const double least = leastWeightOf(settings_, overview_.weightScale) / whole_.units().weightUnit();
      for (Rgba& pixel : frame.pixels) {
        pixel = {static_cast<float>(normalised(pixel[0], pixel[1], least)), 0, pixel[1] > least ? 1.0F : 0,
                 0};
      }
    }
  }

private:
  static constexpr bool isSlice = std::is_same_v<Linear, SliceField>;

  /// The merged radii may be beyond a limit that the particles keep. Those are then drawn as they are.
  const Linear& merged() const {
    if (settings_.ranks.any(!triedMerging_)) {
      triedMerging_ = true;
      if (!settings_.ranks.failureOf([this] { merged_.emplace(merge()); }).empty()) {
        merged_.reset();
      }
    }
    return merged_ ? *merged_ : whole_;
  }

  Linear merge() const {
    const std::optional<Plane>& plane = overview_.plane;
    const Particles few = mergeInCells(
        particles_, {count_ / mostMerged, overview_.typicalRadius, plane ? 2 : 3, settings_.weighting});
    FieldSettings settings = settings_;
    // The box of a two-dimensional run has to be too thick for images across the plane.
    for (std::size_t i = 0; plane && settings.periodicBox && i < few.size(); ++i) {
      for (const double side : {-2, 2}) {
        settings.periodicBox->include(settings_.periodicBox->centre() + side * few[i].radius * plane->normal);
      }
    }
    return {few, settings, plane};
  }

  ParticleSet particles_;
  FieldSettings settings_;
  Overview overview_;
  double count_;  ///< on all ranks
  Linear whole_;
  mutable std::optional<Linear> merged_;
  mutable bool triedMerging_ = false;
};

}  // namespace

std::unique_ptr<Engine> Engine::make(Method method, const ParticleSet& particles,
                                     const FieldSettings& settings, const Overview& overview) {
  if (method == Method::Columns) {
    return std::make_unique<LinearEngine<ColumnField>>(particles, settings, overview);
  }
  if (method == Method::Samples) {
    return std::make_unique<LinearEngine<SliceField>>(particles, settings, overview);
  }
  return std::make_unique<KnotEngine>(particles, settings);
}

}  // namespace sph
