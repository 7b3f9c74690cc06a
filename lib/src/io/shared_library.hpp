#pragma once

#include <string>

namespace ndcl::io {

/// A C library that is loaded when a file first needs it, and stays loaded. ndcl is built without it, so that
/// it starts quickly, and so that a program which embeds it does not depend on it.
class SharedLibrary {
 public:
  /// Tries `stem.so.N` from the newest version to the oldest, or only the file that `variable` names in the
  /// environment.
  SharedLibrary(const std::string& stem, int oldest, int newest, const char* variable);

  /// Whether it was found, with every function that has been asked for.
  [[nodiscard]] bool is_usable() const { return is_usable_; }

  /// Converts to a pointer of the type that the caller declares.
  struct Function {
    void* address;

    template <class Pointer>
    operator Pointer() const {
      return reinterpret_cast<Pointer>(address);
    }
  };

  [[nodiscard]] Function operator[](const char* name);

 private:
  void* handle_ = nullptr;
  bool is_usable_ = false;
};

}  // namespace ndcl::io
