#pragma once

#include <functional>

class vtkAlgorithm;
class vtkRenderWindow;

namespace sph {

/// Aborts a frame of `window` if Escape is pressed meanwhile in the X11 window `keyWindow`, and then calls
/// `onAbort`. ParaView handles no input during a frame, and running its event loop there could delete what is
/// being drawn. So the key is read through a second connection to the X server.
void abortOnEscape(vtkRenderWindow* window, unsigned long keyWindow, std::function<void()> onAbort);
/// The same for a vtkSPHMeasure, on its way through the time steps.
void abortOnEscape(vtkAlgorithm* filter, unsigned long keyWindow);

}  // namespace sph
