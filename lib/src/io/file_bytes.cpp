#include "io/file_bytes.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>

#include "io/descriptor.hpp"
#include "io/file_kind.hpp"
#include "io/shared_library.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

using Block = std::array<char, std::size_t{1} << 16>;
using TemporaryFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void fail_to_read(const Place& file) {
  file.fail("cannot be read: " + last_system_error());
}

/// Most of the time to load a large file goes on page faults, unless its pages are huge.
void reserve_huge_pages(std::string& bytes, std::size_t size) {
  bytes.reserve(size);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  void* start = bytes.data();
  if (std::align(huge_page, huge_page, start, size) != nullptr)
    ::madvise(start, size - size % huge_page, MADV_HUGEPAGE);
#endif
}

/// Collects a stream of unknown length. A long one waits on disk, so that one past the limit is refused
/// before it has filled the memory.
class Spool {
 public:
  explicit Spool(const Place& file) : file_(&file) {}

  /// For a stream whose length is known after all.
  void reserve(std::size_t size) {
    require_at_most(size, max_file_bytes, "bytes", *file_);
    reserve_huge_pages(bytes_, size);
  }

  void append(std::string_view piece) {
    constexpr std::size_t most_in_memory = std::size_t{32} << 20;
    require_at_most(size_ += piece.size(), max_file_bytes, "bytes", *file_);
    if (!disk_ && size_ > std::max(most_in_memory, bytes_.capacity())) disk_.reset(std::tmpfile());
    if (!disk_) {
      bytes_ += piece;
    } else if (std::fwrite(piece.data(), 1, piece.size(), disk_.get()) != piece.size()) {
      file_->fail("cannot be kept in a temporary file: " + last_system_error());
    }
  }

  std::string take() {
    if (!disk_) return std::move(bytes_);
    const std::size_t start = bytes_.size();
    reserve_huge_pages(bytes_, size_);
    bytes_.resize(size_);
    if (std::fseek(disk_.get(), 0, SEEK_SET) != 0 ||
        std::fread(&bytes_[start], 1, size_ - start, disk_.get()) != size_ - start) {
      fail_to_read(*file_);
    }
    return std::move(bytes_);
  }

  [[nodiscard]] bool empty() const { return size_ == 0; }

 private:
  const Place* file_;
  std::string bytes_;
  std::size_t size_ = 0;
  TemporaryFile disk_{nullptr, std::fclose};
};

/// No text that we decode has four NULs in a row.
bool is_foreign_binary(std::string_view start) {
  return start.find(std::string_view("\0\0\0\0", 4)) != std::string_view::npos &&
         file_kind(start) == FileKind::text && !start.starts_with("SQLite");
}

/// A pipe or a terminal may stay silent for ever, and the caller must still be able to cancel.
void wait_for_input(int descriptor, const ReadOptions& options) {
  constexpr int patience_ms = 50;
  pollfd request{descriptor, POLLIN, 0};
  do {
    if (options.on_checkpoint) options.on_checkpoint();
  } while (::poll(&request, 1, patience_ms) == 0);
}

std::string read_all(int descriptor, const Place& file, const ReadOptions& options, UnknownBinary unknown) {
  struct stat facts {};
  if (::fstat(descriptor, &facts) != 0) fail_to_read(file);
  if (S_ISDIR(facts.st_mode)) file.fail("is a folder, not a file");
  const std::size_t size = S_ISREG(facts.st_mode) ? static_cast<std::size_t>(facts.st_size) : 0;
  require_at_most(size, max_file_bytes, "bytes", file);

  Spool spool(file);
  Block block;
  while (true) {
    wait_for_input(descriptor, options);
    const ssize_t count = ::read(descriptor, block.data(), block.size());
    if (count == 0) return spool.take();
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    if (count < 0) fail_to_read(file);
    const std::string_view piece(block.data(), static_cast<std::size_t>(count));
    if (spool.empty()) {
      if (unknown == UnknownBinary::start_only && is_foreign_binary(piece)) return std::string(piece);
      spool.reserve(size);
    }
    spool.append(piece);
  }
}

struct ZlibApi {
  SharedLibrary lib{"libz", 1, 1, "NDCL_ZLIB_LIBRARY"};
  void* (*open)(int, const char*) = lib["gzdopen"];
  int (*read)(void*, void*, unsigned) = lib["gzread"];
  const char* (*error)(void*, int*) = lib["gzerror"];
  int (*close)(void*) = lib["gzclose"];
};

std::string gunzip(const std::string& packed, const Place& file, const ReadOptions& options,
                   UnknownBinary unknown) {
  static const ZlibApi zlib;
  if (!zlib.lib.is_usable())
    file.fail("is compressed with gzip; unpack it, or install zlib (on Debian: zlib1g)");
  const TemporaryFile copy(std::tmpfile(), std::fclose);
  if (!copy || std::fwrite(packed.data(), 1, packed.size(), copy.get()) != packed.size() ||
      std::fseek(copy.get(), 0, SEEK_SET) != 0) {
    file.fail("cannot be kept in a temporary file: " + last_system_error());
  }
  const std::unique_ptr<void, int (*)(void*)> stream(zlib.open(::dup(::fileno(copy.get())), "rb"),
                                                     zlib.close);
  if (!stream) fail_to_read(file);

  // The last four bytes state the unpacked size. Those of a file that is cut off state anything, and it
  // cannot unpack to more than this many times its size.
  constexpr std::size_t best_ratio = 1032;
  std::size_t stated = 0;
  for (std::size_t byte = 1; byte <= std::min<std::size_t>(4, packed.size()); ++byte) {
    stated = stated << 8U | static_cast<unsigned char>(packed[packed.size() - byte]);
  }
  if (stated > max_file_bytes && stated <= best_ratio * packed.size()) {
    file.fail("is cut off, or unpacks to more than the limit of " + std::to_string(max_file_bytes) +
              " bytes");
  }

  Spool spool(file);
  Block block;
  for (int count = 0;
       (count = zlib.read(stream.get(), block.data(), static_cast<unsigned>(block.size()))) > 0;) {
    if (options.on_checkpoint) options.on_checkpoint();
    const std::string_view piece(block.data(), static_cast<std::size_t>(count));
    if (spool.empty() && unknown == UnknownBinary::start_only && is_foreign_binary(piece))
      return std::string(piece);
    spool.append(piece);
  }
  int error = 0;
  zlib.error(stream.get(), &error);
  if (error != 0) file.fail("is compressed with gzip, but is broken or cut off");
  return spool.take();
}

}  // namespace

std::string name_of_file(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : printable(path.native());
}

std::string load_bytes(const std::filesystem::path& path, const ReadOptions& options, UnknownBinary unknown) {
  const std::string name = name_of_file(path);
  const Place file{name};
  // Without O_NONBLOCK, opening a named pipe would wait for its writer.
  const Descriptor input(path == "-" ? ::dup(STDIN_FILENO)
                                     : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!input.is_open()) fail_to_read(file);
  std::string bytes = read_all(input.get(), file, options, unknown);
  return file_kind(bytes) == FileKind::gzip ? gunzip(bytes, file, options, unknown) : std::move(bytes);
}

}  // namespace ndcl::io
