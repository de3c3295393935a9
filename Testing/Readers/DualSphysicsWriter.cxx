#include "Testing/Readers/Bytes.h"
#include "Testing/Readers/FormatWriters.h"

namespace sph::readers::test {
namespace {

Bytes& putText(Bytes& out, const std::string& text) {
  out.put<std::uint32_t>(text.size()).data += text;
  return out;
}

void putItem(Bytes& out, const std::map<std::string, double>& numbers, std::uint32_t arrays,
             std::uint32_t items, const std::pair<std::string, std::string>& text = {"Date", "today"}) {
  Bytes values = out.fresh(), head = out.fresh();
  putText(values, "\nVALUES").put<std::uint32_t>(numbers.size() + 2);
  putText(putText(values, text.first).put(1), text.second);
  putText(values, "MapPosMin").put(23).put(0.0).put(0.0).put(0.0);
  for (const auto& [name, value] : numbers) {
    name[0] == 'C' ? putText(values, name).put(10).put(static_cast<std::uint64_t>(value))
                   : putText(values, name).put(12).put(value);
  }
  putText(putText(head, "\nITEM\n"), "Item").put(0).put(0);
  putText(putText(head, "%.7E"), "%.15E").put(arrays).put(items).put<std::uint32_t>(values.data.size());
  putText(out, head.data).data += values.data;
}

struct Arrays {
  Bytes ids, positions, velocities, densities;
};

Arrays arraysOf(const DualSphysicsFile& file, const Bytes& empty, bool wide) {
  Arrays arrays{empty, empty, empty, empty};
  for (std::uint32_t i = file.first + file.piece * file.count; i < file.first + (file.piece + 1) * file.count;
       ++i) {
    arrays.ids.put(i);
    arrays.densities.real(density(i), false);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      arrays.positions.real(position(i, axis), wide);
      arrays.velocities.real(velocity(i, axis), false);
    }
  }
  return arrays;
}

}  // namespace

std::string DualSphysicsFile::bytes() const {
  Bytes out{bigEndian};
  out.text("#FileJBD JPartDataBi4", 58)
      .put('\n')
      .put('\0')
      .put<char>(static_cast<char>((bigEndian ? 1 : 0) + (longCounts ? 10 : 0)))
      .put<char>(longCounts ? 1 : 0)
      .put<std::int16_t>(0);
  putItem(out,
          {{"Piece", piece},
           {"Npiece", pieces},
           {"CaseNfixed", 2},
           {"CaseNmoving", 1},
           {"CaseNfloat", 1},
           {"H", scale * h},
           {"Rhop0", 10},
           {"B", 3},
           {"Gamma", 2},
           {"MassFluid", scale * fluidMass},
           {"MassBound", boundMass}},
          0, 1, {"CaseName", caseName});
  putItem(out, {{"TimeStep", time}, {"Npok", count}}, 4, 0);
  const auto putArray = [&](const std::string& name, int type, const Bytes& values) {
    Bytes head = out.fresh();
    putText(putText(head, "\nARRAY"), name).put(0).put(type);
    for (const std::uint64_t size : {std::size_t{count}, values.data.size()}) {
      longCounts ? head.put(size) : head.put<std::uint32_t>(size);
    }
    putText(out, head.data).data += values.data;
  };
  const Arrays arrays = arraysOf(*this, out.fresh(), doublePositions);
  putArray("Idp", 8, arrays.ids);
  putArray(doublePositions ? "Posd" : "Pos", doublePositions ? 23 : 22, arrays.positions);
  putArray("Vel", 22, arrays.velocities);
  putArray("Rhop", 11, arrays.densities);
  return out.data;
}

std::string DualSphysicsFile::bodies(const std::map<std::string, double>& arrays) {
  Bytes out;
  out.text("#FileJBD JPartFloatBi4", 60).put(0);
  putItem(out, {}, arrays.size(), 0);
  for (const auto& [name, value] : arrays) {
    Bytes head = out.fresh();
    putText(putText(head, "\nARRAY"), name).put(0).put(12).put(1).put(8);
    putText(out, head.data).put(value);
  }
  return out.data;
}

std::string DualSphysicsFile::head(const std::vector<double>& fluidCounts) {
  Bytes out;
  out.text("#FileJBD JPartDataHead", 60).put(0);
  putItem(out, {}, 0, 1);
  putItem(out, {}, 0, 1 + fluidCounts.size());
  putItem(out, {{"Count", 4}, {"Mk", 11}}, 0, 0, {"Type", "Fixed"});
  double marker = 0;
  for (const double size : fluidCounts) {
    putItem(out, {{"Count", size}, {"Mk", ++marker}}, 0, 0, {"Type", "Fluid"});
  }
  return out.data;
}

std::string DualSphysicsFile::mesh(std::uint32_t lastCorner) const {
  const Arrays arrays = arraysOf(*this, Bytes{true}, false);
  Bytes polygons{true}, markers{true};
  polygons.put(3).put(0).put(1).put(2).put(4).put(0).put(2).put(3).put(lastCorner);
  markers.put(7).put(8);
  return "# vtk DataFile Version 3.0\nvtk output\nBINARY\nDATASET POLYDATA\nPOINTS " + std::to_string(count) +
         " float\n" + arrays.positions.data + "\nPOLYGONS 2 9\n" + polygons.data +
         "\nCELL_DATA 2\nSCALARS Mk int\nLOOKUP_TABLE default\n" + markers.data + '\n';
}

std::string DualSphysicsFile::vtk() const {
  const Arrays arrays = arraysOf(*this, Bytes{true}, false);
  Bytes vertices{true};
  for (std::uint32_t i = 0; i < count; ++i) {
    vertices.put(1).put(i);
  }
  const std::string size = std::to_string(count);
  return "# vtk DataFile Version 3.0\nvtk output\nBINARY\nDATASET POLYDATA\nPOINTS " + size + " float\n" +
         arrays.positions.data + "\nVERTICES " + size + ' ' + std::to_string(2 * count) + '\n' +
         vertices.data + "\nPOINT_DATA " + size + "\nSCALARS Idp unsigned_int\nLOOKUP_TABLE default\n" +
         arrays.ids.data + "\nFIELD FieldData 2\nVel 3 " + size + " float\n" + arrays.velocities.data +
         "\nRhop 1 " + size + " float\n" + arrays.densities.data + '\n';
}

}  // namespace sph::readers::test
