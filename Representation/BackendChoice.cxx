#include "Representation/BackendChoice.h"

#include "Core/Cpu/CpuBackend.h"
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
      backend_ = std::move(openGl);
      name_ = "OpenGL";
    } catch (const Error& error) {
      reason_ = error.what();
    }
  }
  if (!backend_) {
    backend_ = std::make_unique<CpuBackend>();
  }
}

BackendChoice::~BackendChoice() = default;

}  // namespace sph
