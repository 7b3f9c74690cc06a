// Columns cross as lists, or as buffers if they hold only numbers. That ties the module to no version of
// NumPy. Touching new memory is most of the time, so no object is made that can be spared.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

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

template <typename Number>
void add_numbers(Table& table, std::string name, const py::buffer& buffer) {
  const py::buffer_info numbers = buffer.request();
  if (numbers.ndim != 1 || numbers.itemsize != sizeof(Number) || numbers.strides[0] != sizeof(Number))
    throw py::type_error("a contiguous array of 64-bit numbers is needed");
  const auto* first = static_cast<const Number*>(numbers.ptr);
  table.columns.push_back({std::move(name), {first, first + numbers.size}});
}

std::vector<std::string> names_of(const Table& table) {
  std::vector<std::string> names(table.columns.size());
  std::ranges::transform(table.columns, names.begin(), &Table::Column::name);
  return names;
}

/// Doubles, with NaN for the gaps; or None if the column holds anything else.
py::object floats_of(const Table& table, std::size_t column) {
  const std::vector<Table::Cell>& cells = table.columns.at(column).cells;
  std::vector<double> numbers;
  numbers.reserve(cells.size());
  for (const Table::Cell& cell : cells) {
    const auto* number = std::get_if<double>(&cell);
    if (number == nullptr && !std::holds_alternative<std::monostate>(cell)) return py::none();
    numbers.push_back(number != nullptr ? *number : std::nan(""));
  }
  return py::bytearray(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double));
}

/// A text that is a key of `ids` gives way to its value.
py::list values_of(const Table& table, std::size_t column, const py::dict& ids) {
  const std::vector<Table::Cell>& cells = table.columns.at(column).cells;
  const py::object parse_json = py::module_::import("json").attr("loads");
  const std::string* last_text = nullptr;
  py::object last_value;
  const auto to_object = [&]<typename Value>(const Value& value) -> py::object {
    if constexpr (std::is_same_v<Value, Table::Json>) {
      return parse_json(value.text);
    } else if constexpr (std::is_same_v<Value, std::string>) {
      if (last_text != nullptr && *last_text == value) return last_value;
      last_text = &value;
      last_value = py::str(value);
      if (PyObject* id = PyDict_GetItem(ids.ptr(), last_value.ptr())) {
        last_value = py::reinterpret_borrow<py::object>(id);
      }
      return last_value;
    } else {
      return py::cast(value);
    }
  };
  py::list values(cells.size());
  for (std::size_t row = 0; row < cells.size(); ++row) values[row] = std::visit(to_object, cells[row]);
  return values;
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
      .def("add_floats", add_numbers<double>)
      .def("add_integers", add_numbers<std::int64_t>)
      .def("names", names_of)
      .def("floats", floats_of)
      .def("values", values_of)
      .def("set_shapes", [](Table& self, std::vector<std::string> wkb) { self.geometry = std::move(wkb); })
      .def("shapes", shapes_of);
}

}  // namespace ndcl::python
