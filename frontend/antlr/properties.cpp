#include "frontend/antlr/properties.hpp"

#include "frontend/source.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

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

/// The properties that are ANTLR's own and not Unicode's.
std::optional<CharacterSet> own_property(std::string name) {
  for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (name == "emojipresentation=emojidefault") return known("Emoji_Presentation");
  if (name == "emojipresentation=textdefault") return without(known("Emoji"), known("Emoji_Presentation"));
  if (name == "emojipresentation=text") return without(known("Any"), known("Emoji"));
  if (name == "emojirk") return regional_and_keycap_emoji();
  if (name == "emojinrk") return without(known("Emoji"), regional_and_keycap_emoji());
  return std::nullopt;
}

} // namespace

void add_property(const Span& span, Element& set) {
  const std::string_view written = text_of(span);
  const std::string name(written.substr(3, written.size() - 4));
  if (const std::optional<CharacterSet> own = own_property(name)) {
    set.characters = joined(set.characters, written[1] == 'P' ? complement(*own, last_code_point) : *own);
    return;
  }
  const bool may_be_block = name.starts_with("In") || name.starts_with("in");
  for (const std::string& spelling : {name, may_be_block ? "Block=" + name.substr(2) : name})
    if (unicode_class(spelling)) return set.properties.push_back(fmt::format("\\{}{{{}}}", written[1], spelling));
  throw Fault(span, fmt::format("'{}' is not a Unicode property{}", name, did_you_mean(name, unicode_class_names())));
}

} // namespace pdagen::tool::antlr
