#pragma once

#include <stdexcept>

namespace ndcl {

/// A bad file, instance or option. The message names the place and the value.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An output that could not be written. The message names the file and the reason.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ndcl
