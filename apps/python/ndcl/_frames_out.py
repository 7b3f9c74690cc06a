"""The library's tables as data frames, in the caller's types."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from . import _core

NODE_REFERENCES = ("from", "to", "served_by")

# What to try for each kind of values. Gaps must not turn whole numbers or booleans into floats.
DTYPES = {"integer": ["int64", "Int64", "uint64"], "boolean": ["bool", "boolean"], "floating": ["float64"],
          "mixed-integer-float": ["float64"]}
DTYPES_WITHOUT_GAPS = {"integer": np.int64, "boolean": bool, "string": object}  # These need no check.


@dataclass
class Types:
    """What the library forgets of the caller's nodes, or of the arcs."""

    ids: dict[str, Hashable] = field(default_factory=dict)  # Those that are not text, by their text.
    dtypes: dict[str, Any] = field(default_factory=dict)  # Of the caller's own columns.
    empty: dict[str, Any] = field(default_factory=dict)  # The dtypes of columns without any value.
    labels: dict[str, Hashable] = field(default_factory=dict)  # Of columns, if they are not text.
    objects: dict[str, dict[str, Any]] = field(default_factory=dict)  # By column, values that became text.


class Frames:
    """Makes each of the two when it is first needed, and then lets go of its table."""

    def __init__(self, nodes: _core.Table, arcs: _core.Table, node_types: Types, arc_types: Types,
                 is_map: bool) -> None:
        self._tables = {"nodes": nodes, "arcs": arcs}
        self._types = {"nodes": node_types, "arcs": arc_types}
        self._is_map = is_map

    @cached_property
    def nodes(self) -> pd.DataFrame:
        return self._make("nodes")

    @cached_property
    def arcs(self) -> pd.DataFrame:
        return self._make("arcs")

    def _make(self, kind: str) -> pd.DataFrame:
        table = self._tables[kind]
        frame = _to_frame(table, self._types[kind], self._types["nodes"])
        if self._is_map:
            frame = to_layer(frame, table.shapes() or [None] * len(frame), table.crs)
        del self._tables[kind]
        return frame


def _to_frame(table: _core.Table, own: Types, nodes: Types) -> pd.DataFrame:
    names = table.names()
    columns = {}
    for number, name in enumerate(names):
        is_displaced = f"original_{name}" in names  # Then the name is that of a result.
        callers_name = name if name in own.dtypes else name.removeprefix("original_")
        dtype = None if is_displaced else own.dtypes.get(callers_name)
        if dtype is None and (floats := table.floats(number)):
            columns[name] = pd.Series(np.frombuffer(floats))
        else:
            objects = own.ids if name == "id" else nodes.ids if name in NODE_REFERENCES else {}
            if dtype is not None:
                objects = own.objects.get(callers_name, objects)
            columns[name] = _series(table.values(number, objects), dtype)
    frame = pd.DataFrame(columns, copy=False)
    for name, dtype in own.empty.items():
        if name not in columns:
            frame[name] = pd.Series(dtype=dtype).reindex(frame.index)
    frame.columns = pd.Index([own.labels.get(name, name) for name in frame.columns], tupleize_cols=False)
    return frame


def to_layer(frame: pd.DataFrame, shapes: Iterable[bytes | None], crs: str) -> pd.DataFrame:
    """Without GeoPandas, the frame stays as it is."""
    try:
        import geopandas
    except ImportError:
        return frame
    geometry = geopandas.GeoSeries.from_wkb(pd.Series(shapes, frame.index, dtype=object), crs=crs or None)
    return geopandas.GeoDataFrame(frame.rename(columns={"geometry": "original_geometry"}), geometry=geometry)


def _series(values: list[Any], callers_dtype: Any) -> pd.Series:
    """In the caller's dtype if that holds the values, or else in the plainest that does."""
    array = np.fromiter(values, object, len(values))  # Lists and lines stay whole.
    dtypes = [callers_dtype] if callers_dtype is not None and callers_dtype != object else []
    if not dtypes and (kind := pd.api.types.infer_dtype(array, skipna=False)) in DTYPES_WITHOUT_GAPS:
        with suppress(OverflowError):
            return pd.Series(array.astype(DTYPES_WITHOUT_GAPS[kind]), dtype=DTYPES_WITHOUT_GAPS[kind])
    series = pd.Series(array, dtype=object)
    for dtype in dtypes + DTYPES.get(pd.api.types.infer_dtype(series, skipna=True), []):
        with suppress(TypeError, ValueError, OverflowError):
            # A zone's offset changes with the season.
            source = pd.to_datetime(series, utc=True) if isinstance(dtype, pd.DatetimeTZDtype) else series
            cast = source.astype(dtype)
            may_truncate = isinstance(dtype, np.dtype) and dtype.kind in "biu"
            if cast.tolist() == values if may_truncate else cast.isna().equals(series.isna()):
                return cast
    return series
