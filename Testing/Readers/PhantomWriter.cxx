#include <functional>

#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/Writers.h"

namespace sph::readers::test {
namespace {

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

}  // namespace

std::string PhantomFile::bytes() const {
  Bytes out{bigEndian};
  out.record(out.fresh().put(60769).real(60878, !small).put(60878).put(1).put(690706));
  out.record(out.fresh().text(std::string(small ? "ST" : "FT") + ":Phantom:2024.0.0: (hydro)", 100));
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

}  // namespace sph::readers::test
