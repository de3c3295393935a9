#include <map>

#include "Core/Tables/KernelTable.h"

namespace sph {
namespace {

std::map<std::string, std::shared_ptr<const KernelTable>> parseEmbeddedTables() {
  using namespace std::string_view_literals;
  const std::initializer_list<std::string_view> files = {
#include "EmbeddedTables.inc"
  };
  std::map<std::string, std::shared_ptr<const KernelTable>> tables;
  for (const std::string_view bytes : files) {
    const auto table = parseTable(bytes, "built-in");
    tables.emplace(table->kernel().name(), table);
  }
  return tables;
}

}  // namespace

std::shared_ptr<const KernelTable> builtInTable(const std::string& name) {
  static const auto tables = parseEmbeddedTables();
  return tables.at(builtInKernel(name).name());
}

}  // namespace sph
