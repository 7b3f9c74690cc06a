#pragma once

// The readers and writers of the core formats, and the choice between all formats.

#include <span>
#include <string>

#include "io/read_context.hpp"
#include "io/source.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/io.hpp"

namespace ndcl::io {

/// Finds the format from the content and the name. Throws InputError if neither tells.
[[nodiscard]] Format detect_format(const Source& source);

/// What `read_instance` does for text files, once they are in memory.
[[nodiscard]] Instance read_sources(std::span<const Source> sources, const ReadOptions& options);

[[nodiscard]] Instance read_json(const Source& source, ReadContext& context);
[[nodiscard]] Instance read_orlib(const Source& source, const ReadOptions& options);
[[nodiscard]] Instance read_stp(const Source& source, const ReadOptions& options);

/// The instance must be valid.
[[nodiscard]] std::string render_json(const Instance& instance);
[[nodiscard]] std::string render_lp(const Instance& instance, LpForm form);

/// Throws InputError if the solution points outside the instance, as one of another instance may.
void require_indices_in_range(const Instance& instance, const Solution& solution);

}  // namespace ndcl::io
