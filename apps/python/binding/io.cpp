#include "ndcl/io.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "input_options.hpp"
#include "ndcl/error.hpp"
#include "ndcl/table.hpp"
#include "parts.hpp"

namespace ndcl::python {
namespace {

using Path = std::filesystem::path;
using Paths = std::vector<Path>;

std::map<std::string, std::string> reading_options() {
  std::map<std::string, std::string> values;
  for (const cli::Option& option : cli::input_options().options) values[option.name] = option.value;
  return values;
}

void raise_pending_signal() {
  const py::gil_scoped_acquire gil;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

/// The command line's parser reads the options, so both know the same ones, with the same rules.
ReadOptions parse_options(std::vector<std::string> words) {
  std::vector<char*> pointers(words.size());
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  try {
    return cli::read_options(cli::Arguments({.groups = {cli::input_options()}}, pointers), {});
  } catch (const cli::UsageError& error) {
    throw InputError(error.what());
  }
}

ReadOptions watched(ReadOptions options, const MessageHandler& on_message) {
  options.on_message = on_message;
  options.on_checkpoint = raise_pending_signal;
  return options;
}

/// Leaves the tables empty, which spares a copy.
Instance consume_tables(const std::vector<std::reference_wrapper<Table>>& given, const ReadOptions& options,
                        const MessageHandler& on_message) {
  std::vector<Table> tables(given.size());
  std::ranges::transform(given, tables.begin(), [](Table& table) { return std::exchange(table, {}); });
  return read_tables(tables, watched(options, on_message));
}

std::pair<Table, Table> tables_of(const Instance& instance, const Solution* solution, bool with_geometry) {
  Tables tables = solution != nullptr ? to_tables(instance, *solution, with_geometry)
                                      : to_tables(instance, with_geometry);
  return {std::move(tables.nodes), std::move(tables.arcs)};
}

std::string json_of(const Instance& instance, const Solution* solution) {
  return solution != nullptr ? to_json(instance, *solution) : to_json(instance);
}

void write(const Path& path, const Instance& instance, const Solution* solution, const Paths& inputs,
           LpForm lp_form, const MessageHandler& on_message) {
  check_outputs({path}, inputs);
  const WriteOptions options{.lp_form = lp_form, .on_message = on_message};
  if (solution != nullptr) {
    write_solution(path, instance, *solution, options);
  } else {
    write_instance(path, instance, options);
  }
}

}  // namespace

void bind_io(py::module_& module) {
  py::enum_<Severity>(module, "Severity").value("note", Severity::note).value("warning", Severity::warning);
  py::enum_<LpForm>(module, "LpForm")
      .value("textbook", LpForm::textbook)
      .value("per_customer", LpForm::per_customer);

  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init(&parse_options))
      .def_readonly("columns", &ReadOptions::columns)
      .def_readonly("lookups", &ReadOptions::lookups)
      .def_readonly("sizes", &ReadOptions::sizes);

  module.def("reading_options", reading_options);
  module.def(
      "read_files",
      [](const Paths& paths, const ReadOptions& options, const MessageHandler& on_message) {
        return read_instance(paths, watched(options, on_message));
      },
      WithoutGil());
  module.def("read_tables", consume_tables, WithoutGil());
  module.def(
      "read_start",
      [](const Path& path, const Instance& instance, const MessageHandler& on_message) {
        return read_start(path, instance, watched({}, on_message));
      },
      WithoutGil());
  module.def("instance_from_json", instance_from_json, WithoutGil());
  module.def("solution_from_json", solution_from_json, WithoutGil());

  module.def("to_tables", tables_of, WithoutGil());
  module.def("to_json", json_of, WithoutGil());
  module.def("write", write, WithoutGil());
}

}  // namespace ndcl::python
