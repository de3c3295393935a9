#include <gmock/gmock.h>

#include <filesystem>
#include <numeric>
#include <random>

#include "Core/Error.h"
#include "Core/Parallel.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

using Values = std::vector<double>;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr double side = 10, swiftGamma = 2.018932;
constexpr int cellsAlong = 5;

/// Particles in a periodic box, sorted into cells. A third lie in a clump, and one is a giant.
struct Scene {
  Values positions, lengths, counts, offsets, centres;

  explicit Scene(std::size_t count) {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> uniform;
    std::vector<std::vector<Vector>> cells(cellsAlong * cellsAlong * cellsAlong);
    for (std::size_t i = 0; i < count; ++i) {
      const Vector share{uniform(random), uniform(random), uniform(random)};
      const Vector place = i % 3 == 0 ? Vector{3.5, 3.5, 3.5} + share : side * share;
      const auto cell = [&](int axis) { return static_cast<int>(place[axis] / side * cellsAlong); };
      cells[(cell(0) * cellsAlong + cell(1)) * cellsAlong + cell(2)].push_back(place);
    }
    for (int cell = 0; cell < static_cast<int>(cells.size()); ++cell) {
      offsets.push_back(static_cast<double>(lengths.size()));
      counts.push_back(static_cast<double>(cells[cell].size()));
      for (const int index :
           {cell / cellsAlong / cellsAlong, cell / cellsAlong % cellsAlong, cell % cellsAlong}) {
        centres.push_back((index + 0.5) * side / cellsAlong);
      }
      for (const Vector& place : cells[cell]) {
        positions.insert(positions.end(), {place.x, place.y, place.z});
        lengths.push_back(lengths.size() == count / 2 ? 4 : 0.05 + 0.1 * uniform(random));
      }
    }
  }

  std::size_t size() const { return lengths.size(); }
  Vector at(std::size_t i) const { return {positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]}; }

  Hdf5Items items(char kind, bool withCells) const {
    Values ids(size());
    std::iota(ids.begin(), ids.end(), 0);
    Hdf5Items items = swiftItems(size());
    items["Header@BoxSize"] = {'d', {3}, {side}};
    items["Units@Unit length in cgs (U_L)"] = items["Units@Unit mass in cgs (U_M)"] = {'d', {1}, {1e5}};
    items["PartType0/Coordinates"] = {kind, {size(), 3}, positions};
    items["PartType0/SmoothingLengths"] = {kind, {size()}, lengths};
    items["PartType0/Densities"].kind = kind;
    items["PartType0/ParticleIDs"] = {'L', {size()}, ids};
    if (withCells) {
      items["Cells/Counts/PartType0"] = {'l', {counts.size()}, counts};
      items["Cells/OffsetsInFile/PartType0"] = {'l', {counts.size()}, offsets};
      items["Cells/Centres"] = {'d', {counts.size(), 3}, centres};
      items["Cells/Meta-data@size"] = {'d', {3}, {side / cellsAlong}};
    }
    return items;
  }

  /// From the nearest image of a box.
  double distance(std::size_t i, const Box& box) const {
    Vector gaps{infinity, infinity, infinity};
    for (int axis = 0; axis < 3; ++axis) {
      for (int image = -3; image <= 3; ++image) {
        const double x = at(i)[axis] + image * side;
        gaps[axis] = std::min(gaps[axis], std::abs(x - std::clamp(x, box[2 * axis], box[2 * axis + 1])));
      }
    }
    return length(gaps);
  }

  Values reaching(const Box& box, double factor = swiftGamma) const {
    Values ids;
    for (std::size_t i = 0; i < size(); ++i) {
      if (distance(i, box) <= factor * lengths[i]) {
        ids.push_back(static_cast<double>(i));
      }
    }
    return ids;
  }
};

class InPieces : public testing::Test {
protected:
  Snapshot open(const Hdf5Items& items) { return Snapshot(writeHdf5(folder.path("s.hdf5"), items)); }
  static Request within(const Box& box) {
    Request request;
    request.region = box;
    return request;
  }
  static Values idsOf(const Particles& particles) { return valuesOf(particles.arrays.at("ParticleIDs")); }

  Folder folder;
  const Scene scene{6000};
  const Box corner = {0.5, 1.5, 0.5, 1.5, 0.5, 1.5};
};

TEST_F(InPieces, OfAnySizeAllThreadsReadTheWhole) {
  for (const char kind : {'d', 'z'}) {
    const Snapshot snapshot = open(scene.items(kind, false));
    for (const std::uint64_t rows : {0, 7, 999, 4001, 1 << 20}) {
      const Pieces pieces = snapshot.pieces({}, rows);
      std::vector<Values> positions(pieces.size()), lengths(pieces.size());
      parallelFor(pieces.size(), [&](std::size_t i) {
        const Particles piece = pieces.read(i);
        positions[i] = valuesOf(piece.positions);
        lengths[i] = valuesOf(piece.arrays.at(smoothingLengthName));
      });
      EXPECT_EQ(concatenated(positions), scene.positions) << kind << rows;
      EXPECT_EQ(concatenated(lengths), scene.lengths) << kind << rows;
    }
  }
}

TEST_F(InPieces, ACompressedChunkIsNeverSplit) {
  const Pieces pieces = open(scene.items('z', false)).pieces({}, 100);
  ASSERT_EQ(pieces.size(), 3);
  EXPECT_EQ(pieces.read(1).count, 2000);
}

TEST_F(InPieces, DeadParticlesAndOtherTypesAreLeftOut) {
  PhantomFile file;
  file.mixed = true;
  file.particles = 100;
  const Pieces pieces = Snapshot(folder.write("dump", file.bytes())).pieces({}, 7);
  Values read, expected;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    read = concatenated<double>({read, valuesOf(pieces.read(i).arrays.at(smoothingLengthName))});
  }
  for (std::size_t i = 0; i < file.particles; ++i) {
    if (i % 3 != 2 && i % 5 != 4) {
      expected.push_back(smoothingLength(i));
    }
  }
  EXPECT_EQ(read, expected);
}

TEST_F(InPieces, ASampleIsSpreadOverTheFile) {
  const Pieces pieces = open(scene.items('d', false)).pieces({});
  const Particles sample = pieces.sample(500);
  const Values ids = idsOf(sample);
  ASSERT_EQ(ids.size(), 500);
  EXPECT_NEAR(std::accumulate(ids.begin(), ids.end(), 0.0) / 500, 3000, 100);
  EXPECT_EQ(std::adjacent_find(ids.begin(), ids.end(), std::greater_equal()), ids.end());
  EXPECT_EQ(sample.conventions.supportFactor, swiftGamma);
  EXPECT_EQ(pieces.sample(1 << 20).count, scene.size());
}

TEST_F(InPieces, AReplacedFileIsNotReadAtItsOldPlaces) {
  const Pieces pieces = open(scene.items('d', false)).pieces({});
  pieces.read(0);
  const auto before = std::filesystem::last_write_time(folder.path("s.hdf5"));
  writeHdf5(folder.path("s.hdf5"), Scene(7000).items('d', false));
  std::filesystem::last_write_time(folder.path("s.hdf5"), before + std::chrono::seconds(1));
  EXPECT_THAT([&] { pieces.read(0); }, ThrowsMessage<Error>(HasSubstr("has changed")));
}

TEST_F(InPieces, ARegionHasTheParticlesThatReachIt) {
  for (const auto& [kind, withCells] : {std::pair{'d', false}, {'d', true}, {'z', true}}) {
    const Snapshot snapshot = open(scene.items(kind, withCells));
    for (const Box& box :
         {corner, Box{-1, 0.2, 9.9, 10.4, 4, 5}, Box{0, 0, 5, 5, 0, 10}, Box{23, 24, -17, -16, 3, 4},
          Box{3.9, 4, 3.9, 4, -infinity, infinity}, Box{-5, 15, 0, 9.99, 0, 10}}) {
      const Particles particles = snapshot.read(within(box));
      const Values ids = idsOf(particles), positions = valuesOf(particles.positions);
      ASSERT_EQ(ids, scene.reaching(box)) << kind << withCells << box[0];
      ASSERT_EQ(particles.count, ids.size());
      EXPECT_EQ(positions.at(3 * ids.size() - 1), scene.at(static_cast<std::size_t>(ids.back())).z);
    }
  }
}

TEST_F(InPieces, CellsSpareMostOfTheFileUnlessTheyAreWrong) {
  Hdf5Items items = scene.items('d', true);
  EXPECT_LT(open(items).pieces(within(corner)).count(), scene.size() / 3);
  items["Cells/Counts/PartType0"].values[7] += 1;
  EXPECT_EQ(open(items).pieces(within(corner)).count(), scene.size());
}

TEST_F(InPieces, RanksShareARegion) {
  const Snapshot snapshot = open(scene.items('d', true));
  Request request = within(corner);
  request.skippedArrays = {smoothingLengthName};
  request.supportFactor = 5;
  std::vector<Values> shares;
  for (request.pieceCount = 3; request.piece < request.pieceCount; ++request.piece) {
    shares.push_back(idsOf(snapshot.read(request)));
  }
  EXPECT_EQ(concatenated(shares), scene.reaching(corner, 5));
}

TEST_F(InPieces, ARegionIsInTheUnitOfThePositionsThatAreReturned) {
  Request request = within({500, 1500, 500, 1500, 500, 1500});
  request.units = UnitSystem::Physical;
  request.lengthUnit = "m";
  EXPECT_EQ(idsOf(open(scene.items('d', true)).read(request)), scene.reaching(corner));
}

TEST_F(InPieces, WithoutLengthsARegionHasAllNeighboursOfWhatReachesIt) {
  const Scene large(60000);
  Hdf5Items items = large.items('d', true);
  items.erase("PartType0/SmoothingLengths");
  const Box box = {0, 0.3, 4, 4.3, 4, 4.3};
  const Values ids = idsOf(open(items).read(within(box)));
  EXPECT_LT(ids.size(), large.size() * 0.6);
  std::size_t reaching = 0;
  for (std::size_t i = 0; i < large.size(); ++i) {
    if (large.distance(i, box) > 1) {
      continue;
    }
    std::vector<std::pair<double, std::size_t>> others;
    for (std::size_t j = 0; j < large.size(); ++j) {
      if (const Vector offset = large.at(j) - large.at(i);
          std::abs(offset.y) < 1.5 && std::abs(offset.z) < 1.5) {
        others.emplace_back(length(offset), j);
      }
    }
    constexpr std::size_t neighbours = 64;
    std::partial_sort(others.begin(), others.begin() + neighbours, others.end());
    for (std::size_t k = 0; large.distance(i, box) <= others[neighbours - 1].first && k < neighbours; ++k) {
      ASSERT_TRUE(std::binary_search(ids.begin(), ids.end(), others[k].second)) << i;
      reaching += k == 0 ? 1 : 0;
    }
  }
  EXPECT_GT(reaching, 50);
}

TEST_F(InPieces, ARegionOfAnIsolatedRunDoesNotWrapAndMayBeEmpty) {
  Hdf5Items items = scene.items('d', true);
  items["Parameters@InitialConditions:periodic"].text = "0";
  const Snapshot snapshot = open(items);
  const Particles none = snapshot.read(within({20.5, 21.5, 0.5, 1.5, 0.5, 1.5}));
  EXPECT_EQ(none.count, 0);
  EXPECT_EQ(none.arrays.count(massName), 1);
  EXPECT_TRUE(warnsOnce(none.warnings, "no particle that reaches the Region"));
  for (const Box& bad : {Box{2, 1, 0, 1, 0, 1}, Box{NAN, 1, 0, 1, 0, 1}}) {
    EXPECT_THAT([&] { snapshot.read(within(bad)); }, ThrowsMessage<Error>(HasSubstr("Region")));
  }
}

}  // namespace
}  // namespace sph::readers::test
