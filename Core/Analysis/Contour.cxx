#include "Core/Analysis/Contour.h"

#include <atomic>

#include "Core/Error.h"
#include "Core/Parallel.h"

namespace sph {
namespace {

constexpr std::array<Index, 8> cellCorners{
    {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}};
/// The corner at which each edge starts, and its axis.
constexpr std::array<std::array<int, 2>, 12> cellEdges{
    {{0, 0}, {1, 1}, {3, 0}, {0, 1}, {4, 0}, {5, 1}, {7, 0}, {4, 1}, {0, 2}, {1, 2}, {3, 2}, {2, 2}}};

/// A bundle with the seven that its last cells reach into. Nodes count from its corner.
class Surroundings {
public:
  Surroundings(const LiquidMask& mask, std::size_t bundle) : mask_(mask), sides_(mask.sides()) {
    for (int which = 0; which < 8; ++which) {
      Index corner = mask.cornerOf(bundle);
      for (int axis = 0; axis < 3; ++axis) {
        corner[axis] += (which >> axis & 1) != 0 && mask.lattice().counts[axis] > 1 ? sides_[axis] : 0;
      }
      bundles_[which] = mask.find(corner);
    }
  }

  bool isUniform() const {
    const LiquidMask::Kind own = mask_.kindOf(bundles_[0]);
    return own != LiquidMask::Kind::Mixed &&
           std::all_of(bundles_.begin(), bundles_.end(),
                       [&](std::size_t one) { return mask_.kindOf(one) == own; });
  }

  /// The bundle that holds a node, and its number there.
  std::pair<std::size_t, int> locate(int x, int y, int z) const {
    const int which = int{x == sides_[0]} + 2 * int{y == sides_[1]} + 4 * int{z == sides_[2]};
    return {bundles_[which],
            (x & (sides_[0] - 1)) + sides_[0] * ((y & (sides_[1] - 1)) + sides_[1] * (z & (sides_[2] - 1)))};
  }

private:
  const LiquidMask& mask_;
  Index sides_;
  std::array<std::size_t, 8> bundles_{};
};

/// A cell with wet and dry corners.
struct CutCell {
  std::uint8_t x, y, z, wetCorners;
};

/// What the surface does in one bundle.
struct Piece {
  std::vector<CutCell> cells;
  std::vector<std::uint16_t> edges;  ///< three times the node plus the axis, ascending
  std::vector<Crossing> vertices;    ///< on those
  std::size_t firstVertex = 0, firstCorner = 0, corners = 0;
};

Piece pieceOf(const LiquidMask& mask, std::size_t bundle, const CellCases& cases) {
  Piece piece;
  const Surroundings around(mask, bundle);
  if (around.isUniform()) {
    return piece;
  }
  // A flat lattice has the same nodes in both layers, and so no edge between them is crossed.
  const auto [columns, rows, layers] = mask.sides();
  const int row = columns + 1, layer = row * (rows + 1);
  std::vector<std::uint8_t> wet;
  wet.reserve(static_cast<std::size_t>(layer) * (layers + 1));
  for (int z = 0; z <= layers; ++z) {
    for (int y = 0; y <= rows; ++y) {
      for (int x = 0; x <= columns; ++x) {
        const auto [holder, node] = around.locate(x, y, z);
        wet.push_back(mask.isWet(holder, node) ? 1 : 0);
      }
    }
  }
  const Index& corner = mask.cornerOf(bundle);
  const auto face = [row](const std::uint8_t* at) {
    return at[0] | at[1] << 1 | at[row + 1] << 2 | at[row] << 3;
  };
  for (int z = 0, node = 0; z < layers; ++z) {
    for (int y = 0; y < rows; ++y) {
      for (int x = 0; x < columns; ++x, ++node) {
        const std::uint8_t* at = &wet[x + y * row + z * layer];
        const int wetCorners = face(at) | face(at + layer) << 4;
        if (wetCorners == 0 || wetCorners == 255) {
          continue;
        }
        const auto byte = [](std::size_t number) { return static_cast<std::uint8_t>(number); };
        piece.cells.push_back({byte(x), byte(y), byte(z), byte(wetCorners % cases.size())});
        piece.corners += cases[piece.cells.back().wetCorners].size();
        for (const short axis : {0, 1, 2}) {
          if (at[0] != at[std::array{1, row, layer}[axis]]) {
            piece.edges.push_back(static_cast<std::uint16_t>(3 * node + axis));
            piece.vertices.push_back({{corner[0] + x, corner[1] + y, corner[2] + z}, axis, at[0] != 0});
          }
        }
      }
    }
  }
  return piece;
}

void join(const LiquidMask& mask, std::size_t bundle, const std::vector<Piece>& pieces,
          const CellCases& cases, Contour& contour) {
  const Piece& piece = pieces[bundle];
  const Surroundings around(mask, bundle);
  std::copy(piece.vertices.begin(), piece.vertices.end(), contour.vertices.data() + piece.firstVertex);
  std::array<std::uint16_t, std::size_t{3} * bundleSize> onOwnEdge;
  for (std::size_t vertex = 0; vertex < piece.edges.size(); ++vertex) {
    onOwnEdge[piece.edges[vertex]] = static_cast<std::uint16_t>(vertex);
  }
  std::int32_t* next = contour.corners.data() + piece.firstCorner;
  for (const CutCell& cell : piece.cells) {
    for (const int edge : cases[cell.wetCorners]) {
      const auto [start, axis] = cellEdges[edge];
      const auto [x, y, z] = cellCorners[start];
      const auto [holder, node] = around.locate(cell.x + x, cell.y + y, cell.z + z);
      const std::vector<std::uint16_t>& edges = pieces[holder].edges;
      const int wanted = 3 * node + axis;
      const std::size_t vertex = holder == bundle
                                     ? onOwnEdge[wanted]
                                     : std::lower_bound(edges.begin(), edges.end(), wanted) - edges.begin();
      *next++ = static_cast<std::int32_t>(pieces[holder].firstVertex + vertex);
    }
  }
}

}  // namespace

Contour contourOf(const LiquidMask& mask, const CellCases& cases) {
  std::vector<Piece> pieces(mask.bundles());
  std::atomic<std::size_t> found = 0;
  parallelFor(pieces.size(), [&](std::size_t bundle) {
    if (found <= Contour::maxVertices) {
      pieces[bundle] = pieceOf(mask, bundle, cases);
      found += pieces[bundle].vertices.size();
    }
  });
  if (found > Contour::maxVertices) {
    throw Error("the surface has more than the limit of 2^25 vertices. Set a larger Cell Size.");
  }
  std::size_t vertices = 0, corners = 0;
  for (Piece& piece : pieces) {
    piece.firstVertex = vertices;
    piece.firstCorner = corners;
    vertices += piece.vertices.size();
    corners += piece.corners;
  }
  Contour contour{std::vector<Crossing>(vertices), std::vector<std::int32_t>(corners)};
  parallelFor(pieces.size(), [&](std::size_t bundle) {
    if (!pieces[bundle].cells.empty()) {
      join(mask, bundle, pieces, cases, contour);
    }
  });
  return contour;
}

}  // namespace sph
