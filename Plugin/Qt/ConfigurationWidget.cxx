#include <QVTKOpenGLNativeWidget.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqPropertyWidget.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkContextView.h>
#include <vtkPVDataMover.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "Plugin/Qt/ErrorChart.h"
#include "Plugin/Qt/Widgets.h"

namespace sph {
namespace {

/// Brings the filter's table of configurations to the client.
std::vector<ConfigurationRow> fetchConfigurations(vtkSMProxy* filter) {
  const auto mover = vtk::TakeSmartPointer(filter->GetSessionProxyManager()->NewProxy("misc", "DataMover"));
  vtkSMPropertyHelper(mover, "Producer").Set(filter);
  vtkSMPropertyHelper(mover, "PortNumber").Set(1);
  mover->UpdateVTKObjects();
  mover->InvokeCommand("Execute");
  auto* arrived = vtkPVDataMover::SafeDownCast(mover->GetClientSideObject());
  return configurationRows(arrived->GetNumberOfDataSets() > 0 ? arrived->GetDataSetAtIndex(0) : nullptr);
}

QString describe(const ConfigurationRow& row) {
  return QString("K = %1, D = %2, %3 bits").arg(row.pieces).arg(row.order).arg(row.integerBits);
}

class ConfigurationWidget : public pqPropertyWidget {
public:
  ConfigurationWidget(vtkSMProxy* filter, QWidget* parent)
      : pqPropertyWidget(filter, parent),
        Filter(pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineFilter*>(filter)) {
    constexpr int chartHeight = 260;
    this->setShowLabel(false);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    const auto add = [column](QWidget* widget, const char* name, const char* tip) {
      widget->setObjectName(name);
      widget->setToolTip(tip);
      column->addWidget(widget);
    };
    auto* canvas = new QVTKOpenGLNativeWidget(this);
    canvas->setFixedHeight(chartHeight);
    this->Chart.view()->SetRenderWindow(canvas->renderWindow());
    add(canvas, "Chart", "The combined error against the order D, for each number of pieces K.");
    add(this->Choice, "Choice",
        "The configuration in use, and those that no cheaper one beats. The cost is relative.");
    add(this->Button, "Use",
        "Gives these pieces, order and bits to the SPH Volume displays of the particles.");
    add(this->Outcome, "Outcome", "");
    this->Choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    this->Outcome->setWordWrap(true);
    this->Button->setEnabled(false);

    connect(this->Choice, qOverload<int>(&QComboBox::currentIndexChanged), this, [this] { this->plot(); });
    connect(this->Button, &QPushButton::clicked, this, [this] { this->useChoice(); });
    if (this->Filter) {
      connect(
          this->Filter, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this,
          [this] { this->load(); }, Qt::QueuedConnection);
      if (this->Filter->modifiedState() != pqProxy::UNINITIALIZED) {
        this->load();
      }
    }
  }

private:
  const ConfigurationRow& chosen() const { return this->Rows.at(this->Choice->currentData().toUInt()); }

  void load() {
    const QSignalBlocker quiet(this->Choice);
    this->Rows = fetchConfigurations(this->proxy());
    this->Choice->clear();
    this->Outcome->clear();
    for (unsigned index = 0; index < this->Rows.size(); ++index) {
      const ConfigurationRow& row = this->Rows[index];
      if (row.worthwhile || row.inUse) {
        this->Choice->addItem(describe(row) + QString(": %1 %, cost %2")
                                                  .arg(QString::number(100 * row.error, 'g', 2),
                                                       QString::number(row.cost, 'f', 1)),
                              index);
      }
      if (row.inUse) {
        this->Choice->setCurrentIndex(this->Choice->count() - 1);
      }
    }
    this->Button->setEnabled(this->Choice->count() > 0);
    this->plot();
  }

  void plot() { this->Chart.plot(this->Rows, this->Choice->count() > 0 ? &this->chosen() : nullptr); }

  void useChoice() {
    QList<pqDataRepresentation*> displays = this->Filter->getRepresentations(0, nullptr);
    for (pqOutputPort* input : this->Filter->getAllInputs()) {
      displays += input->getRepresentations(nullptr);
    }
    bool used = false;
    BEGIN_UNDO_SET("Use SPH configuration");
    for (pqDataRepresentation* display : displays) {
      vtkSMProxy* proxy = display->getProxy();
      if (proxy->GetProperty("SPHPieces") &&
          QString(vtkSMPropertyHelper(proxy, "Representation").GetAsString()) == "SPH Volume") {
        SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
        vtkSMPropertyHelper(proxy, "SPHPieces").Set(this->chosen().pieces);
        vtkSMPropertyHelper(proxy, "SPHOrder").Set(this->chosen().order);
        vtkSMPropertyHelper(proxy, "SPHIntegerBits").Set(this->chosen().integerBits);
        proxy->UpdateVTKObjects();
        display->renderViewEventually();
        used = true;
      }
    }
    END_UNDO_SET();
    this->Outcome->setText(used ? "The display now uses " + describe(this->chosen()) + "."
                                : "Nothing changed. Show the particles as SPH Volume first.");
  }

  QPointer<pqPipelineFilter> Filter;
  std::vector<ConfigurationRow> Rows;
  ErrorChart Chart;
  QComboBox* Choice = new QComboBox(this);
  QPushButton* Button = new QPushButton("Use for the Display", this);
  QLabel* Outcome = new QLabel(this);
};

}  // namespace

pqPropertyWidget* newConfigurationWidget(vtkSMProxy* filter, QWidget* parent) {
  return new ConfigurationWidget(filter, parent);
}

}  // namespace sph
