#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace ndcl::test {

/// A new temporary folder, which goes away with all that is in it.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

  /// Returns the file's path.
  std::filesystem::path write(std::string_view name, std::string_view text);

  /// Empty if the file is missing.
  [[nodiscard]] std::string read(std::string_view name) const;

  /// Sorted, hidden ones included.
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  std::filesystem::path path_;
};

}  // namespace ndcl::test
