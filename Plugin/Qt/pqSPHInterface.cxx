#include "Plugin/Qt/pqSPHInterface.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqDisplayColorWidget.h>
#include <pqDisplayRepresentationWidget.h>
#include <pqPipelineSource.h>
#include <pqPropertyWidget.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkAlgorithm.h>
#include <vtkSMTrace.h>
#include <vtkSMViewProxy.h>

#include <QGuiApplication>
#include <QMainWindow>
#include <QStatusBar>

#include "Plugin/Properties.h"
#include "Plugin/Qt/EscapeKey.h"
#include "Plugin/Qt/PanelOrder.h"
#include "Plugin/Qt/VolumeProxy.h"
#include "Plugin/Qt/Widgets.h"
#include "Plugin/UndoStep.h"

namespace {

void letEscapeStopFrames([[maybe_unused]] pqView* view) {
#ifdef SPH_USE_X11
  auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
  if (!window || !qobject_cast<pqRenderView*>(view) || QGuiApplication::platformName() != "xcb") {
    return;
  }
  sph::abortOnEscape(view->getViewProxy()->GetRenderWindow(), window->winId(), [window] {
    constexpr int milliseconds = 10000;
    window->statusBar()->showMessage("Escape stopped the frame, so the volume is missing.", milliseconds);
  });
#endif
}

/// Only a filter in this process can be reached while it runs.
void letEscapeStopMeasures([[maybe_unused]] pqPipelineSource* source) {
#ifdef SPH_USE_X11
  auto* filter = vtkAlgorithm::SafeDownCast(source->getProxy()->GetClientSideObject());
  QWidget* window = pqCoreUtilities::mainWidget();
  if (filter && filter->IsA("vtkSPHMeasure") && window && QGuiApplication::platformName() == "xcb") {
    sph::abortOnEscape(filter, window->winId());
  }
#endif
}

bool showsVolume(vtkSMProxy* view, vtkSMProxy* beside) {
  const std::vector<vtkSMProxy*> displays = sph::displaysBeside(beside, view);
  return std::any_of(displays.begin(), displays.end(), [](vtkSMProxy* display) {
    return sph::volumeProxyOf(display) && sph::textOf(display, "Representation") == "SPH Volume";
  });
}

/// ParaView draws a full frame after each click of the wheel, unless it is told to wait. It is told so while
/// the view shows a volume, if the user has set no delay.
void joinWheelClicks(pqView* view) {
  constexpr const char* setting = "NonInteractiveRenderDelay";
  constexpr double seconds = 0.25;
  const auto adjust = [proxy = view->getProxy(), delayed = false]() mutable {
    const bool wanted = showsVolume(proxy, nullptr);
    if (wanted != delayed && sph::numbersOf(proxy, setting).at(0) == (delayed ? seconds : 0)) {
      delayed = wanted;
      BEGIN_UNDO_EXCLUDE();
      sph::set(proxy, setting, wanted ? seconds : 0);
      proxy->UpdateVTKObjects();
      END_UNDO_EXCLUDE();
    }
  };
  if (view->getProxy()->GetProperty(setting)) {
    QObject::connect(view, &pqView::endRender, view, adjust, Qt::QueuedConnection);
  }
}

void adapt(pqView* view) {
  letEscapeStopFrames(view);
  joinWheelClicks(view);
}

void showScalarBar(pqDataRepresentation* display) {
  if (display->getLookupTableProxy()) {
    pqDisplayColorWidget::updateScalarBarVisibility(display->getView()->getViewProxy(), display->getProxy());
  }
  display->renderViewEventually();
}

void faceParticles(vtkSMProxy* display) {
  if (!sph::volumeProxyOf(display)->BoundsOfBulk().empty()) {
    SM_SCOPED_TRACE(CallMethod).arg(display).arg("SPHFaceParticles");
    display->InvokeCommand("SPHFaceParticles");
  }
}

/// A camera that the user has not moved follows the look, so that a slice or a map is seen from the front.
void applyLook(pqPropertyWidget* list, vtkSMProxy* proxy) {
  auto* display =
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqDataRepresentation*>(proxy);
  if (!display || !display->getView()) {
    return;
  }
  const sph::UndoStep step("Look", display->getView()->getProxy());
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
    list->apply();
  }
  if (sph::textOf(proxy, "SPHLook") != "Custom") {
    if (sph::volumeProxyOf(proxy)->HoldsCamera()) {
      faceParticles(proxy);
    }
    showScalarBar(display);
  }
}

/// For a display's panel, once all its rows are made.
void finishPanel(QWidget* panel, vtkSMProxy* display) {
  if (auto* look = panel->findChild<pqPropertyWidget*>("SPHLook")) {
    sph::moveToTop(look, panel->findChild<QWidget*>("SPHCropBox"));
    // The panel would apply the look as a step of Undo of its own.
    QObject::disconnect(look, &pqPropertyWidget::changeFinished, nullptr, nullptr);
    QObject::connect(look, &pqPropertyWidget::changeFinished, look, [=] { applyLook(look, display); });
  }
}

}  // namespace

pqSPHInterface::pqSPHInterface(QObject* parent) : QObject(parent) {
  pqApplicationCore* application = pqApplicationCore::instance();
  if (!application) {
    return;
  }
  pqServerManagerModel* model = application->getServerManagerModel();
  connect(model, &pqServerManagerModel::viewAdded, this, adapt);
  connect(model, &pqServerManagerModel::sourceAdded, this, letEscapeStopMeasures);
  for (pqView* view : model->findItems<pqView*>()) {
    adapt(view);
  }
  // Queued, because the panel makes its list on the same signal.
  connect(&pqActiveObjects::instance(),
          qOverload<pqDataRepresentation*>(&pqActiveObjects::representationChanged), this, [this] {
            QMetaObject::invokeMethod(
                this, [this] { watchRepresentationLists(); }, Qt::QueuedConnection);
          });
}

pqPropertyWidget* pqSPHInterface::createWidgetForProperty(vtkSMProxy* proxy, vtkSMProperty* property,
                                                          QWidget* parent) {
  const QString type = property->GetPanelWidget();
  if (type == "sph_status") {
    QMetaObject::invokeMethod(
        parent, [parent, proxy] { finishPanel(parent, proxy); }, Qt::QueuedConnection);
    return sph::newStatusWidget(proxy, property, parent);
  }
  if (type == "sph_opacity") {
    return sph::newOpacityWidget(proxy, property, parent);
  }
  if (type == "sph_command") {
    return sph::newCommandWidget(proxy, property, parent);
  }
  if (type == "sph_plane") {
    return sph::newPlaneWidget(proxy, property, parent);
  }
  if (type == "sph_box") {
    return sph::newBoxWidget(proxy, property, parent);
  }
  if (type == "sph_configurations") {
    return sph::newConfigurationWidget(proxy, parent);
  }
  return nullptr;
}

/// Only a choice from these lists gives a look and a legend. Scripts and state files say what they want.
void pqSPHInterface::watchRepresentationLists() {
  if (QWidget* window = pqCoreUtilities::mainWidget()) {
    for (auto* list : window->findChildren<pqDisplayRepresentationWidget*>()) {
      disconnect(list, nullptr, this, nullptr);
      connect(list, &pqDisplayRepresentationWidget::representationTextChanged, this, &pqSPHInterface::welcome,
              Qt::QueuedConnection);
    }
  }
}

void pqSPHInterface::welcome(const QString& representation) {
  pqDataRepresentation* display = pqActiveObjects::instance().activeRepresentation();
  if (representation != "SPH Volume" || !display || !display->getView()) {
    return;
  }
  const sph::UndoStep step("First picture", display->getView()->getProxy());
  vtkSMProxy* proxy = display->getProxy();
  if (vtkSMSPHVolumeProxy* volume = sph::volumeProxyOf(proxy); volume && volume->IsNew()) {
    {
      SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
      if (sph::textOf(proxy, "SPHUnit").empty()) {
        sph::set(proxy, "SPHUnit", "Auto");
      }
      sph::set(proxy, "SPHLook", "Auto");
      proxy->UpdateVTKObjects();
    }
    if (!showsVolume(display->getView()->getProxy(), proxy)) {
      faceParticles(proxy);
    }
  }
  showScalarBar(display);
}
