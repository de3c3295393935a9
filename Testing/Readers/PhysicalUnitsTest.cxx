// The expected values are worked out by hand, from the definitions in each code's source.

#include <gmock/gmock.h>

#include <cstring>

#include "Core/Error.h"
#include "Testing/Readers/FormatWriters.h"
#include "Testing/Readers/Support.h"

namespace sph::readers::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr double kiloparsec = 3.085678e21, sun = 1.98841e33, a = 0.25, h = 0.7;
constexpr double gadgetDensity = 1.989e43 / (kiloparsec * kiloparsec * kiloparsec);

Hdf5Item number(double value) {
  return {'d', {}, {value}};
}

Particles readIn(const std::string& path, UnitSystem units, const std::string& length = "Auto") {
  Request request;
  request.units = units;
  request.lengthUnit = length;
  return Snapshot(path).read(request);
}

struct Expected {
  std::string array;
  double factor;
  std::string unit;
};

/// Checks what each array has been multiplied by, and the unit that it then has.
void expectConverted(const std::string& path, const std::vector<Expected>& all,
                     UnitSystem units = UnitSystem::Physical, const std::string& length = "Auto") {
  const Particles stored = readFile(path), converted = readIn(path, units, length);
  const UnitTable table(converted.units);
  for (const auto& [name, factor, unit] : all) {
    const auto last = [&name = name](const Particles& particles) {
      return valuesOf(name == "Length" ? particles.positions : particles.arrays.at(name)).back();
    };
    EXPECT_NEAR(last(converted) / last(stored) / factor, 1, 1e-4) << name;
    EXPECT_EQ(table.label(table.of(name).value()), unit) << name;
  }
}

class PhysicalUnits : public testing::Test {
protected:
  static Hdf5Items cosmological() {
    Hdf5Items items = gadgetItems();
    items["Header@Time"] = number(a);
    items["Header@Redshift"] = number(3);
    items["Header@HubbleParam"] = number(h);
    items["PartType0/InternalEnergy"] = {'f', {10}, {5}};
    return items;
  }
  static Hdf5Items withGadgetsUnits(Hdf5Items items) {
    items["Parameters@UnitLength_in_cm"] = number(kiloparsec);
    items["Parameters@UnitMass_in_g"] = number(1.989e43);
    items["Parameters@UnitVelocity_in_cm_per_s"] = number(1e5);
    return items;
  }
  std::string write(const Hdf5Items& items) { return writeHdf5(folder.path("s.hdf5"), items); }

  Folder folder;
  const std::vector<Expected> ofGadget = {{"Length", a / h, "kpc"},
                                          {smoothingLengthName, a / h, "kpc"},
                                          {massName, 1.989e43 / sun / h, "Msun"},
                                          {densityName, gadgetDensity* h* h / (a * a * a), "g/cm^3"}};
};

TEST_F(PhysicalUnits, OfGadgetHaveItsPowersOfAAndH) {
  const std::string path = write(withGadgetsUnits(cosmological()));
  expectConverted(path, ofGadget);
  expectConverted(path, {{"Velocities", 0.5, "km/s"}, {"InternalEnergy", 1, "km^2/s^2"}});
  expectConverted(
      path, {{"Length", 1e-3 / h, "comoving Mpc"}, {densityName, gadgetDensity * h * h, "comoving g/cm^3"}},
      UnitSystem::Comoving, "Mpc");
  const Particles particles = readIn(path, UnitSystem::Physical);
  EXPECT_NEAR(particles.conventions.box.value()[1], boxSize * a / h, 1e-5);
  EXPECT_EQ(particles.conventions.isPeriodic, true);
  EXPECT_EQ(UnitTable(particles.units).redshift(), 3);
  EXPECT_TRUE(UnitTable(particles.units).timeIsScaleFactor());
}

TEST_F(PhysicalUnits, OfAnIsolatedGalaxyHaveNeither) {
  Hdf5Items items = withGadgetsUnits(cosmological());
  items["Parameters@ComovingIntegrationOn"] = number(0);
  expectConverted(write(items), {{"Length", 1, "kpc"}, {"Velocities", 1, "km/s"}});
  EXPECT_EQ(UnitTable(readFile(write(items)).units).timeLabel(2, 2), "t = 1.96 Gyr");
}

TEST_F(PhysicalUnits, OfGizmoHoldHAlready) {
  Hdf5Items items = cosmological();
  items["Header@UnitLength_In_CGS"] = number(kiloparsec / h);
  items["Header@UnitMass_In_CGS"] = number(1.989e43 / h);
  items["Header@UnitVelocity_In_CGS"] = number(1e5);
  expectConverted(write(items), ofGadget);
}

TEST_F(PhysicalUnits, OfADataSetComeBeforeTheCodes) {
  Hdf5Items items = withGadgetsUnits(cosmological());
  const auto add = [&](const std::string& name, const std::map<std::string, double>& attributes) {
    items["PartType0/" + name] = {'f', {10}, {2.5}};
    for (const auto& [attribute, value] : attributes) {
      items[("PartType0/" + name + '@').append(attribute)] = number(value);
    }
  };
  add("Velocities", {{"CGSConversionFactor", 1e7}, {"aexp-scale-exponent", 1}, {"h-scale-exponent", 0}});
  add("MagneticField", {{"to_cgs", 2.6e-6},
                        {"a_scaling", -2},
                        {"h_scaling", 1},
                        {"length_scaling", -1.5},
                        {"mass_scaling", 0.5},
                        {"velocity_scaling", 1}});
  add("Rate",
      {{"to_cgs", 3}, {"a_scaling", 0}, {"h_scaling", 1}, {"length_scaling", -1}, {"velocity_scaling", 1}});
  add("Strange", {});
  expectConverted(write(items), {{"Velocities", 100 * a, "km/s"},
                                 {"MagneticField", 2.6e-6 * h / (a * a), "G"},
                                 {"Rate", 3 * h, "s^-1"}});
  EXPECT_TRUE(warnsOnce(readIn(write(items), UnitSystem::Physical).warnings, "no unit for Strange"));
}

TEST_F(PhysicalUnits, OfSwiftHaveNoH) {
  Hdf5Items items = swiftItems();
  items["Header@Scale-factor"] = number(a);
  items["Cosmology@Cosmological run"] = number(1);
  items["Cosmology@h"] = number(h);
  items["Units@Unit length in cgs (U_L)"] = number(1e3 * kiloparsec);
  items["Units@Unit mass in cgs (U_M)"] = number(1e10 * sun);
  items["Units@Unit time in cgs (U_t)"] = number(1e-2 * kiloparsec);
  for (const std::string name : {"PartType0/InternalEnergies", "PartType0/Other"}) {
    items[name] = {'f', {10}, {5}};
    items[name + "@U_L exponent"] = number(2);
    items[name + "@U_t exponent"] = items[name + "@a-scale exponent"] = number(-2);
  }
  items["PartType0/Other@Value stored as physical"] = number(1);
  const double density = 1e10 * sun / std::pow(1e3 * kiloparsec * a, 3);
  expectConverted(write(items), {{"Length", a, "Mpc"},
                                 {massName, 1e10, "Msun"},
                                 {densityName, density, "g/cm^3"},
                                 {"InternalEnergies", 16, "km^2/s^2"},
                                 {"Other", 1, "km^2/s^2"}});
  EXPECT_EQ(UnitTable(readFile(write(items)).units).timeLabel(1.5, 1.5), "z = 3");
}

TEST_F(PhysicalUnits, OfAGadgetBinaryComeFromItsParametersOrAreAssumedAloud) {
  GadgetFile file;
  file.time = a;
  std::string bytes = file.bytes();
  constexpr std::size_t header = 20;
  for (const auto& [offset, value] : {std::pair{80, 3.0}, {152, h}}) {
    std::memcpy(&bytes[header + offset], &value, sizeof value);
  }
  const std::string path = folder.write("snap", bytes);
  EXPECT_FALSE(UnitTable(readFile(path).units).length());
  EXPECT_EQ(UnitTable(readFile(path).units).redshift(), 3);
  expectConverted(path, ofGadget);
  EXPECT_TRUE(warnsOnce(readIn(path, UnitSystem::Physical).warnings, "usual ones are assumed"));

  folder.write(
      "parameters-usedvalues",
      "UnitLength_in_cm  3.085678e+24 % Mpc\nUnitMass_in_g 1.989e+43\nUnitVelocity_in_cm_per_s 100000\n");
  expectConverted(path, {{"Length", a / h, "Mpc"}, {"VEL", 0.5, "km/s"}});
  EXPECT_TRUE(UnitTable(readFile(path).units).length());
}

TEST_F(PhysicalUnits, OfPhantomAreThoseOfItsHeader) {
  Hdf5Items items = phantomItems();
  items["header/udist"] = number(1.496e13);
  items["header/umass"] = number(1.9891e33);
  items["header/utime"] = number(5.0227e6);
  items["header/umagfd"] = number(8138.2);
  items["particles/Bxyz"] = {'f', {10, 3}, {2}};
  expectConverted(write(items), {{"Length", 1.00001, "au"},
                                 {massName, 1.00035, "Msun"},
                                 {densityName, 5.9410e-7, "g/cm^3"},
                                 {"vxyz", 29.785, "km/s"},
                                 {"Bxyz", 8138.2, "G"}});
}

TEST_F(PhysicalUnits, OfTipsyComeFromItsParameterFile) {
  const std::string path = folder.write("run.00100", TipsyFile{}.bytes());
  EXPECT_THAT([&] { readIn(path, UnitSystem::Physical); }, ThrowsMessage<Error>(HasSubstr("does not state")));
  folder.write("a.param", "achOutName = other\ndKpcUnit = 7\ndMsolUnit = 7\n");
  // With G = 1, these make the unit of velocity 1 km/s.
  const std::string parameters = "achOutName = run\ndKpcUnit=1.0 # kpc\ndMsolUnit = 232508\n";
  folder.write("b.param", parameters);
  expectConverted(path, {{"Length", 1, "kpc"}, {massName, 232508, "Msun"}, {"vel", 1, "km/s"}});
  folder.write("b.param", parameters + "bComove = 1\ndHubble0 = 0.07\nbPeriodic = 1\ndPeriod = 16\n");
  const double expansion = TipsyFile::time;
  expectConverted(path, {{"Length", expansion, "kpc"},
                         {"vel", expansion, "km/s"},
                         {densityName, 232508 * sun / std::pow(kiloparsec * expansion, 3), "g/cm^3"}});
  EXPECT_NEAR(UnitTable(readFile(path).units).hubbleParameter().value(), 0.7, 1e-4);
  EXPECT_EQ(readFile(path).conventions.box, (Box{-8, 8, -8, 8, -8, 8}));
}

TEST_F(PhysicalUnits, OfEngineersAreSi) {
  expectConverted(folder.write("Part_0001.bi4", DualSphysicsFile{}.bytes()),
                  {{"Length", 1e3, "mm"},
                   {smoothingLengthName, 1e3, "mm"},
                   {massName, 1, "kg"},
                   {densityName, 1, "kg/m^3"},
                   {"Vel", 1, "m/s"}},
                  UnitSystem::Physical, "mm");
  expectConverted(folder.write("dump", "ITEM: UNITS\ncgs\n" + lammpsStep(0, 4)), {{"Length", 0.01, "m"}});
}

TEST_F(PhysicalUnits, OfATableMayBeMixed) {
  const std::string path =
      folder.write("t.csv",
                   "x [cm],y [m],z [cm],h [mm],m [g],rho [g/cm^3],vx [km/h],vy [km/h],vz [km/h]\n"
                   "1,2,3,4,5,6,7,8,9\n");
  EXPECT_EQ(valuesOf(readFile(path).positions), (std::vector<double>{1, 200, 3}));
  expectConverted(path, {{"Length", 0.01, "m"},
                         {smoothingLengthName, 1e-3, "m"},
                         {massName, 1e-3, "kg"},
                         {densityName, 1e3, "kg/m^3"},
                         {"v", 1 / 3.6, "m/s"},
                         {"vx [km/h]", 1, "km/h"}});
  EXPECT_THAT([&] { readIn(path, UnitSystem::Physical, "kg"); }, ThrowsMessage<Error>(HasSubstr("\"kg\"")));
  EXPECT_TRUE(warnsOnce(readIn(path, UnitSystem::File, "m").warnings, "has no effect"));
}

TEST(Period, IsKnownOfGasThatFillsItsBoxButNotOfABall) {
  const Folder folder;
  for (const bool isBall : {false, true}) {
    std::vector<double> positions;
    for (int i = 0; i < 1000; ++i) {
      const Vector place = (8.0 / 9) * Vector{i % 10 - 4.5, i / 10 % 10 - 4.5, std::floor(i / 100.0) - 4.5};
      const Vector inside = Vector{4, 4, 4} + (isBall ? std::min(1.0, 4 / length(place)) : 1) * place;
      positions.insert(positions.end(), {inside.x, inside.y, inside.z});
    }
    Hdf5Items items = gadgetItems(1000);
    items["PartType0/Coordinates"].values = positions;
    EXPECT_EQ(readFile(writeHdf5(folder.path("s"), items)).conventions.isPeriodic.value_or(false), !isBall);
  }
}

}  // namespace
}  // namespace sph::readers::test
