#include "codegen/print/byte_set_names.hpp"

#include <algorithm>

namespace pdagen::tool {
namespace {

constexpr unsigned case_mask = 0x20;

/// As the runtime's ByteRange.
struct Run {
  std::uint8_t first, last;
  bool both_cases = false;
};

/// A run may go on from 0xFF to 0.
std::vector<Run> runs_of(const Bytes& bytes) {
  if (bytes.all()) return {{0, 0xFF}};
  std::vector<Run> runs;
  for (unsigned first = 0; first != 256; ++first) {
    if (!bytes[first] || bytes[(first + 255) % 256]) continue;
    unsigned last = first;
    while (bytes[(last + 1) % 256]) ++last;
    runs.push_back({static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(last)});
  }
  return runs;
}

std::vector<Run> with_cases_joined(std::vector<Run> runs) {
  for (std::size_t i = runs.size(); i-- != 0;) {
    if (runs[i].first < '`' || runs[i].last > 0x7F || runs[i].last < runs[i].first) continue;
    const auto capitals = std::ranges::find_if(runs, [small = runs[i]](Run run) {
      return run.first + case_mask == small.first && run.last + case_mask == small.last;
    });
    if (capitals == runs.end()) continue;
    *capitals = {runs[i].first, runs[i].last, true};
    runs.erase(runs.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return runs;
}

std::string run_text(Run run) {
  if (run.both_cases) return fmt::format("ByteRange<{}, {}, 0x20>", cpp_byte(run.first), cpp_byte(run.last));
  if (run.first == run.last) return fmt::format("ByteRange<{}>", cpp_byte(run.first));
  return fmt::format("ByteRange<{}, {}>", cpp_byte(run.first), cpp_byte(run.last));
}

/// In vector instructions.
std::size_t cost_of(const std::vector<Run>& runs) {
  std::size_t cost = 0;
  for (const Run run : runs) cost += (run.first == run.last || run.last == 0x7F ? 2 : 3) + (run.both_cases ? 1 : 0);
  return cost;
}

} // namespace

std::string byte_set_type(const Bytes& bytes) {
  const std::vector<Run> inside = with_cases_joined(runs_of(bytes)), outside = with_cases_joined(runs_of(~bytes));
  const bool by_inside = std::pair(cost_of(inside), bytes.count()) < std::pair(cost_of(outside), (~bytes).count());
  std::string ranges;
  for (const Run run : by_inside ? inside : outside) ranges += (ranges.empty() ? "" : ", ") + run_text(run);
  return fmt::format("{}<{}>", by_inside ? "AnyOf" : "NoneOf", ranges);
}

std::string ByteSetNames::name_of(const Bytes& bytes) {
  auto place = std::ranges::find(sets_, bytes);
  if (place == sets_.end()) place = sets_.insert(place, bytes);
  return fmt::format("Set{}", place - sets_.begin() + 1);
}

std::string ByteSetNames::test(const Bytes& bytes, std::string_view byte) {
  const std::vector<Run> runs = runs_of(bytes);
  const std::string first = cpp_byte(runs.at(0).first), last = cpp_byte(runs.back().last);
  if (bytes.count() == 1) return fmt::format("{} == {}", byte, first);
  if (bytes.count() == 2) return fmt::format("({0} == {1} || {0} == {2})", byte, first, last);
  if (runs.size() == 1 && !bytes[0] && !bytes[0xFF]) return fmt::format("{0} >= {1} && {0} <= {2}", byte, first, last);
  return fmt::format("{}::has({})", name_of(bytes), byte);
}

void ByteSetNames::print_aliases(CodeWriter& out) const {
  for (std::size_t i = 0; i != sets_.size(); ++i) out.line("using Set{} = {};", i + 1, byte_set_type(sets_[i]));
}

} // namespace pdagen::tool
