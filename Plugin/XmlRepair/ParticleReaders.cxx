// Once the plugin is loaded, ParaView opens .vtp and .vtu files with a parser that is repaired.
#include <vtkCallbackCommand.h>
#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>
#include <vtkPVSessionBase.h>
#include <vtkPVXMLElement.h>
#include <vtkProcessModule.h>
#include <vtkSIProxyDefinitionManager.h>
#include <vtkSessionIterator.h>
#include <vtkXMLDataParser.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include "Plugin/XmlRepair/AppendedData.h"

#if SPH_XML_NEEDS_REPAIR
namespace {

template <typename Object>
Object* create() {
  auto* object = new Object;
  object->InitializeObjectBase();
  return object;
}

class RepairedParser : public vtkXMLDataParser {
  int ParsingComplete() override {
    return sph::reachedAppendedData(this->AppendedDataMatched) ? 1
                                                               : this->vtkXMLDataParser::ParsingComplete();
  }
};

/// It keeps its base's class name, by which ParaView finds its methods.
template <typename Reader>
class Repaired : public Reader {
  void CreateXMLParser() override {
    if (this->XMLParser != nullptr) {
      this->DestroyXMLParser();
    }
    this->XMLParser = create<RepairedParser>();
  }
};

template <typename Reader>
vtkObjectBase* createRepaired(void* /*context*/) {
  return create<Repaired<Reader>>();
}

struct Replacement {
  const char* proxy;
  const char* className;
  vtkClientServerNewInstanceFunction create;
};

const Replacement replacements[] = {
    {"XMLPolyDataReaderCore", "vtkSPHRepairedPolyDataReader", createRepaired<vtkXMLPolyDataReader>},
    {"XMLUnstructuredGridReaderCore", "vtkSPHRepairedUnstructuredGridReader",
     createRepaired<vtkXMLUnstructuredGridReader>}};

void redirectProxies(vtkProcessModule* process) {
  const auto sessions = vtk::TakeSmartPointer(process->NewSessionIterator());
  for (sessions->InitTraversal(); !sessions->IsDoneWithTraversal(); sessions->GoToNextItem()) {
    auto* session = vtkPVSessionBase::SafeDownCast(sessions->GetCurrentSession());
    // A client takes its definitions from its server, which may lack the plugin.
    if (session == nullptr || !session->HasProcessRole(vtkPVSession::DATA_SERVER)) {
      continue;
    }
    for (const Replacement& replacement : replacements) {
      if (auto* proxy = session->GetProxyDefinitionManager()->GetProxyDefinition("internal_sources",
                                                                                 replacement.proxy, false)) {
        proxy->SetAttribute("class", replacement.className);
      }
    }
  }
}

bool install() {
  vtkProcessModule* process = vtkProcessModule::GetProcessModule();
  if (process == nullptr) {
    return false;
  }
  vtkClientServerInterpreterInitializer::GetInitializer()->RegisterCallback(
      [](vtkClientServerInterpreter* interpreter) {
        for (const Replacement& replacement : replacements) {
          interpreter->AddNewInstanceFunction(replacement.className, replacement.create);
        }
      });
  redirectProxies(process);
  vtkNew<vtkCallbackCommand> onNewSession;
  onNewSession->SetCallback(
      [](vtkObject*, unsigned long, void*, void*) { redirectProxies(vtkProcessModule::GetProcessModule()); });
  process->AddObserver(vtkCommand::ConnectionCreatedEvent, onNewSession);
  return true;
}

const bool installed = install();

}  // namespace
#endif
