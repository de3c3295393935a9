#pragma once

#include <functional>

namespace sph {

/// While it lives, its thread calls `check` before each index of a `parallelFor`. That stops the work by
/// throwing.
class Interruptible {
public:
  explicit Interruptible(std::function<void()> check);
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible();

private:
  std::function<void()> check_;
  const std::function<void()>* outer_;
};

/// Calls this thread's check, if it has one.
void checkInterruption();

}  // namespace sph
