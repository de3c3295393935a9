#pragma once

#include <array>
#include <string>

#include "Core/Field/FieldSettings.h"

namespace sph {

/// xmin, xmax, ymin, ymax, zmin, zmax.
using Bounds = std::array<double, 6>;

/// The settings that the representation and every filter share, as Plugin/SPHSettings.xml declares them.
///
/// Its properties call SetTextSetting, SetNumberSetting and SetBoxSetting with their own names. A VTK class
/// forwards those three to `set`, and marks itself modified if that returns true. Values are checked on use.
struct Settings {
  std::string smoothingLengthArray = "Auto";
  std::string massArray = "Auto";
  std::string densityArray = "Auto";
  double smoothingLength = 0;
  double mass = 0;
  double density = 0;
  std::string kernel = "Auto";
  std::string tableFile;
  double supportFactor = 0;
  bool allowFlatData = false;

  bool normalize = false;
  bool periodic = false;
  Bounds periodicBox{};

  int pieces = 0;
  int order = 0;
  int integerBits = 0;
  double targetError = defaultTargetError;
  std::string quanta = "Per Band";
  std::string representative = "Auto";
  Bounds regionOfInterest{};
  double varianceRatio = 0;
  double manualLengthQuantum = 0;
  double manualValueQuantum = 0;

  /// Each returns whether the value changed.
  bool set(const std::string& name, const char* text);
  bool set(const std::string& name, double number);
  bool set(const std::string& name, const Bounds& box);
};

}  // namespace sph
