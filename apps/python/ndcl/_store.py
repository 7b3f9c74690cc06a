"""A study's folder: one zip file for each finished scenario.

A file's name ends in a digest of the instance and the options, so it stands for no other problem. It holds
JSON alone: unlike a pickle, that opens in every later release, and runs no code.
"""

import hashlib
import io
import json
import os
import re
import tempfile
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _core
from ._core import InputError
from ._instance import File, Instance
from ._plan import Plan, plan_from_json
from ._values import plain, simple_id, text_of

DIGEST_LENGTH = 24  # Hexadecimal digits: 96 bits.
LABEL_LENGTH = 100  # Keeps a file's name well within 255 bytes.
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError)


def describe(values: Mapping[str, Any]) -> dict[str, Any]:
    """Keeps what reads the same in every run, and names the type of the rest."""
    simple = {key: plain(value) for key, value in values.items()}
    return {key: value if value is None or isinstance(value, (str, int, float)) else type(value).__name__
            for key, value in simple.items()}


def label_of(scenario: Mapping[str, Any]) -> str:
    """The start of a file's name, for people. Scenarios may share it."""
    label = ",".join(f"{key}={text_of(value)}" for key, value in sorted(describe(scenario).items()))
    return re.sub(r"[^A-Za-z0-9=,.+-]", "_", label)[:LABEL_LENGTH] or "scenario"


def file_name(scenario: Mapping[str, Any], instance_json: str, options: Mapping[str, str]) -> str:
    digest = hashlib.sha256((json.dumps(options, sort_keys=True) + instance_json).encode())
    return f"{label_of(scenario)}.{digest.hexdigest()[:DIGEST_LENGTH]}.zip"


def pack(plan: Plan, instance_json: str, record: Mapping[str, Any]) -> bytes:
    instance = plan.instance
    ids = {"nodes": instance._node_types.ids, "arcs": instance._arc_types.ids}
    content = io.BytesIO()
    # The fastest level saves nearly as much as the default.
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("instance.json", instance_json)
        archive.writestr("plan.json", plan.to_json())
        archive.writestr("scenario.json", json.dumps(record, indent=1))
        archive.writestr("reading.json", json.dumps(
            {"ids": ids, "is_map": instance._is_map, "warnings": instance._native.warnings},
            default=simple_id))
    return content.getvalue()


def load_plan(file: File) -> Plan:
    """Opens a plan that `ndcl.sweep` stored, with its instance. The table's `plan_file` names the file."""
    try:
        with zipfile.ZipFile(file) as archive:
            instance = Instance(_core.instance_from_json(archive.read("instance.json")))
            reading = json.loads(archive.read("reading.json"))
            for types, kind in ((instance._node_types, "nodes"), (instance._arc_types, "arcs")):
                types.ids = {text: _hashable(each) for text, each in reading["ids"][kind].items()}
            instance._is_map = reading["is_map"]
            instance._native.warnings = reading["warnings"]
            return plan_from_json(instance, archive.read("plan.json").decode())
    except (OSError, *DAMAGE) as error:
        raise InputError(f"{os.fspath(file)}: cannot be read as a stored scenario: {error}") from error


class Store:
    """Only the caller's process uses it, so workers need no shared disk."""

    def __init__(self, folder: File) -> None:
        self.folder = Path(folder).absolute()
        self.folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=self.folder).close()  # Fails now, rather than after the first solve.
        self._files: dict[str, list[Path]] = defaultdict(list)
        for file in self.folder.glob("*.*.zip"):
            self._files[file.name.rsplit(".", 2)[0]].append(file)

    def results(self, scenario: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
        """By file name, those that may be this scenario's. A damaged file is none, and so is solved again."""
        results = {}
        for file in self._files[label_of(scenario)]:
            try:
                with zipfile.ZipFile(file) as archive:
                    if archive.testzip() is None:
                        results[file.name] = json.loads(archive.read("scenario.json"))["result"]
            except (OSError, *DAMAGE):
                continue
        return results

    def put(self, name: str, content: bytes) -> None:
        """Whole or not at all, even if the power fails."""
        staged = self.folder / f".{name}.{os.urandom(4).hex()}.part"
        try:
            with staged.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            staged.replace(self.folder / name)
        finally:
            staged.unlink(missing_ok=True)


def _hashable(value: Any) -> Any:
    return tuple(map(_hashable, value)) if isinstance(value, list) else value
