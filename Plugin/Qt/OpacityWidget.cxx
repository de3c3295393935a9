#include <pqTransferFunctionWidget.h>
#include <pqUndoStack.h>
#include <vtkPiecewiseFunction.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionProxy.h>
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
    std::array<double, 2> range{0, 1};
    vtkSMTransferFunctionProxy::GetRange(function, range.data());
    const bool logarithmic = vtkSMPropertyHelper(function, "UseLogScale").GetAsInt() != 0 && range[0] > 0;
    if (function != this->Function || range != this->Range ||
        logarithmic != this->Editor->GetLogScaleXAxis()) {
      this->Function = function;
      this->Range = range;
      this->Editor->SetLogScaleXAxis(logarithmic);
      this->Editor->initialize(nullptr, false,
                               vtkPiecewiseFunction::SafeDownCast(function->GetClientSideObject()), true);
      this->showRange();
    }
    this->Logarithmic->setChecked(logarithmic);
    this->Logarithmic->setEnabled(range[0] > 0);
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
    vtkPiecewiseFunction* edited = this->Editor->piecewiseFunction();
    std::vector<double> points(4 * static_cast<std::size_t>(edited->GetSize()));
    for (int node = 0; node < edited->GetSize(); ++node) {
      edited->GetNodeValue(node, &points[4 * node]);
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
};

}  // namespace

pqPropertyWidget* newOpacityWidget(vtkSMProxy* display, vtkSMProperty* function, QWidget* parent) {
  return new OpacityWidget(display, function, parent);
}

}  // namespace sph
