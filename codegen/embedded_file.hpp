#pragma once

#include <span>
#include <string_view>

namespace pdagen::tool {

/// A file as it was when the tool was built: see `cmake/Embed.cmake`.
struct EmbeddedFile {
  std::string_view path, content;
};

/// The runtime's headers.
std::span<const EmbeddedFile> runtime_files();

/// The parts of the page that `trace` writes.
std::span<const EmbeddedFile> trace_page_files();

} // namespace pdagen::tool
