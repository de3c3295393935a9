#include <pqTransferFunctionWidget.h>
#include <pqUndoStack.h>
#include <vtkPiecewiseFunction.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

#include <QCheckBox>
#include <QGridLayout>
#include <QLineEdit>
#include <array>
#include <cmath>

#include "Plugin/Qt/FrameWidget.h"
#include "Plugin/Qt/Widgets.h"

namespace sph {
namespace {

/// The new number in a field that showed `old`, or else `old` with all its digits.
double typedInto(const QLineEdit* field, double old) {
  bool isNumber = false;
  const double typed = field->text().toDouble(&isNumber);
  return isNumber && field->text() != QString::number(old) ? typed : old;
}

/// ParaView's own editor for such a property keeps the function that it first saw, and has no log scale.
class OpacityWidget : public FrameWidget {
public:
  OpacityWidget(vtkSMProxy* display, vtkSMProperty* function, QWidget* parent)
      : FrameWidget(display, function, parent) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    const auto add = [grid](QWidget* widget, const char* name, const char* tip, int column) {
      widget->setObjectName(name);
      widget->setToolTip(tip);
      grid->addWidget(widget, 1, column);
    };
    add(this->Low, "Low", "The value at the left end.", 0);
    add(this->Logarithmic, "Logarithmic", "A logarithmic scale, for a range above 0.", 1);
    add(this->High, "High", "The value at the right end.", 2);
    connect(this->Low, &QLineEdit::editingFinished, this, [this] { this->takeRange(); });
    connect(this->High, &QLineEdit::editingFinished, this, [this] { this->takeRange(); });
    connect(this->Logarithmic, &QCheckBox::clicked, this, [this](bool on) { this->takeScale(on); });
  }

private:
  /// It has an OpenGL context, so it is made only when it is first seen.
  void makeEditor() {
    constexpr int height = 110;
    this->Editor = new pqTransferFunctionWidget(this);
    this->Editor->setObjectName("Editor");
    this->Editor->setFixedHeight(height);
    static_cast<QGridLayout*>(this->layout())->addWidget(this->Editor, 0, 0, 1, 3);
    connect(this->Editor, &pqTransferFunctionWidget::controlPointsModified, this,
            [this] { this->takePoints(); });
  }

  void refresh() override {
    vtkSMProxy* function = vtkSMPropertyHelper(this->property()).GetAsProxy();
    if (!function) {
      return;
    }
    if (!this->Editor) {
      this->makeEditor();
    }
    this->Function = function;
    vtkSMTransferFunctionProxy::GetRange(function, this->Range.data());
    const bool positive = this->Range[0] > 0;
    const bool logarithmic = positive && vtkSMPropertyHelper(function, "UseLogScale").GetAsInt() != 0;
    std::vector<double> points = vtkSMPropertyHelper(function, "Points").GetDoubleArray();
    this->Logarithmic->setChecked(logarithmic);
    this->Logarithmic->setEnabled(positive);
    if (points == this->Points && logarithmic == this->DrawnInLogs) {
      return;
    }
    this->Points = points;
    this->DrawnInLogs = logarithmic;
    auto drawn = vtkSmartPointer<vtkPiecewiseFunction>::New();
    for (std::size_t index = 0; index + 3 < points.size(); index += 4) {
      drawn->AddPoint(logarithmic ? std::log10(points[index]) : points[index], points[index + 1],
                      points[index + 2], points[index + 3]);
    }
    this->Editor->initialize(nullptr, false, drawn, true);
    this->Drawn = drawn;
    this->showRange();
  }

  void showRange() {
    this->Low->setText(QString::number(this->Range[0]));
    this->High->setText(QString::number(this->Range[1]));
  }

  template <typename Change>
  void edit(Change change) {
    if (vtkSMProxy* function = this->Function) {
      BEGIN_UNDO_SET("Edit opacity function");
      {
        SM_SCOPED_TRACE(PropertiesModified).arg("proxy", function);
        change(function);
        function->UpdateVTKObjects();
      }
      END_UNDO_SET();
      Q_EMIT this->changeAvailable();
      Q_EMIT this->changeFinished();
    }
  }

  void takePoints() {
    std::vector<double>& points = this->Points;
    points.resize(4 * static_cast<std::size_t>(this->Drawn->GetSize()));
    for (int node = 0; node < this->Drawn->GetSize(); ++node) {
      double* values = &points[4 * node];
      this->Drawn->GetNodeValue(node, values);
      values[0] = this->DrawnInLogs ? std::pow(10, values[0]) : values[0];
    }
    this->edit([&](vtkSMProxy* function) {
      vtkSMPropertyHelper(function, "Points").Set(points.data(), points.size());
    });
  }

  void takeRange() {
    const double low = typedInto(this->Low, this->Range[0]);
    const double high = typedInto(this->High, this->Range[1]);
    this->showRange();
    if (this->Range != std::array{low, high} && low < high && std::isfinite(high - low)) {
      this->edit([&](vtkSMProxy* function) {
        if (low <= 0) {
          setScale(function, false);
        }
        vtkSMTransferFunctionProxy::RescaleTransferFunction(function, low, high);
      });
    }
  }

  void takeScale(bool logarithmic) {
    this->edit([logarithmic](vtkSMProxy* function) { setScale(function, logarithmic); });
  }

  static void setScale(vtkSMProxy* function, bool logarithmic) {
    vtkSMPropertyHelper scale(function, "UseLogScale");
    if ((scale.GetAsInt() != 0) != logarithmic) {
      vtkSMTransferFunctionProxy::MapControlPointsToLogSpace(function, !logarithmic);
      scale.Set(logarithmic);
    }
  }

  pqTransferFunctionWidget* Editor = nullptr;
  QLineEdit* Low = new QLineEdit(this);
  QLineEdit* High = new QLineEdit(this);
  QCheckBox* Logarithmic = new QCheckBox("Log", this);
  vtkWeakPointer<vtkSMProxy> Function;
  std::array<double, 2> Range{};
  std::vector<double> Points;
  /// What the editor works on. It draws no curve on a log axis, so it may get the values' logarithms.
  vtkSmartPointer<vtkPiecewiseFunction> Drawn;
  bool DrawnInLogs = false;
};

}  // namespace

pqPropertyWidget* newOpacityWidget(vtkSMProxy* display, vtkSMProperty* function, QWidget* parent) {
  return new OpacityWidget(display, function, parent);
}

}  // namespace sph
