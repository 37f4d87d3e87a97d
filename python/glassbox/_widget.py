"""The element `<glassbox-sim>` as a notebook widget."""

from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from ._values import plain


def _attributes(options: Mapping[str, object]) -> dict[str, Any]:
    """The element's names have hyphens where Python's have underscores."""
    return {name.lower().replace("_", "-"): plain(value, name) for name, value in options.items()}


class Sim(anywidget.AnyWidget):
    """A live simulation, such as `Sim(problem="gresho", dimensions=2, compare={"kernel": "C2"})`.

    It runs in the reader's browser, and needs no network. It takes every key of `run` and every attribute of
    the element, such as `controls`, `plots` and `hide_exact`. A mistake in them is shown in its output.

    Attributes:
        options: The keys and attributes. Change them with `update`, or assign a new dict.
        report: The report of the run on screen while that is paused or ended, and otherwise empty.
    """

    _esm = (files(__package__) / "widget.js").read_text(encoding="utf-8")

    options: "traitlets.Dict[str, Any]" = traitlets.Dict().tag(sync=True)
    report: "traitlets.Dict[str, Any]" = traitlets.Dict().tag(sync=True)

    def __init__(self, problem: str | None = None, **options: object) -> None:
        super().__init__(options={"problem": problem, **options})

    def update(self, **changes: object) -> None:
        """Changes some options, and keeps the others. `None` removes one."""
        self.options = {**self.options, **_attributes(changes)}

    def __repr__(self) -> str:
        options = ", ".join(f"{name.replace('-', '_')}={value!r}" for name, value in self.options.items())
        return f"glassbox.Sim({options})"

    @traitlets.validate("options")
    def _as_attributes(self, proposal: Mapping[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in _attributes(proposal["value"]).items() if value is not None}

    @traitlets.observe("options")
    def _forget_report(self, _change: object) -> None:
        # Python hears from the browser only between cells, so until then it would give the last run's report.
        self.report = {}
