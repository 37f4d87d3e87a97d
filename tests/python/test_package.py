"""The installed package, against the command. wheel.test.mjs runs this in a fresh environment."""

import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import unittest
import warnings
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path

import numpy as np

import glassbox

# Without a native command to compare with, the wheel's own stands in.
OWN_COMMAND = [sys.executable, "-m", "glassbox"]
COMMAND = [os.environ["GLASSBOX_COMMAND"]] if "GLASSBOX_COMMAND" in os.environ else OWN_COMMAND
RELEASED = Path(__file__).parents[1] / "releases" / "fingerprints.jsonl"
SMALL = {"dimensions": 2, "nx": 12, "start": "lattice"}
FLAGS = "--dimensions 2 --nx 12 --start lattice"


def command(line, program=COMMAND):
    done = subprocess.run([*program, *line.split(), "--json"], capture_output=True, check=True)
    return json.loads(done.stdout)


def timeless(report):
    return {name: value for name, value in report.items() if name != "seconds"}


def fingerprint(seed):
    return glassbox.run(**SMALL, seed=seed, until=0.02).report["fingerprint"]


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        warnings.simplefilter("error", glassbox.GlassboxWarning)


class Runs(InFolder):
    def test_the_report_and_the_particles_are_the_commands_at_any_thread_count(self):
        native = command("run gresho --nx 10 --neighbours 32 --until 0.1 --out end.csv")
        saved = np.genfromtxt("end.csv", delimiter=",", names=True, dtype=np.float32)
        for threads in (None, 1, 3):
            run = glassbox.run("gresho", nx=10, neighbors=32, until=0.1, threads=threads)
            self.assertEqual(timeless(run.report), timeless(native))
            self.assertEqual(tuple(run.particles), saved.dtype.names)
            for name, field in run.particles.items():
                self.assertEqual((field.tobytes(), field.flags.writeable), (saved[name].tobytes(), True))
        self.assertEqual(run.history, {})
        again = glassbox.run(**run.report["config"], until=0.1)
        self.assertEqual(again.report["fingerprint"], native["fingerprint"])

    def test_the_papers_scheme_has_its_released_bits(self):
        released = map(json.loads, RELEASED.read_text().splitlines())
        paper = {"dimensions": 3, "method": "gdsph", "viscosity": "fixed"}
        wanted, until, config = next(line for line in released if paper.items() <= line[2].items())
        self.assertEqual(glassbox.run(**config, until=until).report["fingerprint"], wanted)

    def test_the_wheel_has_the_command_and_one_version(self):
        line = f"run gresho {FLAGS} --until 0.05"
        report = command(line, OWN_COMMAND)
        self.assertEqual(report["fingerprint"], glassbox.run(**SMALL, until=0.05).report["fingerprint"])
        self.assertEqual({glassbox.__version__, version("glassbox-sph")}, {report["version"]})
        refused = subprocess.run([*OWN_COMMAND, "run", "gresho", "--nx", "many"], capture_output=True)
        self.assertEqual(refused.returncode, 2)

    def test_the_history_is_the_commands_and_changes_no_bit(self):
        config = {**SMALL, "pushes": np.array([[0.15, 0, 0, 1, 0, 0.2]]), "until": 0.2}
        run = glassbox.run(**config, every=0.1)
        self.assertEqual(run.report["fingerprint"], glassbox.run(**config).report["fingerprint"])
        command(f"run gresho {FLAGS} --pushes [[0.15,0,0,1,0,0.2]] --until 0.2 --history h.csv --every 0.1")
        saved = np.genfromtxt("h.csv", delimiter=",", names=True)
        self.assertEqual((*run.history, "formatVersion"), saved.dtype.names)
        for name, column in run.history.items():
            np.testing.assert_array_equal(column, saved[name])
        self.assertEqual(np.isnan(run.history["l1"]).tolist(), [False, False, True])

    def test_a_history_changes_no_bit_of_individual_time_steps(self):
        config = {"problem": "sedov", "dimensions": 2, "nx": 16, "timesteps": "individual"}
        run = glassbox.run(**config, every=0.007)
        self.assertEqual(run.report["fingerprint"], glassbox.run(**config).report["fingerprint"])
        self.assertEqual(run.history["l1"][3], glassbox.run(**config, until=0.021).report["metrics"]["l1"])

    def test_numpy_values_tuples_and_a_kernels_file_are_taken(self):
        subprocess.run([*COMMAND, "kernel", "blend", "C2=0.7", "C4=0.3", "--out", "mine.json"], check=True)
        native = command(f"run sod {FLAGS} --left 2,0,2 --kernel mine.json --selfweight 1 --until 0.01")
        for kernel in (Path("mine.json"), "mine.json", json.loads(Path("mine.json").read_text())):
            config = {**SMALL, "nx": np.int64(12), "left": (2, 0, np.float32(2)), "selfweight": 1}
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                run = glassbox.run("sod", **config, kernel=kernel, until=0.01)
            self.assertEqual(run.report["fingerprint"], native["fingerprint"])

    def test_bad_input_names_its_key(self):
        for arguments, code, key, words in [
            ({"nieghbours": 32}, "unknown-key", "nieghbours", 'Did you mean "neighbours"'),
            ({"nx": 2.5}, "bad-value", "nx", "whole number"),
            ({"alpha": float("nan")}, "bad-value", "alpha", "0 to 10"),
            ({"contrast": 2}, "inapplicable-key", "contrast", "gresho"),
            ({"problem": "formula", "vx": "sin("}, "bad-formula", "vx", "character"),
            ({"problem": "formula", "vx": lambda x: x}, "bad-value", "vx", "as text"),
            ({"until": "soon"}, "bad-value", "until", "a time"),
            ({"every": 0}, "bad-value", "every", "above 0"),
            ({"threads": 0}, "bad-value", "threads", "1 to 1024"),
        ]:
            with self.subTest(arguments), self.assertRaisesRegex(glassbox.ConfigError, words) as caught:
                glassbox.run(**{**SMALL, **arguments})
            self.assertEqual((caught.exception.code, caught.exception.key), (code, key))
        for arguments, words in [
            ({"until": np.inf}, "finite"),
            ({"kernel": "lost.json"}, "Cannot read lost"),
        ]:
            with self.assertRaisesRegex(glassbox.InputError, words):
                glassbox.run(**SMALL, **arguments)

    def test_a_doubtful_run_warns_at_the_callers_line(self):
        with self.assertWarnsRegex(glassbox.GlassboxWarning, "too few particles") as caught:
            glassbox.run(**{**SMALL, "nx": 6}, until=0)
        self.assertEqual(caught.filename, __file__)

    def test_an_unstable_run_keeps_its_last_good_state_through_pickle_too(self):
        with self.assertRaisesRegex(glassbox.UnstableError, "went unstable after") as caught:
            glassbox.run(**SMALL, courant=5, until=50, every=0.05)
        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((error.code, error.run.report["failure"]), ("unstable", str(error)))
        self.assertTrue(np.isfinite(error.run.particles["vx"]).all())
        self.assertGreater(len(error.run.history["time"]), 1)

    @unittest.skipUnless(sys.platform == "linux", "Python forks only on Linux.")
    def test_processes_that_are_forked_after_a_run_can_run(self):
        expected = [fingerprint(seed) for seed in (1, 2)]
        with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
            self.assertEqual(list(pool.map(fingerprint, (1, 2))), expected)


class Sweeps(InFolder):
    def test_the_rows_are_the_commands_and_each_takes_up_the_others_file(self):
        line = "sweep gresho --dimensions 2 --vary nx=12,16 --vary kernel=C2,O64 --seeds 2 --until 0.02"
        native = command(line)
        vary = {"nx": np.array([12, 16]), "kernel": ["C2", "O64"]}
        arguments = {"dimensions": 2, "vary": vary, "seeds": 2, "until": 0.02}
        sweep = glassbox.sweep("gresho", **arguments, out=Path("own.json"))
        self.assertEqual((sweep.results["rows"], sweep.results["slopes"]), (native["rows"], native["slopes"]))
        self.assertEqual(sweep.keys["nx"].tolist(), [12, 12, 16, 16])
        self.assertEqual(sweep.keys["kernel"].tolist(), ["C2", "O64"] * 2)
        self.assertEqual(sweep.mean["l1"].tolist(), [row["mean"]["l1"] for row in native["rows"]])
        self.assertEqual(sweep.error["l1"].tolist(), [row["error"]["l1"] for row in native["rows"]])
        # A run that was made again would have other seconds.
        resumed = glassbox.sweep("gresho", **arguments, out="sweep.json")
        self.assertEqual(resumed.results["finished"], native["finished"])
        self.assertEqual(command(f"{line} --out own.json")["finished"], sweep.results["finished"])

    def test_unstable_rows_are_gaps_with_a_warning(self):
        with self.assertWarnsRegex(glassbox.GlassboxWarning, "1 run went unstable"):
            sweep = glassbox.sweep(**SMALL, vary={"courant": (0.25, 5)}, seeds=1, until=5)
        self.assertEqual(np.isnan(sweep.mean["l1"]).tolist(), [False, True])
        self.assertTrue(np.isnan(sweep.error["l1"]).all())

    def test_bad_input_is_refused_and_anothers_file_is_kept(self):
        for vary, words in [({"kernal": ["C2"]}, "kernel"), ({"seed": []}, "a list"), ("nx=8", "vary")]:
            with self.assertRaisesRegex(glassbox.ConfigError, words):
                glassbox.sweep(**SMALL, vary=vary)
        Path("notes.txt").write_text("mine")
        with self.assertRaisesRegex(glassbox.InputError, "notes.txt"):
            glassbox.sweep(**SMALL, vary={"seed": range(2)}, seeds=1, out="notes.txt")
        self.assertEqual(Path("notes.txt").read_text(), "mine")


@unittest.skipIf(sys.platform == "win32", "Windows cannot send Ctrl-C to one process.")
class Interrupts(InFolder):
    def interrupted(self, call, sign):
        """Sends Ctrl-C once the bar shows `sign`. Gives what the process then prints."""
        script = f"""import glassbox, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try: glassbox.{call}
except KeyboardInterrupt: print(glassbox.run(**{SMALL}, seed=1, until=0.02).report["fingerprint"])"""
        pipe = subprocess.PIPE
        with subprocess.Popen([sys.executable, "-c", script], stdout=pipe, stderr=pipe) as process:
            shown = b""
            while sign not in shown:
                more = process.stderr.read1()
                self.assertTrue(more, shown)
                shown += more
            process.send_signal(signal.SIGINT)
            return process.communicate()[0].decode().strip()

    def test_ctrl_c_stops_a_run_and_leaves_python_usable(self):
        self.assertEqual(self.interrupted(f"run(**{SMALL}, until=1e6, progress=True)", b"%|"), fingerprint(1))

    def test_ctrl_c_stops_a_sweep_and_its_file_keeps_the_finished_runs(self):
        vary = {"until": [0.01, 2e4]}
        call = f"sweep(**{SMALL}, vary={vary}, seeds=1, out='kept.json', threads=1, progress=True)"
        self.assertEqual(self.interrupted(call, b"until 20000"), fingerprint(1))
        self.assertEqual(
            [run["until"] for run in json.loads(Path("kept.json").read_text())["finished"]], [0.01]
        )


class Widgets(unittest.TestCase):
    def test_a_script_does_not_import_the_widget_and_shows_no_bar(self):
        script = f"import glassbox, sys; glassbox.run(**{SMALL}); print('anywidget' in sys.modules)"
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
        self.assertEqual((done.stdout, done.stderr), ("False\n", ""))

    def test_options_become_attributes_and_a_change_clears_the_report(self):
        sim = glassbox.Sim(
            "kh", nx=np.int32(24), hide_exact=True, compare={"kernel": "C2"}, plots=("growth",)
        )
        sent = {
            "problem": "kh",
            "nx": 24,
            "hide-exact": True,
            "compare": {"kernel": "C2"},
            "plots": ["growth"],
        }
        self.assertEqual(json.loads(json.dumps(sim.get_state()))["options"], sent)
        sim.set_state({"report": {"time": 1}})
        self.assertEqual(sim.report, {"time": 1})
        sim.update(hide_exact=None, compare=None, plots=None, NX=32)
        self.assertEqual((sim.options, sim.report), ({"problem": "kh", "nx": 32}, {}))
        self.assertEqual(repr(sim), "glassbox.Sim(problem='kh', nx=32)")


if __name__ == "__main__":
    unittest.main()
