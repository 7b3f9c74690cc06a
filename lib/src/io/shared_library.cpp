#include "io/shared_library.hpp"

#include <dlfcn.h>

#include <cstdlib>

namespace ndcl::io {

SharedLibrary::SharedLibrary(const std::string& stem, int oldest, int newest, const char* variable) {
  constexpr int mode = RTLD_LAZY | RTLD_LOCAL;
  if (const char* file = std::getenv(variable); file != nullptr && *file != '\0') {
    handle_ = ::dlopen(file, mode);
  } else {
    for (int version = newest; version >= oldest && handle_ == nullptr; --version) {
      handle_ = ::dlopen((stem + ".so." + std::to_string(version)).c_str(), mode);
    }
  }
  is_usable_ = handle_ != nullptr;
}

SharedLibrary::Function SharedLibrary::operator[](const char* name) {
  void* address = handle_ != nullptr ? ::dlsym(handle_, name) : nullptr;
  is_usable_ = is_usable_ && address != nullptr;
  return {address};
}

}  // namespace ndcl::io
