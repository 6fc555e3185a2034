#include "frontend/native/counts.hpp"

#include "frontend/native/scanner.hpp"
#include "grammar/limits.hpp"

#include <fmt/core.h>

namespace pdagen::tool::native {
namespace {

std::optional<std::uint32_t> take_bound(const Source& source, std::string_view& rest) {
  const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
  if (digits.empty()) return std::nullopt;
  std::uint32_t value = 0;
  for (const char digit : digits) {
    value = value * 10 + static_cast<std::uint32_t>(digit - '0');
    if (value > limits::repetition_count)
      throw LimitReached(place_of(source, digits),
                         fmt::format("a repetition count above {} is past the limit", limits::repetition_count));
  }
  rest.remove_prefix(digits.size());
  return value;
}

} // namespace

Bounds take_count(const Source& source, std::string_view& rest) {
  const std::string_view start = rest;
  const auto taken = [&] { return place_of(source, start.substr(0, start.size() - rest.size())); };
  rest.remove_prefix(1);
  Bounds bounds{take_bound(source, rest).value_or(0)};
  bounds.max = bounds.min;
  if (rest.starts_with(',')) {
    rest.remove_prefix(1);
    bounds.max = take_bound(source, rest);
  }
  if (!rest.starts_with('}')) throw Fault(taken(), "a count is written {2}, {2,} or {2,5}");
  rest.remove_prefix(1);
  if (bounds.max && *bounds.max < bounds.min) throw Fault(taken(), "the first count is larger than the second");
  return bounds;
}

} // namespace pdagen::tool::native
