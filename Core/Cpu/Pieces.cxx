#include "Core/Cpu/Pieces.h"

namespace sph {

Pieces::Pieces(const Scene& scene) : classifier_(scene.classifier) {
  stretch_.steps = 1;
  stretch_.stepDepth = static_cast<float>(std::min(classifier_.baseCellDepth(scene.field), 1e20));
  stretch_.cut = true;
}

void Pieces::begin(const Ray& ray) {
  ray_ = ray;
  gathered_ = {};
  previous_ = std::numeric_limits<float>::quiet_NaN();
}

void Pieces::add(const Piece& piece) {
  for (int c = 0; c < classifier_.readingsPerRay(); ++c) {
    for (int end = 0; end < 2; ++end) {
      stretch_.channels[c][end].value[count_] = piece.ends[end].value[c];
      stretch_.channels[c][end].slope[count_] = piece.ends[end].slope[c];
    }
  }
  stretch_.enter[count_] = piece.from == ray_.enter ? 0 : -1;
  stretch_.leave[count_] = piece.to == ray_.leave ? 1 : 2;
  lanes_.scale[count_] = ray_.scale * static_cast<float>(piece.to - piece.from);
  lanes_.setSides(count_, ray_);
  if (++count_ == panePixels) {
    integrateLanes();
  }
}

Rgba Pieces::finish() {
  if (count_ > 0) {
    integrateLanes();
  }
  return gathered_;
}

void Pieces::integrateLanes() {
  std::fill(lanes_.scale.begin() + count_, lanes_.scale.end(), 0);
  if (!classifier_.isoLevels().empty()) {
    // The search for surfaces goes on from where it stopped in the piece before, which a first run finds.
    lanes_.gathered = {};
    integrate(classifier_, stretch_, lanes_);
    std::copy_backward(lanes_.previous.begin(), lanes_.previous.end() - 1, lanes_.previous.end());
    lanes_.previous[0] = previous_;
  }
  lanes_.gathered = {};
  integrate(classifier_, stretch_, lanes_);
  previous_ = lanes_.previous.back();

  for (int i = 0; i < count_ && !isOpaque(); ++i) {
    const Rgba lane{lanes_.gathered[0][i], lanes_.gathered[1][i], lanes_.gathered[2][i],
                    lanes_.gathered[3][i]};
    if (compositesColours(classifier_.mode())) {
      const float through = 1 - gathered_[3];
      for (int c = 0; c < 4; ++c) {
        gathered_[c] += through * lane[c];
      }
    } else if (lane[2] > 0 && (gathered_[2] == 0 || lane[0] > gathered_[0])) {
      gathered_ = lane;
    }
  }
  count_ = 0;
}

}  // namespace sph
