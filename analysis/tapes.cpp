#include "analysis/tapes.hpp"

#include "plan/plan.hpp"

namespace pdagen::tool {
namespace {

bool is_single_character(const Terminal& terminal) {
  const std::string text = terminal.literal.value_or("");
  return !text.empty() && detail::character_at(text, 0).length == text.size();
}

/// Whether some cut of the text is these terminals. With a `length`, only so much of it must be.
bool can_be_cut(const TokenAutomaton& automaton, std::string_view text, const Sentence& sentence,
                std::optional<std::size_t> length = {}) {
  const detail::ScannerTables tables = automaton.tables();
  detail::TokenReader reader({text, tables});
  const auto finds = [&](Index token) {
    while (reader.piece().token != token && reader.at_soft() && reader.give_way()) continue;
    return reader.piece().token == token;
  };
  std::size_t end = 0;
  for (const TerminalId terminal : sentence) {
    if (!finds(index(terminal))) return false;
    end = reader.piece().end;
    reader.next();
  }
  return end == length || finds(automaton.terminal_count);
}

/// Two blanks for each open block, if the last of these terminals begins a line.
std::optional<std::string> indentation_of_last(const Lexicon& lexicon, const Sentence& so_far) {
  if (!lexicon.indentation) return std::nullopt;
  const Indentation& tokens = *lexicon.indentation;
  const TerminalId before = so_far.size() == 1 ? tokens.newline : so_far[so_far.size() - 2];
  if (before != tokens.newline && !lexicon.comes_from_indentation(before)) return std::nullopt;
  const auto depth = std::ranges::count(so_far, tokens.indent) - std::ranges::count(so_far, tokens.dedent);
  return std::string(depth > 0 ? 2 * static_cast<std::size_t>(depth) : 0, ' ');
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
  if (written.lexicon.tested_skips.empty()) return;
  Diagnostics told_elsewhere;
  resolved_ = std::make_unique<const Grammar>(resolve(written, told_elsewhere));
  chart_ = std::make_unique<ChartParser>(*resolved_);
}

std::optional<TapeWriter::Spelling> TapeWriter::spell_plainly(const Sentence& sentence) const {
  Spelling spelling;
  for (const TerminalId terminal : sentence) {
    if (texts_[terminal].empty()) return std::nullopt;
    if (!spelling.starts.empty()) spelling.text += gaps_.front();
    spelling.starts.push_back(spelling.text.size());
    spelling.text += texts_[terminal].front();
  }
  return spelling;
}

std::optional<TapeWriter::Spelling> TapeWriter::spell(const Sentence& sentence) const {
  if (std::optional<Spelling> plain = spell_plainly(sentence);
      plain && !grammar_.lexicon.indentation && can_be_cut(automaton_, plain->text, sentence) && !first_misfit(*plain))
    return plain;
  for (std::vector<std::size_t> first_gaps(sentence.size());;) {
    std::optional<Spelling> spelling = spell_with_care(sentence, first_gaps);
    const std::optional<std::size_t> misfit = spelling ? first_misfit(*spelling) : std::nullopt;
    if (!misfit) return spelling;
    if (misfit == sentence.size()) return with_last_gap(*spelling);
    if (spelling->gaps[*misfit] == gaps_.size()) return std::nullopt;
    first_gaps[*misfit] = spelling->gaps[*misfit] + 1;
  }
}

std::optional<TapeWriter::Spelling> TapeWriter::with_last_gap(const Spelling& spelling) const {
  for (const std::string& gap : gaps_) {
    Spelling longer = spelling;
    longer.text += gap;
    if (!first_misfit(longer)) return longer;
  }
  return std::nullopt;
}

/// The first terminal before which a condition on skips fails.
std::optional<std::size_t> TapeWriter::first_misfit(const Spelling& spelling) const {
  if (!chart_) return std::nullopt;
  const detail::ScannerTables tables = automaton_.tables();
  detail::TokenReader reader({spelling.text, tables});
  Budget budget = budget_of(Options::unlimited);
  Rejection rejection;
  if (!chart_->count(reader, budget, rejection, 0).is_zero()) return std::nullopt;
  return std::ranges::lower_bound(spelling.starts, rejection.mishap.found.begin) - spelling.starts.begin();
}

std::optional<std::string> TapeWriter::draft(const Sentence& sentence, std::size_t first, std::size_t count,
                                             std::string_view text) const {
  std::optional<Spelling> spelling = spell_plainly(sentence);
  if (!spelling) return std::nullopt;
  if (count == 0) return std::move(spelling->text);
  const std::size_t last = first + count - 1, end = spelling->starts[last] + texts_[sentence[last]].front().size();
  return spelling->text.replace(spelling->starts[first], end - spelling->starts[first], text);
}

/// Which text gives a terminal, and what may stand before it, depends on the mode and on the token before.
std::optional<TapeWriter::Spelling> TapeWriter::spell_with_care(const Sentence& sentence,
                                                                const std::vector<std::size_t>& first_gaps) const {
  Spelling spelling;
  Sentence so_far;
  for (const TerminalId terminal : sentence) {
    so_far.push_back(terminal);
    const bool has_next = so_far.size() < sentence.size() && !texts_[sentence[so_far.size()]].empty();
    const std::string following = has_next ? texts_[sentence[so_far.size()]].front() : "";
    if (grammar_.lexicon.comes_from_indentation(terminal)) {
      spelling.starts.push_back(spelling.text.size());
      spelling.gaps.push_back(gaps_.size());
    } else if (!extend(spelling, so_far, first_gaps[so_far.size() - 1], following)) {
      return std::nullopt;
    }
  }
  if (!can_be_cut(automaton_, spelling.text, sentence)) return std::nullopt;
  return spelling;
}

bool TapeWriter::extend(Spelling& spelling, const Sentence& so_far, std::size_t first_gap,
                        const std::string& following) const {
  const std::optional<std::string> indentation = indentation_of_last(grammar_.lexicon, so_far);
  for (std::size_t gap = first_gap; gap < gaps_.size(); ++gap) {
    if (so_far.size() == 1 && gap == 0 && !gaps_[gap].empty()) continue;
    for (const std::string& text : texts_[so_far.back()]) {
      std::string longer = spelling.text + indentation.value_or(gaps_[gap]) + text;
      // A token may test the character after it.
      if (!can_be_cut(automaton_, longer, so_far, longer.size()) &&
          !can_be_cut(automaton_, longer + following, so_far, longer.size()))
        continue;
      spelling.starts.push_back(longer.size() - text.size());
      spelling.gaps.push_back(gap);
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
