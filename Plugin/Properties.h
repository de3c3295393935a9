#pragma once

#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <array>
#include <string>
#include <vector>

#include "Core/Geometry.h"

// Short ways to read and write a proxy's properties. What is written is not yet pushed.

namespace sph {

inline bool isSet(vtkSMProxy* proxy, const char* property) {
  return vtkSMPropertyHelper(proxy, property).GetAsInt() != 0;
}

inline std::string textOf(vtkSMProxy* proxy, const char* property) {
  const char* text = vtkSMPropertyHelper(proxy, property).GetAsString();
  return text ? text : "";
}

inline std::vector<double> numbersOf(vtkSMProxy* proxy, const char* property) {
  return vtkSMPropertyHelper(proxy, property).GetDoubleArray();
}

inline Vector vectorOf(vtkSMProxy* proxy, const char* property) {
  const std::vector<double> numbers = numbersOf(proxy, property);
  return {numbers.at(0), numbers.at(1), numbers.at(2)};
}

inline vtkSMProxy* proxyOf(vtkSMProxy* proxy, const char* property) {
  return vtkSMPropertyHelper(proxy, property).GetAsProxy();
}

template <typename Value>
void set(vtkSMProxy* proxy, const char* property, Value value) {
  vtkSMPropertyHelper(proxy, property).Set(value);
}

inline void set(vtkSMProxy* proxy, const char* property, const std::vector<double>& numbers) {
  vtkSMPropertyHelper(proxy, property).Set(numbers.data(), static_cast<unsigned int>(numbers.size()));
}

inline void set(vtkSMProxy* proxy, const char* property, const Vector& vector) {
  set(proxy, property, std::vector{vector.x, vector.y, vector.z});
}

/// As ParaView orders them.
inline std::vector<double> sixBoundsOf(const Box& box) {
  return {box.low.x, box.high.x, box.low.y, box.high.y, box.low.z, box.high.z};
}

/// The name of a display's colour array, or nothing.
inline std::string colourArrayOf(vtkSMProxy* display) {
  const char* name = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess();
  return name ? name : "";
}

/// A view's displays, legends and handles.
inline std::vector<vtkSMProxy*> representationsOf(vtkSMProxy* view) {
  std::vector<vtkSMProxy*> found;
  const vtkSMPropertyHelper all(view, "Representations");
  for (unsigned int index = 0; index < all.GetNumberOfElements(); ++index) {
    if (all.GetAsProxy(index)) {
      found.push_back(all.GetAsProxy(index));
    }
  }
  return found;
}

/// The displays of data that a view shows, but for one.
inline std::vector<vtkSMProxy*> displaysBeside(vtkSMProxy* own, vtkSMProxy* view) {
  std::vector<vtkSMProxy*> displays;
  for (vtkSMProxy* display : representationsOf(view)) {
    if (display != own && display->IsA("vtkSMPVRepresentationProxy") && isSet(display, "Visibility")) {
      displays.push_back(display);
    }
  }
  return displays;
}

}  // namespace sph
