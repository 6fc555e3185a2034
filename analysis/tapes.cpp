#include "analysis/tapes.hpp"

#include "plan/plan.hpp"

#include <pdagen/detail/lex/scanner.hpp>

namespace pdagen::tool {
namespace {

bool is_single_character(const Terminal& terminal) {
  const std::string text = terminal.literal.value_or("");
  return !text.empty() && detail::character_at(text, 0).length == text.size();
}

} // namespace

Sentence cut_tape(const TokenAutomaton& automaton, std::string_view text) {
  Sentence sentence;
  detail::Scanner scanner(automaton.tables(), text);
  for (auto next = scanner.start(); next.token != automaton.terminal_count; next = scanner.advance(next.position)) {
    sentence.push_back(TerminalId{next.token});
    if (next.token > automaton.terminal_count) break;
  }
  return sentence;
}

TapeWriter::TapeWriter(const WrittenGrammar& written)
    : grammar_(written), automaton_(build_token_automaton(tokens_of_text(written))) {
  TokenTexts found = find_token_texts(automaton_);
  for (const TerminalId id : written.terminals.ids()) {
    std::vector<std::string>& texts = texts_[texts_.add(std::move(found[index(id)]))];
    const std::optional<std::string>& literal = written.terminals[id].literal;
    if (literal && !texts.empty() && texts.front() != *literal) texts.insert(texts.begin(), *literal);
  }
  const bool letters =
      written.notation == Notation::textbook && std::ranges::all_of(written.terminals, is_single_character);
  if (!letters && cut_tape(automaton_, " ").empty()) gaps_.emplace_back(" ");
  gaps_.emplace_back();
  std::ranges::move(found[detail::skipped], std::back_inserter(gaps_));
}

std::optional<TapeWriter::Spelling> TapeWriter::spell(const Sentence& sentence) const {
  Spelling spelling;
  for (const TerminalId terminal : sentence) {
    if (texts_[terminal].empty()) return std::nullopt;
    if (!spelling.starts.empty()) spelling.text += gaps_.front();
    spelling.starts.push_back(spelling.text.size());
    spelling.text += texts_[terminal].front();
  }
  return cut_tape(automaton_, spelling.text) == sentence ? std::move(spelling) : spell_with_care(sentence);
}

/// Which text gives a terminal, and what may stand before it, depends on the mode and on the token before.
std::optional<TapeWriter::Spelling> TapeWriter::spell_with_care(const Sentence& sentence) const {
  Spelling spelling;
  Sentence so_far;
  for (const TerminalId terminal : sentence) {
    so_far.push_back(terminal);
    if (!extend(spelling, so_far)) return std::nullopt;
  }
  return spelling;
}

bool TapeWriter::extend(Spelling& spelling, const Sentence& so_far) const {
  for (const std::string& gap : gaps_) {
    if (so_far.size() == 1 && !gap.empty() && &gap == &gaps_.front()) continue;
    for (const std::string& text : texts_[so_far.back()]) {
      std::string longer = spelling.text + gap + text;
      if (cut_tape(automaton_, longer) != so_far) continue;
      spelling.starts.push_back(longer.size() - text.size());
      spelling.text = std::move(longer);
      return true;
    }
  }
  return false;
}

std::optional<std::string> TapeWriter::tape(const Sentence& sentence) const {
  std::optional<Spelling> spelling = spell(sentence);
  if (!spelling) return std::nullopt;
  return std::move(spelling->text);
}

std::string TapeWriter::names(const Sentence& sentence) const {
  return sentence.empty() ? "" : names_of(grammar_, Sequence(sentence.begin(), sentence.end()));
}

std::string TapeWriter::shown(const Sentence& sentence, std::optional<std::size_t> mark) const {
  Spelling spelling = spell(sentence).value_or(Spelling());
  for (std::size_t i = spelling.starts.size(); i < sentence.size(); ++i) {
    if (i != 0) spelling.text += ' ';
    spelling.starts.push_back(spelling.text.size());
    spelling.text += name_of(grammar_, sentence[i]);
  }
  std::string& text = spelling.text;
  if (!mark) return text.empty() ? "ε" : text;
  const std::size_t at = *mark < sentence.size() ? spelling.starts[*mark] : text.size();
  const std::string before = at == 0 || text[at - 1] == ' ' ? "" : " ";
  return text.insert(at, before + (at == text.size() ? "•" : "• "));
}

} // namespace pdagen::tool
