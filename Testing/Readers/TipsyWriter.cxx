#include <functional>

#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/Digits.h"
#include "Testing/Readers/Writers.h"

namespace sph::readers::test {
namespace {

void addLine(std::string& text, double value) {
  text += shortest(value) + '\n';
}

double tipsyDensity(const TipsyFile& file, std::size_t i) {
  return file.constantDensity < 0 ? density(i) : file.constantDensity;
}
double tipsySlot(const TipsyFile& file, std::size_t i) {
  return file.softeningInSlot ? TipsyFile::softening : smoothingLength(i);
}

std::string tipsyText(const TipsyFile& file) {
  const std::size_t firstStar = file.gas + file.dark, all = firstStar + file.stars;
  std::string text =
      std::to_string(all) + ' ' + std::to_string(file.gas) + ' ' + std::to_string(file.stars) + "\n3\n";
  addLine(text, TipsyFile::time);
  const auto add = [&](std::size_t first, std::size_t end, const std::function<double(std::size_t)>& value) {
    for (std::size_t i = first; i < end; ++i) {
      addLine(text, value(i));
    }
  };
  add(0, all, mass);
  for (const auto vector : {position, velocity}) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      add(0, all, [&](std::size_t i) { return vector(i, axis); });
    }
  }
  add(file.gas, all, [](std::size_t) { return TipsyFile::softening; });
  add(0, file.gas, [&](std::size_t i) { return tipsyDensity(file, i); });
  add(0, file.gas, energy);
  add(0, file.gas, [&](std::size_t i) { return tipsySlot(file, i); });
  add(0, file.gas + file.stars, [](std::size_t) { return 0.25; });
  add(firstStar, all, energy);
  add(0, all, [](std::size_t i) { return -energy(i); });
  return text;
}

}  // namespace

std::string TipsyFile::bytes() const {
  if (form == Text) {
    return tipsyText(*this);
  }
  Bytes out{form != Native && form != NativeUnpadded};
  out.put(time).put(gas + dark + stars).put(3).put(gas).put(dark).put(stars);
  if (form != NativeUnpadded) {
    out.put(0);
  }
  const auto put = [&](std::initializer_list<double> values, bool wide = false) {
    for (const double value : values) {
      out.real(value, wide);
    }
  };
  for (std::size_t i = 0; i < gas + dark + stars; ++i) {
    put({mass(i)});
    put({position(i, 0), position(i, 1), position(i, 2)}, form >= DoublePositions);
    put({velocity(i, 0), velocity(i, 1), velocity(i, 2)}, form == DoublePositionsAndVelocities);
    if (i < gas) {
      put({tipsyDensity(*this, i), energy(i), tipsySlot(*this, i), 0.25, -energy(i)});
    } else if (i < gas + dark) {
      put({softening, -energy(i)});
    } else {
      put({0.25, energy(i), softening, -energy(i)});
    }
  }
  return out.data;
}

std::string TipsyFile::sideFile(std::size_t components, bool integers, bool packed) const {
  const std::uint32_t all = gas + dark + stars;
  Bytes out{form != Native && form != NativeUnpadded};
  if (form == Text) {
    out.data = std::to_string(all) + '\n';
  } else {
    out.put(all);
  }
  for (std::size_t place = 0; place < components * all; ++place) {
    const auto i = static_cast<std::uint32_t>(packed ? place / components : place % all);
    const std::size_t axis = packed ? place % components : place / all;
    const double value = integers ? i + 1 : components == 1 ? 2 * smoothingLength(i) : velocity(i, axis);
    if (form == Text) {
      addLine(out.data, value);
    } else {
      integers ? out.put(i + 1) : out.real(value, form >= DoublePositions);
    }
  }
  return out.data;
}

}  // namespace sph::readers::test
