"""A laboratory for smoothed particle hydrodynamics (SPH) and its smoothing kernels.

`run` makes one run, `sweep` sets keys against each other, and `Sim` is a live simulation in a notebook.
"""

from typing import TYPE_CHECKING

from . import _engine
from ._errors import ConfigError, GlassboxError, GlassboxWarning, InputError
from ._run import Run, UnstableError, run
from ._sweep import Sweep, sweep

if TYPE_CHECKING:
    from ._widget import Sim
else:
    # The widget imports IPython, which takes longer than all the rest and which a script does not need.
    def __getattr__(name):
        if name == "Sim":
            from ._widget import Sim

            return Sim
        raise AttributeError(f"module 'glassbox' has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]


__version__: str = _engine.VERSION
__all__ = [
    "ConfigError",
    "GlassboxError",
    "GlassboxWarning",
    "InputError",
    "Run",
    "Sim",
    "Sweep",
    "UnstableError",
    "run",
    "sweep",
]
