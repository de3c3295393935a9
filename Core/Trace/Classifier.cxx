#include "Core/Trace/Classifier.h"

#include "Core/Error.h"
#include "Core/Parallel.h"
#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

double extinction(double opacity) {
  return opacity > 0 ? -std::log1p(-std::min(opacity, 1 - 1e-12)) : 0;
}

std::array<double, 4> premultiplied(const Rgb& colour, double weight) {
  return {colour[0] * weight, colour[1] * weight, colour[2] * weight, weight};
}

template <typename Result>
TransferTable::Nodes nodesOf(const Curve<Result>& curve) {
  return {curve.nodes, curve.logarithmic};
}

TransferTable opaqueColours(const Optics& optics, double unit) {
  return {{nodesOf(optics.colour)},
          [&](double value) { return premultiplied(optics.colour.at(value), 1); },
          unit};
}

/// The value that 1 stands for in a sum, after any division by the weight.
double unitOf(const Field& field, int sum) {
  return field.unit(sum) / (field.sums().weight() < 0 ? 1 : field.unit(field.sums().weight()));
}

}  // namespace

Classifier::Classifier(const Optics& optics, const Field& field)
    : mode_(optics.mode), weightChannel_(field.sums().weight()) {
  if (!(optics.unitDistance > 0) && mode_ == BlendMode::Composite) {
    throw Error(
        "the Scalar Opacity Unit Distance is not positive. Set it to the thickness of a layer of the given "
        "opacity.");
  }
  if (addsUp(mode_)) {
    throw Error("columns and averages are not summed from knots. This is a fault: please report it.");
  }
  for (int sum = 0; sum < field.sums().count(); ++sum) {
    channels_.push_back({sum});
  }
  const bool freeSurface = mode_ == BlendMode::FreeSurface;
  if (freeSurface && field.settings().weighting != Weighting::Volume) {
    throw Error(
        "a free surface needs a field that is weighted by volume. This is a fault: please report it.");
  }
  if (freeSurface || (optics.lighting && compositesColours(mode_))) {
    lighting_ = optics.lighting.value_or(Lighting{});
    const float angle = lighting_->elevation * static_cast<float>(pi / 180);
    lightDirections_ = {std::cos(angle), std::sin(angle), std::cos(angle / 2), std::sin(angle / 2)};
    gradientChannel_ = static_cast<int>(channels_.size());
    for (const int sum : {freeSurface ? -1 : 0, weightChannel_}) {
      if (sum >= 0) {
        channels_.insert(channels_.end(), {{sum, 0}, {sum, 1}});
      }
    }
  }
  if (weightChannel_ >= 0) {
    // A free surface ends at its own level.
    const double least = leastWeightOf(freeSurface ? FieldSettings{} : field.settings(), optics.filling);
    smallestWeightReading_ = static_cast<float>(least / field.unit(weightChannel_));
  }
  unit_ = optics.valueFactor * unitOf(field, 0);

  if (mode_ == BlendMode::Isosurface) {
    listIsoLevels(optics);
  } else if (freeSurface) {
    describeFreeSurface(optics, field);
  } else {
    tabulate(optics, field);
    needsCover_ = weightChannel_ < 0 && optics.opacity.at(0) > 0;
  }
  if (clearRadius_ >= 0 && weightChannel_ < 0) {
    findHiddenClusters(field);
  }
}

Classifier::Classifier(const Optics& optics, double unit)
    : mode_(optics.mode), weightChannel_(-1), unit_(optics.valueFactor * unit) {
  tabulateTogether(optics);
}

/// Colour and opacity by the same value, in one table.
void Classifier::tabulateTogether(const Optics& optics) {
  const auto classify = [&](double value) {
    const double opacity = optics.opacity.at(value);
    return premultiplied(optics.colour.at(value),
                         mode_ == BlendMode::Composite ? extinction(opacity) : std::clamp(opacity, 0.0, 1.0));
  };
  table_ = TransferTable({nodesOf(optics.colour), nodesOf(optics.opacity)}, classify, unit_);
}

void Classifier::tabulate(const Optics& optics, const Field& field) {
  const bool composite = mode_ == BlendMode::Composite;
  opacityChannel_ = composite ? field.sums().opacity() : 0;
  if (opacityChannel_ == 0) {
    tabulateTogether(optics);
  } else {
    table_ = opaqueColours(optics, unit_);
    opacityTable_ = TransferTable(
        {nodesOf(optics.opacity)},
        [&](double value) {
          return premultiplied({1, 1, 1}, extinction(optics.opacity.at(value)));
        },
        unitOf(field, opacityChannel_));
  }
  if (composite) {
    unitDistance_ = optics.unitDistance;
    clearRadius_ =
        optics.opacity.at(0) > 0 ? -1 : (opacityChannel_ == 0 ? table_ : opacityTable_).clearRadius();
  }
}

void Classifier::listIsoLevels(const Optics& optics) {
  if (optics.isoValues.size() > maxIsoValues) {
    throw Error("there are more than the limit of " + std::to_string(maxIsoValues) +
                " Iso Values. Remove some.");
  }
  clearRadius_ = std::numeric_limits<float>::max();
  for (std::size_t i = 0; i < optics.isoValues.size(); ++i) {
    const double value = optics.isoValues[i];
    const double opacity = i < optics.isoOpacities.size() ? optics.isoOpacities[i] : optics.opacity.at(value);
    if (!std::isfinite(value) || !std::isfinite(opacity)) {
      throw Error("one of the Iso Values or their opacities is not finite. Correct it.");
    }
    IsoLevel level{static_cast<float>(value / unit_), {}};
    const std::array<double, 4> colour =
        premultiplied(optics.colour.at(value), std::clamp(opacity, 0.0, 1.0));
    for (int c = 0; c < 4; ++c) {
      level.colour[c] = static_cast<float>(colour[c]);
    }
    isoLevels_.push_back(level);
    // Half, so that hiding particles leaves the cells about a surface as they are.
    clearRadius_ = std::min(clearRadius_, 0.5F * std::abs(level.reading));
  }
  std::stable_sort(isoLevels_.begin(), isoLevels_.end(),
                   [](const auto& a, const auto& b) { return a.reading < b.reading; });
}

void Classifier::describeFreeSurface(const Optics& optics, const Field& field) {
  if (!(optics.surfaceLevel > 0 && std::isfinite(optics.surfaceLevel))) {
    throw Error("the Surface Level is not a positive number. Set it to about 0.5.");
  }
  table_ = opaqueColours(optics, unit_);
  unitDistance_ = optics.tintDepth > 0 ? optics.tintDepth : infinity;
  const auto opacity = static_cast<float>(std::clamp(optics.surfaceOpacity, 0.0, 1.0));
  isoLevels_ = {{static_cast<float>(optics.surfaceLevel / field.unit(weightChannel_)), Float4{} + opacity}};
}

// Leaving such a cluster out changes the field only where it is invisible with or without it.
void Classifier::findHiddenClusters(const Field& field) {
  const Envelope envelope(field.settings().table->kernel());
  const double limit = double{clearRadius_} * field.unit(opacityChannel_);
  std::vector<std::pair<int, const ClusterTree::Node*>> faint;
  for (const Band& band : field.bands()) {
    band.tree.visit([&](const ClusterTree::Node& node) {
      if (node.clusters == 1 && node.peaks[opacityChannel_] <= limit) {
        faint.emplace_back(band.firstCluster + node.firstCluster, &node);
      }
      return true;
    });
  }
  hidden_.resize(faint.empty() ? 0 : field.clusters().size());
  parallelFor(faint.size(), [&](std::size_t i) {
    const Box reach = faint[i].second->box.grown(faint[i].second->radius);
    double bound = 0;
    for (auto band = field.bands().begin(); band != field.bands().end() && bound <= limit; ++band) {
      bound += band->tree.boundIn(reach, envelope)[opacityChannel_];
    }
    hidden_[faint[i].first] = static_cast<char>(bound <= limit);
  });
}

}  // namespace sph
