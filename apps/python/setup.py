"""Has the project's CMake build make the extension module."""

import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

CHECKOUT = Path(__file__).resolve().parents[2]


def cmake(*arguments: object) -> None:
    subprocess.run(["cmake", *map(str, arguments)], check=True)


class CMakeBuild(build_ext):
    def build_extension(self, extension: Extension) -> None:
        # A build folder that already holds the library saves compiling it again.
        build = os.environ.get("NDCL_BUILD_DIR")
        options = ["-DNDCL_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}"]
        if not build:
            build = self.build_temp
            options += [f"-DNDCL_{part}=OFF" for part in ("PROGRAM", "TESTS", "BENCHMARKS", "STATIC_RUNTIME")]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1
        package = Path(self.build_lib, "ndcl").resolve()
        cmake("-S", CHECKOUT, "-B", build, *options)
        cmake("--build", build, "--target", "ndcl_python", "--parallel", jobs)
        cmake("--install", build, "--component", "python", "--prefix", package, "--strip")


setup(version=re.findall(r"project\(ndcl VERSION (\S+)", (CHECKOUT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("ndcl._core", sources=[])],
      cmdclass={"build_ext": CMakeBuild})
