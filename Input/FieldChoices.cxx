#include "Input/FieldChoices.h"

#include "Core/Conventions/Dimensions.h"
#include "Core/Tables/KernelTable.h"
#include "Input/Checks.h"

namespace sph {
namespace {

int upTo(const std::string& label, int number, int most) {
  if (number < 0 || number > most) {
    throw Error(label + " is " + std::to_string(number) + ". Set it from 1 to " + std::to_string(most) +
                ", or to 0 to have it chosen.");
  }
  return number;
}

}  // namespace

std::shared_ptr<const KernelTable> givenTable(const Settings& settings, const FileHints& hints) {
  if (settings.kernel == "Custom") {
    if (settings.tableFile.empty()) {
      throw Error("Kernel is \"Custom\", but Table File is empty. Set it to a file of sph-lut-generator.");
    }
    return readTable(settings.tableFile);
  }
  if (settings.kernel != "Auto") {
    return builtInTable(settings.kernel);
  }
  const std::vector<std::string> names = builtInKernelNames();
  if (!hints.kernel.empty() && std::find(names.begin(), names.end(), hints.kernel) == names.end()) {
    throw Error("the data name the kernel \"" + hints.kernel +
                "\", which is not built in. Set Kernel to one of " + joined(names) +
                ", or to Custom with a Table File.");
  }
  return hints.kernel.empty() ? nullptr : builtInTable(hints.kernel);
}

int givenDimensions(const Settings& settings, const FileHints& hints) {
  return chosen<int>("Dimensions", std::to_string(settings.dimensions),
                     {{"0", settings.allowFlatData ? 3 : hints.dimensions}, {"2", 2}, {"3", 3}});
}

Given givenBy(const Settings& settings, const FileHints& hints, const KernelTable* table) {
  Given given;
  given.dimensions = givenDimensions(settings, hints);
  given.kernel = table ? &table->kernel() : nullptr;
  given.factorIsUsers = notNegative("Support Factor", settings.supportFactor) > 0;
  given.supportFactor = given.factorIsUsers ? settings.supportFactor : hints.supportFactor;
  given.densityIsUsers = settings.densityArray != "Auto" || settings.density > 0;
  if (const auto box = settings.periodicBox == Bounds{} ? hints.periodicBox : settings.periodicBox) {
    given.periodicBox = boxOf(*box);
  }
  return given;
}

std::optional<Box> periodicBoxFor(const Settings& settings, const FileHints& hints,
                                  const std::optional<Plane>& plane, const Box& supports) {
  if (!settings.periodic) {
    return std::nullopt;
  }
  Bounds bounds =
      settings.periodicBox == Bounds{} ? hints.periodicBox.value_or(Bounds{}) : settings.periodicBox;
  if (plane) {
    const std::optional<int> axis = axisAlong(plane->normal);
    if (!axis) {
      throw Error(
          "the plane of this two-dimensional run is tilted against the periodic box. Turn it into a "
          "coordinate plane with Transform, or switch Periodic off.");
    }
    const double half = supports.empty() ? 1 : 0.51 * supports.size()[*axis];
    bounds[2 * *axis] = plane->origin[*axis] - half;
    bounds[2 * *axis + 1] = plane->origin[*axis] + half;
  }
  return boxWithVolume("Periodic Box", bounds);
}

FieldSettings fieldSettingsFor(const Settings& settings, const FileHints& hints) {
  FieldSettings field;
  field.table = givenTable(settings, hints);
  field.configuration = {upTo("Pieces", settings.pieces, maxPieces), upTo("Order", settings.order, maxOrder),
                         chosen<int>("Integer Bits", std::to_string(settings.integerBits),
                                     {{"0", 0}, {"32", 32}, {"64", 64}, {"96", 96}, {"128", 128}})};
  field.targetError = notNegative("Target Error", settings.targetError);
  field.globalQuanta = chosen<bool>("Quanta", settings.quanta, {{"Per Band", false}, {"Global", true}});
  field.representative = chosen<Representative>("Representative", settings.representative,
                                                {{"Auto", Representative::Auto},
                                                 {"Median", Representative::Median},
                                                 {"Mean", Representative::Mean},
                                                 {"Region", Representative::Region},
                                                 {"Weakest", Representative::Weakest}});
  if (field.representative == Representative::Region) {
    field.region = boxWithVolume("Region Of Interest", settings.regionOfInterest);
  }
  field.varianceRatio = notNegative("Variance Ratio", settings.varianceRatio);
  field.manualQuanta = {notNegative("Manual Length Quantum", settings.manualLengthQuantum),
                        notNegative("Manual Value Quantum", settings.manualValueQuantum)};
  field.weighting = settings.normalize ? Weighting::Volume : Weighting::None;
  field.leastWeight = notNegative("Least Weight", settings.leastWeight);
  if (field.leastWeight > 1) {
    throw Error(
        "Least Weight is " + roughly(field.leastWeight) +
        ", but the weight is about 1 amid the particles. Set it from 0 to 1: 0.5 is a liquid's surface.");
  }
  field.repeat = settings.periodic && settings.repeat;
  return field;
}

}  // namespace sph
