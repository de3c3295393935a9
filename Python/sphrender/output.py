"""Where frames go: one PNG, numbered ones, or a video. No file gets its name before it is whole."""
from __future__ import annotations

import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sphrender.failure import Failure

# Players need even sides, and guess the colours unless they are told.
YUV = ["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709", "-pix_fmt", "yuv420p",
       "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
       "-color_range", "tv"]
VIDEO_OPTIONS = {
    ".mp4": [*YUV, "-codec:v", "libx264", "-crf", "18"],
    ".webm": [*YUV, "-crf", "24", "-b:v", "0"],
    ".gif": ["-filter_complex", "split[a][b];[a]palettegen[colours];[b][colours]paletteuse"],
}
NUMBER_SUFFIXES = ".fits", ".npy"
NUMBER = re.compile(r"#{2,}")


def is_video(output: Path) -> bool:
    return output.suffix.lower() in VIDEO_OPTIONS


def asks_for_series(output: Path) -> bool:
    return is_video(output) or bool(NUMBER.search(output.name))


def frame_name(output: Path, index: int) -> Path:
    name = output.name if NUMBER.search(output.name) else f"{output.stem}-####{output.suffix}"
    return output.with_name(NUMBER.sub(lambda marks: str(index).zfill(len(marks[0])), name))


def spare_inputs(files: list[Path], output: Path, frames: int) -> None:
    numbered = frames > 0 and not is_video(output)
    targets = [frame_name(output, index) for index in range(frames)] if numbered else [output]
    inputs = {file.resolve() for file in files}
    for target in targets:
        if target.resolve() in inputs:
            raise Failure(f"{target} is an input, and would be overwritten. Give another name with -o")


@contextmanager
def scratch_beside(output: Path) -> Iterator[Path]:
    """A folder that a second process removes when this one ends, even by a signal."""
    folder = tempfile.mkdtemp(prefix=".sph-render-", dir=output.parent.resolve())
    with subprocess.Popen(["sh", "-c", 'read -r _; rm -rf "$0"', folder], stdin=subprocess.PIPE,
                          start_new_session=True):
        yield Path(folder)


def is_whole_png(path: Path) -> bool:
    return path.is_file() and path.read_bytes()[-8:-4] == b"IEND"


def complaint_of_ffmpeg(source: list[str], video: Path, data: bytes = b"") -> str:
    """Empty if it has written the video. On a full disk its status is 0, so any message counts."""
    # These end ffmpeg too, where the system's own handlers would leave it running.
    usual = {number: signal.signal(number, lambda number, _: sys.exit(128 + number))
             for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        result = subprocess.run(["ffmpeg", "-y", "-loglevel", "error", *source, *VIDEO_OPTIONS[video.suffix],
                                 video.name], cwd=video.parent, capture_output=True, input=data)
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
    lines = result.stderr.decode(errors="replace").strip().splitlines()
    return lines[0] if lines else f"its status is {result.returncode}" if result.returncode else ""


def require_encoder(folder: Path, output: Path) -> None:
    """Tries it on one black frame."""
    way_out = "or write frames with -o frame-####.png"
    if not shutil.which("ffmpeg"):
        raise Failure(f"a video needs the program ffmpeg. Install it, {way_out}")
    source = ["-f", "rawvideo", "-pixel_format", "gray", "-video_size", "16x16", "-i", "-"]
    if complaint := complaint_of_ffmpeg(source, folder / f"trial{output.suffix.lower()}", bytes(16 * 16)):
        raise Failure(f"ffmpeg cannot write {output}: {complaint}. Choose another kind of video, {way_out}")


@contextmanager
def prepared_scratch(output: Path) -> Iterator[Path]:
    with scratch_beside(output) as folder:
        if is_video(output):
            require_encoder(folder, output)
        yield folder


def encode(folder: Path, output: Path, fps: float) -> None:
    """Makes a video of 0.png, 1.png and so on in `folder`, or else keeps them."""
    video = folder / f"video{output.suffix.lower()}"
    if complaint := complaint_of_ffmpeg(["-framerate", str(fps), "-i", "%d.png"], video):
        for remnant in video, video.with_stem("trial"):
            remnant.unlink(missing_ok=True)
        kept = folder.rename(folder.with_name(folder.name.replace(".sph-render", f"{output.stem}-frames")))
        raise Failure(f"ffmpeg could not write {output}: {complaint}. The frames are in {kept}")
    video.replace(output)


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
