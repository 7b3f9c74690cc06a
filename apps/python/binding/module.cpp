#include "ndcl/error.hpp"
#include "ndcl/version.hpp"
#include "parts.hpp"

PYBIND11_MODULE(_core, module) {
  using namespace ndcl::python;

  module.attr("version") = ndcl::version();
  py::register_exception<ndcl::InputError>(module, "InputError", PyExc_ValueError).doc() =
      "A bad file, table or option. The message names the place and the value.";
  py::register_exception<ndcl::OutputError>(module, "OutputError", PyExc_OSError).doc() =
      "An output that could not be written. The message names the file and the reason.";
  for (const char* error : {"InputError", "OutputError"}) module.attr(error).attr("__module__") = "ndcl";

  bind_model(module);
  bind_tables(module);
  bind_io(module);
  bind_search(module);
}
