#pragma once

// The parts of the module ndcl._core, which ndcl/_core.pyi describes.

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

namespace ndcl::python {

namespace py = pybind11;

using WithoutGil = py::call_guard<py::gil_scoped_release>;

void bind_model(py::module_& module);
void bind_tables(py::module_& module);
void bind_io(py::module_& module);
void bind_search(py::module_& module);

}  // namespace ndcl::python
