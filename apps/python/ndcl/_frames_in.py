"""The caller's frames as the library's tables."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import infer_dtype

from . import _core
from ._core import InputError
from ._frames_out import Types
from ._messages import warn
from ._values import simple_id, simple_value, text_of

INTEGER_LIMIT = 2**63  # The library keeps larger ones as text.
EXACT_FLOAT_LIMIT = 2**53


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
        if repeated := frame.columns[pd.Index(map(str, frame.columns)).duplicated()].tolist():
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
            is_id = label in (self.id, *self._ends)
            if is_id and column.dtype == np.float64:
                table.add_column(str(label), self._float_ids(column), simple_id)
            elif column.dtype in (np.float64, np.int64):
                add = table.add_floats if column.dtype == np.float64 else table.add_integers
                add(str(label), np.ascontiguousarray(column))
            elif shapes is None or label != shapes.name:
                values = column.tolist()
                try:
                    table.add_column(str(label), values, simple_id if is_id else simple_value)
                except UnicodeEncodeError as error:
                    row = [error.object[error.start] in str(value) for value in values].index(True)
                    raise InputError(f"{self.name}: row {row}: {label} is {values[row]!a}, but it must be "
                                     "valid Unicode; read its file in the right encoding") from None
        if shapes is not None:
            table.set_shapes([shape or b"" for shape in shapes.to_wkb()])
            crs = shapes.crs
        table.crs = _crs_name(crs)
        return table

    def _float_ids(self, column: pd.Series) -> list[float]:
        """One gap makes pandas hold a column of whole numbers as floats."""
        if (is_rounded := column.abs().to_numpy() >= EXACT_FLOAT_LIMIT).any():
            row = is_rounded.argmax()
            raise InputError(f"{self.name}: row {row}: {column.name} is {column.iloc[row]}, but so large a "
                             'float may have lost digits; read the column as "Int64" or as text')
        return [int(value) if value.is_integer() else value for value in column.tolist()]


def types_of(sources: Iterable[Source], own_columns: set[str]) -> Types:
    types = Types()
    texts: set[str] = set()
    parts = defaultdict(list)
    for source in sources:
        for label, column in source.frame.items():
            if not isinstance(label, str):
                types.labels[str(label)] = label
            if str(label) in own_columns:
                parts[str(label)].append(column)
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
    for name, columns in parts.items():
        types.dtypes[name] = _common_dtype(columns)
        if not all(map(_is_plain, columns)):
            types.objects[name] = _objects_by_text(value for column in columns for value in column.tolist())
    return types


def _common_dtype(columns: list[pd.Series]) -> Any:
    """Where layers disagree, no one type holds the values of all."""
    # Without its type, a column of whole floats would come back as integers.
    first, *others = (np.dtype(float) if column.dtype == object and infer_dtype(column) == "floating"
                      else column.dtype for column in columns)
    return first if all(other == first for other in others) else object


def _is_plain(column: pd.Series) -> bool:
    """Whether the dtype alone restores the values."""
    return column.dtype.kind in "bifmM" or infer_dtype(column) in ("string", "floating", "boolean", "empty")


def _objects_by_text(values: Iterable[Any]) -> dict[str, Any]:
    """Those that the library keeps as text, such as dates, but for a text that stands for several."""
    objects: dict[str, Any] = {}
    unclear = set()
    text: object
    for value in values:
        if isinstance(value, int):
            text = None if -INTEGER_LIMIT <= value < INTEGER_LIMIT else str(value)
        else:
            text = value if value is None or isinstance(value, (str, float)) else simple_value(value)
        if isinstance(text, str):
            known = objects.setdefault(text, value)
            if known is not value and (type(known) is not type(value) or (known == value) is not True):
                unclear.add(text)
    return {text: value for text, value in objects.items() if text not in unclear and value is not text}


def _folded(name: Hashable) -> str:
    return re.sub("[ _-]", "", str(name).lower())


def _has_lines(layer: pd.DataFrame) -> bool:
    return "Line" in next((shape.geom_type for shape in layer.geometry if shape is not None), "")


def _crs_name(crs: Any) -> str:
    if not hasattr(crs, "to_authority"):
        return str(crs or "")
    code = crs.to_authority(min_confidence=100)
    return ":".join(code) if code else str(crs.to_wkt())
