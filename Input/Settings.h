#pragma once

#include <array>
#include <string>

namespace sph {

/// xmin, xmax, ymin, ymax, zmin, zmax.
using Bounds = std::array<double, 6>;

/// The settings that the representation and every filter share, as Plugin/SPHSettings.xml declares them.
/// Their defaults stand there alone: ParaView sets every property of a new proxy.
///
/// Its properties call SetTextSetting, SetNumberSetting and SetBoxSetting with their own names. A VTK class
/// forwards those three to `set`, and marks itself modified if that returns true. Values are checked on use.
struct Settings {
  std::string smoothingLengthArray;
  std::string massArray;
  std::string densityArray;
  double smoothingLength{};
  double mass{};
  double density{};
  std::string kernel;
  std::string tableFile;
  double supportFactor{};
  int dimensions{};
  bool allowFlatData{};

  bool normalize{};
  double leastWeight{};
  bool periodic{};
  bool repeat{};
  Bounds periodicBox{};

  int pieces{};
  int order{};
  int integerBits{};
  double targetError{};
  std::string quanta;
  std::string representative;
  Bounds regionOfInterest{};
  double varianceRatio{};
  double manualLengthQuantum{};
  double manualValueQuantum{};

  /// Each returns whether the value changed.
  bool set(const std::string& name, const char* text);
  bool set(const std::string& name, double number);
  bool set(const std::string& name, const Bounds& box);
};

}  // namespace sph
