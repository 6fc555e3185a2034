#include "automata/token_texts.hpp"

#include <pdagen/detail/lex/closer_search.hpp>

#include <deque>

namespace pdagen::tool {
namespace {

using detail::Byte;
using detail::Index;
using detail::ScannerTables;

constexpr std::size_t texts_a_token = 3;
constexpr std::size_t visits_a_state = 2, visits_a_keyword_state = 64; // Many a short name may be a keyword.

const Byte* bytes_of(std::string_view text) { return reinterpret_cast<const Byte*>(text.data()); }

/// Ever more bytes, in the order of preference. Line ends come last, since a tape should fit on a line.
std::vector<std::string> alphabets() {
  std::string bytes = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ \"";
  const auto add = [&](int first, int last) {
    for (int byte = first; byte <= last; ++byte)
      if (bytes.find(static_cast<char>(byte)) == std::string::npos && byte != '\n' && byte != '\r')
        bytes += static_cast<char>(byte);
    return bytes;
  };
  std::vector<std::string> all{add('!', '~')};
  add(0xA1, 0xFF);
  add(0x80, 0xA0);
  add('\t', '\t');
  all.push_back(add(0, 0x7F));
  all.push_back(bytes + "\n\r");
  return all;
}

Index token_of(const ScannerTables& tables, const detail::LexerAction& action, std::string_view text) {
  if (action.keywords == detail::none) return action.token;
  const Byte* const end = bytes_of(text) + text.size();
  return find_keyword(tables.keyword_tables[action.keywords], tables.keywords.data, bytes_of(text), end, end,
                      {action.token})
      .token;
}

/// The plainest of a set of characters, as text.
std::string plainest_of(const ScannerTables& tables, detail::Slice<detail::CharacterSpan> set) {
  static const std::string preferred = alphabets().back();
  for (const char byte : preferred)
    if (const Byte code = static_cast<Byte>(byte); code < 0x80 && is_one_of({code, 1, true}, set)) return {byte};
  std::string text;
  if (tables.bytes)
    text += static_cast<char>(set[0].first);
  else
    detail::append_utf8(text, set[0].first);
  return text;
}

/// A closer for the opener. Of a pattern it is a short one, which needs the end of the input only if all do.
std::string closer_for(const ScannerTables& tables, const detail::TokenCloser& closer, std::string_view opener) {
  using detail::PatternStep;
  const Byte* end = bytes_of(opener) + opener.size();
  detail::CloserSearch search(closer);
  search.prepare(tables, bytes_of(opener), end, {end});
  const detail::Slice<PatternStep> steps = closer.steps.of(tables.steps);
  if (steps.size == 0) return std::string(search.literal());
  std::string at_end;
  std::vector<bool> seen(steps.size);
  for (std::deque<std::pair<Index, std::string>> pending = {{steps.size - 1, ""}}; !pending.empty();) {
    auto [number, text] = std::move(pending.front());
    pending.pop_front();
    const PatternStep& step = steps[number];
    if (step.kind == PatternStep::done) return text;
    if (step.kind == PatternStep::end) at_end = text;
    if (seen[number] || step.kind == PatternStep::end) continue;
    seen[number] = true;
    if (step.kind == PatternStep::character && step.characters.empty()) continue;
    if (step.kind == PatternStep::character) text += plainest_of(tables, step.characters.of(tables.characters));
    if (step.kind == PatternStep::group_text) text += search.group(step.other);
    if (step.kind == PatternStep::fork || step.kind == PatternStep::lazy_fork) pending.emplace_back(step.other, text);
    pending.emplace_back(step.next, std::move(text));
  }
  return at_end;
}

/// Walks one mode of the automaton, shortest texts first.
class TextFinder {
public:
  /// With `shadowed`, it also takes the texts that a token gets where a better match gives way or fails its test.
  TextFinder(const TokenAutomaton& automaton, TokenTexts& texts, bool shadowed)
      : automaton_(automaton), tables_(automaton.tables()), texts_(texts), shadowed_(shadowed) {}

  void walk(Index mode, std::string_view alphabet) {
    visits_.assign(1, {tables_.mode_starts[mode], 0, 0});
    std::vector<Byte> visits(automaton_.state_count());
    for (Index from = 0; from < visits_.size(); ++from) {
      for (const char byte : alphabet) {
        const Index state = tables_.next(visits_[from].state, static_cast<Byte>(byte));
        if (state == ScannerTables::dead) continue;
        const Index action = tables_.rows[state + ScannerTables::action_column];
        const bool hides_keywords = tables_.actions[action].keywords != detail::none;
        Byte& visited = visits[state / automaton_.row_width];
        if (visited == (hides_keywords ? visits_a_keyword_state : visits_a_state)) continue;
        ++visited;
        visits_.push_back({state, from, byte});
        take_chain(action);
      }
    }
  }

private:
  struct Visit {
    Index state, from;
    char byte;
  };

  void take_chain(Index first) {
    for (Index number = first; number != 0; number = shadowed_ ? tables_.actions[number].otherwise : 0)
      take(tables_.actions[number]);
  }

  void take(const detail::LexerAction& action) {
    if (found_[action.token] >= texts_a_token) return;
    std::string text;
    for (std::size_t at = visits_.size() - 1; at != 0; at = visits_[at].from) text += visits_[at].byte;
    std::ranges::reverse(text);
    Index token = token_of(tables_, action, text);
    if (shadowed_ && tables_.is_soft(token)) token = action.token;
    if (action.closer != detail::none) text += closer_for(tables_, tables_.closers[action.closer], text);
    if (std::ranges::count(texts_[token], text) != 0) return;
    texts_[token].push_back(std::move(text));
    ++found_[token];
  }

  const TokenAutomaton& automaton_;
  ScannerTables tables_;
  TokenTexts& texts_;
  bool shadowed_;
  std::map<Index, std::size_t> found_;
  std::vector<Visit> visits_;
};

void add_texts(const TokenAutomaton& automaton, bool shadowed, TokenTexts& texts) {
  for (Index mode = 0; mode < automaton.mode_starts.size(); ++mode) {
    TextFinder finder(automaton, texts, shadowed);
    for (const std::string& alphabet : alphabets()) finder.walk(mode, alphabet);
  }
}

} // namespace

TokenTexts find_token_texts(const TokenAutomaton& automaton) {
  TokenTexts texts;
  for (const detail::Keyword& keyword : automaton.keywords)
    if (keyword.length != 0) texts[keyword.token].emplace_back(keyword.text, keyword.length);
  add_texts(automaton, false, texts);
  if (automaton.roles.empty() && std::ranges::none_of(automaton.actions, &detail::LexerAction::otherwise)) return texts;
  TokenTexts shadowed;
  add_texts(automaton, true, shadowed);
  for (auto& [token, found] : shadowed)
    if (texts[token].empty()) texts[token] = std::move(found);
  return texts;
}

std::optional<Index> winner_on(const TokenAutomaton& automaton, Index mode, std::string_view text) {
  const ScannerTables tables = automaton.tables();
  Index state = tables.mode_starts[mode];
  for (const char byte : text) state = tables.next(state, static_cast<Byte>(byte));
  const Index action = tables.rows[state + ScannerTables::action_column];
  if (action == 0) return std::nullopt;
  return token_of(tables, tables.actions[action], text);
}

} // namespace pdagen::tool
