#include "Core/Units/UnitTable.h"

#include <gmock/gmock.h>

#include <cmath>

#include "Core/Error.h"

namespace sph {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// Gadget's usual units at z = 3.
UnitTable cosmological() {
  UnitTable table({{"Length", "3.085678e+21 cm a^1 h^-1"}, {"Mass", "1.989e+43 g h^-1"}});
  table.setScaleFactor(0.25);
  table.setHubbleParameter(0.7);
  table.set("Density", *table.of("Mass") / raised(*table.length(), 3));
  table.set("Velocity", withPowers(parseUnit("km/s"), 0.5, 0));
  return table;
}

TEST(Units, AreReadAsPeopleWriteThem) {
  const std::vector<std::tuple<const char*, double, Dimension>> cases = {{"g/cm^2", 10, {-2, 1}},
                                                                         {"g cm-3", 1e3, {-3, 1}},
                                                                         {"g/cm³", 1e3, {-3, 1}},
                                                                         {" kg/m3 ", 1, {-3, 1}},
                                                                         {"200au", 2.991957414e13, {1}},
                                                                         {"Msun/pc^2", 2.08836e-3, {-2, 1}},
                                                                         {"M_{Earth}", 5.97217e24, {0, 1}},
                                                                         {"M_\\odot", 1.98841e30, {0, 1}},
                                                                         {"10^10 Msun", 1.98841e40, {0, 1}},
                                                                         {"1e10 Msun/h", 1.98841e40, {0, 1}},
                                                                         {"Myr", 3.15576e13, {0, 0, 1}},
                                                                         {"1/s", 1, {0, 0, -1}},
                                                                         {"kPa", 1e3, {-1, 1, -2}},
                                                                         {"hPa", 1e2, {-1, 1, -2}},
                                                                         {"(km/s)^2", 1e6, {2, 0, -2}},
                                                                         {"erg/s/cm^2", 1e-3, {0, 1, -3}},
                                                                         {"µG", 1e-10, {0, 1, -2, 0, -1}},
                                                                         {"inch", 0.0254, {1}},
                                                                         {"mm", 1e-3, {1}},
                                                                         {"Mpc", 3.0856776e22, {1}}};
  for (const auto& [text, factor, dimension] : cases) {
    EXPECT_NEAR(parseUnit(text).factor / factor, 1, 1e-5) << text;
    EXPECT_EQ(parseUnit(text).dimension, dimension) << text;
  }
}

TEST(Units, ThatAreNoFactorAreRefused) {
  for (const char* text : {"", "furlong", "g/", "0 m", "-2 m", "1e999 m", "K @ 273", "lg(re 1 m)", "m\n",
                           "m^999", "s since 1970-01-01", "cm a^nan", "\xFF"}) {
    EXPECT_THAT([&] { parseUnit(text); }, ThrowsMessage<Error>(HasSubstr("is no unit"))) << text;
  }
}

TEST(Units, SurviveTheirRow) {
  UnitTable table = cosmological();
  for (const Unit& unit : {Unit{3.25, {-1, 1, -2}, -5, 2}, Unit{2, {0, 0, -1}}, Unit{1, {}, 0.5}, Unit{7},
                           Unit{1e-30, {-2, 0, -1}, 0, -1}, Unit{}}) {
    table.set("x", unit);
    EXPECT_EQ(table.of("x"), unit) << table.rows().at("x");
  }
}

TEST(Units, OfACosmologicalRunBecomePhysical) {
  const UnitTable table = cosmological();
  const Unit column = *table.of("Density") * *table.length();
  const double expected = 1.989e43 / 0.7 / std::pow(3.085678e21 * 0.25 / 0.7, 2);
  EXPECT_NEAR(table.factor(column, table.asked(column, "g/cm^2", "the map")) / expected, 1, 1e-10);
  EXPECT_EQ(table.label(column), "1.12e+05 Msun/pc^2");
  EXPECT_EQ(table.label(*table.of("Velocity")), "0.5 km/s");
  EXPECT_NEAR(table.lengthOf("100 kpc"), 280, 1e-4);
  EXPECT_NEAR(table.lengthOf("100kpc/h"), 400, 1e-4);
  EXPECT_EQ(table.lengthOf("-12.5"), -12.5);
  EXPECT_EQ(table.volumeFactor("Mass", "Density"), 1);
  EXPECT_EQ(table.timeLabel(0.5, 1), "z = 1");
}

TEST(Units, OfComovingDataStayComoving) {
  UnitTable table = cosmological();
  table.setComoving();
  const Unit asked = table.asked(table.length(), "Mpc", "a position");
  EXPECT_NEAR(table.factor(*table.length(), asked), 1e-3 / 0.7, 1e-9);
  EXPECT_EQ(table.label(asked), "comoving Mpc");
  table.set("x", asked);
  EXPECT_EQ(table.of("x"), asked);
}

TEST(Units, ThatCannotBeMetAreErrors) {
  const UnitTable table(UnitTable::Rows{{"Length", "au"}});
  EXPECT_THAT([&] { table.asked(table.length(), "km/s", "x"); }, ThrowsMessage<Error>(HasSubstr("km/s")));
  EXPECT_THAT([&] { table.asked(table.of("T"), "K", "T"); }, ThrowsMessage<Error>(HasSubstr("unknown")));
  EXPECT_THAT([&] { table.lengthOf("3 kpc/h"); }, ThrowsMessage<Error>(HasSubstr("Hubble")));
}

TEST(Units, TakeHForAnHourInEngineering) {
  const UnitTable table(UnitTable::Rows{{"Length", "m"}});
  EXPECT_NEAR(table.factor(parseUnit("m/s"), table.parse("km/h")), 3.6, 1e-12);
}

TEST(Units, AreCustomaryForTheFieldAndTheMagnitude) {
  const UnitTable disc({{"Length", "au"}, {"Time", "5.023e6 s"}, {"m", "Msun"}, {"rho", "g/cm^3"}});
  EXPECT_EQ(disc.customary(*disc.length(), 200).name, "au");
  EXPECT_EQ(disc.customary(*disc.length(), 1e5).name, "pc");
  EXPECT_EQ(disc.customary(parseUnit("Msun/au^2"), 1e-6).name, "g/cm^2");
  EXPECT_EQ(disc.timeLabel(628.3, 1000), "t = 100 yr");
  EXPECT_NEAR(disc.volumeFactor("m", "rho") / (1.98841e33 / std::pow(1.495978707e13, 3)), 1, 1e-10);
  const UnitTable tank(UnitTable::Rows{{"Length", "m"}});
  EXPECT_EQ(tank.label(parseUnit("kg/m^3") * *tank.length()), "kg/m^2");
  EXPECT_EQ(tank.customary(parseUnit("bar"), 2).name, "Pa");
}

}  // namespace
}  // namespace sph
