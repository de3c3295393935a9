"""Draws the sample scenes in each mode of SPH Volume and through each filter, as one PNG each."""
from collections.abc import Callable
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject
from vtkmodules.vtkCommonDataModel import vtkPolyData

from common import assign, matplotlib_preset, start

SIZE = [320, 240]
INFERNO, TURBO = matplotlib_preset("Inferno"), "Turbo"


def sample(view: Any, scene: str) -> Any:
    """The particles, which the camera then looks at."""
    galaxy = scene == "Spiral Galaxy"
    view.CameraFocalPoint = [0, -1, 0] if galaxy else [0.5, 0.5, 0.45]
    view.CameraPosition = [0, -28, 36] if galaxy else [2.7, -1.7, 2]
    view.CameraViewUp = [0, 0, 1]
    return pv.SPHSample(Scene=scene, NumberOfParticles=100_000 if galaxy else 32**3)


def show(view: Any, scene: str, *array: str, **settings: Any) -> Any:
    display = pv.Show(sample(view, scene), view)
    display.SetRepresentationType("SPH Volume")
    pv.ColorBy(display, ("POINTS", *array))
    assign(display, **settings)
    view.Update()
    return display


def show_output(view: Any, source: Any, *array: str, **settings: Any) -> Any:
    display = pv.Show(source, view)
    assign(display, **{"Representation": "Surface", **settings})
    pv.ColorBy(display, array)
    return display


def show_map(view: Any, image: Any, array: str = "Projection", place: str = "CELLS") -> Any:
    display = show_output(view, image, place, array, Ambient=1, Diffuse=0)
    display.LookupTable.NanColor = [0, 0, 0]
    return display


def colour(display: Any, preset: str, low: float, high: float, log: bool = False) -> None:
    table = display.LookupTable
    table.UseLogScale = 0
    table.ApplyPreset(preset, True)
    table.RescaleTransferFunction(low, high)
    if log:
        table.MapControlPointsToLogSpace()
        table.UseLogScale = 1


def opacity(array: str, nodes: dict[float, float], log: bool = False) -> None:
    function = pv.GetOpacityTransferFunction(array)
    function.Points = [number for node in nodes.items() for number in (*node, 0.5, 0)]
    function.UseLogScale = int(log)


def galaxy(view: Any, mode: str, low: float, high: float) -> None:
    display = show(view, "Spiral Galaxy", "Density", SPHBlendMode=mode, ScalarOpacityUnitDistance=0.25)
    colour(display, INFERNO, low, high, log=True)
    opacity("Density", {low: 0, np.sqrt(low * high): 0.15, high: 0.9} if mode == "Composite"
            else {low: 1, high: 1}, log=True)


def weighted_average(view: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", SPHBlendMode="Weighted Average"), TURBO, 8, 45)
    opacity("Temperature", {8: 1, 45: 1})


def isosurface(view: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", SPHBlendMode="Isosurface", SPHIsoValues=[25, 60],
                SPHIsoOpacities=[0.3, 1], SPHShade=1, Ambient=0.2, Diffuse=0.8, Specular=0.4), TURBO, 8, 80)


def block(view: Any, **settings: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", ScalarOpacityUnitDistance=0.05, **settings), TURBO, 0, 80)
    opacity("Temperature", {0: 0, 2: 0.9, 80: 0.9})


def periodic(view: Any) -> None:
    block(view, SPHPeriodic=1, SPHPeriodicBox=[0.5, 1.5, -0.5, 0.5, 0, 1])
    view.CameraFocalPoint, view.CameraPosition = [1, 0, 0.45], [3.2, -2.2, 2]


def shaded(view: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", ScalarOpacityUnitDistance=0.05, SPHShade=1, Ambient=0.25,
                Diffuse=0.8, Specular=0.3), TURBO, 8, 80)
    opacity("Temperature", {8: 0, 25: 0, 45: 0.8, 80: 0.9})


def opacity_array(view: Any) -> None:
    colour(show(view, "Spiral Galaxy", "Velocity", "Y", SPHOpacityArray="Density", SPHNormalize=1,
                ScalarOpacityUnitDistance=0.25), TURBO, -1, 1)
    opacity("Density", {2e-4: 0, 3e-3: 0.3, 5e-2: 0.9}, log=True)


def signed(view: Any) -> None:
    display = show(view, "Fluid Block", "Velocity", "Y", ScalarOpacityUnitDistance=0.1)
    colour(display, "Cool to Warm", -0.6, 0.6)
    opacity("Velocity", {-0.6: 0.9, -0.1: 0, 0.1: 0, 0.6: 0.9})


def sliced(view: Any) -> None:
    colour(show(view, "Fluid Block", "Temperature", SPHBlendMode="Slice", SPHNormalize=1,
                SPHSlicePlaneOrigin=[0.5, 0.5, 0.5], SPHSlicePlaneNormal=[1, -1, 0]), TURBO, 0, 80)


def free_surface(view: Any) -> None:
    colour(show(view, "Fluid Block", "Velocity", "Magnitude", SPHBlendMode="Free Surface", SPHCropByPlane=1,
                SPHCropPlaneOrigin=[0.5, 0.5, 0.5], SPHCropPlaneNormal=[-1, 0.3, 0],
                Ambient=0.25, Diffuse=0.75, Specular=0.3), TURBO, 0, 0.7)


def slice_with_arrows(view: Any) -> None:
    plane = {"Input": sample(view, "Fluid Block"), "Normal": [1, -1, 0], "Size": [1.3, 1], "Normalize": 1}
    colour(show_output(view, pv.SPHSlice(**plane), "POINTS", "Temperature", Ambient=1, Diffuse=0), TURBO, 0,
           80)
    pv.Show(pv.Glyph(Input=pv.SPHSlice(Resolution=[20, 10], **plane), OrientationArray=["POINTS", "Velocity"],
                     ScaleArray=["POINTS", "Velocity"], ScaleFactor=0.14, GlyphMode="All Points"), view,
            ColorArrayName=["POINTS", ""])
    view.CameraPosition, view.CameraFocalPoint = [2.2, -1.2, 1], [0.5, 0.5, 0.56]


def stream_lines(view: Any) -> None:
    grid = pv.SPHGrid(Input=sample(view, "Fluid Block"), Resolution=[48] * 3, Normalize=1)
    lines = pv.StreamTracer(Input=grid, Vectors=["POINTS", "Velocity"], SeedType="Line",
                            MaximumStreamlineLength=2)
    assign(lines.SeedType, Point1=[0.2, 0.5, 0.5], Point2=[0.6, 0.4, 0.5], Resolution=14)
    colour(show_output(view, pv.Tube(Input=lines, Radius=0.008), "POINTS", "Temperature"), TURBO, 0, 80)
    pv.Show(pv.Outline(Input=grid), view)


def probed_sphere(view: Any) -> None:
    sphere = pv.Sphere(Center=[0.3, 0.7, 0.5], Radius=0.3, ThetaResolution=96, PhiResolution=64)
    particles = sample(view, "Fluid Block")
    probe = pv.SPHProbe(Input=particles, Destination=sphere, Normalize=1)
    colour(show_output(view, probe, "POINTS", "Temperature"), TURBO, 0, 80)
    pv.Show(pv.Outline(Input=particles), view)


def hollowed(particles: Any) -> Any:
    """Without the core of the plume."""
    return pv.Threshold(Input=particles, Scalars=["POINTS", "Temperature"], LowerThreshold=0,
                        UpperThreshold=35)


def surface(view: Any) -> None:
    half = pv.Clip(Input=hollowed(sample(view, "Fluid Block")), Invert=0)
    assign(half.ClipType, Origin=[0.5, 0.5, 0.5], Normal=[-1, 1, 0])
    mesh = pv.SPHSurface(Input=half)
    colour(show_output(view, mesh, "POINTS", "Velocity", "Magnitude", Specular=0.3), TURBO, 0, 0.7)


def oblique_projection(view: Any) -> None:
    image = pv.SPHProjection(Input=sample(view, "Spiral Galaxy"), Axis="Normal", Normal=[0, -3, 4],
                             ScalarArray=["POINTS", "Temperature"], WeightArray="Density",
                             Resolution=[320, 320])
    colour(show_map(view, image), TURBO, 2e3, 4e4, log=True)


def derived_density(view: Any) -> None:
    particles = pv.SPHParticleArrays(Input=sample(view, "Spiral Galaxy"), DensityArray="None")
    display = show_output(view, particles, "POINTS", "Density", Representation="Points", PointSize=1)
    colour(display, INFERNO, 3e-5, 1e-2, log=True)


def flat_run(view: Any) -> None:
    layer = pv.Clip(Input=hollowed(sample(view, "Fluid Block")), ClipType="Box")
    assign(layer.ClipType, Position=[0, 0, 23 / 32], Length=[1, 1, 1 / 32])
    flat = {"Input": layer, "Dimensions": 2, "MassArray": "None"}
    image = pv.SPHSlice(Normalize=1, **flat)
    colour(show_output(view, image, "POINTS", "Temperature", Ambient=1, Diffuse=0), INFERNO, 0, 35)
    pv.Show(pv.Tube(Input=pv.SPHSurface(**flat), Radius=0.006), view, ColorArrayName=["POINTS", ""])
    view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = [0.5, 0.5, 0], [0.5, 0.5, 3], [0, 1, 0]


def from_above(view: Any, half_height: float, x: float = 0, y: float = 0) -> None:
    view.CameraFocalPoint, view.CameraViewUp = [x, y, 0], [0, 1, 0]
    view.CameraPosition = [x, y, half_height / np.tan(np.radians(view.CameraViewAngle / 2))]


def tilted(particles: Any) -> Any:
    moved = pv.Transform(Input=particles)
    assign(moved.Transform, Rotate=[50, 25, 0], Translate=[40, 7, 3])
    return moved


def edge_on(view: Any) -> None:
    frame = pv.SPHFrame(Input=tilted(sample(view, "Spiral Galaxy")), Origin="Centre Of Mass",
                        Orientation="Edge On")
    colour(show_map(view, pv.SPHProjection(Input=frame, Size=[16, 12, 99], Resolution=SIZE)), INFERNO, 2e-4,
           0.2, log=True)
    from_above(view, 6)


def wound(galaxy: Any, time: float) -> Any:
    """Each particle goes round at its own speed."""
    old = WrapDataObject(pv.servermanager.Fetch(galaxy))
    new = WrapDataObject(vtkPolyData())
    turn = np.exp(-1j * time / np.hypot(np.hypot(old.Points[:, 0], old.Points[:, 1]), 1))

    def turned(vectors: Any) -> Any:
        flat = (vectors[:, 0] + 1j * vectors[:, 1]) * turn
        return np.column_stack([flat.real, flat.imag, vectors[:, 2]])

    new.Points = turned(old.Points)
    new.PointData.append(turned(old.PointData["Velocity"]), "Velocity")
    new.PointData.append(np.arange(len(turn)), "id")
    for name in "SmoothingLength", "Mass", "Density":
        new.PointData.append(old.PointData[name], name)
    new.VTKObject.GetFieldData().ShallowCopy(old.VTKObject.GetFieldData())
    source = pv.TrivialProducer()
    source.GetClientSideObject().SetOutput(new.VTKObject)
    return source


def in_between(view: Any) -> None:
    galaxy = sample(view, "Spiral Galaxy")
    between = pv.SPHInBetween(Input=pv.GroupTimeSteps(Input=[wound(galaxy, 0), wound(galaxy, 2.5)]))
    image = pv.SPHProjection(Input=pv.ForceTime(Input=between, ForcedTime=0.5), Size=[24, 18, 99],
                             Resolution=SIZE)
    colour(show_map(view, image), INFERNO, 5e-5, 5e-2, log=True)
    from_above(view, 9)


def vorticity(view: Any) -> None:
    display = pv.Show(pv.SPHDerivatives(Input=sample(view, "Fluid Block"), PointArrays=["Velocity"]), view)
    display.SetRepresentationType("SPH Volume")
    pv.ColorBy(display, ("POINTS", "Velocity_curl", "Z"))
    display.ScalarOpacityUnitDistance = 0.1
    view.Update()
    colour(display, "Cool to Warm", -4, 4)
    opacity("Velocity_curl", {-4: 0.5, -0.5: 0, 1: 0, 4: 0.9})


def phase_diagram(view: Any) -> None:
    image = pv.SPHProfile(Input=sample(view, "Spiral Galaxy"), BinBy="Cylindrical Radius", Range=[0, 8],
                          Bins=80, SecondBinBy="Density", SecondRange=[1e-6,
                                                                       1], SecondBins=60, SecondLogarithmic=1)
    colour(show_map(view, image, "Mass"), INFERNO, 5e-6, 2e-3, log=True)
    from_above(view, 3, 4, -3)


def temperature(view: Any) -> None:
    gas = pv.PassArrays(Input=sample(view, "Spiral Galaxy"),
                        PointDataArrays=["SmoothingLength", "Mass", "Density"])
    energy = pv.Calculator(Input=gas, ResultArrayName="u", Function="15 / Density^(1/3)")
    hot = pv.SPHTemperature(Input=energy, EnergyUnit="km^2/s^2", MolecularWeight=0.6)
    cut = pv.SPHSlice(Input=hot, PointArrays=["Temperature"], Origin=[0, 0, 0], Size=[20, 15],
                      Resolution=SIZE, Normalize=1)
    colour(show_map(view, cut, "Temperature", "POINTS"), TURBO, 5e3, 3e4, log=True)
    from_above(view, 7.5)


def cell_means(view: Any) -> None:
    grid = pv.SPHGrid(Input=sample(view, "Spiral Galaxy"), PointArrays=["Density"], CellMeans=1,
                      Bounds=[-12, 12, -9, 9, -0.5, 0.5], Resolution=[49, 37, 1])
    cells = pv.Glyph(Input=grid, GlyphType="Box", OrientationArray=["POINTS", "No orientation array"],
                     ScaleArray=["POINTS", "No scale array"], ScaleFactor=0.5, GlyphMode="All Points")
    colour(show_map(view, cells, "Density", "POINTS"), INFERNO, 5e-5, 5e-2, log=True)
    from_above(view, 9.3)


def velocities(view: Any, quantity: str, preset: str, low: float, high: float) -> None:
    frame = pv.SPHFrame(Input=tilted(sample(view, "Spiral Galaxy")), Origin="Centre Of Mass")
    image = pv.SPHProjection(Input=frame, Quantity=quantity, Size=[20, 15, 99], Resolution=SIZE)
    colour(show_map(view, image), preset, low, high)
    from_above(view, 7.5)


PICTURES: dict[str, Callable[[Any], None]] = {
    "composite":
    lambda view: galaxy(view, "Composite", 3e-5, 5e-2),
    "maximum-intensity":
    lambda view: galaxy(view, "Maximum Intensity", 5e-5, 5e-2),
    "column-integral":
    lambda view: galaxy(view, "Column Integral", 5e-5, 5e-2),
    "weighted-average":
    weighted_average,
    "isosurface":
    isosurface,
    "shade":
    shaded,
    "plain":
    block,
    "normalize":
    lambda view: block(view, SPHNormalize=1),
    "crop":
    lambda view: block(view, SPHNormalize=1, SPHCropByPlane=1, SPHCropPlaneOrigin=[0.5, 0.5, 0.5],
                       SPHCropPlaneNormal=[-0.3, 1, 0]),
    "periodic":
    periodic,
    "opacity-array":
    opacity_array,
    "signed":
    signed,
    "slice":
    sliced,
    "free-surface":
    free_surface,
    "filter-slice":
    slice_with_arrows,
    "filter-grid":
    stream_lines,
    "filter-probe":
    probed_sphere,
    "filter-surface":
    surface,
    "filter-projection":
    oblique_projection,
    "filter-particle-arrays":
    derived_density,
    "two-dimensions":
    flat_run,
    "filter-frame":
    edge_on,
    "filter-in-between":
    in_between,
    "filter-derivatives":
    vorticity,
    "filter-profile":
    phase_diagram,
    "filter-temperature":
    temperature,
    "cell-means":
    cell_means,
    "line-of-sight-velocity":
    lambda view: velocities(view, "Line Of Sight Velocity", "Cool to Warm", -0.8, 0.8),
    "velocity-dispersion":
    lambda view: velocities(view, "Velocity Dispersion", INFERNO, 0, 0.2),
}


def main() -> None:
    folder = start(__doc__)
    pv._DisableFirstRenderCameraReset()
    view = pv.CreateRenderView(ViewSize=SIZE, OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
                               Background=[0, 0, 0])
    for name, draw in PICTURES.items():
        draw(view)
        pv.SaveScreenshot(str(folder / f"{name}.png"), view, ImageResolution=SIZE, CompressionLevel=9)
        for _, source in sorted(pv.GetSources().items(), key=lambda item: -int(item[0][1])):
            pv.Delete(source)
        for group in "lookup_tables", "piecewise_functions":
            for function in pv.servermanager.ProxyManager().GetProxiesInGroup(group).values():
                function.UseLogScale = 0
    pv.Delete(view)  # pvpython 5.11 crashes on exit while a view is alive


if __name__ == "__main__":
    main()
