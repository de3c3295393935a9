#include "Plugin/vtkSMSPHVolumeProxy.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVSession.h>
#include <vtkSMDoubleVectorProperty.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>

#include <utility>

#include "Plugin/ColourArray.h"
#include "Plugin/ColourMaps.h"
#include "Representation/BlendModeSetting.h"

namespace {

constexpr const char* unitDistance = "ScalarOpacityUnitDistance";

std::string textOf(vtkSMProxy* proxy, const char* property) {
  const char* text = vtkSMPropertyHelper(proxy, property).GetAsString();
  return text ? text : "";
}

/// An unstructured grid's display starts with a distance from its cells, which particles may not have.
bool isUntouchedDistance(vtkSMProperty* property) {
  auto* distance = vtkSMDoubleVectorProperty::SafeDownCast(property);
  const bool fromCells =
      distance->ResetToDomainDefaults(true) && distance->GetUncheckedElement(0) == distance->GetElement(0);
  distance->ClearUncheckedElements();
  return fromCells || distance->GetElement(0) == 0;
}

}  // namespace

vtkStandardNewMacro(vtkSMSPHVolumeProxy);

void vtkSMSPHVolumeProxy::CreateVTKObjects() {
  const bool created = this->ObjectsCreated != 0;
  this->Superclass::CreateVTKObjects();
  if (!created && this->Location != 0 && this->Display()) {
    // These observers hold weak pointers, and end with the display.
    this->Display()->AddObserver(vtkCommand::UpdateEvent, this, &vtkSMSPHVolumeProxy::OnDisplayUpdated);
    this->AddObserver(vtkCommand::UpdatePropertyEvent, this, &vtkSMSPHVolumeProxy::OnPropertyPushed);
  }
}

void vtkSMSPHVolumeProxy::UpdatePropertyInformationInternal(vtkSMProperty* property) {
  this->CreateVTKObjects();
  const vtkTypeUInt32 everywhere = std::exchange(this->Location, this->Location & ~vtkPVSession::CLIENT);
  this->Superclass::UpdatePropertyInformationInternal(property);
  this->Location = everywhere;
}

vtkSMPVRepresentationProxy* vtkSMSPHVolumeProxy::Display() {
  return vtkSMPVRepresentationProxy::SafeDownCast(this->GetParentProxy());
}

vtkSMViewProxy* vtkSMSPHVolumeProxy::View() {
  for (unsigned int index = 0; index < this->GetNumberOfConsumers(); ++index) {
    if (auto* view = vtkSMViewProxy::SafeDownCast(this->GetConsumerProxy(index))) {
      return view;
    }
  }
  return nullptr;
}

bool vtkSMSPHVolumeProxy::IsChosen() {
  return this->Display() && textOf(this->Display(), "Representation") == "SPH Volume";
}

std::vector<double> vtkSMSPHVolumeProxy::Fetch(const char* name) {
  this->UpdatePropertyInformation(this->GetProperty(name));
  return vtkSMPropertyHelper(this, name).GetDoubleArray();
}

void vtkSMSPHVolumeProxy::OnDisplayUpdated() {
  const bool switched = !std::exchange(this->WasChosen, this->IsChosen()) && this->WasChosen;
  const std::string opacityArray = textOf(this, "OpacityArray");
  const bool newOpacityArray = std::exchange(this->BoundOpacityArray, opacityArray) != opacityArray;
  // A display that is read from a state file is in no view yet, and stays as it was saved.
  if (switched && this->View()) {
    this->PickColorArray();
  }
  if (newOpacityArray && this->View()) {
    this->BindOpacityFunction();
  }
}

void vtkSMSPHVolumeProxy::OnPropertyPushed(vtkObject*, unsigned long, void* name) {
  const std::string property = name ? static_cast<const char*>(name) : "";
  if (property == "RescaleToProjection") {
    this->RescaleToProjection();
  } else if (property == unitDistance && this->IsChosen()) {
    // An unstructured grid's display has a distance of its own, which this one follows but the panel hides.
    this->Display()->GetProperty(unitDistance)->Copy(this->GetProperty(unitDistance));
  }
}

vtkPVDataInformation* vtkSMSPHVolumeProxy::InputInformation() {
  const vtkSMPropertyHelper input(this->Display(), "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  return source ? source->GetDataInformation(input.GetOutputPort()) : nullptr;
}

void vtkSMSPHVolumeProxy::PickColorArray() {
  vtkSMPVRepresentationProxy* display = this->Display();
  vtkPVDataInformation* data = this->InputInformation();
  this->AwaitsParticles = data && data->GetNumberOfPoints() == 0;
  if (!data || this->AwaitsParticles || sph::hasColourArray(display, data)) {
    return;
  }
  const auto array = sph::defaultColourArray(data);
  const std::string name = array ? array->information->GetName() : "";
  display->SetScalarColoring(array ? name.c_str() : nullptr,
                             array ? array->association : vtkDataObject::POINT);
  if (array) {
    vtkSMProxy* map = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
    if (sph::isUntouchedColourMap(map, display->GetArrayInformationForColorArray())) {
      display->RescaleTransferFunctionToDataRange(true, false);
    }
  }
}

void vtkSMSPHVolumeProxy::BindOpacityFunction() {
  vtkSMPropertyHelper function(this, "OpacityFunction");
  if (this->BoundOpacityArray.empty() || this->BoundOpacityArray == "None") {
    function.RemoveAllValues();
  } else {
    vtkNew<vtkSMTransferFunctionManager> manager;
    function.Set(
        manager->GetOpacityTransferFunction(this->BoundOpacityArray.c_str(), this->GetSessionProxyManager()));
  }
  this->UpdateVTKObjects();
}

void vtkSMSPHVolumeProxy::ViewUpdated(vtkSMProxy* view) {
  this->Superclass::ViewUpdated(view);
  if (this->IsChosen() && vtkSMPropertyHelper(this->Display(), "Visibility").GetAsInt() != 0) {
    if (this->AwaitsParticles) {
      this->PickColorArray();
      if (!this->AwaitsParticles) {
        // The particles are read again, with that array, and this is called anew.
        this->PostUpdateData(true);
        vtkSMViewProxy::SafeDownCast(view)->Update();
        return;
      }
    }
    const std::optional<sph::BlendMode> mode = sph::BlendModeSetting(textOf(this, "BlendMode")).known();
    const bool newMode =
        this->InputInformation()->GetNumberOfPoints() > 0 && std::exchange(this->LastBlendMode, mode) != mode;
    this->FitUnitDistance();
    this->FitTransferFunctions(newMode);
    if (newMode && mode == sph::BlendMode::Isosurface) {
      this->FitIsoValue();
    }
    // A colour map tells the view of a change only while it counts as up to date, and a new component has to
    // reach the view. ParaView would reset it only when the particles are read again.
    this->PostUpdateData(true);
  }
}

void vtkSMSPHVolumeProxy::FitUnitDistance() {
  if (isUntouchedDistance(this->Display()->GetProperty(unitDistance))) {
    if (const double distance = this->Fetch("SuggestedUnitDistance").at(0); distance > 0) {
      vtkSMPropertyHelper(this->Display(), unitDistance).Set(distance);
      this->Display()->UpdateVTKObjects();
    }
  }
}

void vtkSMSPHVolumeProxy::FitTransferFunctions(bool newMode) {
  vtkSMProxy* map = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  vtkSMProxy* opacity = vtkSMPropertyHelper(this, "ScalarOpacityFunction").GetAsProxy();
  if (map && this->Display()->GetUsingScalarColoring() && sph::isUntouchedOpacity(opacity, map) &&
      sph::isUntouchedColourMap(map, this->Display()->GetArrayInformationForColorArray())) {
    this->AppliedLook = this->Fetch("ColorArrayLook");
    sph::applyLook(this->AppliedLook, opacity, map);
  } else if (opacity && newMode) {
    // Opacities that suit a volume would leave a projection or a surface all but invisible.
    if (auto look = this->Fetch("ColorArrayLook"); sph::exchangeOpacities(this->AppliedLook, look, opacity)) {
      this->AppliedLook = std::move(look);
    }
  }
  vtkSMProxy* separate = vtkSMPropertyHelper(this, "OpacityFunction").GetAsProxy();
  if (sph::isUntouchedOpacity(separate, nullptr)) {
    sph::applyLook(this->Fetch("OpacityArrayLook"), separate, nullptr);
  }
}

void vtkSMSPHVolumeProxy::FitIsoValue() {
  vtkSMPropertyHelper values(this->Display(), "SPHIsoValues");
  if (values.GetNumberOfElements() > 0) {
    return;
  }
  if (const std::vector<double> look = this->Fetch("ColorArrayLook"); !look.empty()) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", this->Display());
    values.Set(sph::middleValue(look));
    this->Display()->UpdateVTKObjects();
  }
}

void vtkSMSPHVolumeProxy::RescaleToProjection() {
  vtkSMViewProxy* view = this->View();
  if (!view || !this->IsChosen()) {
    return;
  }
  view->StillRender();
  const std::vector<double> range = this->Fetch("ProjectedRange");
  vtkSMProxy* map = vtkSMPropertyHelper(this, "LookupTable").GetAsProxy();
  if (range.empty() || !map) {
    vtkWarningMacro(
        "SPH Volume: there are no projected values to rescale to. Colour by an array, bring particles "
        "into view, and set Blend Mode to Maximum Intensity, Column Integral or Weighted Average.");
    return;
  }
  sph::rescaleToProjection(range, map, vtkSMPropertyHelper(this, "ScalarOpacityFunction").GetAsProxy());
}
