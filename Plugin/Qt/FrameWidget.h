#pragma once

#include <pqPropertyWidget.h>
#include <pqTimer.h>
#include <pqView.h>

namespace sph {

/// A widget without a label that shows the state of a display after each frame.
class FrameWidget : public pqPropertyWidget {
public:
  FrameWidget(vtkSMProxy* display, vtkSMProperty* property, QWidget* parent)
      : pqPropertyWidget(display, parent) {
    constexpr int pauseMilliseconds = 100;
    this->setProperty(property);
    this->setShowLabel(false);
    this->Pause.setSingleShot(true);
    this->Pause.setInterval(pauseMilliseconds);
    connect(&this->Pause, &QTimer::timeout, this, [this] {
      if (this->isVisible()) {
        this->refresh();
      }
    });
    connect(this, &pqPropertyWidget::viewChanged, this, &FrameWidget::follow);
    this->follow(this->view());
  }

protected:
  /// Called while the widget is visible, when the frames pause.
  virtual void refresh() = 0;

  void showEvent(QShowEvent*) override { this->Pause.start(); }

private:
  void follow(pqView* view) {
    disconnect(this->Rendered);
    if (view) {
      this->Rendered = connect(view, &pqView::endRender, this, [this] { this->Pause.start(); });
    }
  }

  pqTimer Pause;
  QMetaObject::Connection Rendered;
};

}  // namespace sph
