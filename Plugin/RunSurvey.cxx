#include "Plugin/RunSurvey.h"

#include <vtkPVDataInformation.h>
#include <vtkSMTrace.h>

#include <utility>

#include "Plugin/ColourArray.h"
#include "Plugin/Properties.h"

namespace sph {
namespace {

constexpr const char* awayAnnotation = "SPHAway";
/// Three more steps of so many particles take some seconds. A liquid is worth any wait, as it starts at rest.
constexpr vtkTypeInt64 mostParticles = 4'000'000;

std::vector<double> otherTimesOf(vtkSMProxy* display, double shown) {
  if (!RunSurvey::hasSteps(display)) {
    return {};
  }
  vtkPVDataInformation* data = inputInformationOf(display);
  const double first = data->GetTimeRange()[0], last = data->GetTimeRange()[1];
  std::vector<double> times{first, last};
  if (data->GetNumberOfTimeSteps() > 2) {
    times.push_back((first + last) / 2);
  }
  times.erase(std::remove(times.begin(), times.end(), std::clamp(shown, first, last)), times.end());
  return times;
}

}  // namespace

bool RunSurvey::hasSteps(vtkSMProxy* display) {
  vtkPVDataInformation* data = inputInformationOf(display);
  return isSet(display, "SPHWholeRun") && data && data->GetNumberOfTimeSteps() > 1 &&
         data->GetTimeRange()[0] < data->GetTimeRange()[1] &&
         (data->GetNumberOfPoints() <= mostParticles || numbersOf(display, "SPHLeastWeight").at(0) > 0);
}

bool RunSurvey::isAway(vtkSMProxy* view) {
  return view->HasAnnotation(awayAnnotation);
}

std::vector<RunSurvey::Step> RunSurvey::others(const Request& request) {
  if (std::exchange(purpose_, request.purpose) != request.purpose) {
    forget();
  }
  SM_SCOPED_TRACE(BlockTraceItems);
  const auto goTo = [&](double time) {
    request.view->SetAnnotation(awayAnnotation, "1");
    set(request.view, "ViewTime", time);
    request.view->UpdateVTKObjects();
    request.update();
  };
  const double shown = numbersOf(request.view, "ViewTime").at(0);
  std::vector<Step> steps;
  for (const double time : otherTimesOf(request.display, shown)) {
    if (steps_.count(time) == 0) {
      goTo(time);
      steps_[time] = request.step();
    }
    steps.push_back(steps_[time]);
  }
  if (isAway(request.view)) {
    goTo(shown);
    request.view->RemoveAnnotation(awayAnnotation);
  }
  return steps;
}

Subject RunSurvey::subjectWith(const Subject& shown, const Request& request) {
  std::vector<Subject> subjects;
  for (Step& step : others(request)) {
    subjects.push_back(std::move(step.subject));
  }
  return subjectThroughout(shown, subjects);
}

Look RunSurvey::lookWith(const Look& shown, BlendMode mode, const Request& request) {
  std::vector<Look> looks{isAllZero(request.display) ? Look{} : shown};
  for (Step& step : others(request)) {
    looks.push_back(std::move(step.look));
  }
  const Look look = lookThroughout(looks, mode);
  return look.values.empty() ? shown : look;
}

}  // namespace sph
