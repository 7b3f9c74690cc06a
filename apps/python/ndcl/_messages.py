"""Passes on what the library says: warnings as Python warnings, and notes to the logger "ndcl"."""

import inspect
import logging
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from . import _core

# Unlike warnings.catch_warnings, this is safe where threads run several scenarios at once.
_held: ContextVar[list[str] | None] = ContextVar("held", default=None)


class InputWarning(UserWarning):
    """Something that may be a mistake, or that was dropped. The text names the item and the remedy."""


def warn(text: str) -> None:
    """Warns at the nearest line outside this package."""
    held = _held.get()
    if held is not None:
        held.append(text)
        return
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("ndcl", "contextlib"):
        level, frame = level + 1, frame.f_back
    warnings.warn(text, InputWarning, stacklevel=level)


@contextmanager
def held_warnings() -> Iterator[list[str]]:
    """Collects this thread's warnings, for a worker to send to the caller."""
    held: list[str] = []
    token = _held.set(held)
    try:
        yield held
    finally:
        _held.reset(token)


@contextmanager
def relay() -> Iterator[Callable[[_core.Severity, str], None]]:
    """Gives a handler for one call to the library, and passes on its messages afterwards."""
    messages = []
    try:
        yield lambda severity, text: messages.append((severity, text))
    finally:
        for severity, text in messages:
            if severity == _core.Severity.warning:
                warn(text)
            else:
                logging.getLogger("ndcl").info("%s", text)
