#pragma once

#include <deque>

#include "Core/Field/Field.h"
#include "Representation/GL/Buffer.h"
#include "Representation/GL/Program.h"

namespace sph::gl {

/// A field's particles and look-up tables on the device, uploaded once.
class DeviceField {
public:
  /// As many clusters as one of the driver's buffers holds.
  struct Page {
    int first = 0;
    int count = 0;
    Buffer clusters;
    Buffer amplitudes;
  };

  /// Throws Error if the device has no room for them.
  DeviceField(const Field& field, const Device& device, bool withGradients);

  bool holds(const Field& field, bool withGradients) const {
    return identity_ == field.identity() && (withGradients_ || !withGradients);
  }
  const std::deque<Page>& pages() const { return pages_; }
  const Buffer& lookup() const { return lookup_; }
  /// Runs a shader that includes Shaders/Particles.glsl.
  void dispatchOnEachPage(const Program& program, int x, int y = 1, int z = 1) const;

private:
  std::uint64_t identity_;
  bool withGradients_;
  std::deque<Page> pages_;
  Buffer lookup_;
};

}  // namespace sph::gl
