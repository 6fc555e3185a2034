#include "frontend/antlr/sets.hpp"

#include "frontend/source.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>

namespace pdagen::tool::antlr {
namespace {

CharacterSet known(std::string_view name) { return unicode_class(name).value_or(CharacterSet{}); }

CharacterSet joined(CharacterSet set, const CharacterSet& more) {
  set.insert(set.end(), more.begin(), more.end());
  return normalized(std::move(set));
}

CharacterSet without(const CharacterSet& set, const CharacterSet& removed) {
  return complement(joined(complement(set, last_code_point), removed), last_code_point);
}

/// Flags, keycaps and a few signs.
CharacterSet regional_and_keycap_emoji() {
  CharacterSet set = known("Regional_Indicator");
  for (const char32_t code : std::u32string_view(U"#*0123456789\u00A9\u00AE\u2122\u3030\u303D"))
    set.push_back({code, code});
  return normalized(std::move(set));
}

/// The properties that are ANTLR's own and not Unicode's, by their names in small letters.
std::optional<CharacterSet> own_property(std::string_view name) {
  if (name == "emojipresentation=emojidefault") return known("Emoji_Presentation");
  if (name == "emojipresentation=textdefault") return without(known("Emoji"), known("Emoji_Presentation"));
  if (name == "emojipresentation=text") return without(known("Any"), known("Emoji"));
  if (name == "emojirk") return regional_and_keycap_emoji();
  if (name == "emojinrk") return without(known("Emoji"), regional_and_keycap_emoji());
  return std::nullopt;
}

void append_ranges(CharacterSet& set, const CharacterSet& more) { set.insert(set.end(), more.begin(), more.end()); }

} // namespace

// ANTLR looks only at the two ends. If they are of one case and their other cases lie equally far apart, the range
// stands for its small and its capital form. Otherwise it stays as it is, whatever letters it holds.
void add_range(CharacterRange range, Element& set) {
  const auto mapped = [&](auto change) {
    return CharacterRange{static_cast<char32_t>(change(static_cast<UChar32>(range.first))),
                          static_cast<char32_t>(change(static_cast<UChar32>(range.last)))};
  };
  const CharacterRange small = mapped(u_tolower), capital = mapped(u_toupper);
  const bool has_two_forms = (small.first == range.first) == (small.last == range.last) && small.first <= small.last &&
                             small.last - small.first == capital.last - capital.first;
  set.characters.push_back(range);
  append_ranges(set.caseless, has_two_forms ? CharacterSet{small, capital} : CharacterSet{range});
}

void add_property(const Span& span, Element& set) {
  const std::string_view written = text_of(span);
  const std::string name(written.substr(3, written.size() - 4));
  std::string small = name;
  for (char& c : small) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  std::string spelling = small == "ep" ? "Extended_Pictographic" : small == "control" ? "C" : name;
  if (small.starts_with("in") && !unicode_class(name)) spelling = "Block=" + name.substr(2);

  const std::optional<CharacterSet> own = own_property(small), members = own ? own : unicode_class(spelling);
  if (!members)
    throw Fault(span, fmt::format("'{}' is not a Unicode property{}", name, did_you_mean(name, unicode_class_names())));
  if (!own && !members->empty()) return set.properties.push_back(fmt::format("\\{}{{{}}}", written[1], spelling));
  for (CharacterSet* each : {&set.characters, &set.caseless})
    append_ranges(*each, written[1] == 'P' ? complement(*members, last_code_point) : *members);
}

void normalize(Element& set) {
  for (CharacterSet* each : {&set.characters, &set.caseless}) *each = normalized(std::move(*each));
}

Element range_set(CharacterRange range, const Span& span) {
  Element set{.kind = Element::Kind::set, .span = span};
  add_range(range, set);
  normalize(set);
  return set;
}

Element as_set(const Element& element) {
  using Kind = Element::Kind;
  const Element& bare = element.bare();
  if (bare.kind == Kind::set) return bare;
  if (bare.kind == Kind::literal && count_characters(bare.text) == 1)
    return range_set({first_character(bare.text).code, first_character(bare.text).code}, bare.span);
  if (bare.kind != Kind::choice) throw Fault(bare.span, "in a lexer rule, '~' takes only sets and single characters");
  Element set{.kind = Kind::set, .span = bare.span};
  for (const Element& part : bare.parts) {
    const Element more = as_set(part);
    append_ranges(set.characters, more.characters);
    append_ranges(set.caseless, more.caseless);
    set.properties.insert(set.properties.end(), more.properties.begin(), more.properties.end());
  }
  normalize(set);
  return set;
}

CharacterSet members_of(const Element& set, bool ignores_case) {
  CharacterSet members = ignores_case ? set.caseless : set.characters;
  for (const std::string_view property : set.properties) {
    const CharacterSet more = known(property.substr(3, property.size() - 4));
    append_ranges(members, property[1] == 'P' ? complement(more, last_code_point) : more);
  }
  return normalized(std::move(members));
}

} // namespace pdagen::tool::antlr
