#include "codegen/layout/byte_ranges.hpp"

#include <algorithm>

namespace pdagen::tool {
namespace {

constexpr unsigned case_mask = 0x20;

std::vector<ByteRun> with_cases_joined(std::vector<ByteRun> runs) {
  for (std::size_t i = runs.size(); i-- != 0;) {
    if (runs[i].first < '`' || runs[i].last > 0x7F || runs[i].last < runs[i].first) continue;
    const auto capitals = std::ranges::find_if(runs, [small = runs[i]](ByteRun run) {
      return run.first + case_mask == small.first && run.last + case_mask == small.last;
    });
    if (capitals == runs.end()) continue;
    *capitals = {runs[i].first, runs[i].last, true};
    runs.erase(runs.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return runs;
}

/// In vector instructions.
std::size_t cost_of(const std::vector<ByteRun>& runs) {
  std::size_t cost = 0;
  for (const ByteRun run : runs) cost += (run.first == run.last || run.last == 0x7F ? 2 : 3) + (run.both_cases ? 1 : 0);
  return cost;
}

} // namespace

std::vector<ByteRun> runs_of(const Bytes& bytes) {
  if (bytes.all()) return {{0, 0xFF}};
  std::vector<ByteRun> runs;
  for (unsigned first = 0; first != 256; ++first) {
    if (!bytes[first] || bytes[(first + 255) % 256]) continue;
    unsigned last = first;
    while (bytes[(last + 1) % 256]) ++last;
    runs.push_back({static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(last)});
  }
  return runs;
}

ByteRanges cheapest_ranges(const Bytes& bytes) {
  const std::vector<ByteRun> inside = with_cases_joined(runs_of(bytes)), outside = with_cases_joined(runs_of(~bytes));
  const bool by_inside = std::pair(cost_of(inside), bytes.count()) < std::pair(cost_of(outside), (~bytes).count());
  return {by_inside, by_inside ? inside : outside};
}

} // namespace pdagen::tool
