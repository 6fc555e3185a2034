#pragma once

#include <string>
#include <vector>

namespace bench {

using Words = std::vector<std::string>;

/// What running a program took.
struct Cost {
  double seconds = 0;   ///< On the clock.
  double megabytes = 0; ///< The peak of resident memory. It is never below the caller's own, so keep that small.
  int status = 0;       ///< The exit status, or 128 plus the signal that ended it.
};

/// Drops the program's output, and stops it if it takes minutes.
Cost run_once(const Words& command);

/// What a program prints. It must succeed.
std::string output_of(const Words& command);

/// The median time and highest peak of a few runs; fewer for a slow program.
Cost measure(const Words& command);

} // namespace bench
