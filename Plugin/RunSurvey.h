#pragma once

#include <functional>
#include <map>
#include <string>

#include "Core/Looks/WholeRun.h"

class vtkSMProxy;

namespace sph {

/// Takes a view to the first, middle and last time step of a display's input, and keeps what suits each.
class RunSurvey {
public:
  struct Step {
    Subject subject;
    Look look;
  };
  struct Request {
    vtkSMProxy *display, *view;
    std::string purpose;           ///< steps are visited again if it differs
    std::function<void()> update;  ///< of the view
    std::function<Step()> step;    ///< what suits the one that the view shows
  };

  /// Whether a display has other steps that its looks are to suit.
  static bool hasSteps(vtkSMProxy* display);
  /// Whether a view is at one of them for the moment, so that nothing should be fitted.
  static bool isAway(vtkSMProxy* view);

  Subject subjectWith(const Subject& shown, const Request& request);
  Look lookWith(const Look& shown, BlendMode mode, const Request& request);
  void forget() { steps_.clear(); }

private:
  /// Those of the three that the view does not show.
  std::vector<Step> others(const Request& request);

  std::string purpose_;
  std::map<double, Step> steps_;  ///< by their times
};

}  // namespace sph
