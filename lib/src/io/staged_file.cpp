#include "io/staged_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdio>
#include <string>
#include <utility>

#include "io/descriptor.hpp"
#include "model/text.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, const std::string& reason) {
  throw OutputError(printable(path.native()) + ": cannot be written: " + reason);
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

/// False only if the data may be lost: some file systems cannot sync at all.
bool sync(int descriptor) {
  return ::fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

/// Only root can give a file away, and some file systems have no owners, so a failure is no reason to lose
/// the result.
void copy_ownership(const fs::path& old, int descriptor) {
  struct stat facts {};
  if (::stat(old.c_str(), &facts) != 0) return;
  for (const uid_t owner : {facts.st_uid, static_cast<uid_t>(-1)}) {
    if (::fchown(descriptor, owner, facts.st_gid) == 0) break;
  }
  ::fchmod(descriptor, facts.st_mode & static_cast<mode_t>(fs::perms::all));
}

/// What is at the path now. Throws if it is something that we should not replace.
fs::file_status inspect(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (status.type() == fs::file_type::none) fail(path, error.message());
  if (fs::is_directory(status)) fail(path, "it is a folder");
  if (fs::exists(status) && ::access(path.c_str(), W_OK) != 0) fail(path, last_system_error());
  return status;
}

}  // namespace

StagedFile::StagedFile(fs::path path, std::string_view text) : path_(std::move(path)) {
  const fs::file_status old = inspect(path_);
  Descriptor file(fs::is_other(old) ? ::open(path_.c_str(), O_WRONLY | O_CLOEXEC) : create_neighbour());
  if (!file.is_open()) fail(path_, last_system_error());
  if (fs::is_regular_file(old)) copy_ownership(path_, file.get());
  // Without the sync, a crash could leave the new name on a file whose text never reached the disk.
  const bool needs_no_sync = staged_.empty() || text.empty();
  if (write_all(file.get(), text) && (needs_no_sync || sync(file.get())) && file.close()) return;
  const int cause = errno;
  discard();
  fail(path_, std::generic_category().message(cause));
}

StagedFile::~StagedFile() {
  discard();
}

void StagedFile::commit() {
  if (staged_.empty()) return;
  if (std::rename(staged_.c_str(), target_.c_str()) != 0) fail(path_, last_system_error());
  staged_.clear();
  // The file is whole under one name or the other by now, so a failure here loses nothing.
  const Descriptor folder(::open((target_.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (folder.is_open()) sync(folder.get());
}

void StagedFile::probe(const fs::path& path) {
  if (fs::is_other(inspect(path))) return;  // Closing a pipe would tell its reader that we are done.
  const StagedFile trial(path, {});
}

int StagedFile::create_neighbour() {
  target_ = follow_links(path_);
  const std::string prefix = ".ndcl-" + std::to_string(::getpid()) + '-';
  for (unsigned attempt = 0;; ++attempt) {
    fs::path candidate = target_.parent_path() / (prefix + std::to_string(attempt) + ".tmp");
    const int descriptor = ::open(candidate.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) staged_ = std::move(candidate);
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
  }
}

void StagedFile::discard() {
  if (!staged_.empty()) ::unlink(staged_.c_str());
  staged_.clear();
}

fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int link = 0; link < most_links && fs::is_symlink(path, error); ++link) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

OutputFolder::OutputFolder(const fs::path& path) {
  if (path.empty()) return;
  std::error_code error;
  if (fs::create_directory(path, error)) made_ = path;
  if (error) fail(path, error.message());
}

OutputFolder::~OutputFolder() {
  if (!made_.empty()) ::rmdir(made_.c_str());  // It fails, as it should, once the folder holds a file.
}

}  // namespace ndcl::io
