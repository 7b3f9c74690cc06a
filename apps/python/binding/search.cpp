#include <chrono>
#include <future>
#include <mutex>
#include <stop_token>
#include <utility>

#include "ndcl/solve.hpp"
#include "parts.hpp"

namespace ndcl::python {
namespace {

/// A solve on a thread of its own, which never takes the GIL. The caller's thread stays free for Python's
/// signal handlers and for showing progress.
class Search {
 public:
  /// The instance must outlive the search.
  Search(const Instance& instance, SolveOptions options) {
    options.stop = stop_.get_token();
    options.on_progress = [this](const Progress& now) {
      const std::scoped_lock lock(mutex_);
      latest_ = now;
    };
    result_ = std::async(std::launch::async,
                         [&instance, options = std::move(options)] { return solve(instance, options); });
  }

  ~Search() { stop_.request_stop(); }

  [[nodiscard]] bool ends_within(double seconds) const {
    return result_.wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
  }

  [[nodiscard]] Progress progress() const {
    const std::scoped_lock lock(mutex_);
    return latest_;
  }

  Solution finish() {
    stop_.request_stop();
    return result_.get();
  }

 private:
  std::stop_source stop_;
  mutable std::mutex mutex_;
  Progress latest_;
  std::shared_future<Solution> result_;  ///< Last, since its destructor waits for the thread.
};

}  // namespace

void bind_search(py::module_& module) {
  py::enum_<Method>(module, "Method")
      .value("auto", Method::automatic)
      .value("tabu", Method::tabu)
      .value("tabu1", Method::tabu1)
      .value("tabu2", Method::tabu2)
      .value("exact", Method::exact);

  py::class_<SolveOptions>(module, "SolveOptions")
      .def(py::init())
      .def_readwrite("method", &SolveOptions::method)
      .def_readwrite("time_limit", &SolveOptions::time_limit)
      .def_readwrite("gap", &SolveOptions::gap)
      .def_readwrite("threads", &SolveOptions::threads)
      .def_readwrite("seed", &SolveOptions::seed)
      .def_readwrite("presolve", &SolveOptions::presolve)
      .def_readwrite("start", &SolveOptions::start);

  py::class_<Search>(module, "Search")
      .def(py::init<const Instance&, SolveOptions>(), py::keep_alive<1, 2>())
      .def("ends_within", &Search::ends_within, WithoutGil())
      .def("progress", &Search::progress)
      .def("finish", &Search::finish, WithoutGil());
}

}  // namespace ndcl::python
