"""The caller's frames as the library's tables."""

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _core
from ._core import InputError
from ._frames_out import Types
from ._messages import warn
from ._values import simple_id, simple_value, text_of


def with_index_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    """A named index is data; pandas' own row numbers are not."""
    names = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(names) if names else frame


def find_column(frame: pd.DataFrame, name: str) -> Hashable | None:
    return next((label for label in frame.columns if _folded(label) == _folded(name)), None)


class Source:
    """A frame or a layer. `renamed` is the option `column`."""

    def __init__(self, name: str, frame: Any, renamed: Mapping[str, str], index_gives_ids: bool) -> None:
        if not isinstance(frame, pd.DataFrame):
            raise InputError(f"{name} is neither a frame nor an option, but of type {type(frame).__name__}")
        if repeated := frame.columns[frame.columns.duplicated()].tolist():
            raise InputError(f"{name}: the column {repeated[0]!r} is repeated")
        self.name = name
        self.frame = with_index_as_columns(frame)
        self.is_layer = hasattr(frame, "to_crs") and hasattr(frame, "geometry")

        names = {"id": "id", "from": "from", "to": "to"} | {_folded(key): renamed[key] for key in renamed}
        if index_gives_ids and names["id"] in ("id", "") and find_column(self.frame, "id") is None:
            if frame.index.names == [None] and pd.api.types.is_integer_dtype(frame.index) and len(frame):
                warn(f'{name}: there is no column "id", so the index gives the ids, from {frame.index[0]}; '
                     'if that is meant, name it: rename_axis("id")')
            self.frame = self.frame.assign(id=frame.index.to_flat_index())
        self.id, *self._ends = (find_column(self.frame, names[field]) for field in ("id", "from", "to"))
        self.lists_arcs = None not in self._ends or (self.is_layer and _has_lines(frame))

    def to_table(self, crs: Any) -> _core.Table:
        table = _core.Table(self.name)
        shapes = self.frame.geometry if self.is_layer else None
        for label, column in self.frame.items():
            if column.dtype in (np.float64, np.int64):
                add = table.add_floats if column.dtype == np.float64 else table.add_integers
                add(str(label), np.ascontiguousarray(column))
            elif shapes is None or label != shapes.name:
                simplify = simple_id if label in (self.id, *self._ends) else simple_value
                table.add_column(str(label), column.tolist(), simplify)
        if shapes is not None:
            table.set_shapes([shape or b"" for shape in shapes.to_wkb()])
            crs = shapes.crs
        table.crs = _crs_name(crs)
        return table


def types_of(sources: Iterable[Source], own_columns: set[str]) -> Types:
    types = Types()
    texts: set[str] = set()
    for source in sources:
        for label, column in source.frame.items():
            if str(label) in own_columns:
                # Where layers disagree, no one type holds the values of all.
                if types.dtypes.setdefault(str(label), column.dtype) != column.dtype:
                    types.dtypes[str(label)] = object
            elif not column.empty and column.dtype.name != "geometry" and column.isna().all():
                types.empty[str(label)] = column.dtype
        if source.id is None:
            continue
        column = source.frame[source.id].dropna()
        ids = column.tolist()
        if column.dtype.kind in "iu":  # The usual case, and much faster so.
            types.ids.update(zip(map(str, ids), ids))
        else:
            types.ids.update((text_of(each), each) for each in ids if not isinstance(each, str))
            texts.update(each for each in ids if isinstance(each, str))
    # One layer's 1 and another's "1" cannot be told apart afterwards.
    for text in texts & types.ids.keys():
        del types.ids[text]
    return types


def _folded(name: Hashable) -> str:
    return re.sub("[ _-]", "", str(name).lower())


def _has_lines(layer: pd.DataFrame) -> bool:
    return "Line" in next((shape.geom_type for shape in layer.geometry if shape is not None), "")


def _crs_name(crs: Any) -> str:
    if not hasattr(crs, "to_authority"):
        return str(crs or "")
    code = crs.to_authority(min_confidence=100)
    return ":".join(code) if code else str(crs.to_wkt())
