#include <pqPropertyWidget.h>
#include <pqView.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

#include <QHBoxLayout>
#include <QPushButton>

#include "Plugin/Qt/Widgets.h"

namespace sph {
namespace {

class CommandWidget : public pqPropertyWidget {
public:
  CommandWidget(vtkSMProxy* display, vtkSMProperty* command, QWidget* parent)
      : pqPropertyWidget(display, parent) {
    this->setShowLabel(false);
    auto* button = new QPushButton(command->GetXMLLabel(), this);
    button->setObjectName("Button");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(button);
    connect(button, &QPushButton::clicked, this, [this, command] { this->invoke(command); });
  }

private:
  void invoke(vtkSMProperty* command) {
    const std::string name = this->proxy()->GetPropertyName(command);
    SM_SCOPED_TRACE(CallMethod).arg(this->proxy()).arg(name.c_str());
    this->proxy()->InvokeCommand(name.c_str());
    if (pqView* view = this->view()) {
      view->render();
    }
  }
};

}  // namespace

pqPropertyWidget* newCommandWidget(vtkSMProxy* display, vtkSMProperty* command, QWidget* parent) {
  return new CommandWidget(display, command, parent);
}

}  // namespace sph
