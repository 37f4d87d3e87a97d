"""The progress bar."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

# Work that ends sooner than this many seconds shows no bar unless one is asked for.
_QUIET_SECONDS = 0.5
# The fraction starts again when the glass is ready, so tqdm's own estimate of the time left would be wrong.
_FORMAT = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


@contextmanager
def progress_bar(wanted: bool | None) -> Iterator[Callable[[str, float], None]]:
    """Gives a function that shows some words and a fraction. The bar goes when the work ends."""
    bar: Any = None
    shown = _is_watched() if wanted is None else wanted
    due = time.monotonic() + (_QUIET_SECONDS if wanted is None else 0)

    def show(words: str, fraction: float) -> None:
        nonlocal bar
        if not shown or time.monotonic() < due:
            return
        if bar is None:
            from tqdm.auto import tqdm

            bar = tqdm(desc=words, total=1, leave=False, bar_format=_FORMAT)
        bar.n = min(max(fraction, 0), 1)
        bar.set_description_str(words)

    try:
        yield show
    finally:
        if bar is not None:
            # A notebook keeps an unfinished bar, in red.
            bar.n = 1
            bar.close()
