#include <pqImplicitPlanePropertyWidget.h>
#include <vtkSMNewWidgetRepresentationProxy.h>

#include <QLabel>

#include "Plugin/Properties.h"
#include "Plugin/Qt/HandlesWidget.h"
#include "Plugin/Qt/VolumeProxy.h"
#include "Plugin/Qt/Widgets.h"

namespace sph {
namespace {

/// ParaView's plane, as large as the bulk of the particles.
class PlaneHandles : public pqImplicitPlanePropertyWidget {
public:
  PlaneHandles(vtkSMProxy* display, vtkSMPropertyGroup* group, QWidget* parent)
      : pqImplicitPlanePropertyWidget(display, group, parent) {
    this->setDataSource(proxyOf(display, "Input"));
    // A frame for each move of the mouse would make it stick.
    connect(this, &PlaneHandles::startInteraction, this,
            [this] { this->setChangeAvailableAsChangeFinished(false); });
    connect(this, &PlaneHandles::endInteraction, this,
            [this] { this->setChangeAvailableAsChangeFinished(true); });
    if (auto* note = this->findChild<QLabel*>("pickLabel")) {
      note->hide();  // a volume cannot be picked
    }
    // The handles would be in every saved picture, so they wait to be asked for.
    this->setWidgetVisible(false);
  }

protected:
  void placeWidget() override {
    if (const std::vector<double> bounds = volumeProxyOf(this->proxy())->BoundsOfBulk(); !bounds.empty()) {
      set(this->widgetProxy(), "WidgetBounds", bounds);
      this->widgetProxy()->UpdateVTKObjects();
    }
  }
  void showEvent(QShowEvent*) override { this->updateWidgetVisibility(); }
  void hideEvent(QHideEvent*) override {}
};

class PlaneWidget : public HandlesWidget {
public:
  PlaneWidget(vtkSMProxy* display, vtkSMProperty* origin, QWidget* parent) : HandlesWidget(display, parent) {
    const std::string originName = display->GetPropertyName(origin);
    const std::string normalName = originName.substr(0, originName.rfind("Origin")) + "Normal";
    this->Group->AddProperty("Origin", origin, originName.c_str());
    this->Group->AddProperty("Normal", display->GetProperty(normalName.c_str()), normalName.c_str());
  }

private:
  pqInteractivePropertyWidget* newHandles() override {
    return new PlaneHandles(this->proxy(), this->Group, this);
  }
};

}  // namespace

pqPropertyWidget* newPlaneWidget(vtkSMProxy* display, vtkSMProperty* origin, QWidget* parent) {
  return new PlaneWidget(display, origin, parent);
}

}  // namespace sph
