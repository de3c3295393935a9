#include "Testing/Readers/Writers.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <functional>

namespace sph::readers::test {
namespace {

/// Assumes a little-endian machine.
struct Bytes {
  bool bigEndian = false;
  std::string data = {};

  template <typename Value>
  Bytes& put(Value value) {
    char bytes[sizeof value];
    std::memcpy(bytes, &value, sizeof value);
    if (bigEndian) {
      std::reverse(bytes, bytes + sizeof value);
    }
    data.append(bytes, sizeof value);
    return *this;
  }
  Bytes& real(double value, bool wide) { return wide ? put(value) : put(static_cast<float>(value)); }
  Bytes& text(std::string text, std::size_t width) {
    text.resize(width, ' ');
    data += text;
    return *this;
  }
  void record(const Bytes& contents) {
    put<std::uint32_t>(contents.data.size()).data += contents.data;
    put<std::uint32_t>(contents.data.size());
  }
  Bytes fresh() const { return {bigEndian}; }
};

void addLine(std::string& text, double value) {
  char digits[32];
  text.append(digits, std::to_chars(digits, digits + sizeof digits, value).ptr) += '\n';
}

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
  header.put(file.abundances > 0 ? 1 : 0).put(file.files).put(file.box).data.resize(256, '\x7B');
  return header;
}

void putPhantomHeader(const PhantomFile& file, Bytes& out) {
  using Entries = std::vector<std::pair<std::string, double>>;
  const double total = file.particles * file.ranks;
  Entries counts = {{"nparttot", total}};
  Entries reals = {{"time", PhantomFile::time}, {"hfact", PhantomFile::hfact}};
  for (int type = 1; type <= 8; ++type) {
    const double dust =
        file.mixed ? file.particles * file.ranks / 3 : 0;  // NOLINT(bugprone-integer-division)
    counts.emplace_back("npartoftype", type == 1 ? total - dust : type == 7 ? dust : 0);
    reals.emplace_back("massoftype", type == 1   ? PhantomFile::gasMass
                                     : type == 7 ? PhantomFile::dustMass
                                                 : 0);
  }
  Entries integers = counts;
  integers.insert(integers.end(), {{"nblocks", file.ranks}, {"idust", 7}, {"ndustlarge", file.mixed}});
  if (file.periodic) {
    reals.insert(reals.end(),
                 {{"xmin", -1}, {"xmax", 8}, {"ymin", -2}, {"ymax", 9}, {"zmin", -3}, {"zmax", 10}});
  }
  const std::array<Entries, 8> kinds = {integers, {}, {}, {}, counts, reals, {}, {}};
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    out.record(out.fresh().put<std::uint32_t>(kinds[kind].size()));
    Bytes tags = out.fresh(), values = out.fresh();
    for (const auto& [tag, value] : kinds[kind]) {
      tags.text(tag, 16);
      kind == 0   ? values.put(static_cast<std::int32_t>(value))
      : kind == 4 ? values.put(static_cast<std::int64_t>(value))
                  : values.real(value, !file.small);
    }
    if (!kinds[kind].empty()) {
      out.record(tags);
      out.record(values);
    }
  }
}

struct PhantomArray {
  enum Kind { Byte = 1, Real = 5, Real4 = 6 } kind;
  std::string tag;
  std::function<double(std::size_t)> value;
};

/// Particles, sinks, and for magnetic fields an empty group and one more. Each is sorted by kind.
std::vector<std::vector<PhantomArray>> phantomGroups(const PhantomFile& file) {
  std::vector<std::vector<PhantomArray>> groups(file.magnetic ? 4 : 2);
  const auto addVector = [&](std::size_t group, const std::string& stem,
                             double (*value)(std::size_t, std::size_t)) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      groups[group].push_back(
          {PhantomArray::Real, stem + "xyz"[axis], [=](std::size_t i) { return value(i, axis); }});
    }
  };
  if (file.mixed) {
    groups[0].push_back({PhantomArray::Byte, "itype", [](std::size_t i) { return i % 3 == 2 ? 7 : 1; }});
  }
  if (file.refined) {
    groups[0].push_back({PhantomArray::Byte, "apr_level", [](std::size_t i) { return 1 + i % 3; }});
  }
  addVector(0, "", position);
  if (!file.small) {
    addVector(0, "v", velocity);
    groups[0].push_back({PhantomArray::Real, "dustfrac", mass});
    groups[0].push_back({PhantomArray::Real, "dustfrac", energy});
  }
  groups[0].push_back({PhantomArray::Real4, "h", [dying = file.mixed](std::size_t i) {
                         return dying && i % 5 == 4 ? -smoothingLength(i) * static_cast<double>(i % 2)
                                                    : smoothingLength(i);
                       }});
  if (file.sinks > 0) {
    addVector(1, "", position);
    groups[1].push_back({PhantomArray::Real, "m", [](std::size_t i) { return i == 1 ? -1 : mass(i); }});
    groups[1].push_back({PhantomArray::Real, "h", smoothingLength});
  }
  if (file.magnetic) {
    addVector(3, "B", velocity);
  }
  return groups;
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

Folder::Folder() : path_((std::filesystem::temp_directory_path() / "sph données XXXXXX").string()) {
  if (mkdtemp(path_.data()) == nullptr) {
    throw std::runtime_error("cannot make " + path_);
  }
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Folder::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::remove(path(name));  // overwriting makes some file systems wait for the disk
  if (!(std::ofstream(path(name), std::ios::binary) << bytes << std::flush)) {
    throw std::runtime_error("cannot write " + path(name));
  }
  return path(name);
}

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
  array("ID", all, [&](Bytes& bytes, std::size_t i) {
    doubleValues ? bytes.put<std::uint64_t>(i + 1) : bytes.put<std::uint32_t>(i + 1);
  });
  array("MASS", {!gasMassInHeader, false, true}, scalar(mass));
  array("U", onlyGas, scalar(energy));
  if (initialConditions) {
    return out.data;
  }
  array("RHO", onlyGas, scalar(density));
  for (std::size_t i = 0; i < abundances; ++i) {
    array("N" + std::to_string(i), onlyGas, scalar([](std::size_t j) { return j % 2 == 0 ? 1.125 : 1e-4; }));
  }
  array("HSML", onlyGas, scalar(smoothingLength));
  array("POT", all, scalar(energy));
  array("Zs", {true, false, true}, vector(velocity, metals, doubleValues));
  if (info) {
    Bytes entry = out.fresh().text("Zs", 4).text(doubleValues ? "DOUBLEN" : "FLOATN", 8);
    putBlock("INFO", entry.put<std::uint32_t>(metals).put(1).put(0).put(0).put(0).put(1).put(0));
  }
  return out.data;
}

std::string PhantomFile::bytes() const {
  Bytes out{bigEndian};
  out.record(out.fresh().put(60769).real(60878, !small).put(60878).put(1).put(690706));
  out.record(out.fresh().text((small ? "ST:" : "FT:") + name + ":2024.0.0: (hydro)", 100));
  putPhantomHeader(*this, out);
  const auto groups = phantomGroups(*this);
  const std::array<std::uint64_t, 4> lengths = {particles, sinks, 0, particles};
  out.record(out.fresh().put<std::uint32_t>(groups.size() * ranks));
  for (std::size_t rank = 0; rank < ranks; ++rank) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      Bytes description = out.fresh().put(lengths[group]);
      for (int kind = 0; kind < 8; ++kind) {
        description.put<std::uint32_t>(
            std::count_if(groups[group].begin(), groups[group].end(),
                          [&](const PhantomArray& array) { return array.kind == kind; }));
      }
      out.record(description);
    }
    for (std::size_t group = 0; group < groups.size(); ++group) {
      for (const PhantomArray& array : groups[group]) {
        Bytes values = out.fresh();
        for (std::size_t i = 0; i < lengths[group]; ++i) {
          const double value = array.value(group == 1 ? i : rank * particles + i);
          array.kind == PhantomArray::Byte ? values.put(static_cast<std::int8_t>(value))
                                           : values.real(value, array.kind == PhantomArray::Real && !small);
        }
        out.record(out.fresh().text(array.tag, 16));
        out.record(values);
      }
    }
  }
  return out.data;
}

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

std::string TipsyFile::sideFile(std::size_t components, bool integers) const {
  const std::uint32_t all = gas + dark + stars;
  Bytes out{form != Native && form != NativeUnpadded};
  if (form == Text) {
    out.data = std::to_string(all) + '\n';
  } else {
    out.put(all);
  }
  for (std::size_t axis = 0; axis < components; ++axis) {
    for (std::uint32_t i = 0; i < all; ++i) {
      const double value = integers ? i + 1 : components == 1 ? 2 * smoothingLength(i) : velocity(i, axis);
      if (form == Text) {
        addLine(out.data, value);
      } else {
        integers ? out.put(i + 1) : out.real(value, form >= DoublePositions);
      }
    }
  }
  return out.data;
}

}  // namespace sph::readers::test
