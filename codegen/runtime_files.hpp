#pragma once

#include <span>
#include <string_view>

namespace pdagen::tool {

struct RuntimeFile {
  std::string_view path, content;
};

/// The runtime's headers, as they were when the tool was built.
std::span<const RuntimeFile> runtime_files();

} // namespace pdagen::tool
