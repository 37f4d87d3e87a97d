"""Python's values as JSON's. What each key allows is for the engine to say."""

import json
import math
import numbers
import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _engine
from ._errors import ConfigError, refusals


def plain(value: object, key: str = "") -> Any:
    """The value of `key`, in the types that JSON has. A kernel's file is read here."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fsdecode(value)
    if isinstance(value, str) and key.lower() == "kernel":
        with refusals():
            return json.loads(_engine.kernel(value))
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, numbers.Real):
        # JSON has no NaN or infinity. As text they reach the engine, which says what the key allows.
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, Mapping):
        return {str(name): plain(part, str(name)) for name, part in value.items()}
    if isinstance(value, Sequence) and not isinstance(value, bytes | bytearray):
        return [plain(part, key) for part in value]
    if hasattr(value, "__array__"):
        return plain(np.asarray(value), key)
    advice = (
        'Give a formula as text, such as "1 + x".' if callable(value) else "Give a number, text or a list."
    )
    raise ConfigError(
        f"{key}: a value of type {type(value).__name__} is not allowed. {advice}", "bad-value", key
    )
