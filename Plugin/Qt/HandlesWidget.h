#pragma once

#include <pqInteractivePropertyWidget.h>
#include <vtkNew.h>
#include <vtkSMPropertyGroup.h>

#include <QPointer>
#include <QVBoxLayout>

namespace sph {

/// A row of a display's panel that has one of ParaView's 3-D widgets only while it is seen. Every display has
/// these rows, and hidden ones would take time to make, and take the keys of other widgets.
class HandlesWidget : public pqPropertyWidget {
public:
  HandlesWidget(vtkSMProxy* display, QWidget* parent) : pqPropertyWidget(display, parent) {
    this->setShowLabel(false);
    this->setChangeAvailableAsChangeFinished(false);
    this->Rows->setContentsMargins(0, 0, 0, 0);
  }
  ~HandlesWidget() override { delete this->Handles; }

  void apply() override {
    for (pqPropertyWidget* part :
         this->findChildren<pqPropertyWidget*>(QString(), Qt::FindDirectChildrenOnly)) {
      part->apply();
    }
  }
  void setView(pqView* view) override {
    this->pqPropertyWidget::setView(view);
    if (this->Handles) {
      this->Handles->setView(view);
    }
  }

protected:
  virtual pqInteractivePropertyWidget* newHandles() = 0;

  void add(pqPropertyWidget* part, const char* name) {
    part->setObjectName(name);
    this->Rows->addWidget(part);
    connect(part, &pqPropertyWidget::changeAvailable, this, &pqPropertyWidget::changeAvailable);
    connect(part, &pqPropertyWidget::changeFinished, this, &pqPropertyWidget::changeFinished);
  }

  void showEvent(QShowEvent*) override {
    if (!this->Handles) {
      this->Handles = this->newHandles();
      this->add(this->Handles, "Handles");
      this->Handles->setView(this->view());
      this->Handles->select();
      this->Handles->show();
    }
  }
  void hideEvent(QHideEvent*) override {
    // The panel hides all its rows for a moment whenever it lays them out.
    QMetaObject::invokeMethod(
        this,
        [this] {
          if (this->isHidden()) {
            delete this->Handles;
          }
        },
        Qt::QueuedConnection);
  }

  vtkNew<vtkSMPropertyGroup> Group;

private:
  QVBoxLayout* Rows = new QVBoxLayout(this);
  QPointer<pqInteractivePropertyWidget> Handles;
};

}  // namespace sph
