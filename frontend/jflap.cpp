#include "frontend/jflap.hpp"

#include "frontend/decode.hpp"
#include "frontend/limit_checks.hpp"
#include "frontend/textbook/builder.hpp"
#include "frontend/textbook/doubts.hpp"
#include "frontend/textbook/empty_string.hpp"
#include "frontend/unicode.hpp"

#include <fmt/core.h>
#include <pugixml.hpp>

namespace pdagen::tool {

namespace {

/// The text of an element, without white space.
struct Field {
  std::string text;
  Span span;
};

/// Comments and CDATA sections cut the text into several nodes.
Field field_of(const Source& source, pugi::xml_node parent, const char* name) {
  const auto offset_of = [](pugi::xml_node node) {
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, node.offset_debug()));
  };
  const pugi::xml_node element = parent.child(name);
  const std::size_t begin = offset_of(element.first_child() ? element.first_child() : element ? element : parent);
  Field field{"", span_of(source, begin, begin)};
  for (const pugi::xml_node part : element.children()) {
    const std::size_t at = offset_of(part);
    if (part.type() == pugi::node_element)
      throw Fault(span_of(source, at, at), fmt::format("<{}> holds only text; write &lt; for a terminal <", name));
    const std::size_t end = source->text.find(part.type() == pugi::node_cdata ? "]]>" : "<", at);
    const Span span = span_of(source, at, std::min(end, source->text.size()));
    require_decoded(span);
    field.text += part.value();
    field.span.end = span.end;
  }
  std::erase_if(field.text, [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); });
  return field;
}

pugi::xml_node load(pugi::xml_document& document, const Source& source) {
  const std::string& text = source->text;
  check_symbol_count(static_cast<std::size_t>(std::ranges::count(text, '<')), source, 0);
  const auto result = document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  const auto at = std::min(static_cast<std::size_t>(result.offset), text.size());
  if (!result)
    throw Fault(span_of(source, at, at), fmt::format("this is not well-formed XML: {}", result.description()));
  const pugi::xml_node structure = document.child("structure");
  if (!structure) throw Fault(span_of(source, 0, 0), "this is no JFLAP file, as it has no <structure>");
  if (const Field type = field_of(source, structure, "type"); type.text != "grammar")
    throw Fault(type.span, fmt::format("this JFLAP file is of the type '{}', not 'grammar'; JFLAP's Convert menu can "
                                       "make a grammar of an automaton",
                                       type.text));
  return structure;
}

} // namespace

Grammar read_jflap(const Source& source, const ReadOptions& options, Diagnostics& diagnostics) {
  pugi::xml_document document;
  textbook::Builder builder;
  std::vector<std::pair<RuleId, Field>> productions;
  for (const pugi::xml_node production : load(document, source).children("production")) {
    const Field left = field_of(source, production, "left");
    Field right = field_of(source, production, "right");
    if (left.text.empty() && right.text.empty()) continue;
    if (count_characters(left.text) != 1 || !is_capital(first_character(left.text).code))
      throw Fault(left.span,
                  fmt::format("'{}' is not one capital letter, so the grammar is not context-free", left.text));
    productions.emplace_back(builder.rule(left.text, left.span), std::move(right));
  }
  if (productions.empty()) throw Fault(span_of(source, 0, 0), "the grammar has no rules");

  std::size_t count = 0;
  for (auto& [rule, right] : productions) {
    if (right.text == options.epsilon || textbook::is_epsilon_letter(right.text) || right.text == "λ")
      right.text.clear();
    if (right.text.find('|') != std::string::npos)
      diagnostics.warn(right.span, "'|' is a terminal here, as it is in JFLAP; give each alternative a row of its own");
    check_symbol_count(count += right.text.size(), source, right.span.begin);
    Sequence symbols;
    for (const char32_t code : code_points(right.text)) {
      const std::string letter = to_utf8(code);
      if (is_capital(code) && !builder.find_rule(letter))
        diagnostics.warn(right.span, fmt::format("{} has no rule, so it derives nothing", letter));
      symbols.push_back(is_capital(code) ? Symbol(builder.rule(letter, right.span))
                                         : builder.terminal(letter, right.span));
    }
    builder.add(rule, std::move(symbols), right.span);
  }
  Grammar grammar = builder.finish(RuleId{0});
  textbook::warn_of_look_alikes(grammar, diagnostics);
  return grammar;
}

} // namespace pdagen::tool
