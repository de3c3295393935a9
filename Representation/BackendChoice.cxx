#include "Representation/BackendChoice.h"

#include "Core/Cpu/CpuBackend.h"
#include "Core/Trace/Fallback.h"
#include "Input/Checks.h"

#ifdef SPH_USE_OPENGL
#include "Representation/GL/SelfTest.h"
#endif

namespace sph {

namespace {

/// Throws Error with the reason for the CPU, if there is one.
std::unique_ptr<Backend> openGlBackend([[maybe_unused]] bool onlyIfGood) {
#ifdef SPH_USE_OPENGL
  const gl::Device device = gl::Device::current();
  if (onlyIfGood && device.software) {
    throw Error(gl::softwareNotice());
  }
  // The project's tests run on the software drivers, where each further frame is dear.
  return device.software ? std::make_unique<gl::GlBackend>(device)
                         : std::make_unique<gl::SelfTestingBackend>(device);
#else
  throw Error(
      "this plugin was built without libOpenGL. Set SPH Backend to Auto or CPU, or build it with libglvnd.");
#endif
}

}  // namespace

BackendChoice::BackendChoice(std::string setting) : setting_(std::move(setting)) {
  if (chosen<bool>("Backend", setting_, {{"Auto", true}, {"OpenGL", true}, {"CPU", false}})) {
    try {
      const bool automatic = setting_ == "Auto";
      auto both =
          std::make_unique<Fallback>(openGlBackend(automatic), std::make_unique<CpuBackend>(), automatic);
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
