#include "frontend/token_table.hpp"

#include "frontend/limit_checks.hpp"
#include "frontend/patterns.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

void TokenTable::declare(syntax::Token token) {
  const bool skipped = token.name.text.empty();
  const std::optional<TerminalId> terminal = skipped ? std::nullopt : std::optional(terminal_for(token));
  if (!token.rule) return;
  LexerRule& rule = *token.rule;
  if (matches_empty(rule.pattern))
    errors_.add(rule.span, fmt::format("{} can match the empty text, but must match at least one character",
                                       skipped ? "the skipped " + rule.spelling : "the token " + token.name.text));
  rule.terminal = terminal;
  for (const syntax::ModeChange& change : token.mode_changes) rule.mode_changes.push_back(resolve(change));
  grammar_.lexicon.rules.push_back(std::move(rule));
}

TerminalId TokenTable::terminal_for(const syntax::Token& token) {
  const auto [entry, is_new] = by_name_.emplace(token.name.text, grammar_.end_of_input());
  const TerminalId id = entry->second;
  if (is_new) grammar_.terminals.add({token.name.text, std::nullopt, token.name.span});
  std::optional<std::string>& text = grammar_.terminals[id].literal;
  if (is_new && token.literal) text = token.literal->text;
  if (!token.literal || text != token.literal->text) text.reset();
  if (token.literal) {
    std::vector<TerminalId>& owners = by_literal_[key_of(token.literal->text, token.literal->ignore_case)];
    if (std::ranges::find(owners, id) == owners.end()) owners.push_back(id);
  }
  return id;
}

ModeChange TokenTable::resolve(const syntax::ModeChange& change) {
  if (change.kind == ModeChange::Kind::pop) return {change.kind};
  const std::vector<std::string>& modes = grammar_.lexicon.modes;
  const auto found = std::ranges::find(modes, change.mode.text);
  if (found == modes.end())
    errors_.add(change.mode.span,
                fmt::format("there is no mode '{}'{}", change.mode.text, did_you_mean(change.mode.text, modes)));
  return {change.kind, static_cast<std::uint32_t>(found - modes.begin())};
}

TokenTable::Key TokenTable::key_of(const std::string& text, bool ignore_case) const {
  if (!ignore_case) return {text, false};
  const bool bytes = grammar_.lexicon.bytes;
  std::string folded;
  bool has_cases = false;
  for (const Pattern& letter : literal_pattern(text, true, bytes).parts) {
    has_cases = has_cases || letter.ranges.front().first != letter.ranges.back().last;
    folded += to_utf8(letter.ranges.front().first);
  }
  return {has_cases ? folded : text, has_cases};
}

const std::vector<TerminalId>* TokenTable::terminals_of(const syntax::Item& literal) const {
  check_pattern_size(literal.text.size(), literal.span);
  if (const auto exact = by_literal_.find(key_of(literal.text, literal.ignore_case)); exact != by_literal_.end())
    return &exact->second;
  // `%token IF 'if'i;` already takes all that a plain 'if' could match.
  const auto caseless = by_literal_.find(key_of(literal.text, true));
  if (caseless == by_literal_.end() || grammar_.terminals[caseless->second.front()].name.empty()) return nullptr;
  return &caseless->second;
}

std::optional<TerminalId> TokenTable::find(const syntax::Item& item) const {
  if (item.kind == syntax::Item::Kind::literal) {
    const std::vector<TerminalId>* owners = terminals_of(item);
    return owners != nullptr ? std::optional(owners->front()) : std::nullopt;
  }
  const auto found = by_name_.find(item.text);
  return found != by_name_.end() ? std::optional(found->second) : std::nullopt;
}

TerminalId TokenTable::use_literal(const syntax::Item& literal) {
  if (const std::vector<TerminalId>* owners = terminals_of(literal)) {
    if (owners->size() > 1)
      errors_.add(literal.span,
                  fmt::format("{} is the text of both {} and {}; write the token's name", quote_literal(literal.text),
                              grammar_.terminals[owners->at(0)].name, grammar_.terminals[owners->at(1)].name));
    return owners->front();
  }
  if (literal.text.empty()) errors_.add(literal.span, "a literal cannot be empty; write %empty, or nothing");
  check_pattern_size(literal_bytes_ += literal.text.size(), literal.span);
  const TerminalId id = grammar_.terminals.add({"", literal.text, literal.span});
  const Key key = key_of(literal.text, literal.ignore_case);
  by_literal_[key] = {id};
  LexerRule rule = literal_rule(literal.text, key.second, grammar_.lexicon.bytes);
  rule.terminal = id;
  rule.span = literal.span;
  (key.second ? caseless_literals_ : grammar_.lexicon.rules).push_back(std::move(rule));
  return id;
}

void TokenTable::finish() {
  // They come last, or 'a'i would leave nothing for 'a' to match.
  for (LexerRule& rule : caseless_literals_) grammar_.lexicon.rules.push_back(std::move(rule));
  caseless_literals_.clear();
}

} // namespace pdagen::tool
