"""An instance, and the ways to make one."""

import html
import os
import tempfile
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from . import _core
from ._core import InputError
from ._frames_in import Source, types_of
from ._frames_out import Frames, Types
from ._graphs import graph_frames, graph_options
from ._messages import relay
from ._options import READING_OPTIONS, SIZE_COLUMNS, files_named_by, reading_options

File = str | os.PathLike[str]

MAP_HEIGHT = 560  # Pixels, in a notebook.


class Instance:
    """A network with its customers, candidate sites and costs. It is valid, and cannot be changed.

    Make one with `ndcl.read`, `from_frames`, `from_layers` or `from_networkx`. They take the same options.
    """

    def __init__(self, native: _core.Instance, inputs: Iterable[File] = ()) -> None:
        if not isinstance(native, _core.Instance):
            raise TypeError("make an instance with ndcl.read, from_frames, from_layers or from_networkx")
        self._native = native
        self._inputs = [Path(path).absolute() for path in inputs]
        self._node_types = Types()
        self._arc_types = Types()
        self._is_map = native.has_courses or bool(native.crs)

    @classmethod
    def from_frames(cls, nodes: pd.DataFrame, arcs: pd.DataFrame, **options: Any) -> "Instance":
        """Reads two pandas frames, as `ndcl.read` reads two sheets.

        Without an `id` column, the index of `nodes` gives the ids. A missing value is the field's default.
        """
        return cls._from_frames({"nodes": nodes, "arcs": arcs}, options, index_gives_ids_of="nodes")

    @classmethod
    def from_layers(cls, **layers_and_options: Any) -> "Instance":
        """Joins GeoPandas layers into a network, as `ndcl.read` joins the layers of files.

        A keyword that is no reading option names a layer. Plain frames may be among them.
        """
        options = {name: value for name, value in layers_and_options.items() if name in READING_OPTIONS}
        layers = {name: value for name, value in layers_and_options.items() if name not in options}
        return cls._from_frames(layers, options)

    @classmethod
    def from_networkx(cls, graph: Any, **options: Any) -> "Instance":
        """Reads a networkx graph of any of the four classes, whose attributes hold the fields.

        An undirected edge is a two-way arc. The graph's own `name`, `crs`, `max_sites`, `sizes` and `radial`
        count.
        """
        nodes, arcs = graph_frames(graph)
        options = graph_options(graph) | options
        instance = cls._from_frames({"nodes": nodes, "arcs": arcs}, options, crs=graph.graph.get("crs"))
        instance._native.name = str(graph.name)
        return instance

    @property
    def name(self) -> str:
        return self._native.name

    @property
    def crs(self) -> str | None:
        """The coordinate system of the positions, if it is known."""
        return self._native.crs or None

    @property
    def max_sites(self) -> int | None:
        return self._native.max_sites

    @property
    def radial(self) -> bool:
        """Whether each node may have only one feed."""
        return self._native.radial

    @property
    def sizes(self) -> pd.DataFrame | None:
        """The price list as a new frame, which the option `sizes` takes; or None without one."""
        return pd.DataFrame(self._native.sizes, columns=SIZE_COLUMNS) if self._native.sizes else None

    @property
    def nodes(self) -> pd.DataFrame:
        """A new frame with a row for each node. Changing it does not change the instance."""
        return self._frames.nodes.copy()

    @property
    def arcs(self) -> pd.DataFrame:
        """A new frame with a row for each arc. Changing it does not change the instance."""
        return self._frames.arcs.copy()

    def write(self, path: File, *, lp_form: str = "textbook") -> None:
        """Writes the format that the ending names, whole or not at all, and never over an input.

        `lp_form` is "textbook" or "per-customer", for an `.lp` file.
        """
        form = _core.LpForm.__members__.get(lp_form.replace("-", "_"))
        if form is None:
            raise InputError(f"lp_form is {lp_form!r}, but it must be textbook or per-customer")
        self._write(path, None, form)

    def to_json(self) -> str:
        """The text of a `.json` file."""
        return _core.to_json(self._native, None)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        return f"<ndcl.Instance{name}: {self._native.node_count} nodes, {self._native.arc_count} arcs>"

    def _repr_html_(self) -> str:
        return self._map(None)

    def __getstate__(self) -> dict[str, Any]:
        state = {name: value for name, value in vars(self).items() if name != "_frames"}
        return state | {"_native": (self.to_json(), self._native.warnings)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        text, warnings = state["_native"]
        vars(self).update(state, _native=_core.instance_from_json(text))
        self._native.warnings = warnings

    @classmethod
    def _from_frames(cls, given: Mapping[str, Any], options: Mapping[str, Any], crs: Any = None,
                     index_gives_ids_of: str | None = None) -> "Instance":
        with reading_options(options) as reading, relay() as on_message:
            sources = [Source(name, frame, reading.columns, index_gives_ids=name == index_gives_ids_of)
                       for name, frame in given.items()]
            native = _core.read_tables([source.to_table(crs) for source in sources], reading, on_message)
        instance = cls(native, files_named_by(reading))
        instance._is_map |= any(source.is_layer for source in sources)
        of_arcs = [source for source in sources if source.lists_arcs]
        of_nodes = [source for source in sources if not source.lists_arcs]
        instance._node_types = types_of(of_nodes, native.own_node_columns())
        instance._arc_types = types_of(of_arcs, native.own_arc_columns())
        return instance

    @cached_property
    def _frames(self) -> Frames:
        return self._frames_with(None)

    def _frames_with(self, solution: _core.Solution | None) -> Frames:
        tables = _core.to_tables(self._native, solution, self._is_map)
        return Frames(*tables, self._node_types, self._arc_types, self._is_map)

    def _write(self, path: File, solution: _core.Solution | None,
               lp_form: _core.LpForm = _core.LpForm.textbook) -> None:
        inputs = [file for file in self._inputs if file.exists()]
        with relay() as on_message:
            _core.write(path, self._native, solution, inputs, lp_form, on_message)

    def _map(self, solution: _core.Solution | None) -> str:
        """In a frame, which keeps the page's styles and scripts apart from the notebook's."""
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "map.html")
            self._write(file, solution)
            page = html.escape(file.read_text(encoding="utf-8"))
        return (f'<iframe title="Map" sandbox="allow-scripts" style="width: 100%; height: {MAP_HEIGHT}px; '
                f'border: 0" srcdoc="{page}"></iframe>')


def read(*paths: File, **options: Any) -> Instance:
    """Reads an instance from the files or folders that the command line takes.

    The options are its reading options, with `_` for `-`, such as `fixed_cost_per_length=50`. A switch is
    `True`, an option that may be repeated is a list, and `NAME=VALUE` may be a dict:
    `column={"demand": "households"}`, `default={"homes": {"demand": 1}}`. A `lookup` may be a frame, and
    `sizes` a frame or a list of dicts.
    """
    with reading_options(options) as reading, relay() as on_message:
        native = _core.read_files([os.fspath(path) for path in paths], reading, on_message)
    return Instance(native, [*paths, *files_named_by(reading)])
