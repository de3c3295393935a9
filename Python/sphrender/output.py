"""Where frames go: one PNG, numbered ones, or a video. No file gets its name before it is whole."""
from __future__ import annotations

import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

from sphrender.failure import Failure

# Players need even sides.
H264 = ["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2", "-codec:v", "libx264", "-crf", "18", "-pix_fmt", "yuv420p"]
VIDEO_OPTIONS = {
    ".mp4": H264,
    ".webm": ["-crf", "24", "-b:v", "0", "-pix_fmt", "yuv420p"],
    ".gif": ["-filter_complex", "split[a][b];[a]palettegen[colours];[b][colours]paletteuse"],
}
NUMBER = re.compile(r"#{2,}")


def is_video(output: Path) -> bool:
    return output.suffix.lower() in VIDEO_OPTIONS


def asks_for_series(output: Path) -> bool:
    return is_video(output) or bool(NUMBER.search(output.name))


def frame_name(output: Path, index: int) -> Path:
    name = output.name if NUMBER.search(output.name) else f"{output.stem}-####{output.suffix}"
    return output.with_name(NUMBER.sub(lambda marks: str(index).zfill(len(marks[0])), name))


def require_encoder() -> None:
    if not shutil.which("ffmpeg"):
        raise Failure("a video needs the program ffmpeg. Install it, or write frames with -o frame-####.png")


def encode(folder: Path, output: Path, fps: float) -> None:
    """Makes a video of 0.png, 1.png and so on in `folder`."""
    name = f"video{output.suffix.lower()}"
    result = subprocess.run(["ffmpeg", "-nostdin", "-loglevel", "error", "-framerate", str(fps),
                             "-i", "%d.png", *VIDEO_OPTIONS[output.suffix.lower()], name],
                            cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode != 0:
        raise Failure(f"ffmpeg could not write {output}: {result.stderr.strip()}")
    (folder / name).replace(output)


class ProgressBar:
    """On a terminal it is drawn over itself. A log gets a line for each frame."""

    def __init__(self, total: int) -> None:
        self.total, self.start = total, time.monotonic()

    def show(self, done: int) -> None:
        left = round((time.monotonic() - self.start) * (self.total - done) / done)
        bar = "#" * (30 * done // self.total)
        end = "\r" if sys.stderr.isatty() and done < self.total else "\n"
        print(f"[{bar:30}] {done} of {self.total} frames, {left // 60}:{left % 60:02} left ", end=end,
              file=sys.stderr, flush=True)
