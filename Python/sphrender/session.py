"""The little of ParaView that is needed. Importing paraview.simple would take longer than most pictures."""
from __future__ import annotations

import re
import sys
from pathlib import Path
from typing import Any

from paraview import servermanager as sm
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from sphrender.failure import Failure


class Session:
    """One view, and ParaView's messages without the names of its source files."""

    def __init__(self) -> None:
        self._listen()
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
        self._told: set[str] = set()
        self.connection = sm.ActiveConnection or sm.Connect()
        self.controller = sm.ParaViewPipelineController()
        self.controller.InitializeSession(self.connection.Session)
        self.view = self.make("views", "RenderView", OrientationAxesVisibility=0,
                              UseColorPaletteForBackground=0, Background=[0, 0, 0])
        self.controller.RegisterViewProxy(self.view)

    def close(self) -> None:
        """pvpython 5.11 crashes on exit while a view is alive."""
        self.controller.UnRegisterProxy(self.view)
        del self.view

    def make(self, group: str, name: str, **properties: Any) -> Any:
        proxy = sm._getPyProxy(sm.CreateProxy(group, name))
        if proxy is None:
            raise Failure(f"ParaView has no {name}. Check that the plugin is built for this ParaView")
        self.controller.PreInitializeProxy(proxy)
        for key, value in properties.items():
            proxy.SetPropertyWithName(key, value)
        self.controller.PostInitializeProxy(proxy)
        if group in ("sources", "filters"):
            self.controller.RegisterPipelineProxy(proxy)
        return proxy

    def show(self, source: Any) -> Any:
        return self.controller.Show(source, 0, self.view)

    def save(self, path: Path, quickly: bool = False) -> bool:
        options = self.make("misc", "SaveScreenshot", View=self.view)
        options.ImageResolution = list(self.view.ViewSize)
        if quickly:
            options.UpdateDefaultsAndVisibilities(str(path))
            options.Format.CompressionLevel = 1
        return bool(options.WriteImage(str(path)))

    def _listen(self) -> None:
        self._output = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self._output)

    def take_errors(self, quietly: bool = False) -> list[str]:
        """The errors since the last call. Each new warning is printed."""
        raw = self._output.GetOutput()
        self._listen()
        text = raw.decode(errors="replace") if isinstance(raw, bytes) else raw
        errors = []
        parts = re.split(r"(?:Generic )?(Warning|ERROR): In .*\n(?:\w+ \(0x\w+\): )?", text)
        for kind, part in zip(parts[1::2], parts[2::2]):
            message = re.sub(r"^SPH [\w ]+: ", "", part.strip())
            if kind == "ERROR":
                errors.append(message)
            elif message not in self._told and not quietly:
                self._told.add(message)
                print(f"Warning: {message}", file=sys.stderr)
        return errors
