#pragma once

#include <filesystem>
#include <string>

#include "io/source.hpp"

namespace ndcl::io {

/// How messages name the file at this path.
[[nodiscard]] std::string name_of_file(const std::filesystem::path& path);

/// How much to read of a binary file of no known kind. Its start is enough to refuse it, and it may be
/// endless.
enum class UnknownBinary { start_only, whole };

/// A file's bytes, unpacked if they are gzipped. The path "-" is standard input.
[[nodiscard]] std::string load_bytes(const std::filesystem::path& path, const ReadOptions& options,
                                     UnknownBinary unknown = UnknownBinary::start_only);

}  // namespace ndcl::io
