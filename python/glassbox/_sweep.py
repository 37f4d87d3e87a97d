"""Keys set against each other, over seeds."""

import json
import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._errors import GlassboxWarning, refusals
from ._progress import progress_bar
from ._values import plain


@dataclass(frozen=True, eq=False, repr=False)
class Sweep:
    """A finished sweep. Its arrays have an entry for each row, and the last varied key changes fastest.

    Attributes:
        keys: The values of each varied key.
        mean: The mean of each measure over the seeds. It is NaN where a row lacks the measure.
        error: The standard error of each mean. It is NaN where a row has fewer than two runs.
        results: What `glassbox sweep --json` prints, with the `rows`, the `slopes` and any `advice`.
    """

    keys: dict[str, NDArray[Any]]
    mean: dict[str, NDArray[np.float64]]
    error: dict[str, NDArray[np.float64]]
    results: dict[str, Any]

    def __repr__(self) -> str:
        varied = " and ".join(self.keys) or "seeds alone"
        return f"<glassbox.Sweep of {varied}: {len(self.results['rows'])} rows, {len(self.mean)} measures>"


def sweep(
    problem: str | None = None,
    *,
    vary: Mapping[str, object] | None = None,
    seeds: int | None = None,
    until: float | None = None,
    switch_from: str | None = None,
    hfact: float | None = None,
    eta: float | None = None,
    out: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **config: object,
) -> Sweep:
    """Runs every combination of some keys, such as `sweep("gresho", vary={"nx": [16, 32]})`. Ctrl-C stops it.

    Args:
        problem: The problem's name, unless it is varied. The default is "gresho".
        vary: A list or an array of values for each key that is varied. `until` may be one of them.
        seeds: The runs for each row, on `seed` and the seeds after it. The default is 3.
        until: The time at which each run is measured. The default is the problem's own.
        switch_from: Sets a code's kernel against the best of the same cost: "phantom", "gadget", "swift",
            "gasoline", or "own" with `kernel`.
        hfact: With `switch_from`, the kernel's width as Phantom gives it.
        eta: With `switch_from`, the kernel's width as SWIFT gives it.
        out: A results file that keeps each run as it finishes. Runs that it holds are not made again.
        threads: The default is all cores. The results do not depend on it.
        progress: Whether to show a bar. By default, a long sweep has one in a terminal or a notebook.
        config: The keys that every run has.

    Raises:
        ConfigError: A key is unknown, or does not allow a value.
        InputError: A file cannot be read or written.

    Warns:
        GlassboxWarning: Some runs went unstable, or are not to be trusted.
    """
    varied = plain(vary, "vary")
    if isinstance(varied, dict):
        varied = [{"key": key, "values": values} for key, values in varied.items()]
    options = {"seeds": seeds, "until": until, "switchFrom": switch_from, "hfact": hfact, "eta": eta}
    request = plain({"options": {"config": {"problem": problem, **config}, **options}, "threads": threads})
    request["options"]["vary"] = varied
    with refusals(), progress_bar(progress) as show:
        results = json.loads(_engine.sweep(json.dumps(request), out, show))
    if "warning" in results:
        warnings.warn(results["warning"], GlassboxWarning, stacklevel=2)
    rows = results["rows"]

    def columns(part: str) -> dict[str, NDArray[np.float64]]:
        return {name: np.array([row[part].get(name) for row in rows], float) for name in results["measures"]}

    keys = {key: _column([row["keys"][key] for row in rows]) for key in results["varied"]}
    return Sweep(keys, columns("mean"), columns("error"), results)


def _column(values: list[object]) -> NDArray[Any]:
    """Numbers or names get a type of their own. NumPy would turn a mixture into text, and lists into rows."""
    uniform = any(all(isinstance(value, kind) for value in values) for kind in (str, (int, float)))
    return np.array(values) if uniform else np.fromiter(values, object)
