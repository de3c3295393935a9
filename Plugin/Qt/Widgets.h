#pragma once

class QWidget;
class pqPropertyWidget;
class vtkSMProperty;
class vtkSMProxy;

namespace sph {

/// Shows a display's statistics in words: what "Auto" found, the back end, the error, and any messages.
pqPropertyWidget* newStatusWidget(vtkSMProxy* display, vtkSMProperty* statistics, QWidget* parent);

/// Edits whichever opacity function a proxy property of the display holds.
pqPropertyWidget* newOpacityWidget(vtkSMProxy* display, vtkSMProperty* function, QWidget* parent);

/// A button that invokes a command of a display, as a script does, and then renders.
pqPropertyWidget* newCommandWidget(vtkSMProxy* display, vtkSMProperty* command, QWidget* parent);

/// Edits a plane, whose normal is named like its `origin`, by numbers and by handles in the view.
pqPropertyWidget* newPlaneWidget(vtkSMProxy* display, vtkSMProperty* origin, QWidget* parent);

/// The same for the six bounds of a box.
pqPropertyWidget* newBoxWidget(vtkSMProxy* display, vtkSMProperty* bounds, QWidget* parent);

/// Plots the errors of SPHErrorEstimate's configurations, and gives a chosen one to the particles' displays.
pqPropertyWidget* newConfigurationWidget(vtkSMProxy* filter, QWidget* parent);

}  // namespace sph
