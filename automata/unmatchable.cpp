#include "automata/unmatchable.hpp"

#include "automata/mode_flow.hpp"
#include "automata/token_texts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <pdagen/detail/errors/syntax_error.hpp>

namespace pdagen::tool {
namespace {

using detail::Index;

/// A text that the rule would match if it were alone, and what takes that text from it.
std::string loss_of(const Grammar& written, const TokenAutomaton& automaton, const LexerRule& rule) {
  TokenList alone;
  alone.lexicon.bytes = written.lexicon.bytes;
  alone.lexicon.rules.push_back({.terminal = alone.terminals.add({}), .pattern = rule.pattern});
  const std::vector<std::string> texts = find_token_texts(build_token_automaton(alone))[0];
  if (texts.empty()) return "no text fits its pattern";
  const std::optional<Index> winner = winner_on(automaton, rule.mode, texts.front());
  const std::string fate = !winner                      ? "cut short"
                           : *winner == detail::skipped ? "skipped"
                                                        : "read as " + name_of(written, TerminalId{*winner});
  return fmt::format("other tokens take all its texts, as '{}' is {}; on a tie, a literal wins, and then the "
                     "earlier pattern",
                     detail::excerpt_of(texts.front(), written.lexicon.bytes, false), fate);
}

std::string first_few_names(std::vector<std::string> names) {
  constexpr std::size_t most_names = 5;
  if (names.size() <= most_names) return fmt::format("{}", fmt::join(names, ", "));
  return fmt::format("{} and {} more", fmt::join(names.begin(), names.begin() + most_names, ", "),
                     names.size() - most_names);
}

std::string names_of_modes(const Lexicon& lexicon, const ModeSet& modes) {
  std::vector<std::string> names;
  for (const Index mode : modes) names.push_back(lexicon.modes[mode]);
  return (names.size() == 1 ? "mode " : "the modes ") + first_few_names(names);
}

class UnmatchableFinder {
public:
  UnmatchableFinder(const Grammar& written, const TokenAutomaton& automaton)
      : written_(written), lexicon_(written.lexicon), automaton_(automaton), flow_(written, automaton) {}

  /// Causes come before what follows from them, and harmless findings last.
  std::vector<Diagnostic> find(std::size_t most_examples) {
    const std::vector<const LexerRule*> rules = losers();
    const TerminalSet used = used_terminals(written_);
    const auto is_needed = [&](const LexerRule& rule) { return rule.terminal && used.contains(*rule.terminal); };
    for (const LexerRule* rule : rules)
      if (is_needed(*rule)) add_loser(*rule, found_.size() < most_examples);
    for (Index mode = 0; mode != lexicon_.modes.size(); ++mode)
      if (!flow_.is_entered(mode)) add_unentered(mode);
    for (const MisplacedToken& token : find_misplaced_tokens(written_, flow_)) add_misplaced(token);
    for (const LexerRule* rule : rules)
      if (!is_needed(*rule) && !is_piece(*rule)) add_loser(*rule, found_.size() < most_examples);
    return std::move(found_);
  }

private:
  void warn(const Span& span, std::string message) { found_.push_back({Severity::warning, span, std::move(message)}); }

  void add_misplaced(const MisplacedToken& token) {
    const Rule& rule = written_.rules[token.rule];
    const auto& annotations = rule.alternatives[token.alternative].annotations;
    warn(annotations && annotations->span.file ? annotations->span : rule.span,
         fmt::format("token {} can never match here: the lexer is in {}, and the token belongs to {}",
                     name_of(written_, token.terminal), names_of_modes(lexicon_, token.modes),
                     names_of_modes(lexicon_, flow_.modes_of(token.terminal))));
  }

  void add_unentered(Index mode) {
    std::vector<std::string> names;
    TerminalSet named;
    const LexerRule* first = nullptr;
    for (const LexerRule& rule : lexicon_.rules) {
      if (rule.mode != mode) continue;
      if (first == nullptr) first = &rule;
      if (rule.terminal && flow_.modes_of(*rule.terminal).empty() && named.insert(*rule.terminal))
        names.push_back(name_of(written_, *rule.terminal));
    }
    if (first == nullptr) return;
    warn(first->span, fmt::format("nothing enters mode {}, so {} can never match", lexicon_.modes[mode],
                                  names.empty() ? "its patterns" : first_few_names(names)));
  }

  /// Whether it also serves as a part of other patterns, as many of ANTLR's rules do that are not marked `fragment`.
  bool is_piece(const LexerRule& rule) const {
    return rule.terminal && std::ranges::count(lexicon_.named_patterns, written_.terminals[*rule.terminal].name,
                                               &NamedPattern::name) != 0;
  }

  /// The rules that win on no text. A reader may make several rules of one that the author wrote, and then all of them
  /// must lose.
  std::vector<const LexerRule*> losers() const {
    const auto place_of = [](const LexerRule& rule) { return std::pair(rule.span.file.get(), rule.span.begin); };
    std::set<std::pair<const SourceFile*, std::uint32_t>> settled;
    for (std::size_t number = 0; number != lexicon_.rules.size(); ++number)
      if (automaton_.can_win[number]) settled.insert(place_of(lexicon_.rules[number]));
    std::vector<const LexerRule*> rules;
    for (const LexerRule& rule : lexicon_.rules)
      if (rule.span.file && flow_.is_entered(rule.mode) && settled.insert(place_of(rule)).second)
        rules.push_back(&rule);
    return rules;
  }

  void add_loser(const LexerRule& rule, bool with_example) {
    std::string subject = rule.more ? "this pattern" : "this skip";
    if (rule.terminal)
      subject = (flow_.modes_of(*rule.terminal).empty() ? "token " : "this pattern of token ") +
                name_of(written_, *rule.terminal);
    warn(rule.span, subject + " can never match" + (with_example ? ": " + loss_of(written_, automaton_, rule) : ""));
  }

  const Grammar& written_;
  const Lexicon& lexicon_;
  const TokenAutomaton& automaton_;
  const ModeFlow flow_;
  std::vector<Diagnostic> found_;
};

} // namespace

TerminalSet used_terminals(const Grammar& grammar) {
  TerminalSet used;
  for (const Rule& rule : grammar.rules)
    for (const Alternative& alternative : rule.alternatives)
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_terminal()) used.insert(symbol.terminal());
  return used;
}

std::vector<Diagnostic> find_unmatchable_tokens(const Grammar& written, const TokenAutomaton& automaton,
                                                std::size_t most_examples) {
  return UnmatchableFinder(written, automaton).find(most_examples);
}

void warn_of_unmatchable_tokens(const Grammar& written, const TokenAutomaton& automaton, Diagnostics& diagnostics) {
  constexpr std::size_t most_shown = 3;
  const std::vector<Diagnostic> found = find_unmatchable_tokens(written, automaton, most_shown);
  for (std::size_t i = 0; i != std::min(found.size(), most_shown); ++i)
    diagnostics.warn(found[i].span, found[i].message);
  if (found.size() > most_shown)
    diagnostics.note({}, fmt::format("'pdagen check' shows {} more that can never match", found.size() - most_shown));
}

} // namespace pdagen::tool
