#pragma once

#include <string>
#include <vector>

namespace pdagen::tool {

/// Lines of text that all take the same number of a terminal's cells.
struct Drawing {
  std::vector<std::string> lines;
  std::size_t width = 0;
  std::size_t root = 0; ///< The column under which a tree hangs.
};

/// A tree as on a board: the label above, and its children side by side below.
Drawing draw_node(const std::string& label, const std::vector<Drawing>& children = {});

/// Side by side, with their tops level.
Drawing draw_row(const std::vector<Drawing>& parts, std::size_t gap);

/// A line feed goes before each line, and no blanks after it.
std::string lines_of(const Drawing& drawing);

} // namespace pdagen::tool
