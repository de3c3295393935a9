#include "Plugin/NamedLooks.h"

#include <vtkCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkWeakPointer.h>

#include "Input/Checks.h"
#include "Input/SourceLooks.h"
#include "Plugin/Properties.h"
#include "Plugin/RunSurvey.h"

namespace sph {
namespace {

constexpr const char* usesPalette = "UseColorPaletteForBackground";
constexpr double usualSmoothing = 0.5;           // takes the orange peel, and leaves the ripples
constexpr double unitDistancesToTint = 4.0 / 3;  // a third of the side of a cube of all the liquid

NamedLook suitedTo(const Subject& subject) {
  if (subject.flat || subject.matter == Matter::Body) {
    return NamedLook::Slice;
  }
  return subject.matter == Matter::Liquid ? NamedLook::Liquid
         : subject.matter == Matter::Gas  ? NamedLook::Gas
                                          : NamedLook::ColumnDensity;
}

template <typename Value>
void setIfDefault(vtkSMProxy* display, const char* property, const Value& value) {
  if (display->GetProperty(property)->IsValueDefault()) {
    set(display, property, value);
  }
}

/// Keeps a view black while the palette has ParaView's default background, until the user chooses for the
/// view.
class Darkener : public vtkCommand {
public:
  explicit Darkener(vtkSMProxy* view) : view_(view) {}

  void Execute(vtkObject* background, unsigned long, void*) override {
    if (!view_ || isSet(view_, usesPalette) == dark_ ||
        (dark_ && length(vectorOf(view_, "Background")) > 0)) {
      view_ = nullptr;
      return;
    }
    dark_ = vtkSMProperty::SafeDownCast(background)->IsValueDefault();
    set(view_, usesPalette, dark_ ? 0 : 1);
    set(view_, "Background", Vector{});
    view_->UpdateVTKObjects();
  }

private:
  vtkWeakPointer<vtkSMProxy> view_;
  bool dark_ = false;
};

}  // namespace

NamedLook lookNamed(const std::string& name, const Subject& subject) {
  return chosen<NamedLook>("Look", name,
                           {{"Auto", suitedTo(subject)},
                            {"Gas", NamedLook::Gas},
                            {"Column Density", NamedLook::ColumnDensity},
                            {"Liquid", NamedLook::Liquid},
                            {"Water", NamedLook::Water},
                            {"Slice", NamedLook::Slice}});
}

ArrayChoice arrayFor(NamedLook look, const Subject& subject, vtkSMProxy* display,
                     vtkPVDataInformation* data) {
  if (look == NamedLook::Water) {
    return {};
  }
  const bool dullDensity = subject.matter == Matter::Liquid || subject.evenDensity;
  if (look == NamedLook::Liquid || (look == NamedLook::Slice && dullDensity)) {
    if (const std::optional<ArrayChoice> motion = motionArray(data, RunSurvey::hasSteps(display))) {
      return *motion;
    }
    if (look == NamedLook::Liquid) {
      return {};
    }
  }
  return densityArray(display, data);
}

bool closeSeams(const Subject& subject, vtkSMProxy* display) {
  const bool moves =
      subject.seams == Seams::Cutting && !(isSet(display, "SPHPeriodic") && isSet(display, "SPHRepeat"));
  if (subject.seams != Seams::None) {
    set(display, "SPHPeriodic", 1);
  }
  if (moves) {
    set(display, "SPHRepeat", 1);
  }
  display->UpdateVTKObjects();
  return moves;
}

void setProperties(NamedLook look, const Subject& subject, double unitDistance, vtkSMProxy* display) {
  constexpr std::array modes{"Composite", "Column Integral", "Free Surface", "Free Surface", "Slice"};
  set(display, "SPHBlendMode", modes.at(static_cast<std::size_t>(look)));
  set(display, "SPHShade", 0);
  set(display, "SPHOpacityArray", "None");
  set(display, "SPHNormalize", look == NamedLook::Slice || subject.flat ? 1 : 0);
  set(display, "SPHLeastWeight", subject.endsAtHalfWeight ? 0.5 : 0.0);
  set(display, "SPHGeometryOnTop", look == NamedLook::ColumnDensity ? 1 : 0);
  set(display, "SPHTintDepth", look == NamedLook::Water ? unitDistancesToTint * unitDistance : 0.0);
  if (look == NamedLook::Liquid || look == NamedLook::Water) {
    set(display, "SPHKeepDrops", 1);
    set(display, "SPHSmoothing", usualSmoothing);
    lightSurface(display);
    if (colourArrayOf(display).empty() && numbersOf(display, "DiffuseColor") == std::vector{1.0, 1.0, 1.0}) {
      set(display, "DiffuseColor", Vector{0.1, 0.5, 0.9});
    }
  }
  display->UpdateVTKObjects();
}

void placeCuts(const Subject& subject, vtkSMProxy* display) {
  setIfDefault(display, "SPHSlicePlaneOrigin", subject.centre);
  setIfDefault(display, "SPHSlicePlaneNormal", subject.facing.back());
  if (!isSet(display, "SPHCropByPlane")) {
    setIfDefault(display, "SPHCropPlaneOrigin", subject.centre);
    setIfDefault(display, "SPHCropPlaneNormal",
                 subject.flat ? subject.facing.right : -1 * subject.facing.back());
  }
  if (!isSet(display, "SPHCropToBox")) {
    setIfDefault(display, "SPHCropBox", sixBoundsOf(subject.box()));
  }
  display->UpdateVTKObjects();
}

void lightSurface(vtkSMProxy* display) {
  if (numbersOf(display, "Ambient")[0] == 0 && numbersOf(display, "Diffuse")[0] == 1 &&
      numbersOf(display, "Specular")[0] == 0) {
    // Rounded, or the panel would show the error of a float.
    const auto rounded = [](float number) { return std::round(100.0 * number) / 100; };
    set(display, "Ambient", rounded(lightOfLooks.ambient));
    set(display, "Diffuse", rounded(lightOfLooks.diffuse));
    set(display, "Specular", rounded(lightOfLooks.specular));
    set(display, "SpecularPower", rounded(lightOfLooks.specularPower));
    setIfDefault(display, "SPHLightElevation", rounded(lightOfLooks.elevation));
  }
}

void darkenBackground(vtkSMProxy* view) {
  vtkSMProxy* palette = view->GetSessionProxyManager()->GetProxy("settings", "ColorPalette");
  vtkSMProperty* background = palette ? palette->GetProperty("BackgroundColor") : nullptr;
  if (isSet(view, usesPalette) && background && background->IsValueDefault()) {
    const auto darkener = vtk::TakeSmartPointer(new Darkener(view));
    darkener->Execute(background, vtkCommand::ModifiedEvent, nullptr);
    background->AddObserver(vtkCommand::ModifiedEvent, darkener);
  }
}

}  // namespace sph
