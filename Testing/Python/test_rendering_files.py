"""What sph-render reads, and how it fails."""
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import numpy as np

import snapshots
from harness import Case, read_png

PLUGIN = Path(os.environ["SPH_PLUGIN"])
COMMAND = [PLUGIN.parents[2] / "bin" / "sph-render", "--size", "64", "64"]


class Files(Case):
    def render(self, *arguments, **environment):
        return subprocess.run([*COMMAND, *arguments], cwd=self.folder, capture_output=True, text=True,
                              env={**os.environ, **environment})

    def series(self, count):
        return [snapshots.write_gadget(self.folder / f"snap_{step}", snapshots.ball(step), step)
                for step in range(count)]

    def bytes_read(self, *arguments):
        """The kernel adds what a child has read to its parent's count."""
        def count():
            return int(Path("/proc/self/io").read_text().split()[1])
        before = count()
        result = self.render(*arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return count() - before

    def test_a_film_reads_each_step_once_and_only_the_arrays_in_use(self):
        ball, copies, steps = snapshots.ball(), 2500, 5
        small = self.series(steps)
        tiled = ball.but(
            position=np.concatenate([ball.position + [copy % 40, copy // 40, 0] for copy in range(copies)]),
            **{name: np.tile(getattr(ball, name), copies) for name in ("h", "mass", "density", "value")})
        large = [snapshots.write_gadget(self.folder / f"large_{step}", tiled, step) for step in range(steps)]
        # Blocks without names would be told apart by reading the positions once more.
        options = ("--columns", "POS VEL ID MASS U RHO HSML", "--look", "column", "--set", "Kernel=Cubic",
                   "--set", "SupportFactor=1", "-o", "f-##.png")
        self.bytes_read(*small, *options)  # which fills the driver's cache of shaders
        read = self.bytes_read(*large, *options) - self.bytes_read(*small, *options)
        # A position, a mass, a density and h are 24 of the file's 44 bytes for each particle.
        self.assertAlmostEqual(read / (steps * copies * len(ball.h)), 24, delta=2)

    def test_an_array_that_is_not_there_is_answered_with_all_that_are(self):
        result = self.render(*self.series(1), "--array", "T")
        self.assertRegex(result.stderr, "there is no array T among .*U, VEL")

    def test_an_empty_step_is_a_black_frame(self):
        files = self.series(3)
        Path(files[1]).write_bytes(snapshots.gadget_bytes([], (0,) * 6, 1))
        result = self.render(*files, "--no-time", "-o", "f-##.png")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual([read_png(self.folder / f"f-0{step}.png").max() > 0 for step in range(3)],
                         [True, False, True])

    def test_no_input_is_overwritten(self):
        data = Path(self.series(1)[0]).read_bytes()
        (self.folder / "p-00.png").write_bytes(data)
        for output in "p-00.png", "p-##.png":
            result = self.render("p-00.png", "-o", output)
            self.assertEqual((result.returncode, (self.folder / "p-00.png").read_bytes()), (1, data))
            self.assertIn("is an input", result.stderr)

    def test_names_beyond_ascii_work_in_the_c_locale(self):
        snapshots.write_gadget(self.folder / "größe", snapshots.ball())
        result = self.render("größe", "-o", "ö.png", "--look", "column", "--set", "Backend=OpenGL",
                             LC_ALL="C")
        self.assertGreater(read_png(self.folder / "ö.png").max(), 0.5)
        self.assertIn("CPU back end", result.stdout)  # which sums all columns

    def with_ffmpeg(self, script):
        """Renders a film, with a script in front of the real ffmpeg."""
        program = self.folder / "bin" / "ffmpeg"
        program.parent.mkdir()
        program.write_text(f'#!/bin/sh\n{script}\nexec {shutil.which("ffmpeg")} "$@"\n')
        program.chmod(0o755)
        result = self.render(*self.series(2), "-o", "film.mp4", PATH=f"{program.parent}:{os.environ['PATH']}")
        self.assertEqual(result.returncode, 1)
        self.assertFalse((self.folder / "film.mp4").exists())
        return result.stderr

    def test_a_missing_encoder_is_found_before_any_frame(self):
        messages = self.with_ffmpeg("echo \"Unknown encoder 'libx264'\" >&2; exit 1")
        self.assertRegex(messages, "^No picture: .*Unknown encoder")

    def test_the_frames_are_kept_if_the_video_meets_a_full_disk(self):
        messages = self.with_ffmpeg('case "$*" in *video.mp4) ln -s /dev/full video.mp4;; esac')
        (kept,) = self.folder.glob("film-frames-*")
        self.assertRegex(messages, f"No space left.*{kept.name}")
        self.assertEqual(sorted(file.name for file in kept.iterdir()), ["0.png", "1.png"])

    def test_a_video_states_its_colours(self):
        self.render(*self.series(2), "-o", "film.mp4", "--set", "Background=0.1,0.8,0.2", "--no-time")
        result = subprocess.run(["ffmpeg", "-i", "film.mp4", "%d.png"], cwd=self.folder, capture_output=True)
        self.assertIn(b"bt709", result.stderr)
        np.testing.assert_allclose(read_png(self.folder / "1.png")[1, 1], [0.1, 0.8, 0.2], atol=0.02)

    def test_a_signal_ends_all_processes_and_leaves_nothing(self):
        def running():
            return [link for link in Path("/proc").glob("[0-9]*/cwd") if os.path.realpath(link) == folder]
        folder = os.path.realpath(self.folder)
        environment = {name: value for name, value in os.environ.items() if name != "DISPLAY"}
        for number, send in (signal.SIGINT, os.killpg), (signal.SIGTERM, os.kill):
            with subprocess.Popen([*COMMAND, "--size", "4000", "4000", "--set", "PixelTolerance=0"],
                                  cwd=folder, env=environment, start_new_session=True) as process:
                while not os.listdir(folder) and process.poll() is None:
                    time.sleep(0.1)
                send(process.pid, number)
            self.assertEqual(process.returncode, 128 + number)
            for _ in range(300):
                time.sleep(0.1 if running() else 0)
            self.assertEqual((running(), os.listdir(folder)), ([], []))

    def test_the_plugin_looks_for_no_library_in_the_current_folder(self):
        entries = subprocess.run(["readelf", "--dynamic", PLUGIN], capture_output=True, text=True).stdout
        self.assertIn("NEEDED", entries)
        self.assertNotRegex(entries, r"PATH.*(\[:|::|:\])")
