"""Instances and helpers that the tests share."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd

import ndcl

CHECKOUT = Path(__file__).resolve().parents[2]
DATA = CHECKOUT / "data"
TOWN = {name: DATA / "town" / f"{name}.geojson" for name in ("streets", "homes", "cabinets")}
PATIENCE = 120  # Seconds, for what should take one or two.


def mill_frames(price=7):
    """The optimum is 102 + price, up to a price of 98. Beyond, it is 200 for leaving the mill out."""
    nodes = pd.DataFrame([{"id": "works", "capacity": 10, "open_cost": 100},
                          {"id": "mill", "demand": 4, "penalty": 50}])
    arcs = pd.DataFrame([{"from": "works", "to": "mill", "fixed_cost": price, "unit_cost": 0.5}])
    return nodes, arcs


def mill(price=7):
    return ndcl.Instance.from_frames(*mill_frames(price))


def run_ndcl(*words):
    return subprocess.run(["ndcl", *map(str, words)], check=True, capture_output=True, text=True).stdout


def start_script(code, *words):
    """In a process group of its own, as from a terminal."""
    path = os.pathsep.join([str(Path(__file__).parent), *sys.path])
    return subprocess.Popen([sys.executable, "-c", code, *map(str, words)], start_new_session=True, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                            env={**os.environ, "PYTHONPATH": path})


def wait_until(holds):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def stored(folder):
    """Tells a file that was kept from one that was written again."""
    return {file.name: (file.stat().st_ino, file.stat().st_mtime_ns) for file in Path(folder).glob("*.zip")}
