#pragma once

#include <vector>

#include "Core/Trace/Backend.h"

namespace sph {

/// Rays are cut into windows of this many cells. A window of one level holds two of the next finer one.
inline constexpr int windowCells = 64;

/// A depth slab: one band's clusters that may reach one window of a packet's rays. Slabs share no state, so a
/// particle on the border of two is in both.
struct Slab {
  double start = 0;  ///< in base cells from the camera
  double cell = 1;   ///< in base cells
  int band = 0;
  int firstCluster = 0;  ///< in `Plan::clusters`
  int clusters = 0;

  double end() const { return start + windowCells * cell; }
};

/// The work for one packet. A plan can be reused for the next, to keep its memory.
class Plan {
public:
  void make(const Scene& scene, const Packet& packet);

  /// One for each of the packet's pixels.
  const std::vector<Ray>& rays() const { return rays_; }
  /// The corners of the box that holds the rays' aims.
  const Aim& lowestAim() const { return lowestAim_; }
  const Aim& highestAim() const { return highestAim_; }
  /// Front to back, with each window before the finer ones inside it.
  const std::vector<Slab>& slabs() const { return slabs_; }
  const std::vector<int>& clusters() const { return clusters_; }

  /// An estimate of the share of the clusters that a packet `scale` times as wide would meet.
  double shareMetBy(double scale) const;

private:
  struct Visit {
    double window;
    int cluster;
  };

  void castRays(const RayCamera& camera, const Packet& packet);
  void findVisits(const Scene& scene, const Band& band, double windowLength);
  void listSlabs(int band, double cell);
  void visitParticles(const Scene& scene, const Band& band, int cluster, double windowLength);
  /// For a span of at most two windows.
  void addVisits(int cluster, double fromWindow, double toWindow);

  std::vector<Ray> rays_;
  Aim lowestAim_{};
  Aim highestAim_{};
  double enter_ = 0;  ///< of all rays together, in the data's units
  double leave_ = 0;
  Frustum frustum_;
  double width_ = 0;  ///< in pixels

  /// Over the clusters, of their width over theirs and the packet's together.
  std::array<double, 3> sizeMoments_{};

  std::vector<Visit> visits_, sorted_;
  std::vector<int> starts_;
  std::vector<Slab> slabs_;
  std::vector<int> clusters_;
};

}  // namespace sph
