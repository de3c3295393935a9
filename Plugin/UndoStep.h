#pragma once

#include <vtkSmartPointer.h>

class vtkSMProxy;

namespace sph {

/// All that changes while this lives is one step of the window's Undo. That includes the camera and the
/// legends of `view`, which ParaView leaves out. Steps may be nested. Without a window it does nothing.
class UndoStep {
public:
  UndoStep(const char* label, vtkSMProxy* view);
  UndoStep(const UndoStep&) = delete;
  UndoStep& operator=(const UndoStep&) = delete;
  ~UndoStep();

private:
  class ViewChange;
  vtkSmartPointer<ViewChange> change_;
};

}  // namespace sph
