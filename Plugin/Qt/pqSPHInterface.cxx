#include "Plugin/Qt/pqSPHInterface.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqDisplayColorWidget.h>
#include <pqDisplayRepresentationWidget.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkSMProperty.h>
#include <vtkSMViewProxy.h>

#include <QGuiApplication>
#include <QMainWindow>
#include <QStatusBar>

#include "Plugin/Qt/EscapeKey.h"
#include "Plugin/Qt/Widgets.h"

namespace {

void letEscapeStopFrames(pqView* view) {
  auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
  if (!window || !qobject_cast<pqRenderView*>(view) || QGuiApplication::platformName() != "xcb") {
    return;
  }
  sph::abortOnEscape(view->getViewProxy()->GetRenderWindow(), window->winId(), [window] {
    constexpr int milliseconds = 10000;
    window->statusBar()->showMessage("Escape stopped the frame, so the volume is missing.", milliseconds);
  });
}

}  // namespace

pqSPHInterface::pqSPHInterface(QObject* parent) : QObject(parent) {
  pqApplicationCore* application = pqApplicationCore::instance();
  if (!application) {
    return;
  }
  pqServerManagerModel* model = application->getServerManagerModel();
  connect(model, &pqServerManagerModel::viewAdded, this, letEscapeStopFrames);
  for (pqView* view : model->findItems<pqView*>()) {
    letEscapeStopFrames(view);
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
    return sph::newStatusWidget(proxy, property, parent);
  }
  if (type == "sph_opacity") {
    return sph::newOpacityWidget(proxy, property, parent);
  }
  if (type == "sph_command") {
    return sph::newCommandWidget(proxy, property, parent);
  }
  if (type == "sph_configurations") {
    return sph::newConfigurationWidget(proxy, parent);
  }
  return nullptr;
}

/// Only a choice from these lists shows the bar. Scripts and state files say themselves whether they want it.
void pqSPHInterface::watchRepresentationLists() {
  if (QWidget* window = pqCoreUtilities::mainWidget()) {
    for (auto* list : window->findChildren<pqDisplayRepresentationWidget*>()) {
      disconnect(list, nullptr, this, nullptr);
      connect(list, &pqDisplayRepresentationWidget::representationTextChanged, this,
              &pqSPHInterface::showScalarBar, Qt::QueuedConnection);
    }
  }
}

void pqSPHInterface::showScalarBar(const QString& representation) {
  pqDataRepresentation* display = pqActiveObjects::instance().activeRepresentation();
  if (representation == "SPH Volume" && display && display->getView() && display->getLookupTableProxy()) {
    BEGIN_UNDO_SET("Show color legend");
    pqDisplayColorWidget::updateScalarBarVisibility(display->getView()->getViewProxy(), display->getProxy());
    END_UNDO_SET();
    display->renderViewEventually();
  }
}
