#include "Plugin/Qt/EscapeKey.h"

#include <vtkAlgorithm.h>
#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkRenderWindow.h>

#include <chrono>
#include <memory>
#include <utility>

// Last, because its macros take common words.
#include <X11/Xlib.h>
#include <X11/keysym.h>

namespace sph {
namespace {

class EscapeWatcher : public vtkCommand {
public:
  static EscapeWatcher* New() { return new EscapeWatcher; }

  void Execute(vtkObject* caller, unsigned long event, void*) override {
    // Each turn of the mouse wheel queues a frame, and one press is meant for them all.
    constexpr std::chrono::milliseconds queuedWithin{300};
    const bool pressed = this->TakePresses();
    if (auto* filter = vtkAlgorithm::SafeDownCast(caller)) {
      if (pressed && event == ProgressEvent) {
        filter->SetAbortExecute(1);
      }
    } else if (event == StartEvent) {
      this->Stopping = this->Stopping && Clock::now() - this->LastEnd < queuedWithin;
    } else if (event == EndEvent) {
      this->LastEnd = Clock::now();
    } else if (pressed || this->Stopping) {
      this->Stopping = true;
      static_cast<vtkRenderWindow*>(caller)->SetAbortRender(1);
      this->OnAbort();
    }
  }

  /// Returns false without a display.
  bool Watch(unsigned long keyWindow) {
    if (this->Connection) {
      XSelectInput(this->Connection.get(), keyWindow, KeyPressMask);
      XFlush(this->Connection.get());
    }
    return this->Connection != nullptr;
  }

  std::unique_ptr<Display, int (*)(Display*)> Connection{XOpenDisplay(nullptr), XCloseDisplay};
  std::function<void()> OnAbort;

private:
  using Clock = std::chrono::steady_clock;

  bool TakePresses() {
    bool pressed = false;
    while (XPending(this->Connection.get()) > 0) {
      XEvent event;
      XNextEvent(this->Connection.get(), &event);
      pressed = pressed || (event.type == KeyPress && XLookupKeysym(&event.xkey, 0) == XK_Escape);
    }
    return pressed;
  }

  bool Stopping = false;
  Clock::time_point LastEnd;
};

}  // namespace

void abortOnEscape(vtkRenderWindow* window, unsigned long keyWindow, std::function<void()> onAbort) {
  vtkNew<EscapeWatcher> watcher;
  if (!window || !watcher->Watch(keyWindow)) {
    return;
  }
  watcher->OnAbort = std::move(onAbort);
  // The start of a frame drops the presses that came before it.
  window->AddObserver(vtkCommand::StartEvent, watcher);
  window->AddObserver(vtkCommand::AbortCheckEvent, watcher);
  window->AddObserver(vtkCommand::EndEvent, watcher);
}

void abortOnEscape(vtkAlgorithm* filter, unsigned long keyWindow) {
  vtkNew<EscapeWatcher> watcher;
  if (watcher->Watch(keyWindow)) {
    filter->AddObserver(vtkCommand::StartAnimationCueEvent, watcher);
    filter->AddObserver(vtkCommand::ProgressEvent, watcher);
  }
}

}  // namespace sph
