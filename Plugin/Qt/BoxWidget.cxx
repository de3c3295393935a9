#include <pqDoubleVectorPropertyWidget.h>
#include <vtkCommand.h>
#include <vtkSMNewWidgetRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QCheckBox>

#include "Plugin/Properties.h"
#include "Plugin/Qt/HandlesWidget.h"
#include "Plugin/Qt/Widgets.h"

namespace sph {
namespace {

/// ParaView's box, which it places by a position and a scale, for a property of six bounds.
class BoxHandles : public pqInteractivePropertyWidget {
public:
  BoxHandles(vtkSMProxy* display, vtkSMProperty* bounds, vtkSMPropertyGroup* group, QWidget* parent)
      : pqInteractivePropertyWidget("representations", "BoxWidgetRepresentation", display, group, parent),
        Bounds(bounds),
        Observer(bounds->AddObserver(vtkCommand::ModifiedEvent, this, &BoxHandles::placeWidget)) {
    this->setChangeAvailableAsChangeFinished(false);
    auto* shown = new QCheckBox("Show Box", this);
    shown->setObjectName("show3DWidget");
    shown->setToolTip("Show handles in the view, by which the box's faces can be dragged.");
    (new QVBoxLayout(this))->addWidget(shown);
    this->layout()->setContentsMargins(0, 0, 0, 0);
    connect(shown, &QCheckBox::toggled, this, &BoxHandles::setWidgetVisible);
    connect(this, &BoxHandles::widgetVisibilityToggled, shown, &QCheckBox::setChecked);
    connect(this, &BoxHandles::interaction, this, [this] { this->takeBounds(); });
    set(this->widgetProxy(), "RotationEnabled", 0);
    set(this->widgetProxy(), "PlaceWidget", std::vector{0.0, 1.0, 0.0, 1.0, 0.0, 1.0});
    this->widgetProxy()->UpdateVTKObjects();
    this->setWidgetVisible(false);
  }
  ~BoxHandles() override { this->Bounds->RemoveObserver(this->Observer); }

protected:
  void placeWidget() override {
    const std::vector<double> bounds = vtkSMPropertyHelper(this->Bounds).GetDoubleArray();
    const sph::Box box{{bounds[0], bounds[2], bounds[4]}, {bounds[1], bounds[3], bounds[5]}};
    set(this->widgetProxy(), "Position", box.low);
    set(this->widgetProxy(), "Scale", box.size());
    this->widgetProxy()->UpdateVTKObjects();
  }
  void showEvent(QShowEvent*) override { this->updateWidgetVisibility(); }
  void hideEvent(QHideEvent*) override {}

private:
  /// The fields of numbers follow, and apply them when the drag ends.
  void takeBounds() {
    const Vector low = vectorOf(this->widgetProxy(), "PositionInfo");
    const std::vector<double> bounds = sixBoundsOf({low, low + vectorOf(this->widgetProxy(), "ScaleInfo")});
    vtkSMUncheckedPropertyHelper(this->Bounds).Set(bounds.data(), bounds.size());
  }

  vtkSmartPointer<vtkSMProperty> Bounds;
  unsigned long Observer;
};

class BoxWidget : public HandlesWidget {
public:
  BoxWidget(vtkSMProxy* display, vtkSMProperty* bounds, QWidget* parent) : HandlesWidget(display, parent) {
    this->setProperty(bounds);
    this->add(new pqDoubleVectorPropertyWidget(bounds, display, this), "Bounds");
  }

private:
  pqInteractivePropertyWidget* newHandles() override {
    return new BoxHandles(this->proxy(), this->property(), this->Group, this);
  }
};

}  // namespace

pqPropertyWidget* newBoxWidget(vtkSMProxy* display, vtkSMProperty* bounds, QWidget* parent) {
  return new BoxWidget(display, bounds, parent);
}

}  // namespace sph
