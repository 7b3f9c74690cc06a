"""Spells keyword arguments as the command line's reading options."""

import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from . import _core
from ._core import InputError
from ._frames_in import with_index_as_columns
from ._values import text_of

# For each, what the command line's help calls its value. A switch has none.
READING_OPTIONS = {name.replace("-", "_"): value for name, value in _core.reading_options().items()}

SIZE_COLUMNS = ["id", "capacity", "cost_per_length"]


@contextmanager
def reading_options(options: Mapping[str, Any]) -> Iterator[_core.ReadOptions]:
    """A frame in place of a file becomes a file, which lasts as long as the context."""
    options = {name: given for name, given in options.items() if _is_given(name, given)}
    if isinstance(rows := options.get("sizes"), (list, tuple)):
        if not all(isinstance(row, Mapping) for row in rows):
            raise InputError(f"sizes is {rows!r}, but it must be a file, a frame or a list of dicts")
        options["sizes"] = pd.DataFrame(list(rows), columns=None if rows else SIZE_COLUMNS, dtype=object)

    with tempfile.TemporaryDirectory() as folder:
        words = []
        for name, given in options.items():
            flag = "--" + name.replace("_", "-")
            for number, value in enumerate(given if isinstance(given, (list, tuple)) else [given]):
                if isinstance(value, pd.DataFrame):
                    file = Path(folder, f"{name}-{number}.csv")
                    with_index_as_columns(value).to_csv(file, index=False,
                                                        decimal=options.get("decimal_mark") or ".")
                    value = file
                if not READING_OPTIONS[name]:
                    words += [flag] if value else []
                elif value is not None:
                    words += [f"{flag}={text}" for text in _spellings(value)]
        yield _core.ReadOptions([os.fsencode(word) for word in words])


def files_named_by(options: _core.ReadOptions) -> list[Path]:
    return options.lookups + ([options.sizes] if options.sizes else [])


def _is_given(name: str, given: Any) -> bool:
    """Refuses what the command line could not say, or would take in another sense."""
    if name not in READING_OPTIONS:
        raise InputError(f"there is no option {name!r}; there are: {' '.join(READING_OPTIONS)}")
    if given is None:
        return False
    if isinstance(given, pd.DataFrame) and READING_OPTIONS[name] != "FILE":
        raise InputError(f"{name} is an option that takes no frame; a layer needs another name")
    if not READING_OPTIONS[name] and not pd.api.types.is_bool(given):
        raise InputError(f"{name} is {given!r}, but it must be True or False")
    if isinstance(given, (list, tuple)) and any(map(pd.api.types.is_number, given)):
        raise InputError(f"{name} is {given!r}, but it must be one value")
    return True


def _spellings(value: Any) -> list[str]:
    """{"homes": {"demand": 1}} is "homes:demand=1"."""
    if not isinstance(value, Mapping):
        return ["" if value is None else text_of(value)]
    return [f"{key}{':' if isinstance(inner, Mapping) else '='}{text}"
            for key, inner in value.items() for text in _spellings(inner)]
