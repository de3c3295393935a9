// Draws the sample galaxy through ParaView's C++ interface, for a ParaView that has neither Python nor Qt.
#include <vtkImageData.h>
#include <vtkInitializationHelper.h>
#include <vtkPNGWriter.h>
#include <vtkPVPluginLoader.h>
#include <vtkProcessModule.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>

#include <cstdio>

namespace {

constexpr int side = 400;

vtkSmartPointer<vtkImageData> drawSample(vtkSMSession* session) {
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->InitializeSession(session);
  const auto make = [&](const char* group, const char* name) {
    auto proxy = vtk::TakeSmartPointer(session->GetSessionProxyManager()->NewProxy(group, name));
    controller->InitializeProxy(proxy);
    return proxy;
  };
  const auto sample = make("sources", "SPHSample"), renderView = make("views", "RenderView");
  auto* view = vtkSMViewProxy::SafeDownCast(renderView);
  vtkSMPropertyHelper(view, "ViewSize").Set(0, side);
  vtkSMPropertyHelper(view, "ViewSize").Set(1, side);
  view->UpdateVTKObjects();
  controller->RegisterPipelineProxy(sample);
  controller->RegisterViewProxy(view);

  vtkSMProxy* display = controller->Show(vtkSMSourceProxy::SafeDownCast(sample), 0, view);
  vtkSMRepresentationProxy::SetRepresentationType(display, "SPH Volume");
  vtkSMPropertyHelper(display, "SPHLook").Set("Auto");
  display->UpdateVTKObjects();
  display->InvokeCommand("SPHFaceParticles");
  auto picture = vtk::TakeSmartPointer(view->CaptureWindow(1));
  controller->UnRegisterProxy(sample);
  controller->UnRegisterProxy(view);
  return picture;
}

/// The galaxy glows in red and yellow, where the background, points and outlines are blue or grey.
bool showsAGalaxy(vtkImageData* picture) {
  const auto isWarm = [&](int x, int y) {
    return picture->GetScalarComponentAsDouble(x, y, 0, 0) >
           picture->GetScalarComponentAsDouble(x, y, 0, 1) + 30;
  };
  int warm = 0;
  for (int pixel = 0; pixel < side * side; ++pixel) {
    warm += isWarm(pixel % side, pixel / side) ? 1 : 0;
  }
  std::printf("%d of %d pixels glow.\n", warm, side * side);
  return warm > side * side / 20 && warm < side * side / 2;
}

}  // namespace

int main(int argumentCount, char** arguments) {
  if (argumentCount != 3) {
    std::fputs("Usage: sph-render-sample PLUGIN PICTURE.png\n", stderr);
    return 2;
  }
  vtkInitializationHelper::Initialize(arguments[0], vtkProcessModule::PROCESS_BATCH);
  bool passed = vtkNew<vtkPVPluginLoader>()->LoadPlugin(arguments[1]);
  if (passed) {
    const vtkIdType id = vtkSMSession::ConnectToSelf();
    const auto picture =
        drawSample(vtkSMSession::SafeDownCast(vtkProcessModule::GetProcessModule()->GetSession(id)));
    const vtkNew<vtkPNGWriter> writer;
    writer->SetFileName(arguments[2]);
    writer->SetInputData(picture);
    writer->Write();
    passed = showsAGalaxy(picture);
    vtkSMSession::Disconnect(id);
  }
  vtkInitializationHelper::Finalize();
  return passed ? 0 : 1;
}
