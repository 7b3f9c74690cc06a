"""Python's values as the library knows them: text, numbers, booleans and JSON."""

import datetime
import decimal
import json
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _core


def plain(value: Any) -> Any:
    """Python's own form of a NumPy number."""
    if isinstance(value, np.floating):
        return float(value)
    return value.item() if isinstance(value, (np.number, np.bool_)) else value


def text_of(value: Any) -> str:
    """As the library spells an id: 1.0 is "1"."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def simple_id(value: Any) -> Any:
    if value is pd.NA or value is pd.NaT:
        return None
    return plain(value) if isinstance(value, (np.number, np.bool_)) else str(value)


def simple_value(value: Any) -> Any:
    if isinstance(value, (Mapping, list, tuple, np.ndarray)):
        return _core.Json(json.dumps(_json_value(value), ensure_ascii=False))
    if isinstance(value, decimal.Decimal):
        return float(value)
    return value.isoformat() if isinstance(value, datetime.date) and value is not pd.NaT else simple_id(value)


def _json_value(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(key): _json_value(inner) for key, inner in value.items()}
    if isinstance(value, (list, tuple, np.ndarray)):
        return [_json_value(inner) for inner in value]
    if value is not None and not isinstance(value, (str, int, float)):
        value = simple_value(value)
    return None if isinstance(value, float) and not np.isfinite(value) else value
