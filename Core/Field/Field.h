#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <vector>

#include "Core/Field/ClusterTree.h"
#include "Core/Field/Quantization.h"
#include "Core/Tables/LookupTable.h"

namespace sph {

inline constexpr std::size_t maxParticles = 2'000'000'000;

/// Neighbouring particles of one band, laid out for vector code. Unused places have a radius of 0.
struct alignas(64) Cluster {
  std::array<double, clusterSize> x, y, z;
  std::array<float, clusterSize> radius;  ///< in length quanta

  Vector position(int i) const { return {x[i], y[i], z[i]}; }
};

/// The particles of one band that this process holds.
struct Band {
  BandQuanta quanta;
  ClusterTree tree;
  int firstCluster = 0;
  double latticeRadius = 0;  ///< equal particles of this radius have the same mean squared error on a lattice
  std::array<float, maxSums> readingScale{};  ///< the reading that the largest integer stands for
};

/// Particles sorted into bands, with their quanta: all that outlives a frame.
class Field {
public:
  /// Throws Error if the settings or the particles are beyond a limit.
  Field(const ParticleSet& particles, const FieldSettings& settings);

  const FieldSettings& settings() const { return settings_; }
  const Sums& sums() const { return sums_; }
  const Census& census() const { return census_; }
  const Quantization& quantization() const { return quantization_; }
  const Configuration& configuration() const { return quantization_.configuration; }
  double combinedError() const { return quantization_.combinedError(); }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// The number of particles, with their periodic images.
  std::size_t size() const { return size_; }
  /// Of all supports, or the periodic box.
  const Box& bounds() const { return bounds_; }
  /// The number of different pairs of quanta.
  int bandCount() const;
  /// The index in `bands` of one of the particles that the field was built from.
  int bandOf(const Particle& particle) const { return bandWith(rule_.key(particle)); }
  /// Differs between any two fields, so that a back end knows when to upload.
  std::uint64_t identity() const { return identity_; }

  const std::vector<Band>& bands() const { return bands_; }
  const LargeArray<Cluster>& clusters() const { return clusters_; }
  /// The signed peaks of a cluster's particles in one sum, in value quanta.
  const float* amplitudes(int cluster, int sum) const {
    return &amplitudes_[(static_cast<std::size_t>(cluster) * sums_.count() + sum) * clusterSize];
  }
  /// The value that a reading of 1 stands for. It keeps data in any units within the range of a float.
  double unit(int sum) const { return units_[sum]; }
  const LookupTable& lookup(Profile profile = Profile::Value) const;

  /// A coarse likeness of the particles of all ranks, with the same units, to draw while the camera moves.
  /// Its size does not grow with theirs. Null where they are few. One rank makes it on first use.
  const Field* merged() const;
  bool isMerged() const { return original_ != nullptr; }

private:
  /// The particles include their periodic images.
  Field(const ParticleSet& particles, const FieldSettings& settings, const Field* original);
  ClusterTree store(const BandRun& run, int firstCluster);
  void scaleToQuanta(const Band& band, const Scale& unit);
  void chooseUnits();
  std::unique_ptr<Field> merge() const;
  int bandWith(BandKey key) const;

  const Field* original_;
  FieldSettings settings_;
  Sums sums_;
  BandRule rule_;
  std::size_t size_;
  std::uint64_t identity_;
  Census census_;
  Quantization quantization_;
  std::vector<std::string> warnings_;
  Box bounds_;
  PerSum units_{1, 1, 1};
  std::vector<Band> bands_;
  LargeArray<Cluster> clusters_;
  LargeArray<float> amplitudes_;
  mutable std::unique_ptr<Field> merged_;
  mutable std::once_flag mergedMade_;
  mutable std::array<LookupTable, 2> lookups_;
  mutable std::array<std::once_flag, 2> lookupsMade_;
};

}  // namespace sph
