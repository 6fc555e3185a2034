#include "tests/lexer/random_lexicon.hpp"

#include "automata/automaton.hpp"
#include "pdagen/detail/unicode.hpp"

#include <fmt/core.h>

#include <array>

namespace pdagen::tool::lexer_tests {
namespace {

using Texts = std::vector<std::string>;

/// Writes declarations over a few characters and classes, so that the rules get in each other's way.
class LexiconWriter {
public:
  explicit LexiconWriter(std::mt19937& random)
      : random_(random), bytes_(one_in(5)), modes_(one_in(4) ? 2 + random() % 2 : 1),
        switches_(modes_ > 1 || one_in(5)), ends_(one_in(3)), closers_(one_in(3)), mores_(one_in(5)), tests_(one_in(3)),
        soft_(one_in(3)) {
    const Texts narrow = {"[ab]", "[a-c]", "[aA]", "[a-zA-Z]", "\\w", "\\s", "\\d", "\\n", " ", "\"", "=", "\\x00"};
    const Texts broad = {".", "[^a]", "[^\"\\n]", "[^a-c ]", "[\\s\\S]", "[^\\x00-b]", "[^acegikmoqsuw]"};
    const Texts wide = {"é", "€", "😀", "[a-cé]", "[а-я]", "[^b€]", "[^\\x00-\\x7F]", "\\p{Nd}", "[a\\p{Lu}]"};
    const Texts high = {"\\xFF", "[\\x80-\\xFF]", "[\\x00\\xFF]", "[^\\xC3]", "[a-\\x90]", "[b\\xF0-\\xFF]"};
    for (const Texts* kind : {&narrow, &narrow, &narrow, &broad, &broad, bytes_ ? &high : &wide})
      atoms_.push_back(pick(random, *kind));
    letters_.push_back(bytes_ ? "\\xE9" : "é");
  }

  std::string write() {
    if (one_in(16)) return textbook_rule();
    std::string text = bytes_ ? "%bytes;\n" : "";
    for (unsigned mode = 0; mode != modes_; ++mode) {
      if (mode != 0) text += fmt::format("%mode {}{};\n", mode_name(mode), one_in(6) ? " DEFAULT" : "");
      if (one_in(2)) text += skip("/" + loop() + "/");
      if (one_in(2)) text += names_and_keywords();
      for (auto count = 1 + random_() % (modes_ == 1 ? 6 : 3); count != 0; --count) text += declaration();
      if (one_in(4)) text += token("/[\\s\\S]/");
    }
    for (unsigned number = 0; soft_ && number != tokens_; ++number)
      if (one_in(2)) text += fmt::format("%soft T{};\n", number);
    return text;
  }

private:
  bool one_in(unsigned cases) { return random_() % cases == 0; }
  static std::string mode_name(std::size_t mode) { return mode == 0 ? "DEFAULT" : fmt::format("M{}", mode); }
  std::string atom() { return pick(random_, atoms_); }

  /// Some tokens have several rules.
  std::string token(const std::string& body) {
    return fmt::format("%token T{} {};\n", tokens_ != 0 && one_in(6) ? random_() % tokens_ : tokens_++, body);
  }

  std::string skip(const std::string& body) {
    return fmt::format("%skip {}{};\n", pick(random_, {"", "", "S0 ", "S1 ", "S2 "}), body);
  }

  /// Fills each `@` with an atom and each `#` with a pattern.
  std::string filled(const Texts& shapes, int depth = 0) {
    std::string text;
    for (const char letter : pick(random_, shapes))
      text += letter == '@' ? atom() : letter == '#' ? pattern(depth) : std::string(1, letter);
    return text;
  }

  std::string pattern(int depth) {
    if (depth == 0) return atom();
    return filled({"@", "##", "##", "###", "(#|#)", "(#|#)", "(#)*", "(#)+", "@*", "@+", "(#)?", "(#){2}", "(#){1,3}",
                   "(#)*?", "(#)+?"},
                  depth - 1);
  }

  std::string loop() {
    return filled(
        {" +", "\\s+", "@", "@+", "@+", "@@*", "(@|@)+", " (@| )*", "( |@@)+", "[^a-c=]+", "=(=|[^\\x00-\\x7F])*"});
  }

  std::string ending() {
    if (tests_ && one_in(3))
      return filled(
          {"(?!@)", "(?=@)", "(?!@|\\z)", "(?!@)|@@", "(?=@)|@+(?!@)", "(@(?!@))?", "((?!@)|\\z)", "@*?(?!@)"});
    return ends_ && one_in(2) ? filled({"\\z", "(\\n|\\z)", "(@|\\z)", "(\\z|@)?"}) : "";
  }

  /// The lengths lie around those at which keywords are compared in another way.
  std::string word(const Texts& letters) {
    constexpr std::array lengths = {1, 1, 2, 2, 2, 3, 3, 4, 7, 8, 9, 16, 17, 24, 25};
    std::string text;
    for (int length = lengths.at(random_() % lengths.size()); length != 0; --length)
      text += one_in(3) || text.size() < 3 ? pick(random_, letters) : "a";
    return text;
  }

  std::string textbook_rule() {
    std::string text = "S -> ab";
    for (auto count = 1 + random_() % 8; count != 0; --count) text += " | '" + word({"a", "b", "é", "1", "="}) + "'";
    return text;
  }

  std::string names_and_keywords() {
    std::string name =
        "/" + filled({"[a-zA-Z]+", "[a-c]\\w*", "[^ =]+", "[a-c]+(=@)?", "(\\w|@)+", "[ab]{1,3}", "[a-c]+|ab?=@"});
    std::string text = token(name.append(ending()) + "/" + mode_setting());
    const bool caseless = one_in(3);
    for (auto count = 1 + random_() % 5; count != 0; --count) {
      const std::string first = word(letters_);
      std::string words = one_in(4) ? fmt::format("/{}|{}/", first, word(letters_)) : fmt::format("'{}'", first);
      words += caseless != one_in(8) ? "i" : "";
      text.insert(one_in(4) ? text.size() : 0, token(words + mode_setting()));
    }
    return text;
  }

  std::string mode_setting() { return switches_ && one_in(2) ? " set " + mode_name(random_() % modes_) : ""; }

  std::string body() {
    if (one_in(4)) {
      const std::string literal = word({"a", "b", "=", "=", "\"", " ", letters_.back()});
      return fmt::format("'{}'{}", literal, one_in(4) ? "i" : "");
    }
    if (closers_ && one_in(4))
      return filled({"/@#/ until /#@/", "/=(@*)b/ until /@*\\1(c|\\z)/", "/(#)@/ until /\\1+@/", "/@@/ nested /c@+?/",
                     "/=(@?)/ nested /c\\1|b/", "/=@/ until /(?=@)/", "/(@+)(?!@)/ until /@\\1(?!@)/",
                     "'=' until /@.*c|b/"},
                    1);
    if (closers_ && one_in(3))
      return filled({"/@#/ until 'c'", "/@#/ until 'aab'", "/@@/ nested 'cb'", "/#@/ nested 'a'", "'=a' nested 'a='",
                     "/=(@*)b/ until 'c\\1='", "/(#)@/ until '\\1'", "/=(@?)/ nested '\\1c'",
                     "/(@)(b|\\z)/ until '\\1'"},
                    1);
    std::string text =
        one_in(4) ? loop() : filled({"@#", "#@", "@#", "#@", "#", "\"@*\"", "@@*?@@", "@[\\s\\S]*?@@", "@(@|=@)*@"}, 2);
    return "/" + text.append(ending()) + "/";
  }

  std::string declaration() {
    std::string text = body();
    for (unsigned odds = 2; switches_ && one_in(odds); odds *= 3) {
      const std::string change = pick(random_, {" push ", " push ", " set ", " pop", " pop"});
      text += change.ends_with(' ') ? change + mode_name(random_() % modes_) : change;
    }
    if (mores_ && one_in(3)) return "%more " + text + ";\n";
    return one_in(5) ? skip(text) : token(text);
  }

  std::mt19937& random_;
  const bool bytes_;
  const std::size_t modes_;
  const bool switches_, ends_, closers_, mores_, tests_, soft_;
  Texts atoms_ = {"a", "a", "b", "c"}, letters_ = {"a", "a", "b", "b", "c", "A"};
  unsigned tokens_ = 0;
};

/// Appends a text that fits the pattern. Some loops run long enough to fill several vectors.
void append_text_of(const Pattern& pattern, bool bytes, std::mt19937& random, std::string& text) {
  if (pattern.kind == Pattern::Kind::characters && !pattern.ranges.empty()) {
    const auto [first, last] = pattern.ranges[random() % pattern.ranges.size()];
    const auto code = static_cast<char32_t>(random() % 3 == 0   ? first + random() % (last - first + 1)
                                            : random() % 2 == 0 ? first
                                                                : last);
    if (bytes)
      text += static_cast<char>(code);
    else
      detail::append_utf8(text, code);
  } else if (pattern.kind == Pattern::Kind::group_text) {
    text += pick(random, {"", "a", "b"});
  } else if (pattern.kind == Pattern::Kind::choice) {
    append_text_of(pattern.parts[random() % pattern.parts.size()], bytes, random, text);
  } else if (pattern.kind == Pattern::Kind::repetition) {
    const std::size_t spread = text.size() < 40 && random() % 4 == 0 ? 40 : 3;
    for (auto count = std::min<std::size_t>(pattern.min + random() % spread, pattern.max.value_or(40)); count != 0;
         --count)
      append_text_of(pattern.parts[0], bytes, random, text);
  } else {
    for (const Pattern& part : pattern.parts) append_text_of(part, bytes, random, text);
  }
}

Texts pieces_of(const Lexicon& lexicon, std::mt19937& random) {
  Texts pieces = {"a", "b", "c", "A", "=", " ", "\n", "€", "\xC3", "\xEF\xBB\xBF", std::string(70, 'a')};
  for (const LexerRule& rule : lexicon.rules) {
    for (int count = 0; count != 6; ++count) {
      std::string text;
      append_text_of(rule.pattern, lexicon.bytes, random, text);
      if (count == 0) text.resize(random() % (text.size() + 1));
      if (count == 1 && !text.empty()) text[random() % text.size()] ^= 1;
      pieces.push_back(text);
    }
    if (!rule.closer) continue;
    for (int count = 0; count != 3 && rule.closer->pattern; ++count)
      append_text_of(*rule.closer->pattern, lexicon.bytes, random, pieces.emplace_back());
    for (const std::string group : {"", "a", "b"}) {
      pieces.emplace_back();
      for (const Closer::Segment& segment : rule.closer->segments)
        pieces.back() += segment.group == 0 ? segment.text : group;
    }
  }
  return pieces;
}

} // namespace

Case random_case(unsigned seed) {
  constexpr std::size_t most_states = 600;
  for (std::mt19937 random(seed);;) {
    const std::string declarations = LexiconWriter(random).write();
    Grammar grammar;
    try {
      grammar = read_lexicon(declarations);
    } catch (const Fault&) {
      continue; // Such as a literal that is declared twice.
    }
    if (automaton_of(grammar).state_count() <= most_states)
      return {fmt::format("random_{}", seed), declarations, pieces_of(grammar.lexicon, random)};
  }
}

} // namespace pdagen::tool::lexer_tests
