"""Runs the code of docs/python.md, in order. It must print what its "# prints:" comments say."""

import re
import subprocess

import pytest

from support import CHECKOUT, DATA

PAGE = (CHECKOUT / "docs" / "python.md").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def in_a_folder_with_the_data(tmp_path, monkeypatch):
    (tmp_path / "data").symlink_to(DATA)
    monkeypatch.chdir(tmp_path)


def blocks(language):
    found = re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.S | re.M)
    assert found
    return found


def require_promised_lines(code, output):
    for line in re.findall("# prints: (.*)", code):
        assert line in output.splitlines()


def test_python_blocks(capsys):
    names = {"__name__": "__main__"}
    for code in blocks("python"):
        exec(code, names)
        require_promised_lines(code, capsys.readouterr().out)


def test_shell_blocks(tmp_path, monkeypatch):
    monkeypatch.setenv("PARALLEL_HOME", str(tmp_path))
    for code in blocks("sh"):
        result = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", code], capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        require_promised_lines(code, result.stdout)
