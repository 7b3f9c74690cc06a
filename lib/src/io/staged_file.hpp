#pragma once

#include <filesystem>
#include <string_view>

namespace ndcl::io {

/// Writes a file whole or not at all: the text goes to a hidden neighbour, which `commit` renames. A device
/// or a pipe cannot be replaced, so it is written directly. Failures throw OutputError.
class StagedFile {
 public:
  StagedFile(std::filesystem::path path, std::string_view text);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  void commit();

  /// Tries the first step of writing, and leaves no trace.
  static void probe(const std::filesystem::path& path);

 private:
  [[nodiscard]] int create_neighbour();
  void discard();

  std::filesystem::path path_;    ///< As the user spelt it.
  std::filesystem::path target_;  ///< After symbolic links, which stay in place.
  std::filesystem::path staged_;  ///< Empty unless there is something to commit.
};

/// Where a write to this path would land, even through a link to a file that does not exist yet.
[[nodiscard]] std::filesystem::path follow_links(std::filesystem::path path);

/// Makes a folder if it is missing, and removes it again if it is left empty.
class OutputFolder {
 public:
  /// An empty path does nothing.
  explicit OutputFolder(const std::filesystem::path& path);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

 private:
  std::filesystem::path made_;
};

}  // namespace ndcl::io
