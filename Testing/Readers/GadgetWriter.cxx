#include <functional>

#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/Writers.h"

namespace sph::readers::test {
namespace {

Bytes gadgetHeader(const GadgetFile& file) {
  const std::array<std::uint32_t, 6> counts = {file.gas, file.dark, 0, 0, file.stars, 0};
  const std::array<double, 6> masses = {file.gasMassInHeader ? tableMass : 0, tableMass, 0, 0, 0, 0};
  Bytes header{file.bigEndian};
  const auto putCounts = [&](std::uint32_t factor) {
    for (const std::uint32_t count : counts) {
      file.gadget4Header ? header.put<std::uint64_t>(count * factor) : header.put(count * factor);
    }
  };
  putCounts(1);
  if (file.gadget4Header) {
    putCounts(file.files);
  }
  for (const double value : masses) {
    header.put(value);
  }
  header.put(file.time).put(0.0);
  if (file.gadget4Header) {
    header.put(file.box).put(file.files).data.resize(192);
    return header;
  }
  header.put(0).put(0);
  putCounts(file.files);
  // The rest, with the totals' high words, is rubbish in many real files.
  header.put(file.abundances > 0 && file.flagsCooling ? 1 : 0)
      .put(file.files)
      .put(file.box)
      .data.resize(256, '\x7B');
  return header;
}

}  // namespace

std::string GadgetFile::bytes() const {
  Bytes out{bigEndian};
  const auto putBlock = [&](const std::string& label, const Bytes& contents) {
    if (format == 2) {
      out.record(out.fresh().text(label, 4).put<std::uint32_t>(contents.data.size() + 8));
    }
    out.record(contents);
  };
  const std::array<std::size_t, 3> counts = {gas, dark, stars};
  const auto array = [&](const std::string& label, std::array<bool, 3> types,
                         const std::function<void(Bytes&, std::size_t)>& put) {
    Bytes contents = out.fresh();
    for (std::size_t type = 0, first = 0; type < 3; first += files * counts[type++]) {
      for (std::size_t i = 0; types[type] && i < counts[type]; ++i) {
        put(contents, first + part * counts[type] + i);
      }
    }
    if (!contents.data.empty()) {
      putBlock(label, contents);
    }
  };
  const auto scalar = [this](double (*value)(std::size_t)) {
    return [this, value](Bytes& bytes, std::size_t i) { bytes.real(value(i), doubleValues); };
  };
  const auto vector = [](double (*value)(std::size_t, std::size_t), std::size_t components, bool wide) {
    return [=](Bytes& bytes, std::size_t i) {
      for (std::size_t axis = 0; axis < components; ++axis) {
        bytes.real(value(i, axis), wide);
      }
    };
  };
  constexpr std::array all = {true, true, true}, onlyGas = {true, false, false};
  putBlock("HEAD", gadgetHeader(*this));
  array("POS", all, vector(position, 3, doublePositions));
  array("VEL", all, vector(velocity, 3, doubleValues));
  const auto integer = [this](std::size_t (*value)(std::size_t)) {
    return [this, value](Bytes& bytes, std::size_t i) {
      doubleValues ? bytes.put<std::uint64_t>(value(i)) : bytes.put<std::uint32_t>(value(i));
    };
  };
  array("ID", all, integer([](std::size_t i) { return i + 1; }));
  if (code == Gizmo) {
    array("IDch", all, integer([](std::size_t i) { return i % 3 << 28; }));
    array("IDgn", all, integer([](std::size_t i) { return i % 3 * 15; }));
  }
  array("MASS", {!gasMassInHeader, false, true}, scalar(mass));
  array("U", onlyGas, scalar(energy));
  if (initialConditions) {
    return out.data;
  }
  array("RHO", onlyGas, scalar(storedDensity));
  for (std::size_t i = 0; i < abundances; ++i) {
    array("N" + std::to_string(i), onlyGas, scalar([](std::size_t j) { return j % 2 == 0 ? 1.125 : 1e-4; }));
  }
  if (code == Arepo) {
    array("VOL", onlyGas, scalar([](std::size_t j) { return mass(j) / density(j); }));
  } else {
    array("HSML", lengthsForAll ? all : onlyGas, scalar(smoothingLength));
  }
  array("POT", all, scalar(energy));
  array("Zs", {true, false, true}, vector(velocity, metals, doubleValues));
  if (info) {
    Bytes entry = out.fresh().text("Zs", 4).text(doubleValues ? "DOUBLEN" : "FLOATN", 8);
    putBlock("INFO", entry.put<std::uint32_t>(metals).put(1).put(0).put(0).put(0).put(1).put(0));
  }
  return out.data;
}

}  // namespace sph::readers::test
