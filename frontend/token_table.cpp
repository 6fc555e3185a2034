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
  if (terminal) lexed_.insert(*terminal);
  if (token.skip_name) rule.skip_name = number_of_skip(*token.skip_name);
  for (const syntax::ModeChange& change : token.mode_changes) rule.mode_changes.push_back(resolve(change));
  for (const std::uint32_t mode : token.further_modes) {
    grammar_.lexicon.rules.push_back(rule);
    rule.mode = mode;
  }
  grammar_.lexicon.rules.push_back(std::move(rule));
}

std::uint32_t TokenTable::number_of_skip(const syntax::Name& name) {
  std::vector<std::string>& names = grammar_.lexicon.skip_names;
  if (skips_.emplace(name.text, name.span).second) names.push_back(name.text);
  return static_cast<std::uint32_t>(std::ranges::find(names, name.text) - names.begin());
}

std::optional<Span> TokenTable::find_skip(const std::string& name) const {
  const auto found = skips_.find(name);
  return found != skips_.end() ? std::optional(found->second) : std::nullopt;
}

void TokenTable::declare_indentation(const syntax::Indentation& written) {
  const auto declare_token = [&](const syntax::Name& name) {
    if (const auto known = find({.text = name.text}))
      errors_.add_repeat(name.span, fmt::format("%indent declares the token '{}', so nothing else may", name.text),
                         grammar_.terminals[*known].span);
    return terminal_for({name});
  };
  grammar_.lexicon.indentation = {.indent = declare_token(written.indent), .dedent = declare_token(written.dedent)};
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

TerminalId TokenTable::use_class(const syntax::Item& item) {
  const auto [entry, is_new] = by_name_.emplace(item.text, grammar_.end_of_input());
  if (!is_new) return entry->second;
  grammar_.lexicon.rules.push_back(
      {.terminal = entry->second, .pattern = one_of(item.characters), .spelling = item.text, .span = item.span});
  return grammar_.terminals.add({item.text, std::nullopt, item.span});
}

TerminalId TokenTable::use_literal(const syntax::Item& literal) {
  if (!literal.characters.empty()) return use_class(literal);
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

std::optional<TerminalId> TokenTable::lexed_token(const syntax::Item& item, std::string_view directive) {
  const std::optional<TerminalId> token = item.kind == syntax::Item::Kind::literal ? use_literal(item) : find(item);
  if (token && (lexed_.contains(*token) || grammar_.terminals[*token].name.empty())) return token;
  std::vector<std::string> known;
  for (const auto& entry : by_name_) known.push_back(entry.first);
  const bool is_rule = std::ranges::count(grammar_.rules, item.text, &Rule::name) != 0;
  const std::string instead = token                        ? "has no pattern"
                              : is_rule                    ? "is a rule"
                              : skips_.contains(item.text) ? "is a skip"
                                                           : "is not declared" + did_you_mean(item.text, known);
  errors_.add(item.span, fmt::format("{} needs a token with a pattern, but '{}' {}", directive, item.text, instead));
  return std::nullopt;
}

void TokenTable::resolve_indentation(const syntax::Indentation& written, Indentation& indentation) {
  const std::optional<TerminalId> newline = lexed_token(written.newline, "%indent");
  indentation.newline = newline.value_or(TerminalId{});
  for (std::size_t i = 0; i != written.brackets.size(); ++i) {
    const std::optional<TerminalId> bracket = lexed_token(written.brackets[i], "%indent");
    if (!bracket) continue;
    const bool opens = i % 2 == 0;
    if (bracket == newline || std::ranges::count(opens ? indentation.closers : indentation.openers, *bracket) != 0)
      errors_.add(written.brackets[i].span,
                  fmt::format("{} cannot be both {}", name_of(grammar_, *bracket),
                              bracket == newline ? "the line end and a bracket" : "an opener and a closer"));
    (opens ? indentation.openers : indentation.closers).push_back(*bracket);
  }
}

void TokenTable::finish(const syntax::File& file) {
  for (const auto& [name, span] : skips_)
    if (const auto token = find({.text = name}))
      errors_.add_repeat(span, fmt::format("'{}' is both a token and a skip", name), grammar_.terminals[*token].span);
  for (const syntax::Item& item : file.soft)
    if (const auto token = lexed_token(item, "%soft")) grammar_.terminals[*token].soft = true;
  if (file.indentation && grammar_.lexicon.indentation)
    resolve_indentation(*file.indentation, *grammar_.lexicon.indentation);
  // They come last, or 'a'i would leave nothing for 'a' to match.
  for (LexerRule& rule : caseless_literals_) grammar_.lexicon.rules.push_back(std::move(rule));
  caseless_literals_.clear();
}

} // namespace pdagen::tool
