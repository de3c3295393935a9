#include <pqHelpReaction.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <QFormLayout>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QLocale>
#include <QPushButton>

#include "Plugin/Qt/FrameWidget.h"
#include "Plugin/Qt/Widgets.h"

namespace sph {
namespace {

QString number(const QJsonValue& value) {
  return QString::number(value.toDouble(), 'g', 3);
}

QString count(const QJsonValue& value) {
  return QLocale(QLocale::English).toString(value.toDouble(), 'f', 0);
}

QString particlesText(const QJsonObject& frame) {
  const QJsonValue skipped = frame["skipped_particles"];
  return count(frame["particles"]) + (skipped.toDouble() > 0 ? ", and " + count(skipped) + " skipped" : "");
}

QString arraysText(const QJsonObject& frame) {
  const auto source = [&frame](const char* key) {
    return frame[key].toString().isEmpty() ? "no array" : frame[key].toString();
  };
  return "h: " + source("smoothing_length_array") + "\nm: " + source("mass_array") +
         "\nρ: " + source("density_array");
}

QString kernelText(const QJsonObject& frame) {
  const QJsonValue radius = frame["estimated_support_radius"];
  return frame["kernel"].toString() + ", support " +
         (radius.toDouble() > 0 ? number(radius) : number(frame["support_factor"]) + " h") +
         (frame["dimensions"].toInt() == 2 ? ", in 2-D" : "") +
         (frame["guessed"].toBool() ? " (a guess)" : "");
}

bool hasColumns(const QJsonObject& frame) {
  return frame["sums"].toString() == "columns";
}

bool hasSlice(const QJsonObject& frame) {
  return frame["sums"].toString() == "slice";
}

QString backendText(const QJsonObject& frame) {
  if (hasColumns(frame) || hasSlice(frame)) {
    return hasSlice(frame) ? "CPU: a slice needs no knots" : "CPU: columns need no knots";
  }
  const QString reason = frame["backend_reason"].toString();
  const QString sweep = frame["sums"].toString() == "sorted knots" ? ", sorted knots" : "";
  return frame["backend"].toString() + sweep + (reason.isEmpty() ? "" : ": " + reason);
}

QString errorText(const QJsonObject& frame) {
  // The error of the sums is far below what another kernel would change.
  if (frame["guessed"].toBool()) {
    return "unknown, since the kernel is a guess. Set it under SPH Particles.";
  }
  if (hasSlice(frame)) {
    return "that of a direct sum";
  }
  if (hasColumns(frame)) {
    return QString("up to %1 % in a pixel")
        .arg(QString::number(100 * frame["combined_error"].toDouble(), 'g', 2));
  }
  return QString("%1 % with K = %2, D = %3, %4 bits")
      .arg(QString::number(100 * frame["combined_error"].toDouble(), 'g', 2), count(frame["pieces"]),
           count(frame["order"]), count(frame["integer_bits"]));
}

QString messagesText(const QJsonObject& frame) {
  QStringList messages{frame["error"].toString()};
  for (const auto& warning : frame["warnings"].toArray()) {
    messages << warning.toString();
  }
  if (frame["aborted"].toBool()) {
    messages << "The last frame was stopped, so the volume is missing.";
  }
  messages.removeAll("");
  return messages.join("\n\n");
}

class StatusWidget : public FrameWidget {
public:
  StatusWidget(vtkSMProxy* display, vtkSMProperty* statistics, QWidget* parent)
      : FrameWidget(display, statistics, parent) {
    this->Form->setContentsMargins(0, 0, 0, 0);
    this->addRow("Particles", "The particles that are drawn.", particlesText);
    this->addRow("Arrays", "Where the smoothing length, mass and density come from.", arraysText);
    this->addRow("Kernel", "The kernel in use, and the radius at which it ends.", kernelText);
    this->addRow("Back End", "What drew the last frame. Escape stops a long one.", backendText);
    this->addRow("Field Error", "The estimated relative error, with the pieces, order and integers in use.",
                 errorText);
    this->Messages = this->newLabel("Messages", "The warnings and errors that apply now.");
    this->Form->addRow(this->Messages);
    auto* help = new QPushButton("Help on SPH Volume", this);
    help->setObjectName("Help");
    connect(help, &QPushButton::clicked, this,
            [] { pqHelpReaction::showHelp("qthelp://SPHVolume.org/SPHVolume/settings.html"); });
    this->Form->addRow(help);
  }

private:
  using Text = QString (*)(const QJsonObject&);

  QLabel* newLabel(QString name, const char* tip) {
    auto* label = new QLabel(this);
    label->setObjectName(name.remove(' '));
    label->setToolTip(tip);
    label->setTextFormat(Qt::PlainText);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setWordWrap(true);
    return label;
  }

  void addRow(const char* name, const char* tip, Text text) {
    this->Rows.emplace_back(this->newLabel(name, tip), text);
    this->Form->addRow(name, this->Rows.back().first);
  }

  void refresh() override {
    this->setEnabled(true);  // ParaView disables the widget of a property that is only read
    this->proxy()->UpdatePropertyInformation(this->property());
    const QJsonObject frame =
        QJsonDocument::fromJson(vtkSMPropertyHelper(this->property()).GetAsString()).object();
    const bool drawn = !frame["sums"].toString().isEmpty() && frame["particles"].toDouble() > 0;
    for (const auto& [label, text] : this->Rows) {
      label->setText(drawn ? text(frame) : "–");
    }
    this->Messages->setText(messagesText(frame));
    this->Messages->setHidden(this->Messages->text().isEmpty());
  }

  QFormLayout* Form = new QFormLayout(this);
  std::vector<std::pair<QLabel*, Text>> Rows;
  QLabel* Messages = nullptr;
};

}  // namespace

pqPropertyWidget* newStatusWidget(vtkSMProxy* display, vtkSMProperty* statistics, QWidget* parent) {
  return new StatusWidget(display, statistics, parent);
}

}  // namespace sph
