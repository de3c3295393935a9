#include "Plugin/UndoStep.h"

#include <vtkSMProxyManager.h>
#include <vtkSMUndoElement.h>
#include <vtkSMUndoStackBuilder.h>
#include <vtkWeakPointer.h>

#include "Plugin/Properties.h"

namespace sph {
namespace {

struct Setting {
  vtkWeakPointer<vtkSMProxy> proxy;
  const char* property;
  std::vector<double> numbers;

  bool operator==(const Setting& other) const { return numbers == other.numbers; }
};

std::vector<Setting> settingsOf(vtkSMProxy* view) {
  std::vector<Setting> settings;
  for (const char* name : {"CameraPosition", "CameraFocalPoint", "CameraViewUp", "CameraParallelScale"}) {
    settings.push_back({view, name, numbersOf(view, name)});
  }
  for (vtkSMProxy* shown : representationsOf(view)) {
    if (shown->IsA("vtkSMScalarBarWidgetRepresentationProxy")) {
      settings.push_back({shown, "Visibility", numbersOf(shown, "Visibility")});
    }
  }
  return settings;
}

int restore(const std::vector<Setting>& settings) {
  for (const auto& [proxy, property, numbers] : settings) {
    if (proxy) {
      set(proxy, property, numbers);
      proxy->UpdateVTKObjects();
    }
  }
  return 1;
}

}  // namespace

class UndoStep::ViewChange : public vtkSMUndoElement {
public:
  explicit ViewChange(vtkSMProxy* shown) : view(shown), before(settingsOf(shown)) {
    InitializeObjectBase();
    SetSession(shown->GetSession());
  }
  int Undo() override { return restore(before); }
  int Redo() override { return restore(after); }

  vtkWeakPointer<vtkSMProxy> view;
  std::vector<Setting> before, after;
};

UndoStep::UndoStep(const char* label, vtkSMProxy* view) {
  if (vtkSMUndoStackBuilder* builder = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder()) {
    builder->Begin(label);
    change_.TakeReference(new ViewChange(view));
  }
}

UndoStep::~UndoStep() {
  if (change_) {
    vtkSMUndoStackBuilder* builder = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
    change_->after = settingsOf(change_->view);
    if (change_->after != change_->before) {
      builder->Add(change_);
    }
    builder->EndAndPushToStack();
  }
}

}  // namespace sph
