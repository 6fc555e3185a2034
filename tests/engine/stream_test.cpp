// Streams in pieces of any size, against longest prefixes of the whole text.

#include "plan/plan.hpp"
#include "tests/engine/parsers.hpp"
#include "tests/engine/word_languages.hpp"
#include "tests/support/random_cuts.hpp"
#include "tests/support/random_grammar.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <pdagen/detail/lex/token_reader.hpp>
#include <pdagen/format.hpp>
#include <pdagen/stream.hpp>

namespace pdagen::test {
namespace {

class Pieces final : public detail::ByteSource {
public:
  Pieces(std::string_view text, std::function<std::size_t()> size) : text_(text), size_(std::move(size)) {}

  std::size_t read(char* to, std::size_t most) override {
    const std::size_t count = text_.copy(to, std::min(most, size_()), given);
    given += count;
    has_ended = count == 0;
    return count;
  }
  bool has_failed() const override { return false; }

  std::size_t given = 0;
  bool has_ended = false;

private:
  std::string_view text_;
  std::function<std::size_t()> size_;
};

std::string shown(std::size_t offset, Location place) {
  return fmt::format("{} at {}:{} ", offset, place.line, place.column);
}

std::string tree_of(const Parser& parser, std::string_view text) {
  const Parsed parsed = parser.parse_tree(text, {.prefix = true});
  return to_sexpr(parsed.root.value()) + '\n';
}

std::string by_whole_text(const Parser& parser, std::string_view text,
                          const std::function<bool(std::string_view)>& is_blank) {
  std::string said;
  for (std::size_t begin = 0;;) {
    const std::string_view rest = text.substr(begin);
    const std::size_t length = parser.recognize(rest, {.prefix = true}).end();
    if (length == 0 && is_blank(rest)) return said;
    if (length == 0) {
      const Error error = parser.recognize(rest, {}).error();
      return said + shown(begin + error.offset, locate(text, begin + error.offset)) +
             fmt::format("{} of {}, {}", error.found, error.expected.size(), error.incomplete);
    }
    begin += length;
    said += shown(begin, locate(text, begin)) + tree_of(parser, rest);
  }
}

std::string by_pieces(const Parser& parser, std::string_view text, std::mt19937& random) {
  const std::size_t largest = 1 + random() % 3 * 5;
  Pieces pieces(text, [&] { return 1 + random() % largest; });
  detail::Window window(pieces, 1 + random() % 40);
  std::string said;
  auto visit = [&](const pdagen::Sentence<>& sentence) {
    // Of CRLF, the CR alone ends a line until more has come.
    const bool splits_line_end = text.substr(sentence.offset() + sentence.end() - 1, 2) == "\r\n";
    const std::size_t end = sentence.offset() + sentence.text().size();
    said += shown(end, splits_line_end ? locate(text, end) : sentence.locate(sentence.end())) +
            tree_of(parser, window.text().substr(0, window.length));
  };
  const Result<> result = detail::for_each_sentence(window, visit, {}, parser.recognize, nullptr);
  if (result) return said;
  const Error& error = result.error();
  return said + shown(error.offset, {error.line, error.column}) +
         fmt::format("{} of {}, {}", error.found, error.expected.size(), error.incomplete);
}

/// Strings together texts that are sentences, and now and then one that is not.
template <class MakeText>
unsigned check_streams(const GrammarFile& file, const std::string& name, unsigned count, std::size_t size,
                       MakeText make_text) {
  const std::vector<Parser> parsers = parsers_of(name, file);
  const tool::TokenAutomaton automaton = build_token_automaton(tokens_of_text(file.read()));
  const detail::ScannerTables tables = automaton.tables();
  const auto is_blank = [&](std::string_view text) {
    detail::TokenReader reader({text, tables});
    while (reader.at_soft() && reader.give_way()) continue;
    return reader.at_end();
  };
  unsigned sentences = 0;
  for (unsigned seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    std::mt19937 random(seed);
    std::string text = seed % 8 == 0 ? "\xEF\xBB\xBF" : "";
    for (unsigned tries = seed % 4 == 0 ? 400 : 20; tries != 0 && text.size() < size; --tries)
      if (const std::string part = make_text(random); parsers[0].recognize(part, {}) || random() % 60 == 0)
        text += part;
    for (const Parser& parser : parsers) {
      const std::string wanted = by_whole_text(parser, text, is_blank);
      EXPECT_EQ(by_pieces(parser, text, random), wanted) << parser.name() << " on '" << text << "' by " << file.source;
      sentences += std::ranges::count(wanted, '\n');
    }
  }
  return sentences;
}

TEST(Streams, AgreeWithTheWholeTextWhateverTheLexerDoes) {
  for (const WordLanguage& language : word_languages())
    EXPECT_GT(check_streams(native(language.grammar), "", seeds(60).size(), 1000,
                            [&](std::mt19937& random) { return language.text(random, 3); }),
              100U)
        << language.grammar;
}

TEST(Streams, AgreeWithTheWholeTextOnRandomGrammars) {
  unsigned sentences = 0;
  for (const unsigned seed : seeds(16)) {
    const RandomGrammar grammar = random_grammar(seed);
    const std::set<std::string> texts = texts_for(grammar, seed);
    const std::vector<std::string> pool(texts.begin(), texts.end());
    // Long texts of ambiguous grammars take cubic time.
    sentences += check_streams({grammar.file, grammar.source}, name_of_seed(seed), 4, 12,
                               [&](std::mt19937& random) { return pool[random() % pool.size()]; });
    sentences += check_streams(native(random_soft_grammar(seed).source), "soft_" + std::to_string(seed), 8, 20,
                               [&](std::mt19937& random) {
                                 std::string text(random() % 4, ' ');
                                 for (char& c : text) c = "aaab,, \n"[random() % 8];
                                 return text;
                               });
  }
  EXPECT_GT(sentences, 500U);
}

/// The text with a `|` after the byte upon which each sentence was delivered, and a `$` before one that took the end.
std::string deliveries(const std::string& grammar, std::string_view text) {
  const tool::LoadedParser parser = native(grammar).load();
  Pieces pieces(text, [] { return 1; });
  detail::Window window(pieces);
  std::string said;
  std::size_t shown = 0;
  auto visit = [&](const pdagen::Sentence<>& /*sentence*/) {
    said.append(text.substr(shown, pieces.given - shown)).append(pieces.has_ended ? "$|" : "|");
    shown = pieces.given;
  };
  const auto recognize = [&](std::string_view part, const Options& options) { return parser.recognize(part, options); };
  const bool accepted = static_cast<bool>(detail::for_each_sentence(window, visit, {}, recognize, nullptr));
  return said.append(text.substr(shown, pieces.given - shown)).append(accepted ? "" : "!");
}

TEST(Streams, DeliverASentenceAsSoonAsItIsKnownToBeComplete) {
  const std::string values =
      R"(%skip /\s+/; %token N /\d+(\.\d+)?/; %token L '<<' until '>>'; v : N | L | '[' v* ']' ;)";
  EXPECT_EQ(deliveries(values, "[1] 12 1.5[]<<a>b>> 7"), "[1]| 12 |1.5[|]|<<a>b>>| 7$|");
  EXPECT_EQ(deliveries(values, "[] ] []"), "[]| ]!");
  EXPECT_EQ(deliveries("%skip / +/; e : 'a' | e '+' 'a' | e ';' ;", "a + a  a;a"), "a + a  a|;a|$|");
  const std::vector<WordLanguage>& languages = word_languages();
  EXPECT_EQ(deliveries(languages[1].grammar, "a\n(a\n)\nb:\n c\n\nd\n"), "a\n|(a\n)\n|b:\n c\n\nd|\n|");
  EXPECT_EQ(deliveries("%skip / +/; %skip BREAK /\\n/; s : 'a' (!BREAK 'a')* &BREAK ;", "a a \na\n"), "a a \n|a\n|");
  EXPECT_EQ(deliveries(languages[5].grammar, "do end do end"), "do end do |end$|");
}

TEST(Streams, TakeLinearlyManyStepsAndLittleMemory) {
  const tool::LoadedParser parser = native(word_languages()[0].grammar).load();
  std::string text = "[";
  for (int i = 0; i < 20'000; ++i) text += "[1] ";
  text += '"' + std::string(200'000, 'x') + "\"]";
  for (int i = 0; i < 20'000; ++i) text += "[1] ";
  Pieces pieces(text, [] { return 1; });
  detail::Window window(pieces, 64);
  std::size_t count = 0, calls = 0;
  auto visit = [&](const pdagen::Sentence<>& /*sentence*/) { ++count; };
  const auto recognize = [&](std::string_view part, const Options& options) {
    ++calls;
    return parser.recognize(part, options);
  };
  EXPECT_TRUE(
      detail::for_each_sentence(window, visit, {.max_steps = 1'000'000, .max_memory = 1 << 20}, recognize, nullptr));
  EXPECT_EQ(count, 20'001U);
  EXPECT_EQ(calls, count + 1);
}

TEST(Streams, ASentenceThatNeverEndsMeetsTheLimitOnMemory) {
  const tool::LoadedParser parser = native(word_languages()[0].grammar).load();
  const std::string text = "1\n\"" + std::string(1 << 20, 'x');
  Pieces pieces(text, [] { return 100; });
  detail::Window window(pieces, 64);
  auto visit = [](const pdagen::Sentence<>& /*sentence*/) {};
  const auto recognize = [&](std::string_view part, const Options& options) { return parser.recognize(part, options); };
  EXPECT_EQ(detail::for_each_sentence(window, visit, {.max_memory = 100'000}, recognize, nullptr).error().kind,
            Error::Kind::limit);
  EXPECT_LT(pieces.given, 250'000U);
}

} // namespace
} // namespace pdagen::test
