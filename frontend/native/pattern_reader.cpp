#include "frontend/native/pattern_reader.hpp"

#include "frontend/limit_checks.hpp"
#include "frontend/native/counts.hpp"
#include "frontend/native/escapes.hpp"
#include "frontend/patterns.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::native {

namespace {

Pattern around(Pattern::Kind kind, Pattern part) {
  Pattern whole{.kind = kind};
  whole.parts.push_back(std::move(part));
  return whole;
}

Pattern simplified(Pattern pattern) {
  return pattern.parts.size() == 1 ? std::move(pattern.parts.front()) : std::move(pattern);
}

/// The characters of a pattern that takes just one, and whether it also takes the end of the input.
bool gather_choices(const Pattern& pattern, CharacterSet& set, bool& takes_end) {
  set.insert(set.end(), pattern.ranges.begin(), pattern.ranges.end());
  takes_end = takes_end || pattern.kind == Pattern::Kind::end;
  if (pattern.kind == Pattern::Kind::characters || pattern.kind == Pattern::Kind::end) return true;
  return (pattern.kind == Pattern::Kind::choice || pattern.kind == Pattern::Kind::group) &&
         std::ranges::all_of(pattern.parts, [&](const Pattern& part) { return gather_choices(part, set, takes_end); });
}

/// Whether some way through the pattern ends with a test of the next character.
bool ends_with_test(const Pattern& pattern) {
  if (pattern.kind == Pattern::Kind::sequence) return !pattern.parts.empty() && ends_with_test(pattern.parts.back());
  return pattern.tests_next() || std::ranges::any_of(pattern.parts, ends_with_test);
}

bool matches_everywhere(const Pattern& pattern) {
  switch (pattern.kind) {
  case Pattern::Kind::choice: return std::ranges::any_of(pattern.parts, matches_everywhere);
  case Pattern::Kind::repetition: return pattern.min == 0 || matches_everywhere(pattern.parts.front());
  case Pattern::Kind::sequence:
  case Pattern::Kind::group: return std::ranges::all_of(pattern.parts, matches_everywhere);
  default: return false;
  }
}

class PatternReader {
public:
  /// `outer` reads the pattern that names this one. A named piece is read anew at each use, as case may differ.
  PatternReader(const Lexeme& lexeme, PatternContext& context, const PatternReader* outer,
                std::optional<std::uint32_t> openers_groups = {})
      : lexeme_(lexeme), context_(context), outer_(outer), rest_(lexeme.text.substr(1, lexeme.text.size() - 2)),
        ignore_case_(lexeme.ignore_case || (outer != nullptr && outer->ignore_case_)),
        depth_(outer != nullptr ? outer->depth_ : 0), openers_groups_(openers_groups) {}

  ReadPattern read() {
    if (lexeme_.kind == Lexeme::Kind::literal) {
      count(rest_.size());
      return {
          literal_pattern(read_literal(context_.source, lexeme_.text, context_.bytes), ignore_case_, context_.bytes)};
    }
    Pattern pattern = choice();
    if (!rest_.empty()) fail(rest_.substr(0, 1), "this ')' closes no group; write \\) for the character");
    return {std::move(pattern), groups_};
  }

private:
  Span place(std::string_view text) const { return place_of(context_.source, text); }
  [[noreturn]] void fail(std::string_view text, const std::string& message) const { throw Fault(place(text), message); }
  /// What has been taken since `rest_` was `before`.
  std::string_view since(std::string_view before) const { return before.substr(0, before.size() - rest_.size()); }
  char32_t last_code() const { return context_.bytes ? 0xFF : last_code_point; }
  bool at_count() const {
    return rest_.starts_with('{') && (is_digit(first_character(rest_.substr(1)).code) || rest_.starts_with("{,"));
  }
  bool at_branch_end() const { return rest_.empty() || rest_.starts_with('|') || rest_.starts_with(')'); }
  bool at_repetition() const {
    return rest_.starts_with('*') || rest_.starts_with('+') || rest_.starts_with('?') || at_count();
  }

  bool accept(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  void count(std::size_t size) { check_pattern_size(context_.size += size, place(lexeme_.text)); }

  Pattern choice() {
    check_nesting(depth_++, place(rest_.substr(0, 0)));
    Pattern pattern{.kind = Pattern::Kind::choice};
    do pattern.parts.push_back(sequence());
    while (accept("|"));
    --depth_;
    return simplified(std::move(pattern));
  }

  Pattern sequence() {
    Pattern pattern;
    count(1);
    while (!at_branch_end()) {
      const std::string_view start = rest_;
      Pattern part = atom();
      count(1 + part.ranges.size());
      const bool has_test = ends_with_test(part), repeats = at_repetition();
      pattern.parts.push_back(repeats ? repeated(std::move(part)) : std::move(part));
      if (has_test && (!at_branch_end() || (repeats && pattern.parts.back().max != 1U)))
        fail(since(start), "a test of the next character must be the last thing that its pattern does");
    }
    return simplified(std::move(pattern));
  }

  Pattern repeated(Pattern part) {
    Pattern pattern = around(Pattern::Kind::repetition, std::move(part));
    if (accept("+"))
      pattern.min = 1;
    else if (accept("?"))
      pattern.max = 1;
    else if (!accept("*"))
      read_counts(pattern);
    pattern.lazy = accept("?");
    if (at_repetition()) fail(rest_.substr(0, 1), "to repeat a repetition, put it in parentheses");
    return pattern;
  }

  void read_counts(Pattern& pattern) {
    const Bounds bounds = take_count(context_.source, rest_);
    pattern.min = bounds.min;
    pattern.max = bounds.max;
  }

  Pattern atom() {
    const std::string_view first = rest_.substr(0, 1);
    if (at_repetition()) fail(first, fmt::format("there is nothing to repeat; write \\{} for the character", first));
    if (first == "^" || first == "$")
      fail(first, fmt::format("patterns have no anchors; write \\{} for the character", first));
    if (rest_.starts_with("(?=") || rest_.starts_with("(?!")) return test_of_next();
    if (first == "(") return group();
    if (const auto group = openers_groups_ ? take_group_number(context_.source, rest_, *openers_groups_) : 0)
      return {.kind = Pattern::Kind::group_text, .number = group};
    if (first == "[") return one_of(bracketed());
    if (first == "{") return named();
    if (accept("\\z")) return {.kind = Pattern::Kind::end};
    if (accept(".")) return one_of(complement({{'\n', '\n'}}, last_code()));
    if (auto set = class_escape()) return one_of(std::move(*set));
    const std::string text = take_unit(context_.source, rest_).text(context_.bytes);
    return simplified(literal_pattern(text, ignore_case_, context_.bytes));
  }

  Pattern group() {
    const std::string_view open = rest_.substr(0, 1);
    accept("(");
    const bool numbered = !accept("?:") && outer_ == nullptr && !openers_groups_;
    if (rest_.starts_with('?'))
      fail(rest_.substr(0, 1), "patterns have no lookbehind or inline flags; a group may start with (?: or (?= or (?!");
    const std::uint32_t number = numbered ? ++groups_ : 0;
    Pattern pattern = choice();
    if (!accept(")")) fail(open, "this '(' is never closed; write \\( for the character");
    if (!numbered) return pattern;
    pattern = around(Pattern::Kind::group, std::move(pattern));
    pattern.number = number;
    return pattern;
  }

  Pattern test_of_next() {
    const std::string_view start = rest_;
    bool negated = accept("(?!") || !accept("(?="), takes_end = false;
    const Pattern tested = choice();
    if (!accept(")")) fail(start.substr(0, 1), "this '(' is never closed; write \\( for the character");
    CharacterSet set;
    if (!gather_choices(tested, set, takes_end))
      fail(since(start), "a test can look at only one character, as in (?!a) or (?=[bc]); for more, use %soft");
    set = normalized(std::move(set));
    if (takes_end) set = complement(set, last_code()), negated = !negated;
    return {.kind = negated ? Pattern::Kind::next_is_not : Pattern::Kind::next_is, .ranges = std::move(set)};
  }

  Pattern named() {
    const std::size_t close = rest_.find('}');
    const std::string_view name = rest_.substr(1, close - 1);
    if (close == std::string_view::npos || !is_identifier(name))
      fail(rest_.substr(0, 1), "'{' starts a count or the name of a %pattern; write \\{ for the character");
    rest_.remove_prefix(close + 1);
    const auto found = context_.named.find(name);
    if (found == context_.named.end()) {
      std::vector<std::string> known;
      for (const auto& entry : context_.named) known.emplace_back(entry.first);
      fail(name, fmt::format("there is no %pattern '{}'{}", name, did_you_mean(name, known)));
    }
    for (const PatternReader* reader = this; reader != nullptr; reader = reader->outer_)
      if (reader->lexeme_.text.data() == found->second.text.data())
        fail(name, fmt::format("the %pattern '{}' holds itself; for nesting, use a rule or `nested`", name));
    return PatternReader(found->second, context_, this).read().pattern;
  }

  /// Cases are added first, so that `[^a]` leaves out `A` too.
  CharacterSet finished(CharacterSet set, bool negated) const {
    set = ignore_case_ ? with_all_cases(std::move(set), context_.bytes) : normalized(std::move(set));
    return negated ? complement(set, last_code()) : set;
  }

  CharacterSet bracketed() {
    const std::string_view start = rest_;
    accept("[");
    const bool negated = accept("^");
    CharacterSet set;
    while (!accept("]")) {
      if (rest_.empty()) fail(start.substr(0, 1), "this '[' is never closed");
      if (rest_.starts_with("[:") && rest_.substr(0, rest_.find(']')).ends_with(':') && !rest_.starts_with("[:]"))
        fail(rest_.substr(0, rest_.find(']') + 1),
             "patterns have no POSIX classes; use a range, \\d, \\s, \\w or \\p{...}");
      const CharacterSet more = class_escape().value_or(CharacterSet{});
      set.insert(set.end(), more.begin(), more.end());
      if (more.empty()) set.push_back(range());
      count(more.size());
    }
    set = finished(std::move(set), negated);
    if (set.empty()) fail(since(start), "this class matches no character; write \\] for a bracket in it");
    return set;
  }

  CharacterRange range() {
    const std::string_view start = rest_;
    const char32_t first = member();
    if (rest_.starts_with("-]") || !accept("-")) return {first, first};
    const char32_t last = member();
    if (last < first) fail(since(start), "this range runs backwards; write \\- for a hyphen");
    return {first, last};
  }

  char32_t member() {
    const std::string_view start = rest_;
    const Unit unit = take_unit(context_.source, rest_);
    if (context_.bytes && !unit.hex && unit.code > 0x7F)
      fail(since(start), "under %bytes a class holds single bytes; write them as \\xHH");
    return unit.code;
  }

  std::optional<CharacterSet> class_escape() {
    const bool negated = is_capital(first_character(rest_.substr(1)).code);
    if (accept("\\d") || accept("\\D")) return finished({{'0', '9'}}, negated);
    if (accept("\\s") || accept("\\S")) return finished({{'\t', '\r'}, {' ', ' '}}, negated);
    if (accept("\\w") || accept("\\W")) {
      const CharacterSet word{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
      return negated ? complement(word, last_code()) : word;
    }
    if (rest_.starts_with("\\p") || rest_.starts_with("\\P")) return finished(property(), negated);
    return std::nullopt;
  }

  CharacterSet property() {
    const std::size_t close = rest_.find('}');
    if (close == std::string_view::npos || rest_[2] != '{')
      fail(rest_.substr(0, 2), "a Unicode class is written \\p{L}");
    if (context_.bytes) fail(rest_.substr(0, close + 1), "under %bytes there are no Unicode classes");
    const std::string_view name = rest_.substr(3, close - 3);
    rest_.remove_prefix(close + 1);
    std::optional<CharacterSet> set = unicode_class(name);
    if (set && set->empty()) fail(name, "no character of a text has this property");
    if (set) return std::move(*set);
    fail(name, fmt::format("'{}' is not a Unicode property, such as Lu, Greek or ID_Start{}", name,
                           did_you_mean(name, unicode_class_names())));
  }

  const Lexeme& lexeme_;
  PatternContext& context_;
  const PatternReader* outer_;
  std::string_view rest_;
  bool ignore_case_;
  std::size_t depth_;
  std::optional<std::uint32_t> openers_groups_; ///< Their number, if this is a closer.
  std::uint32_t groups_ = 0;
};

} // namespace

ReadPattern read_pattern(const Lexeme& lexeme, PatternContext& context) {
  return PatternReader(lexeme, context, nullptr).read();
}

Pattern read_closer_pattern(const Lexeme& lexeme, PatternContext& context, std::uint32_t groups) {
  Pattern pattern = PatternReader(lexeme, context, nullptr, groups).read().pattern;
  if (matches_everywhere(pattern))
    throw Fault(place_of(context.source, lexeme.text), "this closer matches the empty text, so it would come at once");
  return pattern;
}

} // namespace pdagen::tool::native
