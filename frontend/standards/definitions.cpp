#include "frontend/standards/definitions.hpp"

#include "frontend/patterns.hpp"
#include "grammar/limits.hpp"

#include <fmt/core.h>

#include <charconv>

namespace pdagen::tool::standards {

syntax::Alternative alternative_of(std::vector<Item> items, const Span& span) {
  return {.items = std::move(items), .span = span};
}

Item repeated(Item item, Bounds bounds, const Span& span) {
  using Kind = Item::Kind;
  if (bounds.max == 0U || (item.kind == Kind::literal && item.text.empty()))
    return {.kind = Kind::literal, .span = span};
  if (bounds.min == 1 && bounds.max == 1U) return item;
  Item whole{.kind = Kind::counted, .span = span, .bounds = bounds};
  if (bounds.min == 0 && bounds.max == 1U) whole.kind = Kind::optional;
  if (bounds.min < 2 && !bounds.max) whole.kind = bounds.min == 0 ? Kind::star : Kind::plus;
  if (item.kind == Kind::group)
    whole.alternatives = std::move(item.alternatives);
  else
    whole.alternatives.emplace_back(alternative_of({}, item.span)).items.push_back(std::move(item));
  return whole;
}

Item class_item(const CharacterSet& set, bool bytes, const Span& span) {
  if (set.empty()) return {.kind = Item::Kind::prose, .text = "this stands for no character of a text", .span = span};
  if (set.front().first == set.back().last)
    return {.kind = Item::Kind::literal, .text = character_text(set.front().first, bytes), .span = span};
  return {.kind = Item::Kind::literal, .text = quote_class(set, bytes), .span = span, .characters = set};
}

Item prose_item(const Span& span) {
  return {.kind = Item::Kind::prose,
          .text = fmt::format("{} is prose, which no parser can read; write it as grammar, or add the file that "
                              "defines it with --with",
                              on_one_line(text_of(span))),
          .span = span};
}

void append_item(std::vector<Item>& items, Item item) {
  if (item.kind != Item::Kind::literal || !item.text.empty()) items.push_back(std::move(item));
}

std::uint32_t number_of(std::string_view digits, int radix) {
  std::uint32_t number = ~std::uint32_t{0};
  std::from_chars(digits.data(), digits.data() + digits.size(), number, radix);
  return number;
}

Bounds checked_bounds(Bounds bounds, const Span& span) {
  if (std::max(bounds.min, bounds.max.value_or(0)) > limits::repetition_count)
    throw LimitReached(span, fmt::format("a repetition count above {} is past the limit", limits::repetition_count));
  if (bounds.max && *bounds.max < bounds.min) throw Fault(span, "the first count is larger than the second");
  return bounds;
}

CharacterSet checked_range(CharacterRange range, bool bytes, const Span& span) {
  if (range.last < range.first) throw Fault(span, "this range runs backwards");
  if (bytes && range.last > 0xFF) throw Fault(span, "with --bytes, no value can be above 255");
  if (range.first > last_code_point) throw Fault(span, "this is not the number of a character");
  return normalized({{range.first, std::min(range.last, last_code_point)}});
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : text) {
    if (c != ' ' && (c < '\t' || c > '\r'))
      line += c;
    else if (!line.empty() && !line.ends_with(' '))
      line += ' ';
  }
  if (line.ends_with(' ')) line.pop_back();
  return line;
}

std::string in_small_letters(std::string_view text) {
  std::string small(text);
  for (char& c : small) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return small;
}

} // namespace pdagen::tool::standards
