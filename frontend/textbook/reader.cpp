#include "frontend/textbook/reader.hpp"

#include "frontend/decode.hpp"
#include "frontend/textbook/tape_lexicon.hpp"
#include "frontend/unicode.hpp"

#include <map>

namespace pdagen::tool::textbook {

namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

} // namespace

bool is_rule_name(std::string_view name) { return name.find_first_of("|\n") == std::string_view::npos; }

Grammar read(const Source& source, const ReadOptions& options, Diagnostics& /*diagnostics*/) {
  const auto place = [&](std::string_view text) {
    const auto begin = static_cast<std::size_t>(text.data() - source->text.data());
    return span_of(source, begin, begin + text.size());
  };
  Grammar grammar;
  std::map<std::string_view, RuleId> rules;
  std::map<std::string_view, TerminalId> terminals;
  const auto rule = [&](std::string_view name) {
    if (!rules.contains(name)) rules[name] = grammar.rules.add({.name = std::string(name), .span = place(name)});
    return rules[name];
  };
  const auto terminal = [&](std::string_view text) {
    if (!terminals.contains(text)) terminals[text] = grammar.terminals.add({"", std::string(text), place(text)});
    return terminals[text];
  };
  std::vector<std::pair<RuleId, std::string_view>> bodies;
  std::string_view start;
  bool words = false;
  for (std::string_view rest = source->text; !rest.empty();) {
    const std::string_view line = trimmed(rest.substr(0, rest.find('\n')));
    rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
    if (line.empty() || line.starts_with('#') || line.starts_with("//")) continue;
    require_decoded(place(line));
    const std::size_t arrow = std::min(line.find("->"), line.find("→"));
    if (line.starts_with("%start")) {
      start = trimmed(line.substr(6));
    } else if (line.starts_with('|') && !bodies.empty()) {
      bodies.emplace_back(bodies.back().first, line.substr(1));
    } else if (arrow != std::string_view::npos) {
      bodies.emplace_back(rule(trimmed(line.substr(0, arrow))), line.substr(arrow + (line[arrow] == '-' ? 2 : 3)));
    } else {
      throw Fault(place(line), "expected a rule, such as S -> aSb | ε");
    }
    for (std::size_t i = arrow + 4; arrow < line.size() && i + 1 < line.size(); ++i)
      words = words || (line[i] == ' ' && line[i - 1] != '|' && line[i + 1] != '|');
  }
  if (options.symbols) words = options.symbols == "words";
  for (auto [id, body] : bodies) {
    Sequence symbols;
    Span span = place(trimmed(body).substr(0, 0));
    for (body = trimmed(body);; body = trimmed(body)) {
      if (body.empty() || body.front() == '|') {
        grammar.rules[id].alternatives.push_back(
            {std::exchange(symbols, {}), std::make_shared<const Annotations>(Annotations{span})});
        if (body.empty()) break;
        body.remove_prefix(1);
        span = place(trimmed(body).substr(0, 0));
        continue;
      }
      std::size_t size = words ? std::min(body.size(), body.find_first_of(" \t|")) : first_character(body).size;
      for (std::size_t longer = size; !words && longer <= std::min<std::size_t>(body.size(), 20); ++longer)
        if (rules.contains(body.substr(0, longer))) size = longer;
      const bool quoted =
          (body.front() == '"' || body.front() == '\'') && body.find(body.front(), 1) != std::string_view::npos;
      if (quoted) size = body.find(body.front(), 1) + 1;
      const std::string_view text = body.substr(0, size);
      body.remove_prefix(size);
      span.end = place(text).end;
      if (text == "ε" || text == "ϵ" || text == "λ" || (quoted && size == 2)) continue;
      if (!quoted && (rules.contains(text) ||
                      (is_capital(first_character(text).code) && (!words || text.find('_') != std::string_view::npos))))
        symbols.emplace_back(rule(text));
      else
        symbols.emplace_back(terminal(quoted ? text.substr(1, size - 2) : text));
    }
  }
  if (!start.empty()) grammar.start = rule(start);
  if (grammar.rules.empty()) throw Fault(span_of(source, 0, 0), "the grammar has no rules");
  grammar.lexicon = tape_lexicon(grammar);
  return grammar;
}

} // namespace pdagen::tool::textbook
