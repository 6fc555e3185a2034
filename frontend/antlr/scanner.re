#include "frontend/antlr/scanner.hpp"

#include "frontend/antlr/sets.hpp"
#include "frontend/decode.hpp"

#include <charconv>

namespace pdagen::tool::antlr {
namespace {

/// A place in a file, as the scanners need it.
struct Place {
  Place(const Source& file, std::size_t from)
      : source(file), base(reinterpret_cast<const unsigned char*>(file->text.c_str())), cursor(base + from),
        marker(cursor), limit(base + file->text.size()) {}

  std::size_t offset() const { return static_cast<std::size_t>(cursor - base); }
  Span since(std::size_t begin) const { return span_of(source, begin, offset()); }

  const Source& source;
  const unsigned char *base, *cursor, *marker, *limit;
};

/// A piece of a literal or a set.
struct Unit {
  enum class Kind { plain, escaped, property, line_end };
  Kind kind;
  char32_t code;
  Span span;
};

Unit numbered(const Span& span) {
  const std::string_view digits = text_of(span).substr(text_of(span).ends_with('}') ? 3 : 2);
  std::uint32_t code = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ec != std::errc() || code > last_code_point)
    throw Fault(span, "this is not the number of a Unicode character");
  return {Unit::Kind::escaped, code, span};
}

Unit take_unit(Place& place) {
  using Kind = Unit::Kind;
  auto& [source, base, cursor, marker, limit] = place;
  const std::size_t begin = place.offset();
  const auto span = [&] { return place.since(begin); };
  const auto last = [&] { return last_character(text_of(span())).code; };
  constexpr std::u32string_view letters = U"bfnrt", meanings = U"\b\f\n\r\t";
  /*!re2c
    !include "scanning.inc";
    hex = [0-9a-fA-F];

    $                                       { return {Kind::line_end, 0, span()}; }
    "\n"                                    { return {Kind::line_end, 0, span()}; }
    "\\u" hex{4} | "\\u{" hex+ "}"          { return numbered(span()); }
    "\\" [pP] "{" [^}\]'\n]* "}"            { return {Kind::property, 0, span()}; }
    "\\" [bfnrt]                            { return {Kind::escaped, meanings[letters.find(last())], span()}; }
    "\\" [a-zA-Z0-9]                        { throw Fault(span(), "this is not an escape; write \\\\ for a backslash, or \\uXXXX"); }
    "\\" [^\n]                              { return {Kind::escaped, last(), span()}; }
    [^]                                     { return {Kind::plain, last(), span()}; }
    *                                       { return {Kind::plain, last(), span()}; }
  */
}

bool is_plain(const Unit& unit, char32_t code) { return unit.kind == Unit::Kind::plain && unit.code == code; }

} // namespace

Word scan(const Source& source, std::size_t from) {
  using Kind = Word::Kind;
  Place place(source, from);
  auto& [file, base, cursor, marker, limit] = place;
  while (true) {
    const std::size_t begin = place.offset();
    /*!re2c
      letter = [a-zA-Z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u167F\u1681-\u1FFF\u3041-\uD7FF\uF900-\uFDCF];

      $                                     { return {Kind::end, place.since(begin)}; }
      (space | invisible | "\n")+           { continue; }
      "//" [^\n]* | block_comment           { continue; }
      "/*"                                  { throw Fault(place.since(begin), "this comment is never closed"); }
      letter (letter | [0-9_\u0300-\u036F])* { return {Kind::name, place.since(begin)}; }
      [0-9]+                                { return {Kind::number, place.since(begin)}; }
      ['] ([^'\\\n] | "\\" [^\n])* [']      { return {Kind::literal, place.since(begin)}; }
      [']                                   { throw Fault(place.since(begin), "this literal is not closed on its line"); }
      "->" | "+=" | ".." | "::" | [^]       { return {Kind::punctuation, place.since(begin)}; }
      *                                     { return {Kind::punctuation, place.since(begin)}; }
    */
  }
}

std::size_t past_code(const Span& open) {
  Place place(open.file, open.end);
  auto& [source, base, cursor, marker, limit] = place;
  const bool is_action = text_of(open) == "{";
  for (std::size_t depth = 1; depth != 0;) {
    const unsigned char* const first = cursor;
    /*!re2c
      $                                     { throw Fault(open, "this '" + std::string(text_of(open)) + "' is never closed"); }
      [{[]                                  { depth += (*first == '{') == is_action ? 1 : 0; continue; }
      [}\]]                                 { depth -= (*first == '}') == is_action ? 1 : 0; continue; }
      ["] ([^"\\] | "\\" [^])* ["]          { continue; }
      ['] ([^'\\] | "\\" [^])* [']          { continue; }
      "//" [^\n]* | block_comment           { cursor = is_action ? cursor : first + 1; continue; }
      "\\" [^]                              { continue; }
      *                                     { continue; }
    */
  }
  return place.offset();
}

Element read_set(const Span& open) {
  Place place(open.file, open.end);
  std::vector<Unit> units;
  for (Unit unit = take_unit(place); !is_plain(unit, ']'); unit = take_unit(place)) {
    if (unit.kind == Unit::Kind::line_end) throw Fault(open, "this '[' is not closed on its line");
    units.push_back(unit);
  }
  Element set{.kind = Element::Kind::set, .span = place.since(open.begin)};
  require_decoded(set.span);
  if (units.empty()) throw Fault(set.span, "a set cannot be empty; write \\] for a bracket in it");
  for (std::size_t i = 0; i < units.size(); ++i) {
    const Unit& first = units[i];
    if (first.kind == Unit::Kind::property) {
      add_property(first.span, set);
      continue;
    }
    if (i + 2 < units.size() && is_plain(units[i + 1], '-')) i += 2;
    if (units[i].kind == Unit::Kind::property || units[i].code < first.code)
      throw Fault({open.file, first.span.begin, units[i].span.end}, "this range is empty; write \\- for a hyphen");
    add_range({first.code, units[i].code}, set);
  }
  normalize(set);
  return set;
}

std::u32string read_literal(const Span& quoted) {
  constexpr char32_t high = 0xD800, low = 0xDC00, block = 0x400;
  require_decoded(quoted);
  std::u32string codes;
  for (Place place(quoted.file, quoted.begin + 1); place.offset() < quoted.end - 1;) {
    const Unit unit = take_unit(place);
    if (unit.kind == Unit::Kind::property) throw Fault(unit.span, "a Unicode property belongs in a set: [\\p{L}]");
    if (!codes.empty() && codes.back() - high < block && unit.code - low < block)
      codes.back() = 0x10000 + (codes.back() - high) * block + (unit.code - low);
    else
      codes += unit.code;
  }
  if (codes.empty()) throw Fault(quoted, "a literal cannot be empty");
  return codes;
}

} // namespace pdagen::tool::antlr
