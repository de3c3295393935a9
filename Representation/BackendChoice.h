#pragma once

#include <memory>
#include <string>

namespace sph {

class Backend;

/// The back end that serves a setting of SPHBackend. Make and destroy it with the view's context current.
class BackendChoice {
public:
  /// Throws Error for an unknown setting.
  explicit BackendChoice(std::string setting);
  ~BackendChoice();

  const std::string& setting() const { return setting_; }
  Backend& backend() const { return *backend_; }
  /// "OpenGL" or "CPU".
  const std::string& name() const { return name_; }
  /// Why the CPU stands in for OpenGL, if it does.
  const std::string& reason() const { return reason_; }

private:
  std::string setting_;
  std::unique_ptr<Backend> backend_;
  std::string name_ = "CPU";
  std::string reason_;
};

}  // namespace sph
