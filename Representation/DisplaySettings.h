#pragma once

#include <vtkColorTransferFunction.h>
#include <vtkPiecewiseFunction.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "Core/Resample/Plane.h"
#include "Core/Trace/Frame.h"
#include "Input/Settings.h"
#include "Representation/BlendModeSetting.h"

namespace sph {

/// The settings that only the representation has. None of them needs the particles read again. Their defaults
/// stand in Plugin/SPHVolumeRepresentation.xml.
struct DisplaySettings {
  std::string backend;
  std::string sweep;
  double pixelTolerance{};
  int memoryLimitMiB{};

  BlendModeSetting blendMode;
  std::vector<double> isoValues;
  std::vector<double> isoOpacities;
  Plane slicePlane;
  double surfaceLevel{};
  bool keepDrops{};
  double smoothing{};
  double tintDepth{};
  bool geometryOnTop{};
  bool shade{};
  Lighting lighting;

  std::string unit;
  bool coloured{};  ///< by an array, or by the derived density
  vtkSmartPointer<vtkColorTransferFunction> colourMap;
  Rgb solidColour{};
  vtkSmartPointer<vtkPiecewiseFunction> colourArrayOpacity;
  vtkSmartPointer<vtkPiecewiseFunction> opacityArrayOpacity;
  double opacity{};       ///< scales every other opacity
  double unitDistance{};  ///< 0 takes it from the data

  bool cropToBox{};
  Bounds cropBox{};
  bool cropByPlane{};
  HalfSpace cropPlane;

  Vector focus;  ///< the camera's, in the data's coordinates
};

/// These throw Error for a setting that is out of range. The request has the binned sweep, which suits trial
/// frames.
FrameRequest requestFor(const DisplaySettings& display);
Sweep sweepOf(const DisplaySettings& display);

}  // namespace sph
