#include "frontend/standards/ebnf_parser.hpp"

#include "frontend/decode.hpp"
#include "frontend/limit_checks.hpp"

#include <fmt/core.h>

namespace pdagen::tool::standards {
namespace {

constexpr std::size_t most_words_in_a_range = 1000;

struct BracketPair {
  std::string_view opener, closer;
  Item::Kind kind;
};
constexpr BracketPair bracket_pairs[] = {{"(", ")", Item::Kind::group},
                                         {"[", "]", Item::Kind::optional},
                                         {"{", "}", Item::Kind::star},
                                         {"(/", "/)", Item::Kind::optional},
                                         {"(:", ":)", Item::Kind::star}};

bool is_ellipsis(const Piece& piece) { return piece.is("\u2026") || piece.is("...") || piece.is(".."); }
bool means_nothing(std::string_view word) { return word == "\u03B5" || word == "\u03F5" || word == "\u03BB"; }

std::string_view unquoted(std::string_view text) {
  if (text == R"("\"")") return "\"";
  text.remove_prefix(first_character(text).size);
  text.remove_suffix(last_character(text).size);
  return text;
}

class EbnfBody {
public:
  EbnfBody(PieceStream in, const EbnfFile& file, const Meaning& meaning)
      : in_(std::move(in)), file_(file), meaning_(meaning) {}

  Alternatives read() {
    Alternatives found = alternatives(0);
    if (in_.at(";") || in_.at(".")) throw Fault(in_.peek().span, "the rule ends here, but what follows is no rule");
    if (!in_.at(Kind::end)) in_.fail_expecting("a symbol, '|' or the end of the rule");
    return found;
  }

private:
  using Kind = Piece::Kind;

  bool at_bar() const { return in_.at("|") || (!file_.bare && (in_.at("/") || in_.at("!"))); }

  bool at_sequence_end() const {
    if (in_.at(Kind::end) || at_bar()) return true;
    if (file_.bare) return in_.at("]") || in_.at("}") || (in_.at(")") && closes_group_);
    return in_.at(";") || in_.at(".") ||
           std::ranges::any_of(bracket_pairs, [&](const BracketPair& pair) { return in_.at(pair.closer); });
  }

  Alternatives alternatives(std::size_t depth) {
    Alternatives found{sequence(depth)};
    while (at_bar()) {
      in_.take();
      // `"a" | "b" | ... | "z"`
      if (is_ellipsis(in_.peek()) && in_.peek(1).is("|") && found.back().items.size() == 1) {
        in_.take(), in_.take();
        const Item first = found.back().items.front();
        found.back().items = {range(first, primary(depth))};
      } else {
        found.push_back(sequence(depth));
      }
    }
    return found;
  }

  syntax::Alternative sequence(std::size_t depth) {
    const Span start = in_.peek().span;
    std::vector<Item> items;
    while (!at_sequence_end())
      if (!file_.commas || !in_.accept(",")) append_item(items, term(depth));
    return alternative_of(std::move(items), in_.since(start));
  }

  Item term(std::size_t depth) {
    Item item = factor(depth);
    while (!file_.bare && in_.accept("-")) {
      check_nesting(++depth, item.span);
      const bool excludes_nothing = at_sequence_end() || in_.at(",");
      if (excludes_nothing && item.kind == Item::Kind::star) {
        item.kind = Item::Kind::plus; // ISO's `{x}-`.
        continue;
      }
      Item exclusion{.kind = Item::Kind::exclusion, .alternatives = Alternatives(2)};
      const Span start = item.span;
      append_item(exclusion.alternatives[0].items, std::move(item));
      if (!excludes_nothing) append_item(exclusion.alternatives[1].items, factor(depth));
      exclusion.span = in_.since(start);
      item = std::move(exclusion);
    }
    return item;
  }

  Item factor(std::size_t depth) {
    const Span start = in_.peek().span;
    Bounds bounds{1, 1};
    if (!file_.bare && in_.at(Kind::number) && in_.peek(1).is("*")) {
      const std::uint32_t count = number_of(in_.take().text(), 10);
      bounds = checked_bounds({count, count}, start);
      in_.take();
      in_.spend(count);
    }
    Item item = primary(depth);
    if (!file_.bare && is_ellipsis(in_.peek())) {
      in_.take();
      item = range(item, primary(depth));
    }
    while (const std::optional<Bounds> suffix = take_suffix()) {
      check_nesting(++depth, item.span);
      item = repeated(std::move(item), *suffix, in_.since(start));
    }
    return repeated(std::move(item), bounds, in_.since(start));
  }

  std::optional<Bounds> take_suffix() {
    if (file_.bare && !is_suffix(in_.peek(), in_.peek(1))) return std::nullopt;
    if (in_.accept("?")) return Bounds{0, 1};
    if (in_.accept("*")) return Bounds{};
    if (in_.accept("+")) return Bounds{1};
    if (!in_.at("{") || !in_.peek().glued || in_.peek(1).kind != Kind::number || file_.bare) return std::nullopt;
    const Piece& opener = in_.take();
    Bounds bounds{number_of(in_.take().text(), 10)};
    if (!in_.accept(","))
      bounds.max = bounds.min;
    else if (in_.at(Kind::number))
      bounds.max = number_of(in_.take().text(), 10);
    in_.close(opener, "}");
    checked_bounds(bounds, in_.since(opener.span));
    in_.spend(bounds.max.value_or(bounds.min));
    return bounds;
  }

  /// Among bare terminals, parentheses are two of them unless they hold a bar or have a suffix.
  bool opens_bare_group() const {
    std::size_t open = 0;
    for (std::size_t i = 0; in_.peek(i).kind != Kind::end && i != limits::nesting; ++i) {
      const Piece& piece = in_.peek(i);
      if (piece.is("(") || piece.is("[") || piece.is("{")) ++open;
      if (piece.is("|") && open == 1) return i != 1;
      if ((piece.is(")") || piece.is("]") || piece.is("}")) && --open == 0)
        return is_suffix(in_.peek(i + 1), in_.peek(i + 2));
    }
    return false;
  }

  Item primary(std::size_t depth) {
    for (const BracketPair& pair : bracket_pairs) {
      if (!in_.at(pair.opener) || (file_.bare && in_.at("(") && !opens_bare_group())) continue;
      const Piece& opener = in_.take();
      check_nesting(depth + 1, opener.span);
      const bool outer = std::exchange(closes_group_, opener.is("("));
      Item group{.kind = pair.kind, .alternatives = alternatives(depth + 1)};
      closes_group_ = outer;
      in_.close(opener, pair.closer);
      group.span = in_.since(opener.span);
      return group;
    }
    if (in_.at(Kind::name)) return name();
    if (in_.at(Kind::sign) && file_.bare) return bare_sign();
    if (in_.at(Kind::sign) || in_.at(Kind::end)) in_.fail_expecting("a name, a string or an opening bracket");
    const Piece& piece = in_.take();
    if (piece.kind == Kind::prose) return prose_item(piece.span);
    if (piece.kind == Kind::characters) return one_out_of(members(piece), piece.span);
    if (piece.kind != Kind::code)
      return word(piece.kind == Kind::string ? unquoted(piece.text()) : piece.text(), piece.span);
    const char32_t code = number_of(piece.text().substr(2), 16);
    return one_out_of(checked_range({code, code}, meaning_.bytes, piece.span), piece.span);
  }

  static Item word(std::string_view text, const Span& span) {
    return {.kind = Item::Kind::literal, .text = std::string(text), .span = span};
  }

  /// `<=` is one terminal.
  Item bare_sign() {
    const Span start = in_.take().span;
    const auto joins = [](std::string_view text) {
      return text.find_first_not_of("<=>:&*+-/!.") == std::string_view::npos;
    };
    while (joins(text_of(start)) && in_.at(Kind::sign) && in_.peek().glued && joins(in_.peek().text())) in_.take();
    return word(text_of(in_.since(start)), in_.since(start));
  }

  /// It has the most words that name a rule. Where none do, and commas part the items, it has all that have no rule.
  Item name() {
    const Span start = in_.peek().span;
    std::size_t words = 0, unknown = 0;
    std::string joined;
    for (std::size_t i = 0; i != limits::nesting; ++i) {
      const Piece& piece = in_.peek(i);
      if (piece.kind != Kind::name && (piece.kind != Kind::number || in_.peek(i + 1).is("*"))) break;
      if (file_.names.contains(joined += without_blanks(piece.text())) && (i == 0 || file_.spaced_names)) words = i + 1;
      if (unknown == i && !file_.names.contains(piece.text())) ++unknown;
    }
    const bool is_rule = words != 0;
    if (!is_rule) words = file_.commas ? unknown : 1;
    while (words-- != 0) in_.take();
    const std::string text = on_one_line(text_of(in_.since(start)));
    return !is_rule && means_nothing(text) ? word("", start) : Item{.text = text, .span = in_.since(start)};
  }

  Item range(const Item& first, const Item& last) {
    const Span span = in_.since(first.span);
    const auto code_of = [&](const Item& end) -> char32_t {
      if (end.kind != Item::Kind::literal || (meaning_.bytes ? end.text.size() : count_characters(end.text)) != 1)
        throw Fault(span, "each end of a range must be one character");
      return meaning_.bytes ? static_cast<unsigned char>(end.text[0]) : first_character(end.text).code;
    };
    return one_out_of(checked_range({code_of(first), code_of(last)}, meaning_.bytes, span), span);
  }

  /// Among words, each of the characters is one.
  Item one_out_of(const CharacterSet& set, const Span& span) {
    if (meaning_.characters || set.empty()) return class_item(set, meaning_.bytes, span);
    Item group{.kind = Item::Kind::group, .span = span};
    for (const auto [first, last] : set)
      for (char32_t code = first; code <= last; ++code) {
        if (group.alternatives.size() == most_words_in_a_range)
          throw Fault(span, "these are too many characters for each to be a terminal; pass --symbols letters");
        group.alternatives.push_back(alternative_of({word(to_utf8(code), span)}, span));
      }
    in_.spend(group.alternatives.size());
    return group;
  }

  /// A class has no escapes, and a hyphen at either end of it is a member.
  CharacterSet members(const Piece& piece) const {
    std::string_view rest = piece.text().substr(1, piece.text().size() - 2);
    const bool negated = rest.size() > 1 && rest.starts_with('^');
    rest.remove_prefix(negated ? 1 : 0);
    const auto take = [&]() -> char32_t {
      const std::size_t end = std::min(rest.find_first_not_of("0123456789abcdefABCDEF", 2), rest.size());
      const bool is_code = rest.starts_with("#x") && end > 2;
      const char32_t code = is_code ? number_of(rest.substr(2, end - 2), 16) : first_character(rest).code;
      rest.remove_prefix(is_code ? end : first_character(rest).size);
      return code;
    };
    CharacterSet set;
    while (!rest.empty()) {
      CharacterRange each{take(), 0};
      const bool is_spaced = rest.starts_with(" - #x"),
                 is_range = is_spaced || (rest.size() > 1 && rest.starts_with('-'));
      rest.remove_prefix(is_spaced ? 3 : is_range ? 1 : 0);
      each.last = is_range ? take() : each.first;
      for (const CharacterRange part : checked_range(each, meaning_.bytes, piece.span)) set.push_back(part);
    }
    set = normalized(std::move(set));
    return negated ? complement(set, meaning_.bytes ? 0xFF : last_code_point) : set;
  }

  PieceStream in_;
  const EbnfFile& file_;
  const Meaning& meaning_;
  bool closes_group_ = false; ///< Whether the innermost open bracket is a `(`.
};

/// The comment that is all of a rule's body, unless it only says that the body is empty.
std::optional<Span> comment_as_body(const EbnfFile::Rule& rule) {
  const std::string_view gap = text_of(rule.gap);
  const std::size_t begin = gap.find_first_not_of(" \t"), end = std::min(gap.find("*/"), gap.find("*)"));
  if (!rule.body.empty() || end == std::string_view::npos || gap.substr(begin + 1, 1) != "*") return std::nullopt;
  const std::string comment = in_small_letters(gap.substr(0, end));
  for (const char* word : {"empty", "nothing", "epsilon", "\u03B5"})
    if (comment.find(word) != std::string::npos) return std::nullopt;
  return span_of(rule.gap.file, rule.gap.begin + begin, rule.gap.begin + end + 2);
}

} // namespace

Definitions parse_ebnf(const EbnfFile& file, const Meaning& meaning, Diagnostics& diagnostics) {
  if (file.rules.empty()) throw Fault(span_of(file.source, 0, 0), "this file has no rules");
  Definitions definitions;
  Errors errors;
  std::size_t size = 0;
  if (file.stray) errors.gather([&] { PieceStream({&*file.stray, 1}, *file.stray, size).fail_expecting("a rule"); });
  for (const EbnfFile::Rule& rule : file.rules) {
    Definition definition{{rule.name, rule.name_span}, {}, true};
    const std::optional<Span> comment = comment_as_body(rule);
    if (comment && !meaning.characters) {
      diagnostics.warn(rule.name_span, fmt::format("only a comment defines {}, so it is a terminal", rule.name));
      continue;
    }
    errors.gather([&] {
      require_decoded(rule.name_span);
      definition.alternatives = comment ? Alternatives{alternative_of({prose_item(*comment)}, *comment)}
                                        : EbnfBody({rule.body, rule.sign, size}, file, meaning).read();
    });
    definitions.push_back(std::move(definition));
  }
  errors.throw_if_any();
  return definitions;
}

} // namespace pdagen::tool::standards
