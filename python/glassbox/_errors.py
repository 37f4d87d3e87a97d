"""The engine's refusals, as Python's exceptions."""

import json
from collections.abc import Iterator
from contextlib import contextmanager

from . import _engine


class GlassboxError(Exception):
    """Any error of Glassbox's. A program can go by `code`, and by `key` if one key is at fault."""

    def __init__(self, message: str, code: str = "bad-input", key: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.key = key


class ConfigError(GlassboxError, ValueError):
    """A key is unknown, or does not allow its value."""


class InputError(GlassboxError, ValueError):
    """A file or a time cannot be used."""


class GlassboxWarning(UserWarning):
    """A result is not to be trusted. The message says why, and what to try."""


@contextmanager
def refusals() -> Iterator[None]:
    try:
        yield
    except _engine.Refusal as refusal:
        details = json.loads(str(refusal))
        kind = {"config": ConfigError, "input": InputError}.get(details["kind"], GlassboxError)
        raise kind(details["message"], details["code"], details["key"]) from None


# Tracebacks then give the names by which these are imported.
for _public in (GlassboxError, ConfigError, InputError, GlassboxWarning):
    _public.__module__ = "glassbox"
