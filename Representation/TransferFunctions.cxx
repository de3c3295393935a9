#include "Representation/TransferFunctions.h"

#include "Core/Text.h"
#include "Input/Checks.h"
#include "Representation/ColourCurve.h"
#include "Representation/ShownUnit.h"
#include "Representation/UnitScale.h"

namespace sph {
namespace {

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

double timeOf(vtkObject* object) {
  return object ? static_cast<double>(object->GetMTime()) : 0;
}

double unitDistanceFor(const DisplaySettings& display, const ParticleSource& source) {
  return display.unitDistance > 0 ? display.unitDistance : source.suggestedUnitDistance();
}

}  // namespace

BlendMode modeFor(const DisplaySettings& display, const ParticleSource& source) {
  const BlendMode chosen = display.blendMode.get();
  return source.dimensions() == 2 ? BlendMode::Slice : chosen;
}

bool drawsCategories(const DisplaySettings& display, const ParticleSource& source) {
  return display.coloured && hasCategories(display.colourMap) &&
         modeFor(display, source) != BlendMode::ColumnIntegral;
}

Weighting weightingFor(const DisplaySettings& display, const ParticleSource& source) {
  const BlendMode mode = modeFor(display, source);
  // A field that fades to 0 at its rim would pass through every lower category there.
  const bool normalised = drawsCategories(display, source) && mode != BlendMode::Isosurface;
  return traitsOf(mode).weighting.value_or(normalised ? Weighting::Volume : source.fieldSettings().weighting);
}

vtkSmartPointer<vtkPiecewiseFunction> functionOf(const Look& look) {
  auto function = vtkSmartPointer<vtkPiecewiseFunction>::New();
  function->SetUseLogScale(look.kind == ColourScale::Kind::Logarithmic);
  for (std::size_t node = 0; node < look.values.size(); ++node) {
    function->AddPoint(look.values[node], look.opacities[node]);
  }
  return function;
}

Look lookFor(const DisplaySettings& display, const ParticleSource& source, bool ofOpacityArray) {
  // Only a composite has a use for the opacity array.
  const BlendMode mode = ofOpacityArray ? BlendMode::Composite : modeFor(display, source);
  Look look = source.suggestedLook(ofOpacityArray, mode, unitDistanceFor(display, source));
  const double factor = ofOpacityArray ? 1 : shownUnit(display, source).factor;
  for (double& value : look.values) {
    value *= factor;
  }
  return look;
}

Optics opticsFor(const DisplaySettings& display, const ParticleSource& source) {
  Optics optics;
  optics.mode = modeFor(display, source);
  notNegative("Scalar Opacity Unit Distance", display.unitDistance);
  optics.unitDistance = unitDistanceFor(display, source);
  optics.filling = source.weightScale();
  optics.valueFactor = shownUnit(display, source).factor;

  const bool coloured = display.coloured;
  if (drawsCategories(display, source)) {
    optics.colour = categoryCurve(*display.colourMap, source);
  } else if (coloured && display.colourMap && display.colourMap->GetSize() > 0) {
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
  if (optics.mode == BlendMode::Slice || optics.mode == BlendMode::FreeSurface) {
    optics.opacity = {{optics.colour.nodes.front()}, false, [factor](double) { return factor; }};
  }
  if (optics.mode == BlendMode::FreeSurface) {
    if (!(display.surfaceLevel > 0 && std::isfinite(display.surfaceLevel))) {
      throw Error("Surface Level is " + roughly(display.surfaceLevel) + ". Set it above 0, such as 0.5.");
    }
    optics.surfaceLevel = display.surfaceLevel;
    optics.surfaceOpacity = factor;
    optics.tintDepth = notNegative("Tint Depth", display.tintDepth);
  }

  if (display.shade || optics.mode == BlendMode::FreeSurface) {
    if (!(std::abs(display.lighting.elevation) <= 90)) {
      throw Error("Light Elevation is " + roughly(display.lighting.elevation) +
                  " degrees. Set it from -90 to 90.");
    }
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
  if (display.colourMap) {
    display.colourMap->Build();  // which lists its categories, and counts as a change
  }
  const auto& [ambient, diffuse, specular, specularPower, elevation] = display.lighting;
  std::vector<double> key{static_cast<double>(display.blendMode.get()),
                          timeOf(display.colourMap),
                          timeOf(display.colourArrayOpacity),
                          timeOf(display.opacityArrayOpacity),
                          display.opacity,
                          display.unitDistance,
                          display.surfaceLevel,
                          display.tintDepth,
                          static_cast<double>(display.coloured),
                          static_cast<double>(display.shade),
                          ambient,
                          diffuse,
                          specular,
                          specularPower,
                          elevation,
                          static_cast<double>(display.isoValues.size())};
  key.insert(key.end(), display.solidColour.begin(), display.solidColour.end());
  key.insert(key.end(), display.isoValues.begin(), display.isoValues.end());
  key.insert(key.end(), display.isoOpacities.begin(), display.isoOpacities.end());
  key.insert(key.end(), display.unit.begin(), display.unit.end());
  return key;
}

}  // namespace sph
