#include "codegen/print/byte_set_names.hpp"

#include "codegen/layout/byte_ranges.hpp"

#include <algorithm>

namespace pdagen::tool {
namespace {

std::string run_text(ByteRun run) {
  if (run.both_cases) return fmt::format("ByteRange<{}, {}, 0x20>", cpp_byte(run.first), cpp_byte(run.last));
  if (run.first == run.last) return fmt::format("ByteRange<{}>", cpp_byte(run.first));
  return fmt::format("ByteRange<{}, {}>", cpp_byte(run.first), cpp_byte(run.last));
}

} // namespace

std::string byte_set_type(const Bytes& bytes) {
  const ByteRanges ranges = cheapest_ranges(bytes);
  std::string runs;
  for (const ByteRun run : ranges.runs) runs += (runs.empty() ? "" : ", ") + run_text(run);
  return fmt::format("{}<{}>", ranges.inside ? "AnyOf" : "NoneOf", runs);
}

std::string ByteSetNames::name_of(const Bytes& bytes) {
  auto place = std::ranges::find(sets_, bytes);
  if (place == sets_.end()) place = sets_.insert(place, bytes);
  return fmt::format("Set{}", place - sets_.begin() + 1);
}

std::string ByteSetNames::test(const Bytes& bytes, std::string_view byte) {
  const std::vector<ByteRun> runs = runs_of(bytes);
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
