#pragma once

#include <memory>
#include <string>

namespace sph {

class Backend;
class Fallback;

/// The back end that serves a setting of SPHBackend. Make and destroy it with the view's context current.
class BackendChoice {
public:
  /// Throws Error for an unknown setting.
  explicit BackendChoice(std::string setting);
  ~BackendChoice();

  const std::string& setting() const { return setting_; }
  /// Call this once for each frame.
  Backend& backendForFrame();
  /// What drew the last frame.
  bool isOpenGl() const;
  /// Why the CPU stands in for OpenGL, if it does.
  const std::string& reason() const;

private:
  std::string setting_;
  std::unique_ptr<Backend> backend_;
  Fallback* openGl_ = nullptr;  ///< `backend_`, if OpenGL can run
  std::string reason_;
};

}  // namespace sph
