#include "Representation/Statistics.h"

// VTK renames the namespace of its copy, which therefore clashes with any other.
#include <vtk_nlohmannjson.h>
#include VTK_NLOHMANN_JSON(json.hpp)

#include "Core/Text.h"
#include "Input/SourceMemory.h"
#include "Representation/VolumeScene.h"

namespace sph {

std::string statisticsOf(const VolumeScene* scene, const MapperState& state) {
  using Json = nlohmann::ordered_json;
  const FrameSummary frame = scene ? scene->log().summary() : FrameSummary{};
  const Field* field = scene ? scene->field() : nullptr;
  const Configuration configuration = field ? field->configuration() : Configuration{};
  const Conventions conventions = scene ? scene->source().conventions() : Conventions{};
  const auto arrayOf = [scene](int quantity) {
    return scene ? joined(scene->source().reader().sources()[quantity]) : "";
  };
  const std::optional<Method> method = scene ? scene->method() : std::nullopt;
  int searches = 0;
  if (scene) {
    for (const auto& entry : scene->source().memory().spacings) {
      searches += entry.second.timesMade();
    }
  }

  Json json;
  json["backend"] = state.backend;
  json["backend_reason"] = state.backendReason;
  json["width"] = frame.width;
  json["height"] = frame.height;
  json["preview"] = frame.preview;
  json["reused"] = frame.reused;
  json["aborted"] = frame.aborted;
  json["rays"] = frame.statistics.rays;
  json["pairs"] = frame.statistics.pairs;
  json["slabs"] = frame.statistics.slabs;
  json["unclosed_rays"] = frame.statistics.unclosedRays;
  json["particles"] = scene ? scene->source().size() : 0;
  json["skipped_particles"] = scene ? scene->source().skipped().count() : 0;
  json["particles_by_rank"] = scene ? scene->distribution().loads() : std::vector<std::size_t>{};
  json["threads"] = scene ? scene->source().ranks().threads() : 0;
  json["layered"] = scene && scene->layered();
  json["updates"] = state.updates;
  json["neighbour_searches"] = searches;
  const char* knots = frame.sweep == Sweep::Sorted ? "sorted knots" : "knots";
  json["sums"] = method ? std::array{knots, "columns", "slice"}[static_cast<int>(*method)] : "";
  json["bands"] = field ? field->bandCount() : 0;
  json["pieces"] = configuration.pieces;
  json["order"] = configuration.order;
  json["integer_bits"] = configuration.integerBits;
  json["combined_error"] = field ? field->combinedError() : frame.columnError;
  json["dimensions"] = scene ? scene->source().dimensions() : 3;
  json["kernel"] = conventions.choice.kernel ? conventions.choice.kernel->name() : "";
  json["support_factor"] = conventions.choice.supportFactor;
  json["smoothing_length_array"] = arrayOf(0);
  json["mass_array"] = arrayOf(1);
  json["density_array"] = arrayOf(2);
  json["estimated_support_radius"] = conventions.constant(&Estimates::constantRadius);
  json["estimated_mass"] = conventions.constant(&Estimates::constantMass);
  json["density_mismatch"] =
      conventions.choice.densityMismatch ? Json(*conventions.choice.densityMismatch) : Json();
  json["guessed"] = conventions.guessed();
  json["warnings"] = scene ? scene->warnings() : std::vector<std::string>{};
  json["error"] = state.error;
  // Array names need not be UTF-8.
  return json.dump(-1, ' ', true, Json::error_handler_t::replace);
}

}  // namespace sph
