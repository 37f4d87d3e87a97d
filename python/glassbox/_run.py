"""One run."""

import json
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._errors import GlassboxError, GlassboxWarning, refusals
from ._progress import progress_bar
from ._values import plain


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """A finished run.

    Attributes:
        report: What `glassbox run --json` prints: the whole config, the `metrics` and the `fingerprint`.
        particles: An array for each of x, y, z, vx, vy, vz, m, h, rho, u and P.
        history: An array for `time` and for each measure, if the run was given `every`. Otherwise it is
            empty. A measure is NaN at the times when it does not apply.
    """

    report: dict[str, Any]
    particles: dict[str, NDArray[np.float32]]
    history: dict[str, NDArray[np.float64]]

    def __repr__(self) -> str:
        report, config = self.report, self.report["config"]
        return (
            f"<glassbox.Run of {config['problem']} at t = {report['time']:g}: "
            f"{report['particles']} particles, fingerprint {report['fingerprint']}>"
        )


class UnstableError(GlassboxError, RuntimeError):
    """The run broke down. Its last good state, with its history so far, is in `run`."""

    __module__ = "glassbox"
    run: Run


def run(
    problem: str | None = None,
    *,
    until: float | None = None,
    every: float | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **config: object,
) -> Run:
    """Runs a problem, such as `run("gresho", nx=32, kernel="O64")`. Ctrl-C stops it.

    Args:
        problem: The problem's name. The default is "gresho".
        until: The time to run to. The default is the problem's usual end.
        every: The time between the rows of `history`. Keeping a history changes no bit of the run.
        threads: The default is all cores. The result does not depend on it.
        progress: Whether to show a bar. By default, a long run has one in a terminal or a notebook.
        config: Any of the keys that `glassbox run --help` lists.

    Raises:
        ConfigError: A key is unknown, or does not allow its value.
        InputError: A kernel's file cannot be read, or `until` cannot be reached.
        UnstableError: The run broke down.

    Warns:
        GlassboxWarning: The result is not to be trusted.
    """
    request = {"config": {"problem": problem, **config}, "until": until, "every": every, "threads": threads}
    with refusals(), progress_bar(progress) as show:
        text, fields = _engine.run(json.dumps(plain(request)), show)
    answer = json.loads(text)
    particles = {name: np.frombuffer(field, np.float32) for name, field in fields.items()}
    history = {name: np.array(column, np.float64) for name, column in answer["history"] or []}
    finished = Run(answer["report"], particles, history)
    if "failure" in finished.report:
        error = UnstableError(finished.report["failure"], "unstable")
        error.run = finished
        raise error
    if "warning" in finished.report:
        warnings.warn(finished.report["warning"], GlassboxWarning, stacklevel=2)
    return finished
