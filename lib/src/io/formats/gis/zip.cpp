#include <algorithm>
#include <cstdio>

#include "io/formats/gis/gdal.hpp"
#include "io/formats/gis/gis.hpp"

namespace ndcl::io {

Members unzip(RawFile& archive, const ReadOptions& options) {
  Gdal gdal(archive.name, describe_kind(FileKind::zip));
  const GdalApi& api = gdal.api;
  // With a slash at its end, GDAL would not look into the folders.
  const std::string root = "/vsizip/" + gdal.lend("input.zip", archive.bytes);
  const std::unique_ptr<char*, void (*)(char**)> list(api.list_files(root.c_str()), api.release_list);
  if (!list) gdal.file.fail("is a zip archive that is empty or broken; is it cut off?");
  const auto open = [&](const std::string& name) {
    std::unique_ptr<void, int (*)(void*)> member(api.open_file((root + '/' + name).c_str(), "rb"),
                                                 api.close_file);
    if (!member) gdal.file.fail("cannot be unpacked; is it broken, or does it need a password?");
    return member;
  };

  // The sizes come first, as they stand in the archive's directory and cost nothing to find.
  std::map<std::string, std::size_t> sizes;
  std::size_t total = 0;
  for (char** entry = list.get(); *entry != nullptr; ++entry) {
    const std::string name = *entry;
    if (name.ends_with('/') || name.starts_with("__MACOSX/") ||
        std::filesystem::path(name).filename().native().starts_with("._"))
      continue;
    const auto member = open(name);
    api.seek(member.get(), 0, SEEK_END);
    sizes[name] = api.tell(member.get());
    require_at_most(sizes[name], max_file_bytes, "unpacked bytes", gdal.file);
    require_at_most(total += sizes[name], max_file_bytes, "unpacked bytes", gdal.file);
  }
  Members members;
  for (const auto& [name, size] : sizes) {
    std::string& bytes = members[name] = std::string(size, '\0');
    const auto member = open(name);
    // Within one call, GDAL's time grows with the square of the size.
    constexpr std::size_t block = std::size_t{1} << 18;
    for (std::size_t done = 0; done < size; done += block) {
      if (options.on_checkpoint) options.on_checkpoint();
      const std::size_t wanted = std::min(block, size - done);
      if (api.read(&bytes[done], 1, wanted, member.get()) != wanted)
        gdal.file.fail("cannot be unpacked; is it cut off?");
    }
  }
  gdal.require_success();
  return members;
}

}  // namespace ndcl::io
