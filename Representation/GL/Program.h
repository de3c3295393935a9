#pragma once

#include <string>

#include "Representation/GL/Variant.h"

namespace sph::gl {

/// The work groups along one axis that every driver allows.
inline constexpr std::size_t mostGroups = 65535;

inline int groupsFor(std::size_t invocations, std::size_t perGroup) {
  return static_cast<int>((invocations + perGroup - 1) / perGroup);
}

/// One compiled compute shader.
class Program {
public:
  /// Throws Error with the driver's log if it does not compile.
  Program(const std::string& source, const std::string& shader);
  Program(const Variant& variant, const std::string& shader,
          Variant::Purpose purpose = Variant::Purpose::Drawing)
      : Program(variant.source(shader, purpose), shader) {}
  ~Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  void setUniform(int location, int x) const;
  void setUniform(int location, int x, int y) const;
  void setUniform(int location, int x, int y, int z) const;
  void setDoubles(int location, double x, double y) const;

  /// Runs work groups, and makes what they write visible to the next pass.
  void dispatch(int x, int y = 1, int z = 1) const;

private:
  unsigned program_;
};

}  // namespace sph::gl
