#pragma once

#include "Core/Cpu/Integrator.h"
#include "Core/Trace/Backend.h"

namespace sph {

/// A stretch of one ray along which the field is smooth. Places are in base cells from the camera.
struct Piece {
  /// As in `Classifier::readingsPerRay`. Slopes are changes over the piece.
  struct End {
    std::array<float, maxChannels> value, slope;
  };

  double from = 0, to = 0;
  std::array<End, 2> ends{};
};

/// Turns the pieces of one ray into its pixel. The integrator works on a pane of pixels at once, so each of
/// its lanes takes one piece, and their results are then combined in order.
class Pieces {
public:
  explicit Pieces(const Scene& scene);

  void begin(const Ray& ray);
  /// From front to back.
  void add(const Piece& piece);
  bool isOpaque() const { return gathered_[3] > 1 - smallestTransmittance; }
  Rgba finish();

private:
  void integrateLanes();

  const Classifier& classifier_;
  Ray ray_;
  Rgba gathered_{};
  float previous_ = 0;  ///< as in `PanePixels`
  int count_ = 0;       ///< of the lanes that wait
  Stretch stretch_{};
  PanePixels lanes_{};
};

}  // namespace sph
