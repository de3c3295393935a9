#include "Representation/TransferFunctions.h"

#include "Input/Checks.h"

namespace sph {
namespace {

template <typename Function>
std::vector<double> nodesOf(Function& function) {
  std::vector<double> nodes;
  for (int index = 0; index < function.GetSize(); ++index) {
    std::array<double, 6> node{};
    function.GetNodeValue(index, node.data());
    nodes.push_back(node[0]);
  }
  return nodes;
}

/// Maps a function's values to the unit interval. VTK evaluates a copy of the function there, because its own
/// logarithms can round a large value out of range, where it answers NaN.
class UnitScale {
public:
  UnitScale(const std::vector<double>& nodes, bool logarithmic)
      : low_(nodes.front()), high_(nodes.back()), logarithmic_(logarithmic && low_ > 0) {}

  bool logarithmic() const { return logarithmic_; }
  double operator()(double value) const {
    if (!(value > low_ && value < high_)) {
      return value > low_ ? 1 : 0;
    }
    return logarithmic_ ? std::log(value / low_) / std::log(high_ / low_) : (value - low_) / (high_ - low_);
  }

private:
  double low_, high_;
  bool logarithmic_;
};

Curve<Rgb> colourCurve(vtkColorTransferFunction& map) {
  const std::vector<double> nodes = nodesOf(map);
  const UnitScale scale(nodes, map.GetScale() == VTK_CTF_LOG10);
  auto copy = vtkSmartPointer<vtkColorTransferFunction>::New();
  copy->SetColorSpace(map.GetColorSpace());
  copy->SetHSVWrap(map.GetHSVWrap());
  copy->AllowDuplicateScalarsOn();
  for (int index = 0; index < map.GetSize(); ++index) {
    std::array<double, 6> node{};
    map.GetNodeValue(index, node.data());
    copy->AddRGBPoint(scale(node[0]), node[1], node[2], node[3], node[4], node[5]);
  }
  return {nodes, scale.logarithmic(), [copy, scale](double value) {
            Rgb colour{};
            copy->GetColor(scale(value), colour.data());
            return colour;
          }};
}

Curve<double> opacityCurve(vtkPiecewiseFunction& function, double factor) {
  const std::vector<double> nodes = nodesOf(function);
  const UnitScale scale(nodes, function.GetUseLogScale());
  auto copy = vtkSmartPointer<vtkPiecewiseFunction>::New();
  copy->AllowDuplicateScalarsOn();
  for (int index = 0; index < function.GetSize(); ++index) {
    std::array<double, 4> node{};
    function.GetNodeValue(index, node.data());
    copy->AddPoint(scale(node[0]), node[1], node[2], node[3]);
  }
  return {nodes, scale.logarithmic(), [copy, scale, factor](double value) {
            return factor * std::clamp(copy->GetValue(scale(value)), 0.0, 1.0);
          }};
}

vtkSmartPointer<vtkPiecewiseFunction> functionOf(const Look& look) {
  auto function = vtkSmartPointer<vtkPiecewiseFunction>::New();
  function->SetUseLogScale(look.kind == ColourScale::Kind::Logarithmic);
  for (std::size_t node = 0; node < look.values.size(); ++node) {
    function->AddPoint(look.values[node], look.opacities[node]);
  }
  return function;
}

double timeOf(vtkObject* object) {
  return object ? static_cast<double>(object->GetMTime()) : 0;
}

double unitDistanceFor(const DisplaySettings& display, const ParticleSource& source) {
  return display.unitDistance > 0 ? display.unitDistance : source.suggestedUnitDistance();
}

}  // namespace

Look lookFor(const DisplaySettings& display, const ParticleSource& source, bool ofOpacityArray) {
  // Only a composite has a use for the opacity array.
  const BlendMode mode = ofOpacityArray ? BlendMode::Composite : display.blendMode.get();
  return source.suggestedLook(ofOpacityArray, mode, unitDistanceFor(display, source));
}

Optics opticsFor(const DisplaySettings& display, const ParticleSource& source) {
  Optics optics;
  optics.mode = display.blendMode.get();
  notNegative("Scalar Opacity Unit Distance", display.unitDistance);
  optics.unitDistance = unitDistanceFor(display, source);
  // Only a difference of units moves the rim. Sparse particles do not.
  optics.filling = source.filling() < 0.05 || source.filling() > 20 ? source.filling() : 1;

  const bool coloured = !source.arrays().value.empty();
  if (coloured && display.colourMap && display.colourMap->GetSize() > 0) {
    optics.colour = colourCurve(*display.colourMap);
  } else {
    optics.colour = {{0}, false, [colour = display.solidColour](double) { return colour; }};
  }
  const bool separate = optics.mode == BlendMode::Composite && !source.arrays().opacity.empty();
  vtkSmartPointer<vtkPiecewiseFunction> opacity =
      separate ? display.opacityArrayOpacity : display.colourArrayOpacity;
  if (!(separate || coloured) || !opacity || opacity->GetSize() == 0) {
    opacity = functionOf(lookFor(display, source, separate));
  }
  const double factor = std::min(notNegative("Opacity", display.opacity), 1.0);
  optics.opacity = opacityCurve(*opacity, factor);

  if (display.shade) {
    optics.lighting = display.lighting;
  }
  if (optics.mode == BlendMode::Isosurface) {
    if (display.isoValues.empty()) {
      throw Error("Blend Mode is \"Isosurface\", but Iso Values is empty. Add a value to it.");
    }
    optics.isoValues = display.isoValues;
    optics.isoOpacities = display.isoOpacities;
    optics.isoOpacities.resize(std::min(optics.isoOpacities.size(), optics.isoValues.size()));
    for (double& isoOpacity : optics.isoOpacities) {
      isoOpacity *= factor;
    }
  }
  return optics;
}

std::vector<double> opticsKey(const DisplaySettings& display) {
  const auto& [ambient, diffuse, specular, specularPower] = display.lighting;
  std::vector<double> key{static_cast<double>(display.blendMode.get()),
                          timeOf(display.colourMap),
                          timeOf(display.colourArrayOpacity),
                          timeOf(display.opacityArrayOpacity),
                          display.opacity,
                          display.unitDistance,
                          static_cast<double>(display.shade),
                          ambient,
                          diffuse,
                          specular,
                          specularPower,
                          static_cast<double>(display.isoValues.size())};
  key.insert(key.end(), display.solidColour.begin(), display.solidColour.end());
  key.insert(key.end(), display.isoValues.begin(), display.isoValues.end());
  key.insert(key.end(), display.isoOpacities.begin(), display.isoOpacities.end());
  return key;
}

}  // namespace sph
