#pragma once

#include <vector>

#include "Core/Field/Field.h"
#include "Core/Trace/Sizes.h"
#include "Core/Trace/TransferTable.h"

namespace sph {

/// One additive quantity along a ray: a sum of the field, or its derivative along one of two axes across it.
struct Channel {
  int sum = 0;
  int acrossAxis = -1;

  Profile profile() const { return acrossAxis < 0 ? Profile::Value : Profile::Gradient; }
};

static_assert(maxChannels == maxSums + 4);

/// Where a field of 0 can be seen, rays also read the *cover*: the greatest of `coverReach` squared less the
/// squared distance from a particle, in its radii, and at least 0. It is smooth across the rim of a support.
inline constexpr float coverReach = 1.4F;
inline constexpr float coverAtRim = coverReach * coverReach - 1;

/// A ray ends once it lets less light through than this.
inline constexpr float smallestTransmittance = 1.0F / 1024;

/// A clear liquid is water. It mirrors a sky that is so many times brighter than white.
inline constexpr float refractiveIndex = 1.333F, skyLight = 3;

struct IsoLevel {
  float reading;
  Float4 colour;  ///< premultiplied
};

/// Optics, tabulated for the readings of one field. It keeps no reference to either.
class Classifier {
public:
  /// Throws Error if the optics are invalid or do not suit the field.
  Classifier(const Optics& optics, const Field& field);
  /// For a mode that adds up, and pixels that stand for multiples of `unit`.
  Classifier(const Optics& optics, double unit);

  BlendMode mode() const { return mode_; }
  const std::optional<Lighting>& lighting() const { return lighting_; }
  /// The way to the light, and then that halfway to the camera, each along the two directions of a `Facing`.
  const std::array<float, 4>& lightDirections() const { return lightDirections_; }
  /// Whether a free surface reflects, and the liquid behind it absorbs.
  bool isClearLiquid() const { return mode_ == BlendMode::FreeSurface && unitDistance_ < infinity; }

  /// The field's sums in their order, then with lighting two derivatives of sum 0 and two of the weight. A
  /// free surface has only the weight's.
  const std::vector<Channel>& channels() const { return channels_; }
  int weightChannel() const { return weightChannel_; }
  int opacityChannel() const { return opacityChannel_; }
  int gradientChannel() const { return gradientChannel_; }
  float smallestWeightReading() const { return smallestWeightReading_; }

  /// Composite: colour times extinction, and extinction, for each unit distance. With an opacity channel of
  /// its own, and for a free surface, colour and 1. The other modes: premultiplied colour.
  const TransferTable& table() const { return table_; }
  /// Extinction by the opacity channel, where that is not channel 0.
  const TransferTable& opacityTable() const { return opacityTable_; }
  /// A base cell of the field or of its merged likeness, in unit distances or tint depths.
  double baseCellDepth(const Field& field) const { return field.quantization().baseCell / unitDistance_; }
  /// In ascending order. A free surface has one, of the weight, whose colour multiplies that of `table`.
  const std::vector<IsoLevel>& isoLevels() const { return isoLevels_; }
  /// The value that 1 stands for in `table`'s readings.
  double unit() const { return unit_; }

  /// Readings of the opacity channel up to this magnitude are invisible.
  float clearRadius() const { return clearRadius_; }
  /// A field of 0 is visible, so rays have to know which parts of them particles reach.
  bool needsCover() const { return needsCover_; }
  /// The channels, and after them the cover if it is needed.
  int readingsPerRay() const { return static_cast<int>(channels_.size()) + (needsCover_ ? 1 : 0); }
  /// True where the field is invisible throughout the supports of a cluster's particles.
  bool hides(int cluster) const { return !hidden_.empty() && hidden_[cluster] != 0; }

private:
  void tabulateTogether(const Optics& optics);
  void tabulate(const Optics& optics, const Field& field);
  void listIsoLevels(const Optics& optics);
  void describeFreeSurface(const Optics& optics, const Field& field);
  void findHiddenClusters(const Field& field);

  BlendMode mode_;
  std::optional<Lighting> lighting_;
  std::array<float, 4> lightDirections_{};
  std::vector<Channel> channels_;
  int weightChannel_;
  int opacityChannel_ = 0;
  int gradientChannel_ = -1;
  float smallestWeightReading_ = 0;
  double unit_ = 1;
  double unitDistance_ = infinity;
  float clearRadius_ = -1;
  bool needsCover_ = false;
  TransferTable table_;
  TransferTable opacityTable_;
  std::vector<IsoLevel> isoLevels_;
  std::vector<char> hidden_;
};

}  // namespace sph
