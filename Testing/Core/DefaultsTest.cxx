#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "Core/Field/FieldSettings.h"
#include "Core/Trace/Frame.h"

namespace sph::test {
namespace {

double defaultIn(const std::string& file, const std::string& property) {
  std::ostringstream contents;
  contents << std::ifstream(SPH_PLUGIN_FOLDER "/" + file).rdbuf();
  const std::string xml = contents.str(), attribute = "default_values=\"";
  const std::size_t place = xml.find(attribute, xml.find("Property name=\"" + property + '"'));
  return place == std::string::npos ? std::nan("") : std::stod(xml.substr(place + attribute.size()));
}

// Core has these few of its own, so that its tests and benchmarks run as the plugin does.
TEST(Defaults, OfCoreAreThoseOfThePlugin) {
  const std::string display = "SPHVolumeRepresentation.xml";
  EXPECT_EQ(defaultIn("SPHSettings.xml", "TargetError"), FieldSettings{}.targetError);
  EXPECT_EQ(defaultIn(display, "PixelTolerance"), FrameRequest{}.pixelTolerance);
  EXPECT_EQ(defaultIn(display, "MemoryLimit") * (1 << 20), FrameRequest{}.memoryLimit);
  EXPECT_EQ(defaultIn(display, "Ambient"), Lighting{}.ambient);
  EXPECT_EQ(defaultIn(display, "Diffuse"), Lighting{}.diffuse);
  EXPECT_EQ(defaultIn(display, "Specular"), Lighting{}.specular);
  EXPECT_EQ(defaultIn(display, "SpecularPower"), Lighting{}.specularPower);
}

}  // namespace
}  // namespace sph::test
