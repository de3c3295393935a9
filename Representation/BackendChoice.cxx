#include "Representation/BackendChoice.h"

#include "Core/Cpu/CpuBackend.h"
#include "Core/Trace/Fallback.h"
#include "Input/Checks.h"
#include "Representation/GL/GlBackend.h"

namespace sph {

BackendChoice::BackendChoice(std::string setting) : setting_(std::move(setting)) {
  const bool mayUseOpenGl =
      chosen<bool>("Backend", setting_, {{"Auto", true}, {"OpenGL", true}, {"CPU", false}});
  if (setting_ == "Auto" && gl::GlBackend::isSoftwareRenderer()) {
    reason_ = "OpenGL is rendered in software here.";
  } else if (mayUseOpenGl) {
    try {
      auto openGl = std::make_unique<gl::GlBackend>();
      if (setting_ == "Auto") {
        openGl->selfTest();
      }
      auto both =
          std::make_unique<Fallback>(std::move(openGl), std::make_unique<CpuBackend>(), setting_ == "Auto");
      openGl_ = both.get();
      backend_ = std::move(both);
    } catch (const Error& error) {
      reason_ = error.what();
    }
  }
  if (!backend_) {
    backend_ = std::make_unique<CpuBackend>();
  }
}

BackendChoice::~BackendChoice() = default;

Backend& BackendChoice::backendForFrame() {
  if (openGl_) {
    openGl_->beginFrame();
  }
  return *backend_;
}

bool BackendChoice::isOpenGl() const {
  return openGl_ && openGl_->reason().empty();
}

const std::string& BackendChoice::reason() const {
  return openGl_ ? openGl_->reason() : reason_;
}

}  // namespace sph
