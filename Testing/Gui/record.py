"""Runs in ParaView's window before the playback: clears the view, and keeps the trace in trace.py."""
from pathlib import Path

from paraview import simple as pv, smtrace

pv.SetProperties(pv.GetActiveView(), OrientationAxesVisibility=0, UseFXAA=0, UseColorPaletteForBackground=0,
                 Background=[0, 0, 0])
pv.GetLayout().PreviewMode = [192, 160]  # small frames are quick
smtrace.start_trace()
tracer = pv.servermanager.vtkSMTrace.GetActiveTracer()
tracer.AddObserver("UpdateEvent", lambda *_: Path("trace.py").write_text(smtrace.get_current_trace_output()))
