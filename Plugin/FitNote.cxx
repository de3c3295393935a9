#include "Plugin/FitNote.h"

#include <sstream>
#include <string_view>
#include <tuple>

#include "Plugin/Properties.h"

namespace sph {
namespace {

constexpr const char* annotation = "SPHFit";

auto membersOf(FitNote& note) {
  auto& [display, component, mode, categorical, normalised] = note.purpose;
  return std::tie(display, component, mode, categorical, normalised, note.range[0], note.range[1],
                  note.opacityRange[0], note.opacityRange[1], note.logarithmic, note.locked, note.colours,
                  note.opacities, note.opacityPoints);
}

bool nearly(const Interval& a, const Interval& b) {
  const auto near = [&](int end) {
    return std::abs(a[end] - b[end]) <= 1e-9 * (a[end] > 0 ? a[end] : std::abs(a[1] - a[0]));
  };
  return near(0) && near(1);
}

std::size_t hashOf(const std::vector<double>& numbers) {
  return std::hash<std::string_view>{}(
      {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)});
}

/// Of control points without their places.
std::size_t shapeOf(std::vector<double> points) {
  for (std::size_t index = 0; index < points.size(); index += 4) {
    points[index] = 0;
  }
  return hashOf(points);
}

}  // namespace

std::optional<FitNote> FitNote::of(vtkSMProxy* map) {
  std::istringstream text(map && map->HasAnnotation(annotation) ? map->GetAnnotation(annotation) : "");
  FitNote note;
  std::apply([&](auto&... members) { (text >> ... >> members); }, membersOf(note));
  return text ? std::optional(note) : std::nullopt;
}

void FitNote::removeFrom(vtkSMProxy* map) {
  if (of(map)) {
    map->RemoveAnnotation(annotation);
  }
}

void FitNote::attachTo(vtkSMProxy* map) {
  std::ostringstream text;
  text.precision(std::numeric_limits<double>::max_digits10);
  std::apply([&](auto&... members) { ((text << members << ' '), ...); }, membersOf(*this));
  map->SetAnnotation(annotation, text.str().c_str());
}

void FitNote::takeRange(vtkSMProxy* map) {
  range = rangeOf(map);
  logarithmic = isSet(map, "UseLogScale");
  locked = isLocked(map);
}

void FitNote::takeColours(vtkSMProxy* map) {
  colours = shapeOf(numbersOf(map, "RGBPoints"));
}

void FitNote::takeOpacities(vtkSMProxy* function) {
  opacityRange = rangeOf(function);
  opacities = shapeOf(numbersOf(function, "Points"));
  opacityPoints = hashOf(numbersOf(function, "Points"));
}

bool FitNote::hasRangeOf(vtkSMProxy* map) const {
  return nearly(rangeOf(map), range);
}

bool FitNote::hasScaleOf(vtkSMProxy* map) const {
  return logarithmic == isSet(map, "UseLogScale") && (locked || !isLocked(map));
}

bool FitNote::hasColoursOf(vtkSMProxy* map) const {
  return shapeOf(numbersOf(map, "RGBPoints")) == colours;
}

bool FitNote::hasOpacitiesOf(vtkSMProxy* function) const {
  const std::vector<double> points = numbersOf(function, "Points");
  return rangeOf(function) == opacityRange ? hashOf(points) == opacityPoints : shapeOf(points) == opacities;
}

bool FitNote::wasSpread(vtkSMProxy* map, const Interval& data) const {
  const Interval widened{std::min(range[0], data[0]), std::max(range[1], data[1])};
  return !hasRangeOf(map) && (nearly(rangeOf(map), data) || nearly(rangeOf(map), widened));
}

}  // namespace sph
