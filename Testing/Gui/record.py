"""Runs in ParaView's window before the playback: clears the view, and keeps the trace in trace.py."""
from pathlib import Path

from paraview import simple as pv, smtrace

view = pv.GetActiveView()
view.OrientationAxesVisibility = view.UseFXAA = view.UseColorPaletteForBackground = 0
view.Background = [0, 0, 0]
pv.GetLayout().PreviewMode = [192, 160]  # small frames are quick
smtrace.start_trace()
tracer = pv.servermanager.vtkSMTrace.GetActiveTracer()
tracer.AddObserver("UpdateEvent", lambda *_: Path("trace.py").write_text(smtrace.get_current_trace_output()))
