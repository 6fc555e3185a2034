#include "frontend/standards/abnf_parser.hpp"

#include "frontend/limit_checks.hpp"
#include "frontend/patterns.hpp"
#include "frontend/standards/abnf_pages.hpp"

#include <fmt/core.h>

namespace pdagen::tool::standards {
namespace {

constexpr std::string_view core_text = R"(
ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *( [ %x0D.0A ] ( %x20 / %x09 ) )
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x20 / %x09
)";

class AbnfBody {
public:
  /// `blanks` names the rule for what may stand around a list's commas, if the file has it.
  AbnfBody(PieceStream in, bool bytes, std::optional<std::string> blanks)
      : in_(std::move(in)), bytes_(bytes), blanks_(std::move(blanks)) {}

  Alternatives read() {
    Alternatives alternatives = alternation(0);
    if (!in_.at(Piece::Kind::end)) fail("an element, '/' or the end of the rule");
    return alternatives;
  }

private:
  using Kind = Piece::Kind;

  [[noreturn]] void fail(std::string_view expected) {
    const Span here = in_.peek().span;
    if (in_.at("|")) throw Fault(here, "in ABNF, '/' stands between alternatives, and not '|'");
    if (in_.at("'") || in_.at("\u201C") || in_.at("\u201D"))
      throw Fault(here, "in ABNF, a string stands in straight double quotes");
    if (in_.at("=") || in_.at("=/")) throw Fault(here, "a rule must begin its line, with a name of one word");
    in_.fail_expecting(expected);
  }

  Alternatives alternation(std::size_t depth) {
    Alternatives alternatives;
    do {
      const Span start = in_.peek().span;
      std::vector<Item> items;
      do append_item(items, repetition(depth));
      while (at_repetition());
      alternatives.push_back(alternative_of(std::move(items), in_.since(start)));
    } while (in_.accept("/"));
    return alternatives;
  }

  bool at_repetition() const {
    return in_.at(Kind::sign) ? in_.at("(") || in_.at("[") || in_.at("*") || in_.at("#") : !in_.at(Kind::end);
  }

  std::optional<std::uint32_t> count() {
    return in_.at(Kind::number) ? std::optional(number_of(in_.take().text(), 10)) : std::nullopt;
  }

  Item repetition(std::size_t depth) {
    const Span start = in_.peek().span;
    const std::optional<std::uint32_t> least = count();
    const bool is_list = in_.accept("#");
    Bounds bounds{least.value_or(1), least.value_or(1)};
    if (is_list || in_.accept("*")) bounds = {least.value_or(0), count()};
    checked_bounds(bounds, in_.since(start));
    in_.spend(std::max(bounds.min, bounds.max.value_or(0)));
    Item item = element(depth);
    if (is_list && bounds.max != 0U) return list(std::move(item), bounds, in_.since(start));
    return repeated(std::move(item), bounds, in_.since(start));
  }

  /// `1#x` is `x *( OWS "," OWS x )`, and `#x` is that as an option.
  Item list(Item item, Bounds bounds, const Span& span) {
    for_each_item(item.alternatives, [&](const Item&) { in_.spend(1); });
    const Item blanks = blanks_ ? Item{.text = *blanks_, .span = span}
                                : repeated(class_item({{'\t', '\t'}, {' ', ' '}}, bytes_, span), {}, span);
    std::vector<Item> round{blanks, class_item({{',', ','}}, bytes_, span), blanks}, whole;
    append_item(round, item);
    append_item(whole, std::move(item));
    const Bounds further{std::max(bounds.min, 1U) - 1, bounds.max ? std::optional(*bounds.max - 1) : std::nullopt};
    append_item(whole, repeated(group_of(std::move(round), span), further, span));
    return repeated(group_of(std::move(whole), span), {std::min(bounds.min, 1U), 1}, span);
  }

  static Item group_of(std::vector<Item> items, const Span& span) {
    return {.kind = Item::Kind::group, .alternatives = {alternative_of(std::move(items), span)}, .span = span};
  }

  Item element(std::size_t depth) {
    if (in_.at("(") || in_.at("[")) {
      const Piece& opener = in_.take();
      check_nesting(depth + 1, opener.span);
      Item group{.kind = opener.is("(") ? Item::Kind::group : Item::Kind::optional,
                 .alternatives = alternation(depth + 1)};
      if (in_.at("|")) fail("");
      in_.close(opener, opener.is("(") ? ")" : "]");
      group.span = in_.since(opener.span);
      return group;
    }
    if (in_.at(Kind::sign) || in_.at(Kind::number) || in_.at(Kind::end)) fail("a name, a string, a value, '(' or '['");
    const Piece& piece = in_.take();
    const std::string_view text = piece.text();
    if (piece.kind == Kind::name) return {.text = std::string(text), .span = piece.span};
    if (piece.kind == Kind::code) return value(piece);
    if (piece.kind == Kind::prose) return prose_item(piece.span);
    const std::string_view quoted = text.substr(text.find('"'));
    return {.kind = Item::Kind::literal,
            .text = std::string(quoted.substr(1, quoted.size() - 2)),
            .ignore_case = !text.starts_with("%s") && !text.starts_with("%S"),
            .span = piece.span};
  }

  Item value(const Piece& piece) const {
    const std::string text = in_small_letters(piece.text());
    const int radix = text[1] == 'x' ? 16 : text[1] == 'd' ? 10 : text[1] == 'b' ? 2 : 0;
    const auto number = [&](std::string_view digits) -> char32_t {
      const std::string_view all = std::string_view("0123456789abcdef").substr(0, static_cast<std::size_t>(radix));
      if (digits.empty() || digits.find_first_not_of(all) != std::string_view::npos)
        throw Fault(piece.span, "a value is written as in %x41, %d65, %b1000001, %x41-5A or %x0D.0A");
      return number_of(digits, radix);
    };
    std::string_view rest = std::string_view(text).substr(2);
    if (const std::size_t hyphen = rest.find('-'); hyphen != std::string_view::npos) {
      const CharacterRange range{number(rest.substr(0, hyphen)), number(rest.substr(hyphen + 1))};
      return class_item(checked_range(range, bytes_, piece.span), bytes_, piece.span);
    }
    Item string{.kind = Item::Kind::literal, .span = piece.span};
    for (std::size_t dot = 0; dot != std::string_view::npos; rest.remove_prefix(dot + 1)) {
      dot = rest.find('.');
      const char32_t code = number(rest.substr(0, dot));
      if (checked_range({code, code}, bytes_, piece.span).empty()) return class_item({}, bytes_, piece.span);
      string.text += character_text(code, bytes_);
    }
    return string;
  }

  PieceStream in_;
  bool bytes_;
  std::optional<std::string> blanks_;
};

} // namespace

Definitions parse_abnf(const Source& source, bool bytes, Diagnostics& diagnostics) {
  const std::vector<std::vector<Piece>> rules = find_abnf_rules(source, diagnostics);
  std::optional<std::string> blanks;
  for (const std::vector<Piece>& pieces : rules)
    if (pieces[0].text() == "OWS") blanks = "OWS";
  Definitions definitions;
  Errors errors;
  std::size_t size = 0;
  for (const std::vector<Piece>& pieces : rules)
    errors.gather([&] {
      const PieceStream in{std::span(pieces).subspan(2), pieces[1], size};
      definitions.push_back(
          {{std::string(pieces[0].text()), pieces[0].span}, AbnfBody(in, bytes, blanks).read(), pieces[1].is("=/")});
      for (const Piece& piece : std::span(pieces).subspan(2)) definitions.back().spelling += piece.text();
    });
  errors.throw_if_any();
  return definitions;
}

Definitions core_rules(bool bytes) {
  Diagnostics none;
  const auto source = std::make_shared<const SourceFile>(SourceFile{"core rules", std::string(core_text)});
  Definitions definitions = parse_abnf(source, bytes, none);
  for (Definition& definition : definitions) {
    if (definition.alternatives.size() == 1) continue;
    CharacterSet set;
    for_each_item(definition.alternatives, [&](const Item& item) {
      const char32_t code = first_character(item.text).code;
      set.insert(set.end(), item.characters.begin(), item.characters.end());
      if (item.characters.empty()) set.push_back({code, code});
    });
    const Span& span = definition.name.span;
    definition.alternatives = {alternative_of({class_item(normalized(std::move(set)), bytes, span)}, span)};
  }
  return definitions;
}

} // namespace pdagen::tool::standards
