#pragma once

#include <vtkColorTransferFunction.h>
#include <vtkPiecewiseFunction.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "Core/Trace/Frame.h"
#include "Filters/Input/Settings.h"

namespace sph {

/// The settings that only the representation has. None of them changes the particles.
struct DisplaySettings {
  std::string backend = "Auto";
  double pixelTolerance = defaultPixelTolerance;
  int memoryLimitMiB = defaultMemoryLimitMiB;

  std::string blendMode = "Composite";
  std::vector<double> isoValues;
  std::vector<double> isoOpacities;
  bool shade = false;
  Lighting lighting;

  vtkSmartPointer<vtkColorTransferFunction> colourMap;
  Rgb solidColour{1, 1, 1};
  vtkSmartPointer<vtkPiecewiseFunction> colourArrayOpacity;
  vtkSmartPointer<vtkPiecewiseFunction> opacityArrayOpacity;
  double opacity = 1;       ///< scales every other opacity
  double unitDistance = 0;  ///< 0 takes it from the data

  bool cropToBox = false;
  Bounds cropBox{};
  bool cropByPlane = false;
  HalfSpace cropPlane{{}, {1, 0, 0}};
};

/// These throw Error for a setting that is out of range.
BlendMode blendModeOf(const DisplaySettings& display);
FrameRequest requestFor(const DisplaySettings& display);

}  // namespace sph
