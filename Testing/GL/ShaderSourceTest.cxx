#include <gtest/gtest.h>

#include <cstdio>

#include "Representation/GL/Variant.h"
#include "Testing/Support/Scenes.h"

namespace sph::gl {
namespace {

bool validates(const std::string& source) {
  FILE* validator = popen("'" GLSLANG_VALIDATOR "' --stdin -S comp", "w");
  std::fputs(source.c_str(), validator);
  return pclose(validator) == 0;
}

TEST(ShaderSources, AreValidGlsl450And460InEveryMode) {
  ASSERT_FALSE(validates("#version 460\nvoid main() { undeclared = 1; }\n"));
  int variant = 0;
  for (const BlendMode mode :
       {BlendMode::Composite, BlendMode::MaximumIntensity, BlendMode::FreeSurface, BlendMode::Isosurface}) {
    for (const int version : {450, 460}) {
      test::Stage stage = test::oneParticle();
      stage.optics.mode = mode;
      stage.optics.lighting = Lighting{};
      stage.optics.opacity = test::opacityCurve({0, 1}, {0.1, 1});
      stage.settings.weighting =
          version == 450 || mode == BlendMode::FreeSurface ? Weighting::Volume : Weighting::None;
      stage.settings.separateOpacity = version == 460;
      stage.settings.configuration = {4 - variant % 4, 1 + variant % 6, 32 * (1 + variant / 2)};
      const Field field(stage.particles, stage.settings);
      const Variant shaders(field, Classifier(stage.optics, field),
                            Device{"", version, variant++ % 3 == 0, 0});
      for (const char* shader : {"Project.comp", "Sum.comp", "Occupy.comp", "Classify.comp", "MakeKnots.comp",
                                 "SortKnots.comp", "SweepKnots.comp"}) {
        EXPECT_TRUE(validates(shaders.source(shader))) << shader << " of variant " << variant;
      }
    }
  }
}

}  // namespace
}  // namespace sph::gl
