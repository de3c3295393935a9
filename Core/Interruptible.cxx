#include "Core/Interruptible.h"

#include <utility>

namespace sph {
namespace {

thread_local const std::function<void()>* checkOfThread = nullptr;

}  // namespace

Interruptible::Interruptible(std::function<void()> check)
    : check_(std::move(check)), outer_(std::exchange(checkOfThread, &check_)) {}

Interruptible::~Interruptible() {
  checkOfThread = outer_;
}

void checkInterruption() {
  if (checkOfThread) {
    (*checkOfThread)();
  }
}

}  // namespace sph
