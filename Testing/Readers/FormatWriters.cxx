#include "Testing/Readers/FormatWriters.h"

#include "Testing/Readers/Bytes.h"

namespace sph::readers::test {
namespace {

using Quantity = double (*)(std::size_t);

template <std::size_t Axis>
double along(std::size_t i) {
  return position(i, Axis);
}

const std::map<std::string, Quantity>& quantities() {
  static const std::map<std::string, Quantity> all = {{"x", along<0>}, {"y", along<1>},
                                                      {"z", along<2>}, {"h", smoothingLength},
                                                      {"m", mass},     {"rho", density}};
  return all;
}

Bytes valuesOf(Quantity quantity, std::size_t count, bool wide, bool bigEndian = false) {
  Bytes values{bigEndian};
  for (std::size_t i = 0; i < count; ++i) {
    values.real(quantity(i), wide);
  }
  return values;
}

void addDataSets(const std::string& group, std::uint64_t count, Hdf5Items& items) {
  for (const auto& [name, quantity] : quantities()) {
    Hdf5Item& item = items[group + name] = {'d', {count}};
    for (std::size_t i = 0; i < count; ++i) {
      item.values.push_back(quantity(i));
    }
  }
}

std::string pickledText(const std::string& text, char code = 'X') {
  return Bytes().put(code).put<std::uint32_t>(text.size()).data + text;
}

/// A NumPy array in protocol 3, whose values are `data`.
std::string pickledArray(const std::string& type, std::uint32_t count, const std::string& data) {
  return "cnumpy.core.multiarray\n_reconstruct\ncnumpy\nndarray\n)\x86R(K\x01J" + Bytes().put(count).data +
         "\x85" + "cnumpy\ndtype\n" + pickledText(type) + "\x89\x88\x87R(K\x03" + pickledText("<") +
         "NNNtb\x89" + data + "tb";
}

std::string numPyObject(const std::string& pickled) {
  const std::string header = "{'descr': '|O', 'fortran_order': False, 'shape': (), }\n";
  return "\x93NUMPY" + Bytes().put<std::uint16_t>(1).put<std::uint16_t>(header.size()).data + header +
         "\x80\x03" + pickledArray("O8", 1, ']' + pickled + 'a') + '.';
}

}  // namespace

std::string bgeoBytes(std::uint32_t count) {
  Bytes out{true, "BgeoV"};
  const auto name = [&out](const std::string& text) -> Bytes& {
    return out.put<std::uint16_t>(text.size()).text(text, text.size());
  };
  out.put(5).put(count).put(0).put(0).put(0).put(3).put(0).put(0).put(0);
  name("velocity").put<std::uint16_t>(3).put(5).put(0).put(0).put(0);
  name("material").put<std::uint16_t>(1).put(4).put(2);
  name("ice");
  name("rock");
  name("density").put<std::uint16_t>(1).put(0).put(0);
  for (std::uint32_t i = 0; i < count; ++i) {
    for (const double value : {position(i, 0), position(i, 1), position(i, 2), 1.0, velocity(i, 0),
                               velocity(i, 1), velocity(i, 2)}) {
      out.real(value, false);
    }
    out.put(i % 2).real(density(i), false);
  }
  return out.put<std::uint16_t>(0xFF).data;
}

std::map<std::string, std::string> pySphMembers(std::uint32_t count) {
  std::string arrays = "}(";
  for (const auto& [name, quantity] : quantities()) {
    arrays +=
        pickledText(name) + pickledArray("f8", count, pickledText(valuesOf(quantity, count, true).data, 'B'));
  }
  return {{"particles.npy",
           numPyObject('}' + pickledText("fluid") + '}' + pickledText("arrays") + arrays + "uss")},
          {"solver_data.npy", numPyObject('}' + pickledText("t") + Bytes{true, "G"}.put(2.5).data + 's')}};
}

Hdf5Items pySphItems(std::uint64_t count) {
  Hdf5Items items = {{"solver_data@t", {'d', {}, {2.5}}},
                     {"particles/fluid/arrays/unwritten", {'f', {0}}},
                     {"particles/fluid/arrays/stress", {'d', {2 * count}, {1, 2}}}};
  addDataSets("particles/fluid/arrays/", count, items);
  addDataSets("particles/boundary/arrays/", count + 1, items);
  return items;
}

Hdf5Items h5PartItems(std::uint64_t count, std::size_t steps) {
  Hdf5Items items;
  for (std::size_t step = 0; step < steps; ++step) {
    const std::string group = "Step#" + std::to_string(step);
    addDataSets(group + '/', count + step, items);
    items[group + "@time"] = {'d', {1}, {0.5 + static_cast<double>(step)}};
  }
  return items;
}

std::map<std::string, std::string> nChiladaFiles(std::uint32_t count) {
  const auto header = [count](int components, float least, float most) {
    Bytes out{true};
    out.put(1062053).put(3.5).put<std::uint64_t>(count).put(components).put(9);
    for (int i = 0; i < 2 * components; ++i) {
      out.put(i < components ? least : most);
    }
    return out;
  };
  Bytes positions = header(3, 0, 8);
  for (std::size_t i = 0; i < std::size_t{3} * count; ++i) {
    positions.real(position(i / 3, i % 3), false);
  }
  const auto file = [&](Quantity quantity) {
    return header(1, 0, 99).data + valuesOf(quantity, count, false, true).data;
  };
  return {{"pos", positions.data},
          {"mass", file(mass)},
          {"GasDensity", file(density)},
          {"smoothlength", file(smoothingLength)},
          {"soft", header(1, 0.25, 0.25).data}};
}

std::string oldDumpBytes(std::uint32_t count, bool ofPhantom, bool tagged) {
  Bytes out;
  const auto putHeader = [&](const std::vector<std::string>& tags, const Bytes& values) {
    Bytes names;
    for (const std::string& tag : tags) {
      names.text(tag, 16);
    }
    out.record(Bytes().put<std::uint32_t>(tags.size()));
    if (!tags.empty()) {
      tagged ? out.record(names) : void();
      out.record(values);
    }
  };
  out.record(Bytes().put(690706).put(780806.0).put(780806).put(690706).put(690706));
  out.record(Bytes().text((tagged ? "FT" : "F") + std::string(ofPhantom ? ":Phantom" : "HydroRTMHD1"), 100));
  putHeader({"nparttot", "n1", "n2", "nreassign", "naccrete", "nkill", "nblocks"},
            Bytes().put(count).put(count).put(0).put(0).put(0).put(0).put(1));
  for (int kind = 1; kind < 5; ++kind) {
    putHeader({}, {});
  }
  std::vector<std::string> tags(19, "other");
  tags[0] = "gt";
  Bytes reals;
  for (std::size_t i = 0; i < tags.size(); ++i) {
    reals.put(i == 0 ? PhantomFile::time : i == 5 ? PhantomFile::hfact : i == 14 ? PhantomFile::gasMass : 0);
  }
  putHeader(tags, reals);
  putHeader({}, {});
  putHeader({"udist", "umass", "utime"}, Bytes().put(1e16).put(2e33).put(3.0));
  out.record(Bytes().put(1));
  out.record(Bytes()
                 .put<std::uint64_t>(count)
                 .put(0)
                 .put(ofPhantom ? 0 : 1)
                 .put(0)
                 .put(0)
                 .put(0)
                 .put(ofPhantom ? 3 : 5)
                 .put(1)
                 .put(0));
  const auto putArray = [&](const std::string& tag, const Bytes& values) {
    tagged ? out.record(Bytes().text(tag, 16)) : void();
    out.record(values);
  };
  if (!ofPhantom) {
    putArray("iphase", {false, std::string(count - 1, '\0') + '\1'});
  }
  for (const char letter : std::string(ofPhantom ? "xyz" : "xyzmh")) {
    putArray({letter}, valuesOf(quantities().at({letter}), count, true));
  }
  putArray(ofPhantom ? "h" : "rho", valuesOf(ofPhantom ? smoothingLength : density, count, false));
  return out.data;
}

}  // namespace sph::readers::test
