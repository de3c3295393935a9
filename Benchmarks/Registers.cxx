// Prints the registers that AMD's compiler gives each shader, through the null device of Mesa's RADV.
#include <vulkan/vulkan.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <regex>

#include "Core/Error.h"
#include "Representation/GL/Variant.h"
#include "Testing/Support/Folder.h"
#include "Testing/Support/Scenes.h"

namespace sph {
namespace {

void check(VkResult result, const std::string& step) {
  if (result != VK_SUCCESS) {
    throw Error("Vulkan failed to " + step + ". Install mesa-vulkan-drivers.");
  }
}

template <typename Structure>
Structure blank(VkStructureType type) {
  Structure structure{};
  structure.sType = type;
  return structure;
}

/// Vulkan wants uniforms in blocks, and each kind of binding in a set of its own.
std::vector<std::uint32_t> compile(std::string source) {
  source = std::regex_replace(source, std::regex("binding = 0, rgba32f"), "set = 4, binding = 0, rgba32f");
  source = std::regex_replace(source, std::regex(R"(layout\(binding)"), "layout(set = 1, binding");
  source = std::regex_replace(source, std::regex("std140,"), "std140, set = 2,");
  source = std::regex_replace(source, std::regex(R"(layout\(location = (\d)\) uniform (.*;))"),
                              "layout(set = 3, binding = $1) uniform Block$1 { $2 };");
  const test::Folder folder;
  const std::string path = folder.path("shader.spv");
  FILE* compiler = popen(("glslangValidator --quiet -V --stdin -S comp -o '" + path + "'").c_str(), "w");
  std::fputs(source.c_str(), compiler);
  if (pclose(compiler) != 0) {
    throw Error("glslangValidator did not compile a shader.");
  }
  std::vector<std::uint32_t> words(std::filesystem::file_size(path) / sizeof(std::uint32_t));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(words.data()), static_cast<std::streamsize>(4 * words.size()));
  return words;
}

/// What it creates lasts until the program ends.
class Compiler {
public:
  Compiler() {
    auto application = blank<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
    application.apiVersion = VK_API_VERSION_1_1;
    auto wanted = blank<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
    wanted.pApplicationInfo = &application;
    VkInstance instance = nullptr;
    check(vkCreateInstance(&wanted, nullptr, &instance), "start");
    std::array<VkPhysicalDevice, 16> cards{};
    auto count = static_cast<std::uint32_t>(cards.size());
    check(vkEnumeratePhysicalDevices(instance, &count, cards.data()), "list its devices");
    const auto card = std::find_if(cards.begin(), cards.begin() + count, [](VkPhysicalDevice each) {
      VkPhysicalDeviceProperties properties;
      vkGetPhysicalDeviceProperties(each, &properties);
      return properties.vendorID == 0x1002;
    });
    check(card < cards.begin() + count ? VK_SUCCESS : VK_INCOMPLETE, "find AMD's driver");
    openDevice(*card);
    layOutBindings();
  }

  void report(const std::string& name, const std::vector<std::uint32_t>& words) const {
    auto code = blank<VkShaderModuleCreateInfo>(VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
    code.codeSize = 4 * words.size();
    code.pCode = words.data();
    auto wanted = blank<VkComputePipelineCreateInfo>(VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO);
    wanted.flags = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;
    wanted.layout = layout_;
    wanted.stage =
        blank<VkPipelineShaderStageCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO);
    wanted.stage.stage = VK_SHADER_STAGE_COMPUTE_BIT;
    wanted.stage.pName = "main";
    check(vkCreateShaderModule(device_, &code, nullptr, &wanted.stage.module), "load " + name);
    auto program = blank<VkPipelineExecutableInfoKHR>(VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR);
    check(vkCreateComputePipelines(device_, nullptr, 1, &wanted, nullptr, &program.pipeline),
          "compile " + name);

    std::uint32_t count = 64;
    std::vector statistics(
        count, blank<VkPipelineExecutableStatisticKHR>(VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR));
    const auto query = reinterpret_cast<PFN_vkGetPipelineExecutableStatisticsKHR>(
        vkGetDeviceProcAddr(device_, "vkGetPipelineExecutableStatisticsKHR"));
    check(query(device_, &program, &count, statistics.data()), "describe " + name);
    std::printf("%-40s", name.c_str());
    for (std::uint32_t i = 0; i < count; ++i) {
      if (std::regex_match(statistics[i].name, std::regex("VGPRs|Spilled .*|Scratch size"))) {
        std::printf("  %s %3d", statistics[i].name, static_cast<int>(statistics[i].value.u64));
      }
    }
    std::puts("");
  }

private:
  void openDevice(VkPhysicalDevice card) {
    const float priority = 1;
    auto queue = blank<VkDeviceQueueCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO);
    queue.queueCount = 1;
    queue.pQueuePriorities = &priority;
    const char* extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
    auto wanted = blank<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
    wanted.queueCreateInfoCount = wanted.enabledExtensionCount = 1;
    wanted.pQueueCreateInfos = &queue;
    wanted.ppEnabledExtensionNames = &extension;
    check(vkCreateDevice(card, &wanted, nullptr, &device_), "open the device");
  }

  void layOutBindings() {
    std::vector<VkDescriptorSetLayout> sets;
    for (const VkDescriptorType type :
         {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER,
          VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
          VK_DESCRIPTOR_TYPE_STORAGE_IMAGE}) {
      std::array<VkDescriptorSetLayoutBinding, 16> bindings{};
      for (std::uint32_t i = 0; i < bindings.size(); ++i) {
        bindings[i] = {i, type, 1, VK_SHADER_STAGE_COMPUTE_BIT, nullptr};
      }
      auto set = blank<VkDescriptorSetLayoutCreateInfo>(VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO);
      set.bindingCount = bindings.size();
      set.pBindings = bindings.data();
      check(vkCreateDescriptorSetLayout(device_, &set, nullptr, &sets.emplace_back()), "lay out a set");
    }
    auto wanted = blank<VkPipelineLayoutCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO);
    wanted.setLayoutCount = sets.size();
    wanted.pSetLayouts = sets.data();
    check(vkCreatePipelineLayout(device_, &wanted, nullptr, &layout_), "lay out the sets");
  }

  VkDevice device_ = nullptr;
  VkPipelineLayout layout_ = nullptr;
};

void reportAll() {
  const Compiler compiler;
  const auto report = [&](const std::string& name, BlendMode mode, bool lit, Weighting weighting) {
    test::Stage stage = test::block(512, 8);
    stage.settings.weighting = weighting;
    stage.optics.mode = mode;
    stage.optics.lighting = lit ? std::optional(Lighting{}) : std::nullopt;
    const Field field(stage.particles, stage.settings);
    const gl::Variant variant(field, Classifier(stage.optics, field), gl::Device{});
    for (const char* shader : {"Project.comp", "Sum.comp", "Occupy.comp", "Classify.comp"}) {
      compiler.report(name + ", " + shader, compile(variant.source(shader)));
    }
  };
  report("composite", BlendMode::Composite, false, Weighting::None);
  report("lit", BlendMode::Composite, true, Weighting::None);
  report("lit and normalised", BlendMode::Composite, true, Weighting::Volume);
  report("maximum", BlendMode::MaximumIntensity, false, Weighting::None);
  report("isosurface", BlendMode::Isosurface, true, Weighting::None);
  report("free surface", BlendMode::FreeSurface, true, Weighting::Volume);
}

}  // namespace
}  // namespace sph

int main() {
  setenv("RADV_FORCE_FAMILY", "navi21", 0);
  try {
    sph::reportAll();
  } catch (const sph::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
