#include "Plugin/vtkSMSPHVolumeProxy.h"

#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVSession.h>
#include <vtkSMDoubleVectorProperty.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>

#include <sstream>
#include <utility>

#include "Plugin/Aiming.h"
#include "Plugin/FitNote.h"
#include "Plugin/Legend.h"
#include "Plugin/MapFitter.h"
#include "Plugin/Properties.h"
#include "Plugin/UndoStep.h"
#include "Plugin/UnitChange.h"
#include "Representation/BlendModeSetting.h"
#include "Representation/PackedLook.h"

using sph::textOf;
using Occasion = sph::MapFitter::Occasion;

namespace {

constexpr const char* unitDistance = "ScalarOpacityUnitDistance";
constexpr const char* noLook = "Custom";

/// An unstructured grid's display starts with a distance from its cells, which particles may not have.
bool isUntouchedDistance(vtkSMProperty* property) {
  auto* distance = vtkSMDoubleVectorProperty::SafeDownCast(property);
  const bool fromCells =
      distance->ResetToDomainDefaults(true) && distance->GetUncheckedElement(0) == distance->GetElement(0);
  distance->ClearUncheckedElements();
  return fromCells || distance->GetElement(0) == 0;
}

/// The value in the middle of a look's scale. It is never 0, which all of empty space has.
double middleValue(const sph::Look& look) {
  const std::size_t middle = look.values.size() / 2;
  return look.values[middle + (look.values[middle] == 0 ? 1 : 0)];
}

std::vector<double> cameraOf(vtkSMProxy* view) {
  view->UpdatePropertyInformation();
  std::vector<double> numbers = sph::numbersOf(view, "CameraPositionInfo");
  numbers.push_back(sph::numbersOf(view, "CameraParallelScaleInfo").at(0));
  return numbers;
}

/// The last look that was chosen. It waits until the display shows particles, runs once, and fits at its end.
struct LookCommand {
  enum Phase { Done, Waiting, Running };
  std::string Name = noLook, Mode;
  Phase Now = Done;
};

}  // namespace

/// What Undo has to take back is not here, but in properties that the display does not expose.
struct vtkSMSPHVolumeProxy::vtkState {
  bool WasChosen = false;
  int Switches = 0;
  bool AwaitsParticles = false;  ///< to pick a colour array from, after an empty time step
  std::string BoundOpacityArray = "None";

  LookCommand Look;

  Occasion NextFit = Occasion::Update;
  std::optional<sph::BlendMode> DrawnMode;
  double PipelineTime = 0, ViewTime = 0;  ///< at the last fit
  double UnitFactor = 1;                  ///< likewise
  sph::MapFitter Maps;
  sph::UnitChange Unit;
  sph::RunSurvey Run;
  sph::Legend Legend;
};

vtkStandardNewMacro(vtkSMSPHVolumeProxy);

vtkSMSPHVolumeProxy::vtkSMSPHVolumeProxy() : Own(std::make_unique<vtkState>()) {}
vtkSMSPHVolumeProxy::~vtkSMSPHVolumeProxy() = default;

void vtkSMSPHVolumeProxy::CreateVTKObjects() {
  const bool created = this->ObjectsCreated != 0;
  this->Superclass::CreateVTKObjects();
  if (!created && this->Location != 0 && this->Display()) {
    // These observers hold weak pointers, and end with the display.
    this->Display()->AddObserver(vtkCommand::UpdateEvent, this, &vtkSMSPHVolumeProxy::OnDisplayUpdated);
    this->AddObserver(vtkCommand::UpdatePropertyEvent, this, &vtkSMSPHVolumeProxy::OnPropertyPushed);
  }
}

void vtkSMSPHVolumeProxy::LoadState(const vtkSMMessage* message, vtkSMProxyLocator* locator) {
  this->Superclass::LoadState(message, locator);
  // The answers to `Fetch` come this way too.
  if (this->Location & vtkPVSession::CLIENT) {
    this->Own->Look = {textOf(this, "Look"), textOf(this, "BlendMode")};
    this->Own->Maps.noteRestored();
    this->Own->Unit.forget();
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

vtkPVDataInformation* vtkSMSPHVolumeProxy::InputInformation() {
  return sph::inputInformationOf(this->Display());
}

bool vtkSMSPHVolumeProxy::IsChosen() {
  return this->Display() && textOf(this->Display(), "Representation") == "SPH Volume";
}

bool vtkSMSPHVolumeProxy::IsNew() {
  return this->IsChosen() && this->Own->Switches == 1 && !sph::isSet(this, "Styled");
}

bool vtkSMSPHVolumeProxy::HoldsCamera() {
  return this->View() && cameraOf(this->View()) == sph::numbersOf(this, "AimedCamera");
}

std::vector<double> vtkSMSPHVolumeProxy::BoundsOfBulk() {
  const sph::Box box = sph::Subject::unpacked(this->Fetch("Subject")).box();
  return box.empty() ? std::vector<double>{} : sph::sixBoundsOf(box);
}

std::vector<double> vtkSMSPHVolumeProxy::Fetch(const char* name) {
  this->UpdatePropertyInformation(this->GetProperty(name));
  return sph::numbersOf(this, name);
}

std::vector<double> vtkSMSPHVolumeProxy::FetchColorArrayLook(bool faceOn) {
  const sph::Vector back = faceOn ? sph::Vector{} : sph::poseOf(this->View()).back();
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "ChooseColorArrayLook" << back.x << back.y
         << back.z << int{sph::isSet(this, "Styled")} << vtkClientServerStream::End;
  this->ExecuteStream(stream);
  return this->Fetch("ColorArrayLook");
}

sph::RunSurvey::Request vtkSMSPHVolumeProxy::SurveyRequest() {
  vtkSMProxy* map = sph::proxyOf(this, "LookupTable");
  std::ostringstream purpose;
  purpose << std::hexfloat << this->Fetch("PipelineTime").at(0) << (map ? sph::componentOf(map) : 0)
          << sph::colourArrayOf(this->Display());
  for (const char* name : {"BlendMode", "Unit"}) {
    purpose << '\n' << textOf(this, name);
  }
  for (const char* name : {"Normalize", "Periodic", "Repeat"}) {
    purpose << sph::isSet(this, name);
  }
  const auto step = [this] {
    const bool hasValues = !sph::colourArrayOf(this->Display()).empty() && !sph::isAllZero(this->Display());
    return sph::RunSurvey::Step{sph::Subject::unpacked(this->Fetch("Subject")),
                                hasValues ? sph::unpackedLook(this->FetchColorArrayLook(true)) : sph::Look{}};
  };
  return {this->Display(), this->View(), purpose.str(), [this] { this->UpdateView(); }, step};
}

sph::Subject vtkSMSPHVolumeProxy::SubjectOfRun() {
  const sph::Subject shown = sph::Subject::unpacked(this->Fetch("Subject"));
  return sph::isSet(this, "Styled") ? this->Own->Run.subjectWith(shown, this->SurveyRequest()) : shown;
}

void vtkSMSPHVolumeProxy::UpdateView() {
  this->View()->MarkDirty(this);
  this->View()->Update();
}

void vtkSMSPHVolumeProxy::OnDisplayUpdated() {
  vtkState& own = *this->Own;
  const bool switched = !std::exchange(own.WasChosen, this->IsChosen()) && own.WasChosen;
  own.Switches += switched ? 1 : 0;
  const std::string opacityArray = textOf(this, "OpacityArray");
  const bool newOpacityArray = std::exchange(own.BoundOpacityArray, opacityArray) != opacityArray;
  const std::string look = textOf(this, "Look"), mode = textOf(this, "BlendMode");
  // A display that is read from a state file is in no view yet, and stays as it was saved.
  if (!this->View()) {
    own.Look = {look, mode};
    sph::set(this, "Styled", look != noLook ? 1 : 0);
    if (this->GetSessionProxyManager()->GetInLoadXMLState()) {
      sph::FitNote::removeFrom(sph::proxyOf(this, "LookupTable"));
    }
    if (switched) {
      own.Legend.keepAsSaved();
    }
    this->UpdateVTKObjects();
    return;
  }
  if (switched) {
    this->PickColorArray();
  }
  if (newOpacityArray) {
    this->BindOpacityFunction();
  }
  if (own.Look.Now == LookCommand::Running) {
    return;
  }
  if (look != own.Look.Name) {
    own.Look = {look, mode, look == noLook ? LookCommand::Done : LookCommand::Waiting};
  } else if (look != noLook && mode != own.Look.Mode) {
    own.Look = {};
    sph::set(this, "Look", noLook);
    this->UpdateVTKObjects();
  }
  this->RunWaitingLook();
}

void vtkSMSPHVolumeProxy::OnPropertyPushed(vtkObject*, unsigned long, void* name) {
  const std::string property = name ? static_cast<const char*>(name) : "";
  const bool aims = property == "ZoomToParticles" || property == "FaceParticles";
  if ((aims || property == "RescaleToProjection") && this->View() && this->IsChosen()) {
    const sph::UndoStep step(this->GetProperty(property.c_str())->GetXMLLabel(), this->View());
    aims ? this->AimCamera(property == "FaceParticles") : this->RescaleToProjection();
  } else if (property == unitDistance && this->IsChosen()) {
    // An unstructured grid's display has a distance of its own, which this one follows but the panel hides.
    this->Display()->GetProperty(unitDistance)->Copy(this->GetProperty(unitDistance));
  }
}

void vtkSMSPHVolumeProxy::PickColorArray() {
  vtkSMPVRepresentationProxy* display = this->Display();
  vtkPVDataInformation* data = this->InputInformation();
  this->Own->AwaitsParticles = data && data->GetNumberOfPoints() == 0;
  if (!data || this->Own->AwaitsParticles || sph::hasColourArray(display, data)) {
    return;
  }
  const sph::ArrayChoice array = sph::defaultColourArray(data);
  this->Own->Legend.noteReplaced(sph::proxyOf(display, "LookupTable"));
  sph::set(this, "PickedArray", array.name.c_str());
  sph::colourBy(array, display);
  if (!array.name.empty()) {
    this->Own->Maps.notePicked(sph::proxyOf(display, "LookupTable"));
  }
}

void vtkSMSPHVolumeProxy::BindOpacityFunction() {
  const std::string& array = this->Own->BoundOpacityArray;
  vtkSMPropertyHelper function(this, "OpacityFunction");
  if (array.empty() || array == "None") {
    function.RemoveAllValues();
  } else {
    vtkNew<vtkSMTransferFunctionManager> manager;
    function.Set(manager->GetOpacityTransferFunction(array.c_str(), this->GetSessionProxyManager()));
  }
  this->UpdateVTKObjects();
}

void vtkSMSPHVolumeProxy::RunWaitingLook() {
  LookCommand& command = this->Own->Look;
  if (command.Now != LookCommand::Waiting || !this->IsChosen() ||
      !sph::isSet(this->Display(), "Visibility")) {
    return;
  }
  SM_SCOPED_TRACE(BlockTraceItems);  // the choice of the look is traced, and does all this again
  const sph::UndoStep step("Look", this->View());
  command.Now = LookCommand::Running;
  this->UpdateView();
  const sph::Subject subject = sph::Subject::unpacked(this->Fetch("Subject"));
  const std::string failure = sph::failureOf([&] { this->ApplyLook(subject); });
  if (!failure.empty()) {
    vtkErrorMacro("SPH Volume: " << failure);
  }
  command.Mode = textOf(this, "BlendMode");
  command.Now = failure.empty() && subject.bulk.empty() ? LookCommand::Waiting : LookCommand::Done;
  if (command.Now == LookCommand::Done) {
    this->UpdateView();
  }
}

void vtkSMSPHVolumeProxy::ApplyLook(sph::Subject subject) {
  const std::string& name = this->Own->Look.Name;
  const sph::NamedLook look = sph::lookNamed(name, subject);
  if (subject.bulk.empty()) {
    return;
  }
  if (sph::closeSeams(subject, this->Display())) {
    this->UpdateView();
    subject = sph::Subject::unpacked(this->Fetch("Subject"));
  }
  this->Own->Run.forget();
  this->ApplyLook(look, subject);
  subject = this->Own->Run.subjectWith(subject, this->SurveyRequest());
  if (sph::lookNamed(name, subject) != look) {
    this->ApplyLook(sph::lookNamed(name, subject), subject);
  }
  sph::placeCuts(subject, this->Display());
}

void vtkSMSPHVolumeProxy::ApplyLook(sph::NamedLook look, const sph::Subject& subject) {
  vtkSMPVRepresentationProxy* display = this->Display();
  const bool keepsArray = look != sph::NamedLook::ColumnDensity &&
                          sph::colourArrayOf(display) != textOf(this, "PickedArray") &&
                          sph::hasChosenArray(display, this->InputInformation());
  if (!keepsArray) {
    const sph::ArrayChoice array = sph::arrayFor(look, subject, display, this->InputInformation());
    sph::colourApartBy(array, display);
    sph::set(this, "PickedArray", array.name.c_str());
  }
  sph::set(this, "Styled", 1);
  sph::set(this, "FittedDistance", sph::numbersOf(display, unitDistance));
  sph::setProperties(look, subject, this->Fetch("SuggestedUnitDistance").at(0), display);
  sph::darkenBackground(this->View());
  this->Own->NextFit = keepsArray ? Occasion::Look : Occasion::LookWithArray;
}

void vtkSMSPHVolumeProxy::ViewUpdated(vtkSMProxy* view) {
  this->Superclass::ViewUpdated(view);
  vtkState& own = *this->Own;
  vtkSMPVRepresentationProxy* display = this->Display();
  if (!display || own.Switches == 0 || own.Look.Now == LookCommand::Running || sph::RunSurvey::isAway(view) ||
      !sph::isSet(display, "Visibility") || !this->InputInformation()) {
    return;
  }
  if (!this->IsChosen()) {
    if (std::exchange(own.DrawnMode, std::nullopt)) {
      own.Maps.leave(display, own.UnitFactor != 1);
      own.Legend.update(display, view, std::nullopt, false, "");
    }
    return;
  }
  if (own.AwaitsParticles) {
    this->PickColorArray();
    if (!own.AwaitsParticles) {
      this->UpdateView();  // which calls this anew, with that array
      return;
    }
  }
  this->RunWaitingLook();
  this->Fit();
  this->UpdatePropertyInformation(this->GetProperty("UnitLabel"));
  own.Legend.update(display, view, own.DrawnMode, sph::isSet(this, "Styled"), textOf(this, "UnitLabel"));
  // A colour map tells the view of a change only while it counts as up to date, and a new component has to
  // reach the view. ParaView would reset it only when the particles are read again.
  this->PostUpdateData(true);
}

void vtkSMSPHVolumeProxy::Fit() {
  vtkState& own = *this->Own;
  std::optional<sph::BlendMode> mode = sph::BlendModeSetting(textOf(this, "BlendMode")).known();
  if (!mode || this->InputInformation()->GetNumberOfPoints() == 0) {
    return;
  }
  const bool flat = this->Fetch("DrawnDimensions").at(0) == 2;
  mode = flat ? sph::BlendMode::Slice : mode;
  const double factor = this->Fetch("UnitFactor").at(0);
  if (factor == 0 && !textOf(this, "Unit").empty()) {
    return;
  }
  own.UnitFactor = factor > 0 ? factor : 1;
  own.Unit.follow(this->Display(), *mode, own.UnitFactor);
  const bool newMode = std::exchange(own.DrawnMode, mode) != mode, newInput = this->HasNewInput();
  const bool styled = sph::isSet(this, "Styled");
  const Occasion occasion = std::max(std::exchange(own.NextFit, Occasion::Update),
                                     newInput ? Occasion::NewValues : Occasion::Update);
  const bool untouched = isUntouchedDistance(this->Display()->GetProperty(unitDistance));
  if (untouched) {
    sph::set(this, "FittedDistance", sph::numbersOf(this->Display(), unitDistance));
  }
  if (untouched || (newInput && !styled)) {
    this->FitUnitDistance(this->Fetch("SuggestedUnitDistance").at(0));
  }
  if (newMode && mode == sph::BlendMode::Slice && !flat) {
    this->FitSlicePlane();
  }
  const auto look = [&] {
    const sph::Look shown = sph::unpackedLook(this->FetchColorArrayLook());
    return styled ? own.Run.lookWith(shown, *mode, this->SurveyRequest()) : shown;
  };
  this->FitUnitDistance(own.Maps.fit({this->Display(), occasion, *mode, styled, own.UnitFactor != 1, look}));
  if (vtkSMProxy* separate = sph::proxyOf(this, "OpacityFunction");
      sph::isUntouchedOpacity(separate, nullptr)) {
    sph::applyOpacities(sph::unpackedLook(this->Fetch("OpacityArrayLook")), separate);
  }
  if (newMode && mode == sph::BlendMode::Isosurface) {
    this->FitIsosurface();
  }
  own.Unit.note(this->Display(), *mode, own.UnitFactor);
}

/// An edit that comes with a step in time is animated, and the frames of a film have to agree.
bool vtkSMSPHVolumeProxy::HasNewInput() {
  const double edited = this->Fetch("PipelineTime").at(0),
               shown = sph::numbersOf(this->View(), "ViewTime").at(0);
  const double editedBefore = std::exchange(this->Own->PipelineTime, edited);
  return std::exchange(this->Own->ViewTime, shown) == shown && editedBefore != 0 && editedBefore != edited;
}

void vtkSMSPHVolumeProxy::FitUnitDistance(double distance) {
  if (distance > 0 &&
      sph::numbersOf(this->Display(), unitDistance) == sph::numbersOf(this, "FittedDistance")) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", this->Display());
    sph::set(this, "FittedDistance", distance);
    sph::set(this->Display(), unitDistance, distance);
    this->Display()->UpdateVTKObjects();
  }
}

void vtkSMSPHVolumeProxy::FitIsosurface() {
  vtkSMProxy* display = this->Display();
  if (!sph::numbersOf(display, "SPHIsoValues").empty()) {
    return;
  }
  if (const sph::Look look = sph::unpackedLook(this->FetchColorArrayLook()); !look.values.empty()) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display);
    sph::set(display, "SPHIsoValues", middleValue(look));
    if (sph::isSet(this, "Styled")) {
      sph::set(display, "SPHShade", 1);
      sph::lightSurface(display);
    }
    display->UpdateVTKObjects();
  }
}

/// A plane that was never placed goes through the particles' centre, if it would miss their bulk.
void vtkSMSPHVolumeProxy::FitSlicePlane() {
  if (!this->GetProperty("SlicePlaneOrigin")->IsValueDefault()) {
    return;
  }
  const sph::Subject subject = sph::Subject::unpacked(this->Fetch("Subject"));
  sph::Range heights;
  for (const sph::Vector& point : subject.bulk) {
    heights.include(sph::dot(point, sph::vectorOf(this, "SlicePlaneNormal")));
  }
  if (!subject.bulk.empty() && (heights.low > 0 || heights.high < 0)) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", this->Display());
    sph::set(this, "SlicePlaneOrigin", subject.centre);
    this->Display()->UpdateVTKObjects();
  }
}

void vtkSMSPHVolumeProxy::RescaleToProjection() {
  this->View()->StillRender();
  const std::vector<double> range = this->Fetch("ProjectedRange");
  vtkSMProxy* map = sph::proxyOf(this, "LookupTable");
  if (range.empty() || !map) {
    vtkWarningMacro(
        "SPH Volume: there are no projected values to rescale to. Colour by an array, bring particles "
        "into view, and set Blend Mode to Maximum Intensity, Column Integral, Weighted Average or Slice.");
    return;
  }
  const std::string failure = sph::failureOf([&] {
    sph::rescaleToProjection(range, map, sph::proxyOf(this, "ScalarOpacityFunction"));
    sph::MapFitter::disownRange(map);
    this->Own->Unit.note(this->Display(), this->Own->DrawnMode.value_or(sph::BlendMode{}),
                         this->Own->UnitFactor);
  });
  if (!failure.empty()) {
    vtkWarningMacro("SPH Volume: " << failure);
  }
}

void vtkSMSPHVolumeProxy::AimCamera(bool turn) {
  vtkSMViewProxy* view = this->View();
  this->UpdateView();
  const sph::Subject subject = turn ? this->SubjectOfRun() : sph::Subject::unpacked(this->Fetch("Subject"));
  const std::optional<sph::BlendMode> mode = this->Own->DrawnMode;
  if (subject.bulk.empty() || !mode) {
    vtkWarningMacro(
        "SPH Volume: there are no particles to point the camera at. Show the display, and mend any "
        "error under SPH Status.");
    return;
  }
  if (turn) {
    sph::turnTo(subject, *mode, this->Display(), view);
  }
  sph::zoomTo(subject, this->Display(), view);
  sph::set(this, "AimedCamera", cameraOf(view));
  this->UpdateVTKObjects();
  if (!sph::compositesColours(*mode)) {
    this->Own->NextFit = Occasion::NewValues;
  }
  this->UpdateView();  // the bounds of a repeated field follow the camera
}
