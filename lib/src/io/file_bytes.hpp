#pragma once

#include <filesystem>
#include <string>

#include "io/source.hpp"

namespace ndcl::io {

/// How messages name the file at this path.
[[nodiscard]] std::string name_of_file(const std::filesystem::path& path);

/// A file's bytes, unpacked if they are gzipped. The path "-" is standard input. Of a binary file that no
/// reader takes, only the start is read.
[[nodiscard]] std::string load_bytes(const std::filesystem::path& path, const ReadOptions& options);

}  // namespace ndcl::io
