#include "Representation/ColourCurve.h"

#include <vtkDiscretizableColorTransferFunction.h>
#include <vtkSmartPointer.h>

#include <map>

#include "Representation/UnitScale.h"

namespace sph {
namespace {

/// ParaView's default, whose steps are too fine to be meant.
constexpr int smoothSteps = 256;

/// 0 for a smooth map.
int stepsOf(vtkColorTransferFunction& map) {
  auto* stepped = vtkDiscretizableColorTransferFunction::SafeDownCast(&map);
  return stepped && stepped->GetDiscretize() && stepped->GetNumberOfValues() < smoothSteps
             ? static_cast<int>(stepped->GetNumberOfValues())
             : 0;
}

std::optional<Rgb> colourIf(bool used, const double* colour) {
  return used ? std::optional(Rgb{colour[0], colour[1], colour[2]}) : std::nullopt;
}

/// A map for each two neighbouring nodes, moved to `places`. VTK would search all nodes for each colour.
std::vector<vtkSmartPointer<vtkColorTransferFunction>> piecesOf(vtkColorTransferFunction& map,
                                                                const std::vector<double>& places) {
  // ParaView's Viridis has 256 nodes in the diverging space. Between two of them that runs once around all
  // hues, too briefly for the legend to show it.
  const bool dense = map.GetColorSpace() == VTK_CTF_DIVERGING && map.GetSize() > smoothSteps / 2;
  std::vector<vtkSmartPointer<vtkColorTransferFunction>> pieces;
  for (int last = 0; last < map.GetSize(); ++last) {
    vtkColorTransferFunction* piece = pieces.emplace_back(vtkSmartPointer<vtkColorTransferFunction>::New());
    piece->SetColorSpace(dense ? VTK_CTF_RGB : map.GetColorSpace());
    piece->SetHSVWrap(map.GetHSVWrap());
    piece->AllowDuplicateScalarsOn();
    for (int index = std::max(last - 1, 0); index <= last; ++index) {
      std::array<double, 6> node{};
      map.GetNodeValue(index, node.data());
      piece->AddRGBPoint(places[index], node[1], node[2], node[3], node[4], node[5]);
    }
  }
  return pieces;
}

}  // namespace

bool hasCategories(vtkColorTransferFunction* map) {
  return map && map->GetIndexedLookup();
}

Curve<Rgb> colourCurve(vtkColorTransferFunction& map) {
  std::vector<double> nodes = nodesOf(map);
  const UnitScale scale(nodes, map.GetScale() == VTK_CTF_LOG10);
  std::vector<double> places(nodes.size());
  std::transform(nodes.begin(), nodes.end(), places.begin(), scale);
  const auto pieces = piecesOf(map, places);
  const double low = nodes.front(), high = nodes.back();
  const int steps = stepsOf(map);
  for (int step = 1; step < steps; ++step) {
    nodes.insert(nodes.end(), 2, scale.valueAt(static_cast<double>(step) / steps));
  }
  const std::optional<Rgb> below = colourIf(map.GetUseBelowRangeColor(), map.GetBelowRangeColor());
  const std::optional<Rgb> above = colourIf(map.GetUseAboveRangeColor(), map.GetAboveRangeColor());
  nodes.insert(nodes.end(), below ? 1 : 0, low);
  nodes.insert(nodes.end(), above ? 1 : 0, high);
  std::sort(nodes.begin(), nodes.end());
  return {nodes, scale.logarithmic(), [=](double value) {
            if (const std::optional<Rgb> beyond = value < low ? below : value > high ? above : std::nullopt) {
              return *beyond;
            }
            double share = scale(value);
            if (steps > 0) {
              // As in VTK, the first and last steps have the colours of the map's ends.
              share = steps == 1 ? 0.5 : std::min(std::floor(share * steps) / (steps - 1), 1.0);
            }
            Rgb colour{};
            pieces[std::lower_bound(places.begin(), places.end() - 1, share) - places.begin()]->GetColor(
                share, colour.data());
            return colour;
          }};
}

Curve<Rgb> categoryCurve(vtkColorTransferFunction& map, const ParticleSource& source) {
  Rgb unlisted{};
  map.GetNanColor(unlisted.data());
  std::map<double, Rgb> categories;
  for (const Particle& particle : source.sample()) {
    categories.emplace(particle.value, unlisted);
  }
  const bool sawAll = source.sample().size() == source.size();
  for (vtkIdType index = 0; index < map.GetNumberOfAnnotatedValues(); ++index) {
    bool isNumber = false;
    const double listed = map.GetAnnotatedValue(index).ToDouble(&isNumber);
    const double value =
        categories.count(static_cast<float>(listed)) > 0 ? static_cast<float>(listed) : listed;
    if (isNumber && std::isfinite(value) && (!sawAll || categories.count(value) > 0)) {
      std::array<double, 4> colour{};
      map.GetIndexedColor(index, colour.data());
      categories[value] = {colour[0], colour[1], colour[2]};
    }
  }
  std::vector<double> borders;
  std::vector<Rgb> colours;
  double previous = 0;
  for (const auto& [value, colour] : categories) {
    if (colours.empty() || colour != colours.back()) {
      borders.insert(borders.end(), colours.empty() ? 0 : 2, (previous + value) / 2);
      colours.push_back(colour);
    }
    previous = value;
  }
  return {borders.empty() ? std::vector{previous} : borders, false, [borders, colours](double value) {
            return colours[(std::upper_bound(borders.begin(), borders.end(), value) - borders.begin()) / 2];
          }};
}

}  // namespace sph
