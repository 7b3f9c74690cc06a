#pragma once

#include <span>

#include "io/input.hpp"
#include "io/tally/tally.hpp"

namespace ndcl::io {

/// Adds all of the file but the sheets of a workbook, which only GDAL's parser can tell apart.
void tally_file(LoadedFile& file, const ReadOptions& options, Tally& tally);

/// Throws InputError if the files together are beyond the limits. Small ones are not counted.
void refuse_oversized_files(std::span<LoadedFile> files, const ReadOptions& options);

}  // namespace ndcl::io
