"""The tutorial's three tasks in ParaView's window, each in at most six actions."""
import pickle

import numpy as np
from paraview import simple as pv

import likenesses
import panel
import reference
import snapshots
import window
from harness import Case, read_png, source_of
from panel import DISPLAY, WINDOW

WIDTH, HEIGHT = 400, 200


class User(panel.Events):
    """Counts the actions of a task."""

    actions = 0

    def act(self, *events):
        self.actions += 1
        for event in events:
            self.add(*event)
        self.add(WINDOW, "pause", 300)

    def open(self, file, *names_beside):
        self.actions = 0
        self.act((f"{WINDOW}/menubar/menu_File", "activate", "actionFileOpen"),
                 (f"{WINDOW}/FileOpenDialog", "filesSelected", ";".join([str(file), *names_beside])))
        self.act((f"{panel.PANEL}/Accept",))

    def choose_volume(self):
        self.act((f"{WINDOW}/representationToolbar/displayRepresentation/comboBox", "activated",
                  "SPH Volume"))

    def choose_look(self, name):
        self.act((f"{DISPLAY}/SPHLook/ComboBox", "activated", name))

    def save(self, path):
        self.act((f"{WINDOW}/menubar/menu_File", "activate", "actionFileSaveScreenshot"),
                 (f"{WINDOW}/SaveScreenshotFileDialog", "filesSelected", path),
                 (f"{WINDOW}/SaveScreenshotDialog/widget/OKButton",))
        self.note()
        return self.actions

    def delete(self):
        self.add(f"{panel.PANEL}/Delete")


class Walks(Case):
    def test_each_task_gives_its_picture_within_six_actions(self):
        folder, user = self.folder, User()
        disc, planet = likenesses.disc(), likenesses.planet()
        snapshots.write_gadget(folder / "galaxy", disc)
        snapshots.write_gadget(folder / "planet", planet)
        pv.SaveData(str(folder / "water.vtk"), source_of(likenesses.dam_break()))
        pv.SaveData(str(folder / "tank.stl"), pv.Triangulate(
            pv.Box(XLength=2.2, YLength=0.9, ZLength=1.1, Center=[1, 0.32, 0.45])))

        user.open(folder / "galaxy")
        user.choose_volume()
        user.choose_look("Column Density")
        counts = [user.save(folder / "galaxy.png")]
        user.delete()

        user.open(folder / "planet")
        user.choose_volume()
        user.choose_look("Slice")
        counts.append(user.save(folder / "planet.png"))
        user.delete()

        user.open(folder / "water.vtk", "tank.stl")
        user.act((f"{DISPLAY}/Opacity/DoubleRangeWidget/DoubleLineEdit", "set_string", 0.2),
                 (f"{DISPLAY}/Opacity/DoubleRangeWidget/DoubleLineEdit", "key", panel.RETURN))
        browser = f"{WINDOW}/pipelineBrowserDock/pipelineBrowser"
        user.act((browser, "mousePress", "1,1,0,30,8,/0:0/0:0"),
                 (browser, "mouseRelease", "1,0,0,30,8,/0:0/0:0"))
        user.choose_volume()
        counts.append(user.save(folder / "water.png"))
        self.assertLessEqual(max(counts), 6)

        window.play(self, user.root, "watch.py", size=(WIDTH, HEIGHT))
        galaxy, cut, water = pickle.loads((folder / "notes").read_bytes())
        self.check_galaxy(galaxy, read_png(folder / "galaxy.png"))
        self.check_planet(cut, read_png(folder / "planet.png"))
        self.check_water(water, read_png(folder / "water.png"))

    def assertBesideLegend(self, picture):
        self.assertEqual(picture.shape, (HEIGHT, WIDTH, 3))
        self.assertGreater(likenesses.lit(picture[:, :WIDTH - 110]), 0.2)
        self.assertGreater(picture[:, WIDTH - 110:].max(), 0.9)

    def check_galaxy(self, seen, picture):
        self.assertBesideLegend(picture)
        self.assertEqual((seen["mode"], seen["legends"]), ("Column Integral", ["Column density"]))
        disc = likenesses.disc()
        march = reference.March(disc, reference.Eye(position=(0, 0, 9), half_height=1, size=(30, 30)), 200)
        peak = march.sum(disc.mass).sum(axis=-1).max() * march.step
        self.assertAlmostEqual(seen["range"][1] / peak, 1, delta=0.1)

    def check_planet(self, seen, picture):
        self.assertBesideLegend(picture)
        self.assertEqual((seen["mode"], seen["legends"]), ("Slice", ["Density"]))
        rows, columns = np.nonzero(picture[:, :WIDTH - 110].max(axis=-1) > 0.04)
        self.assertAlmostEqual(np.ptp(rows) / np.ptp(columns), 1, delta=0.1)
        row, column = int(rows.mean()), int(columns.mean())
        self.assertGreater(picture[row, column].sum(), 1.3 * picture[row, columns.min() + 10].sum())

    def check_water(self, seen, picture):
        self.assertBesideLegend(picture)
        self.assertEqual((seen["mode"], seen["legends"]), ("Free Surface", ["Speed"]))
        scene = picture[:, :WIDTH - 110]
        water = scene[..., 2] > scene[..., 0] + 0.2
        self.assertGreater(water.mean(), 0.05)
        # The slowest water has next to no red of its own, so what it has is the glass before it.
        self.assertGreater(scene[water][:, 0].min(), 0.08)
        speed, columns = scene[water][:, 1] / scene[water][:, 2], np.nonzero(water)[1]
        self.assertGreater(np.corrcoef(speed, columns)[0, 1], 0.7)
