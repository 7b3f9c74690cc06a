// Columns cross as lists. That is fast enough, and ties the module to no version of NumPy.

#include <string>
#include <type_traits>
#include <utility>
#include <variant>

#include "ndcl/table.hpp"
#include "parts.hpp"

namespace ndcl::python {
namespace {

/// `simplify` turns any other object into one of the types that are known here.
Table::Cell to_cell(py::handle value, const py::function& simplify) {
  if (value.is_none()) return {};
  if (py::isinstance<py::float_>(value)) return value.cast<double>();
  if (py::isinstance<py::str>(value)) return std::string(py::str(value));
  if (py::isinstance<py::bool_>(value)) return value.cast<bool>();
  if (py::isinstance<py::int_>(value)) {
    int overflow = 0;
    const std::int64_t number = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
    if (overflow != 0) return std::string(py::str(value));
    return number;
  }
  const py::object simpler = simplify(value);
  if (py::isinstance<Table::Json>(simpler)) return simpler.cast<Table::Json>();
  return to_cell(simpler, simplify);
}

void add_column(Table& table, std::string name, const py::list& values, const py::function& simplify) {
  Table::Column column{.name = std::move(name)};
  column.cells.reserve(values.size());
  for (const py::handle value : values) column.cells.push_back(to_cell(value, simplify));
  table.columns.push_back(std::move(column));
}

py::dict columns_of(const Table& table) {
  const py::object parse_json = py::module_::import("json").attr("loads");
  const auto to_object = [&]<typename Value>(const Value& value) -> py::object {
    if constexpr (std::is_same_v<Value, Table::Json>) {
      return parse_json(value.text);
    } else {
      return py::cast(value);
    }
  };
  py::dict columns;
  for (const Table::Column& column : table.columns) {
    py::list values;
    for (const Table::Cell& cell : column.cells) values.append(std::visit(to_object, cell));
    columns[py::str(column.name)] = values;
  }
  return columns;
}

py::list shapes_of(const Table& table) {
  py::list shapes;
  for (const std::string& shape : table.geometry) {
    shapes.append(shape.empty() ? py::object(py::none()) : py::bytes(shape));
  }
  return shapes;
}

}  // namespace

void bind_tables(py::module_& module) {
  py::class_<Table::Json>(module, "Json").def(py::init<std::string>());

  py::class_<Table>(module, "Table")
      .def(py::init([](std::string name) { return Table{.name = std::move(name)}; }))
      .def_readwrite("crs", &Table::crs)
      .def("add_column", add_column)
      .def("columns", columns_of)
      .def("set_shapes", [](Table& self, std::vector<std::string> wkb) { self.geometry = std::move(wkb); })
      .def("shapes", shapes_of);
}

}  // namespace ndcl::python
