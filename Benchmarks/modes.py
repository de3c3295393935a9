"""Times a new camera in each mode, and edits within one view, for 262,144 particles at 512 x 512."""
from __future__ import annotations

import numpy as np
from paraview import simple as pv

import timing
from scenes import SCENES, Scene

REPEATS = 3
MODES = [("Composite", 0), ("Composite", 1), ("Isosurface", 1), ("Free Surface", 1), ("Maximum Intensity", 0),
         ("Weighted Average", 0), ("Column Integral", 0)]


def measure(scene: Scene) -> dict[str, float]:
    """The least seconds of a few frames."""
    view = timing.view_of(scene, [512, 512])
    display = timing.show_scene(timing.source_of(scene), view, scene)
    display.SPHIsoValues = [float(np.median(scene.value))]

    def edited() -> float:
        opacity = pv.GetOpacityTransferFunction("Value")
        opacity.Points = (np.reshape(list(opacity.Points), (-1, 4)) * [1, 0.99, 1, 1]).ravel().tolist()
        return timing.seconds(lambda: timing.draw(view))

    times = {}
    for mode, shade in MODES:
        display.SPHBlendMode, display.SPHShade = mode, shade
        name = mode + (", lit" if shade else "")
        times[name] = min(timing.timed_frame(view) for _ in range(REPEATS))
        timing.drawn(display)
        if name in ("Composite", "Column Integral"):
            times[name + ", new opacities"] = min(edited() for _ in range(REPEATS))
    pv.Delete(view)
    return times


def main() -> None:
    results = [measure(make(262144)) for make in SCENES.values()]
    print("| Frame | " + " | ".join(f"{name}, s" for name in SCENES) + " |\n|---|--:|--:|")
    for name in results[0]:
        print(f"| {name} | " + " | ".join(f"{times[name]:.2f}" for times in results) + " |")


if __name__ == "__main__":
    main()
