#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace pdagen::tool {

/// How many insertions, deletions, changes and swaps of neighbours turn one text into the other. ASCII case is free.
std::size_t edit_distance(std::string_view from, std::string_view to);

/// The end of a message about a misspelt word: `; did you mean 'list'?`, or nothing if no candidate is close.
std::string did_you_mean(std::string_view word, std::span<const std::string> candidates);

} // namespace pdagen::tool
