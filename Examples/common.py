"""What the examples share: their command line, the plugin, and what differs between versions of ParaView."""
import argparse
import os
from pathlib import Path
from typing import Any

from paraview import simple as pv

ABOVE = Path(__file__).resolve().parents[1]
PREFIX = ABOVE.parents[1] if ABOVE.match("share/sphvolume") else ABOVE / "build"
BUILT_PLUGIN = PREFIX / "lib" / "SPHVolume" / "SPHVolume.so"


def matplotlib_preset(name: str) -> str:
    """ParaView 6.1 has the bare name, and earlier versions add where the colours come from."""
    presets = pv.servermanager.vtkSMTransferFunctionPresets.GetInstance()
    return name if presets.HasPreset(name) else f"{name} (matplotlib)"


def assign(proxy: Any, **values: Any) -> None:
    """ParaView 6 deprecates SetProperties, and ParaView 5 lacks what replaces it."""
    for name, value in values.items():
        setattr(proxy, name, value)


def start(description: str) -> Path:
    """Loads the plugin, and returns the folder for the pictures."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", nargs="?", type=Path, default=Path(), help="where the pictures go")
    parser.add_argument("--plugin", type=Path, default=os.environ.get("SPH_PLUGIN", BUILT_PLUGIN))
    arguments = parser.parse_args()
    if not arguments.folder.is_dir():
        parser.error(f"there is no folder {arguments.folder}")
    if not arguments.plugin.is_file():
        parser.error(f"there is no plugin {arguments.plugin}. Run scripts/build.sh, or give --plugin")
    pv.LoadPlugin(str(arguments.plugin.resolve()), ns=vars(pv))
    return arguments.folder
