#pragma once

#include <mutex>

#include "Core/Analysis/Axes.h"
#include "Core/Field/Stream.h"
#include "Input/ParticleSource.h"
#include "Python/Native/Table.h"
#include "Readers/Snapshot.h"

namespace sph::python {

/// What a run has shown under one set of settings. It serves all its steps, as in ParaView.
struct Memory {
  std::mutex mutex;
  Findings findings;
  KeptSpacings spacings;
  /// Of a file that is taken in pieces. Its kernel is named in the hints.
  std::optional<std::pair<FileHints, std::string>> kernelAndWarning;
};

/// What a calculation asks of the particles.
struct Demand {
  Settings settings;
  FieldArrays field;
  /// They become the attributes, in this order. An empty name stands for the field.
  std::vector<std::string> arrays;
  Sampling sampling = Sampling::None;
};

/// Complete particles for one calculation, from memory or from a file that is never in memory as a whole.
/// Its functions throw Error.
class Supply {
public:
  Supply(const ArraySet& data, Demand demand, Memory& memory);
  /// Null unless the pieces can be completed one by one: the file has to store h, the mass and the density,
  /// and hold one type in three dimensions. `request` names no arrays, since this chooses them.
  static std::unique_ptr<Supply> inPieces(const std::shared_ptr<const readers::Snapshot>& snapshot,
                                          readers::Request request, std::uint64_t rowsPerPiece,
                                          const FileHints& hints, const UnitTable& units, Demand demand,
                                          Memory& memory);

  const Demand& demand() const { return demand_; }
  /// The conventions, settings and units. Of a file in pieces, its particles are only a few.
  const ParticleSource& source() const { return *source_; }
  /// The number of components of one of the demand's arrays.
  int widthOf(const std::string& array) const;
  /// Those of `source`, with the demand's arrays as their attributes.
  const ParticleSet& particles() const { return particles_; }

  /// At least the particles that reach `region`, with those attributes. It must not outlive this.
  ParticleStream stream(const Box& region);
  /// The same, one call at a time, in sets that are large enough for all threads to share.
  void forEachSet(const Box& region, const std::function<void(const ParticleSet&)>& take);
  Box supportsAlong(const Axes& axes);
  /// As `PreparedParticles::sample`. Of a file in pieces, a rough one is not spread evenly, and takes no
  /// pass.
  Particles sample(bool rough = false);

  /// The valid particles that the last pass met.
  std::size_t count() const;
  bool hasReadRegion() const { return hasReadRegion_; }
  /// An empty text is none.
  void warn(const std::string& warning);
  std::vector<std::string> warnings() const;

private:
  struct File {
    std::shared_ptr<const readers::Snapshot> snapshot;
    readers::Request request;
    std::uint64_t rowsPerPiece;
    Widths widths;
    FileHints hints;
    UnitTable units;
    Settings settings;  ///< which name their arrays, so that no piece chooses others
  };

  explicit Supply(Demand demand) : demand_(std::move(demand)) {}
  ParticleSet withAttributes(const ParticleSet& particles, const ArraySet& data) const;
  ArraySet arraysOf(readers::Particles piece) const;
  ParticleSet viewsOf(const ArraySet& piece) const;
  void chooseKernelFor(const ParticleSet& sample, Memory& memory) const;
  bool isWorthSelecting(const Box& region) const;

  Demand demand_;
  std::optional<ParticleSource> source_;
  ParticleSet particles_;
  Widths widths_;
  std::optional<File> file_;
  std::vector<Skipped> skipped_;  ///< of each piece
  bool hasReadRegion_ = false;
  std::vector<std::string> warnings_;
};

inline const Box everywhere = Box{{}, {}}.grown(infinity);

}  // namespace sph::python
