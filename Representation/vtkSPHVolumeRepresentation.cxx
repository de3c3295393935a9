#include "Representation/vtkSPHVolumeRepresentation.h"

#include <vtkCompositeRepresentation.h>
#include <vtkDataObjectTree.h>
#include <vtkDemandDrivenPipeline.h>
#include <vtkDoubleArray.h>
#include <vtkExtractBlockUsingDataAssembly.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPVRenderViewDataDeliveryManager.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkProcessModule.h>
#include <vtkRenderer.h>

#include "Core/Conventions/Sampling.h"
#include "Core/Failure.h"
#include "Core/Looks/DerivedDensity.h"
#include "Input/Arrays.h"
#include "Input/World.h"
#include "Representation/PackedLook.h"
#include "Representation/ShownUnit.h"
#include "Representation/Suggestions.h"
#include "Representation/TransferFunctions.h"
#include "Representation/Viewport.h"
#include "Representation/vtkSPHCompositor.h"
#include "Representation/vtkSPHVolumeMapper.h"

namespace {

/// The blocks that are ticked in the Multi-block Inspector.
vtkSmartPointer<vtkDataObject> selectedBlocks(vtkDataObject* data,
                                              const std::vector<std::string>& selectors) {
  if (!vtkDataObjectTree::SafeDownCast(data) || std::count(selectors.begin(), selectors.end(), "/") > 0) {
    return data;
  }
  vtkNew<vtkExtractBlockUsingDataAssembly> extract;
  extract->SetInputDataObject(data);
  extract->SetAssemblyName("Hierarchy");
  for (const std::string& selector : selectors) {
    extract->AddSelector(selector.c_str());
  }
  extract->Update();
  return extract->GetOutputDataObject(0);
}

/// ParaView orders the ranks by one upright box each, so layers need a volume that has no others beside it.
/// Geometry it would sort into the boxes without its transform, and by an XML reader that Expat can break.
bool isAlone(vtkPVDataRepresentation* own, vtkPVRenderView* view) {
  for (int index = 0; index < view->GetNumberOfRepresentations(); ++index) {
    auto* display = vtkCompositeRepresentation::SafeDownCast(view->GetRepresentation(index));
    if (display && display->GetVisibility() && display->GetActiveRepresentation() != own) {
      return false;
    }
  }
  return true;
}

std::vector<vtkBoundingBox> rankBoxesOf(vtkPVRenderView* view) {
  auto* delivery = vtkPVRenderViewDataDeliveryManager::SafeDownCast(view->GetDeliveryManager());
  return view->GetUseOrderedCompositing() ? delivery->GetCuts() : std::vector<vtkBoundingBox>{};
}

}  // namespace

struct vtkSPHVolumeRepresentation::Internals {
  vtkNew<vtkSPHVolumeMapper> Mapper;
  sph::Settings Settings;
  sph::FieldArrays Arrays;
  std::vector<std::string> BlockSelectors{"/"};
  /// From RequestData until the view's update. It is null on the client of a server.
  std::optional<vtkSmartPointer<vtkDataObject>> NewData;
  /// Stands for the particles in ParaView's data delivery, which must not move or cache them.
  vtkNew<vtkPolyData> Placeholder;
  bool PeelingSuspended = false;
  vtkNew<vtkPolyData> DerivedDensity;
  sph::Look ColorArrayLook;

  /// ParaView reads an answer after the call that gave it has returned.
  std::string Statistics, UnitLabel;
  vtkNew<vtkDoubleArray> Answer;

  sph::ShownUnit Unit() const {
    sph::ShownUnit unit{0, ""};
    if (const sph::VolumeScene* scene = this->Mapper->GetScene()) {
      // The next render reports a unit that fails here.
      sph::failureOf([&] { unit = sph::shownUnit(this->Mapper->Display, scene->source()); });
    }
    return unit;
  }

  vtkDoubleArray* Hold(const std::vector<double>& numbers) {
    this->Answer->SetNumberOfValues(static_cast<vtkIdType>(numbers.size()));
    std::copy(numbers.begin(), numbers.end(), this->Answer->GetPointer(0));
    return this->Answer;
  }
};

vtkStandardNewMacro(vtkSPHVolumeRepresentation);

vtkSPHVolumeRepresentation::vtkSPHVolumeRepresentation() : Own(std::make_unique<Internals>()) {
  this->Own->Mapper->ProgressReporter = this;
  const bool ownWindow = vtkProcessModule::GetProcessType() == vtkProcessModule::PROCESS_CLIENT;
  this->SetProgressText(ownWindow ? "SPH Volume (Esc stops)" : "SPH Volume");
  this->Actor->SetMapper(this->Own->Mapper);
}

vtkSPHVolumeRepresentation::~vtkSPHVolumeRepresentation() = default;

int vtkSPHVolumeRepresentation::FillInputPortInformation(int, vtkInformation* information) {
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  information->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkSPHVolumeRepresentation::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  vtkDataObject* data =
      inputs[0]->GetNumberOfInformationObjects() > 0 ? vtkDataObject::GetData(inputs[0]) : nullptr;
  this->Own->NewData = selectedBlocks(data, this->Own->BlockSelectors);
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkSPHVolumeRepresentation::UpdateFieldArrays() {
  sph::FieldArrays arrays = this->Own->Arrays;
  const char* name = this->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME());
  arrays.value = name ? name : "";
  this->Own->Mapper->Display.coloured = !arrays.value.empty();
  if (arrays.value == sph::derivedDensityName) {
    arrays.value.clear();
  }
  arrays.place = sph::placeOf(this->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_ASSOCIATION()));
  vtkColorTransferFunction* map = this->Own->Mapper->Display.colourMap;
  const bool byComponent = map && map->GetVectorMode() == vtkScalarsToColors::COMPONENT;
  arrays.component = byComponent ? map->GetVectorComponent() : sph::Attribute::magnitude;
  if (!(arrays == this->Own->Arrays)) {
    this->Own->Arrays = arrays;
    this->MarkModified();
  }
}

vtkDataObject* vtkSPHVolumeRepresentation::GetRenderedDataObject(int port) {
  const sph::VolumeScene* scene = this->Own->Mapper->GetScene();
  const bool chosen = this->Own->Mapper->Display.coloured && this->Own->Arrays.value.empty();
  if (!scene || scene->source().size() == 0 || !(chosen || scene->source().reader().sources()[2].empty())) {
    return this->Superclass::GetRenderedDataObject(port);
  }
  // Two corners stand for the particles, since ParaView asks only for the bounds and the range.
  const sph::Particles& sample = scene->source().sample();
  const sph::Box& box = scene->source().bounds();
  vtkNew<vtkPoints> corners;
  corners->SetDataTypeToDouble();
  for (const sph::Vector& corner : {box.low, box.high}) {
    corners->InsertNextPoint(corner.x, corner.y, corner.z);
  }
  this->Own->DerivedDensity->SetPoints(corners);
  const std::vector<double> densities = sph::valuesOf(sample, &sph::Particle::density);
  sph::addArray(this->Own->DerivedDensity->GetPointData(), sph::derivedDensityName,
                std::vector{sph::quantile(densities, 0), sph::quantile(densities, 1)});
  return this->Own->DerivedDensity;
}

/// Ranks meet here and not in RequestData, which is skipped on one whose input has failed.
void vtkSPHVolumeRepresentation::UpdateScene(bool outdated) {
  auto* view = vtkPVRenderView::SafeDownCast(this->GetView());
  vtkSPHVolumeMapper* mapper = this->Own->Mapper;
  const sph::Ranks& ranks = sph::world();
  const auto data = std::exchange(this->Own->NewData, std::nullopt);
  if (vtkProcessModule::GetProcessType() == vtkProcessModule::PROCESS_DATA_SERVER ||
      (!ranks.alone() && (view->InTileDisplayMode() || view->InCaveDisplayMode()))) {
    mapper->Refuse(
        "it cannot be drawn by a separate render server, a tiled display or a CAVE. Use a plain pvserver.",
        ranks);
  } else if (ranks.any(outdated || data)) {
    sph::Stage input = sph::inputOf(this);
    input.data = data.value_or(nullptr);
    mapper->SetParticles(input, this->Own->Settings, this->Own->Arrays, ranks, view->GetViewTime());
  }
  const bool suitsLayers = mapper->GetScene() && mapper->GetScene()->suitsLayers(mapper->Display) &&
                           this->Actor->GetMatrix()->IsIdentity() && isAlone(this, view);
  mapper->SetLayered(!ranks.any(!suitsLayers));
}

int vtkSPHVolumeRepresentation::ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* in,
                                                   vtkInformation* out) {
  if (request == vtkPVView::REQUEST_UPDATE()) {
    this->UpdateFieldArrays();
    if (this->GetNeedsUpdate()) {
      // An animation's cache would hold only the placeholder, and leave the last particles on show.
      vtkPVView::SafeDownCast(this->GetView())->GetDeliveryManager()->ClearCache(this);
    }
  }
  const bool outdated = this->GetNeedsUpdate();
  if (!this->Superclass::ProcessViewRequest(request, in, out)) {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE()) {
    this->UpdateScene(outdated);
    const sph::VolumeScene* scene = this->Own->Mapper->GetScene();
    this->Own->Mapper->Display.focus =
        sph::focusOf(vtkPVRenderView::SafeDownCast(this->GetView())->GetRenderer(), this->Actor);
    const bool layered = scene && scene->layered();
    // Ranks that merge their frames all have to draw, even where IceT expects nothing of them.
    out->Set(layered ? vtkPVRenderView::NEED_ORDERED_COMPOSITING() : vtkPVRenderView::RENDER_EMPTY_IMAGES(),
             1);
    vtkPVRenderView::SetPiece(in, this, this->Own->Placeholder);
    vtkPVRenderView::SetOrderedCompositingConfiguration(
        in, this, layered ? vtkPVRenderView::USE_BOUNDS_FOR_REDISTRIBUTION : 0);
    vtkPVRenderView::SetGeometryBounds(in, this, this->Own->Mapper->GetBounds(), this->Actor->GetMatrix());
    vtkPVRenderView::SetRequiresDistributedRendering(in, this, true);
  } else if (request == vtkPVView::REQUEST_UPDATE_LOD()) {
    vtkPVRenderView::SetRequiresDistributedRenderingLOD(in, this, true);
  } else if (request == vtkPVView::REQUEST_RENDER()) {
    this->SuspendVolumePeeling(true);
    auto* view = vtkPVRenderView::SafeDownCast(this->GetView());
    this->Own->Mapper->Display.focus = sph::focusOf(view->GetRenderer(), this->Actor);
    sph::keepNearPlaneBefore(view->GetRenderer(), this->Actor);
    this->Own->Mapper->BeginFrame(view->GetRenderWindow(), rankBoxesOf(view));
  }
  return 1;
}

/// Depth peeling would call the mapper many times, without a depth buffer, once a surface is translucent.
void vtkSPHVolumeRepresentation::SuspendVolumePeeling(bool suspend) {
  auto* view = vtkPVRenderView::SafeDownCast(this->GetView());
  if (view && (suspend ? view->GetRenderer()->GetUseDepthPeelingForVolumes() : this->Own->PeelingSuspended)) {
    view->GetRenderer()->SetUseDepthPeelingForVolumes(!suspend);
    this->Own->PeelingSuspended = suspend;
  }
}

void vtkSPHVolumeRepresentation::SetVisibility(bool visible) {
  this->Superclass::SetVisibility(visible);
  if (!visible) {
    this->SuspendVolumePeeling(false);
  }
}

bool vtkSPHVolumeRepresentation::AddToView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView) {
    return false;
  }
  renderView->GetRenderer()->AddVolume(this->Actor);
  vtkSPHCompositor::Of(renderView->GetRenderer())->Add(this->Own->Mapper, this->Actor);
  return this->Superclass::AddToView(view);
}

bool vtkSPHVolumeRepresentation::RemoveFromView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView) {
    return false;
  }
  this->SuspendVolumePeeling(false);
  renderView->GetRenderer()->RemoveVolume(this->Actor);
  vtkSPHCompositor::Of(renderView->GetRenderer())->Remove(this->Own->Mapper);
  return this->Superclass::RemoveFromView(view);
}

void vtkSPHVolumeRepresentation::SetTextSetting(const char* name, const char* text) {
  if (this->Own->Settings.set(name, text)) {
    this->MarkModified();
  }
}

void vtkSPHVolumeRepresentation::SetNumberSetting(const char* name, double number) {
  if (this->Own->Settings.set(name, number)) {
    this->MarkModified();
  }
}

void vtkSPHVolumeRepresentation::SetBoxSetting(const char* name, double x0, double x1, double y0, double y1,
                                               double z0, double z1) {
  if (this->Own->Settings.set(name, sph::Bounds{x0, x1, y0, y1, z0, z1})) {
    this->MarkModified();
  }
}

void vtkSPHVolumeRepresentation::SetOpacityArray(const char* name) {
  this->Own->Arrays.opacity = name && std::string(name) != "None" ? name : "";
  this->MarkModified();
}

void vtkSPHVolumeRepresentation::AddBlockSelector(const char* selector) {
  this->Own->BlockSelectors.emplace_back(selector ? selector : "");
  this->MarkModified();
}

void vtkSPHVolumeRepresentation::RemoveAllBlockSelectors() {
  this->Own->BlockSelectors.clear();
  this->MarkModified();
}

void vtkSPHVolumeRepresentation::SetBackend(const char* name) {
  this->Own->Mapper->Display.backend = name ? name : "";
}
void vtkSPHVolumeRepresentation::SetSweep(const char* name) {
  this->Own->Mapper->Display.sweep = name ? name : "";
}
void vtkSPHVolumeRepresentation::SetPixelTolerance(double tolerance) {
  this->Own->Mapper->Display.pixelTolerance = tolerance;
}
void vtkSPHVolumeRepresentation::SetMemoryLimit(int mebibytes) {
  this->Own->Mapper->Display.memoryLimitMiB = mebibytes;
}
void vtkSPHVolumeRepresentation::SetBlendMode(const char* name) {
  this->Own->Mapper->Display.blendMode = sph::BlendModeSetting(name ? name : "");
}
void vtkSPHVolumeRepresentation::AddIsoValue(double value) {
  this->Own->Mapper->Display.isoValues.push_back(value);
}
void vtkSPHVolumeRepresentation::RemoveAllIsoValues() {
  this->Own->Mapper->Display.isoValues.clear();
}
void vtkSPHVolumeRepresentation::AddIsoOpacity(double opacity) {
  this->Own->Mapper->Display.isoOpacities.push_back(opacity);
}
void vtkSPHVolumeRepresentation::RemoveAllIsoOpacities() {
  this->Own->Mapper->Display.isoOpacities.clear();
}
void vtkSPHVolumeRepresentation::SetSlicePlaneOrigin(double x, double y, double z) {
  this->Own->Mapper->Display.slicePlane.origin = {x, y, z};
}
void vtkSPHVolumeRepresentation::SetSlicePlaneNormal(double x, double y, double z) {
  this->Own->Mapper->Display.slicePlane.normal = {x, y, z};
}
void vtkSPHVolumeRepresentation::SetSurfaceLevel(double level) {
  this->Own->Mapper->Display.surfaceLevel = level;
}
void vtkSPHVolumeRepresentation::SetKeepDrops(bool keep) {
  this->Own->Mapper->Display.keepDrops = keep;
}
void vtkSPHVolumeRepresentation::SetSmoothing(double smoothing) {
  this->Own->Mapper->Display.smoothing = smoothing;
}
void vtkSPHVolumeRepresentation::SetTintDepth(double depth) {
  this->Own->Mapper->Display.tintDepth = depth;
}
void vtkSPHVolumeRepresentation::SetGeometryOnTop(bool onTop) {
  this->Own->Mapper->Display.geometryOnTop = onTop;
}
void vtkSPHVolumeRepresentation::SetUnit(const char* text) {
  this->Own->Mapper->Display.unit = text ? text : "";
}
void vtkSPHVolumeRepresentation::SetLightElevation(double degrees) {
  this->Own->Mapper->Display.lighting.elevation = degrees;
}
void vtkSPHVolumeRepresentation::SetShade(bool shade) {
  this->Own->Mapper->Display.shade = shade;
}
void vtkSPHVolumeRepresentation::SetAmbient(double ambient) {
  this->Own->Mapper->Display.lighting.ambient = ambient;
}
void vtkSPHVolumeRepresentation::SetDiffuse(double diffuse) {
  this->Own->Mapper->Display.lighting.diffuse = diffuse;
}
void vtkSPHVolumeRepresentation::SetSpecular(double specular) {
  this->Own->Mapper->Display.lighting.specular = specular;
}
void vtkSPHVolumeRepresentation::SetSpecularPower(double power) {
  this->Own->Mapper->Display.lighting.specularPower = power;
}
void vtkSPHVolumeRepresentation::SetColorMap(vtkColorTransferFunction* map) {
  this->Own->Mapper->Display.colourMap = map;
}
void vtkSPHVolumeRepresentation::SetSolidColor(double red, double green, double blue) {
  this->Own->Mapper->Display.solidColour = {red, green, blue};
}
void vtkSPHVolumeRepresentation::SetColorArrayOpacity(vtkPiecewiseFunction* function) {
  this->Own->Mapper->Display.colourArrayOpacity = function;
}
void vtkSPHVolumeRepresentation::SetOpacityArrayOpacity(vtkPiecewiseFunction* function) {
  this->Own->Mapper->Display.opacityArrayOpacity = function;
}
void vtkSPHVolumeRepresentation::SetOpacity(double opacity) {
  this->Own->Mapper->Display.opacity = opacity;
}
void vtkSPHVolumeRepresentation::SetUnitDistance(double distance) {
  this->Own->Mapper->Display.unitDistance = distance;
}
void vtkSPHVolumeRepresentation::SetCropToBox(bool crop) {
  this->Own->Mapper->Display.cropToBox = crop;
}
void vtkSPHVolumeRepresentation::SetCropBox(double x0, double x1, double y0, double y1, double z0,
                                            double z1) {
  this->Own->Mapper->Display.cropBox = {x0, x1, y0, y1, z0, z1};
}
void vtkSPHVolumeRepresentation::SetCropByPlane(bool crop) {
  this->Own->Mapper->Display.cropByPlane = crop;
}
void vtkSPHVolumeRepresentation::SetCropPlaneOrigin(double x, double y, double z) {
  this->Own->Mapper->Display.cropPlane.origin = {x, y, z};
}
void vtkSPHVolumeRepresentation::SetCropPlaneNormal(double x, double y, double z) {
  this->Own->Mapper->Display.cropPlane.normal = {x, y, z};
}

const char* vtkSPHVolumeRepresentation::GetStatistics() {
  this->Own->Statistics = this->Own->Mapper->GetStatistics();
  return this->Own->Statistics.c_str();
}

void vtkSPHVolumeRepresentation::ChooseColorArrayLook(double backX, double backY, double backZ, bool styled) {
  sph::Look& look = this->Own->ColorArrayLook = {};
  if (sph::VolumeScene* scene = this->Own->Mapper->GetScene()) {
    // The next render reports a setting that fails here.
    scene->source().ranks().failureOf([&] {
      look = sph::colourArrayLook(*scene, this->Own->Mapper->Display, {backX, backY, backZ}, styled);
    });
  }
}

vtkDoubleArray* vtkSPHVolumeRepresentation::GetSubject() {
  const sph::VolumeScene* scene = this->Own->Mapper->GetScene();
  return this->Own->Hold((scene ? sph::subjectOf(scene->source()) : sph::Subject{}).packed());
}

double vtkSPHVolumeRepresentation::GetPipelineTime() {
  vtkAlgorithm* producer = sph::inputOf(this).producer;
  // ParaView puts this behind each source, and changes it for the colours of any display.
  producer = producer && producer->IsA("vtkPVPostFilter") ? sph::inputOf(producer).producer : producer;
  auto* pipeline = producer ? vtkDemandDrivenPipeline::SafeDownCast(producer->GetExecutive()) : nullptr;
  return pipeline ? static_cast<double>(pipeline->GetPipelineMTime()) : 0;
}

int vtkSPHVolumeRepresentation::GetDrawnDimensions() {
  const sph::VolumeScene* scene = this->Own->Mapper->GetScene();
  return scene ? scene->source().dimensions() : 3;
}

double vtkSPHVolumeRepresentation::GetUnitFactor() {
  return this->Own->Unit().factor;
}

const char* vtkSPHVolumeRepresentation::GetUnitLabel() {
  this->Own->UnitLabel = this->Own->Unit().label;
  return this->Own->UnitLabel.c_str();
}

double vtkSPHVolumeRepresentation::GetSuggestedUnitDistance() {
  const sph::VolumeScene* scene = this->Own->Mapper->GetScene();
  return scene && scene->source().size() > 0 ? scene->source().suggestedUnitDistance() : 0;
}

vtkDoubleArray* vtkSPHVolumeRepresentation::GetColorArrayLook() {
  return this->Own->Hold(sph::packed(this->Own->ColorArrayLook));
}

vtkDoubleArray* vtkSPHVolumeRepresentation::GetOpacityArrayLook() {
  sph::Look look;
  if (const sph::VolumeScene* scene = this->Own->Mapper->GetScene()) {
    sph::failureOf([&] { look = sph::lookFor(this->Own->Mapper->Display, scene->source(), true); });
  }
  return this->Own->Hold(sph::packed(look));
}

vtkDoubleArray* vtkSPHVolumeRepresentation::GetProjectedRange() {
  return this->Own->Hold(sph::projectedRange(this->Own->Mapper->GetScene()));
}
