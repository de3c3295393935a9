#include "Core/Looks/Titles.h"

#include <cctype>
#include <set>

#include "Core/Conventions/ArrayNames.h"
#include "Core/Looks/DerivedDensity.h"

namespace sph {

bool namesVelocity(const std::string& array) {
  static const std::set<std::string> names{"velocity", "velocities", "vel", "v", "vxyz", "speed"};
  std::string name = array.substr(0, array.find_first_of(" [("));
  for (char& letter : name) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return names.count(name) > 0;
}

bool namesPressure(const std::string& array) {
  static const std::set<std::string> names{"Pressure", "Pressures", "pressure", "Press", "p", "P"};
  return names.count(array) > 0;
}

std::string quantityNamed(const std::string& array, bool ofMagnitude) {
  if (ofMagnitude && namesVelocity(array)) {
    return "Speed";
  }
  return array == "Rhop" ? "Density" : array == "Press" ? "Pressure" : array == "Vel" ? "Velocity" : array;
}

std::string legendTitle(const std::string& quantity, BlendMode mode, const std::string& unit) {
  const bool isDensity = quantity == derivedDensityName || recogniseArray(Quantity::Density, {quantity});
  std::string title = unit.empty() ? quantity : quantity.substr(0, quantity.find(" ["));
  if (mode == BlendMode::ColumnIntegral) {
    title = isDensity ? "Column density" : "Column of " + title;
  } else if (mode == BlendMode::WeightedAverage || mode == BlendMode::MaximumIntensity) {
    title = (mode == BlendMode::WeightedAverage ? "Mean " : "Maximum ") + title;
  }
  return unit.empty() ? title : title + " [" + unit + ']';
}

}  // namespace sph
