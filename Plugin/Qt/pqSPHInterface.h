#pragma once

#include <pqPropertyWidgetInterface.h>

#include <QObject>

/// The plugin's entry into ParaView's window: it makes the widgets that the XML names in `panel_widget`,
/// gives a first picture when a user switches to "SPH Volume", and lets the Escape key stop a frame.
class pqSPHInterface : public QObject, public pqPropertyWidgetInterface {
  Q_OBJECT
  Q_INTERFACES(pqPropertyWidgetInterface)

public:
  explicit pqSPHInterface(QObject* parent);

  pqPropertyWidget* createWidgetForProperty(vtkSMProxy* proxy, vtkSMProperty* property,
                                            QWidget* parent) override;

private:
  void watchRepresentationLists();
  void welcome(const QString& representation);
};
