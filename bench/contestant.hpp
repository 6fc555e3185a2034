#pragma once

#include <string_view>

namespace bench {

/// So many zero bytes follow every text, since some peers need a sentinel or read ahead.
inline constexpr std::size_t padding = 64;

enum class Side { baseline, ours, peer };

/// A parser in the race. Defining one at namespace scope enters it, so a new peer is only a new source.
struct Contestant {
  using Accepts = bool (*)(std::string_view text);
  Contestant(Side side, const char* name, const char* work, Accepts accepts);

  Side side;
  const char* name;
  const char* work; ///< What it does besides giving a verdict.
  Accepts accepts;
};

} // namespace bench
