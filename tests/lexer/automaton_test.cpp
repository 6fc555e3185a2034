#include "automata/automaton.hpp"
#include "codegen/layout/direct_plan.hpp"
#include "codegen/print/byte_set_names.hpp"
#include "tests/lexer/random_lexicon.hpp"

#include <gtest/gtest.h>

#include <map>

namespace pdagen::tool::lexer_tests {
namespace {

using detail::Index;

/// The number of states that some text tells apart, by Moore's algorithm.
std::size_t distinct_states(const TokenAutomaton& automaton) {
  std::vector<Index> blocks(automaton.state_count());
  for (std::size_t count = 0;;) {
    std::map<std::vector<Index>, Index> numbers;
    std::vector<Index> refined;
    for (auto row = automaton.rows.begin(); row != automaton.rows.end(); row += automaton.row_width) {
      std::vector<Index> key(row, row + automaton.row_width);
      for (std::size_t i = detail::ScannerTables::first_class_column; i != key.size(); ++i)
        key[i] = blocks[key[i] / automaton.row_width];
      refined.push_back(numbers.try_emplace(key, static_cast<Index>(numbers.size())).first->second);
    }
    if (numbers.size() == count) return count;
    count = numbers.size();
    blocks = refined;
  }
}

std::size_t live_states(const std::string& declarations) {
  return automaton_of(read_lexicon(declarations)).state_count() - 1;
}

TEST(TokenAutomaton, IsMinimal) {
  EXPECT_EQ(live_states("%token T /(a|b)*abb/;"), 4U);
  EXPECT_EQ(live_states("%token T /(a|b)*a(a|b){9}/;"), 1024U);
  EXPECT_EQ(live_states("%token T /[\\s\\S]/;"), 9U);
  EXPECT_EQ(live_states("%skip 'a'; %skip 'b';"), 2U);
  std::vector<Case> cases = written_cases();
  for (unsigned seed = 1; seed <= 200; ++seed) cases.push_back(random_case(seed));
  for (const Case& lexicon : cases) {
    const TokenAutomaton automaton = automaton_of(read_lexicon(lexicon.declarations));
    EXPECT_EQ(distinct_states(automaton), automaton.state_count()) << lexicon.name;
  }
}

TEST(TokenAutomaton, HasNoStatesForKeywords) {
  EXPECT_EQ(live_states("%token N /[a-z]+/; %token IF 'if'; %token WHILE 'while';"), 2U);
  EXPECT_EQ(live_states("%token N /[a-z]+/; %soft 'match';"), 2U);
  EXPECT_EQ(live_states("%token N /[a-z]+/i; %token ASK 'ask'i; %token SELECT 'select'i;"), 2U);
  EXPECT_EQ(live_states("%token TRUTH /true|false/; %token N /[a-z]+/;"), 2U);
  EXPECT_EQ(live_states("%mode A DEFAULT; %token N /[a-z]+/ set A; %token IF 'if' set DEFAULT;"), 2U);
}

TEST(TokenAutomaton, LeapsToThePairThatCanEndAComment) {
  const auto pairs = [](const std::string& declarations) {
    std::string found;
    for (const detail::Leap& leap : automaton_of(read_lexicon(declarations)).leaps)
      if (leap.has_pair()) found += {static_cast<char>(leap.first), static_cast<char>(leap.second)};
    return found;
  };
  EXPECT_EQ(pairs(R"(%skip /\/\*[\s\S]*?\*\//;)"), "*/");
  EXPECT_EQ(pairs(R"(%skip /\/\*([^*]|\*+[^*\/])*\*+\//;)"), "*/");
  EXPECT_EQ(pairs(R"(%skip /<!--.*?-->/;)"), "--");
  EXPECT_EQ(pairs(R"(%token TEXT /'([^']|'')*'/;)"), "");
}

TEST(TokenAutomaton, KnowsWhatSoftTokensGiveWayTo) {
  const Grammar grammar = read_lexicon(R"(%token NL /\n/; %skip /\s/; %token N /[a-z]+/; %token LABEL /[a-z]+:/;
      %token IF 'if'; %token G '>'; %token GG '>>'; %token INT /\d+/; %soft NL LABEL 'match' '>>>' '>>>=';)");
  const TokenAutomaton automaton = automaton_of(grammar);
  std::string shown;
  for (const TerminalId id : grammar.terminals.ids()) {
    if (!grammar.terminals[id].soft) continue;
    shown += name_of(grammar, id) + (automaton.fallbacks[id].skip ? ": skip" : ":");
    for (const TerminalId other : automaton.fallbacks[id].terminals.members()) shown += " " + name_of(grammar, other);
    shown += "; ";
  }
  EXPECT_EQ(shown, "NL: skip; LABEL: N IF 'match'; 'match': N; '>>>': GG; '>>>=': GG '>>>'; ");
}

TEST(TokenAutomaton, GivesEachTokenItsRoles) {
  using detail::Role;
  const TokenAutomaton automaton =
      automaton_of(read_lexicon(R"(%token NL /\n/; %soft '('; %indent NL IN OUT except '(' ')';)"));
  EXPECT_EQ(automaton.roles,
            (std::vector<detail::Byte>{Role::newline, 0, 0, Role::soft | Role::opener, Role::closer, 0, 0}));
  EXPECT_EQ((std::vector{automaton.newline, automaton.indent, automaton.dedent}), (std::vector<Index>{0, 1, 2}));
  const TokenAutomaton plain = automaton_of(read_lexicon("%token A 'a';"));
  EXPECT_TRUE(plain.roles.empty());
  EXPECT_EQ(plain.indent, detail::none);
}

TEST(TokenAutomaton, NamesThePatternThatReachesALimit) {
  for (const std::string pattern : {"/(a|b)*a(a|b){40}/", "/((a{1000}){1000}){1000}/", "/\\p{L}{2000}/"}) {
    const std::string declarations = "%token N /[a-z]+/; %token BIG " + pattern + "; %token D /[0-9]+/;";
    const Grammar grammar = read_lexicon(declarations);
    try {
      automaton_of(grammar);
      ADD_FAILURE() << pattern;
    } catch (const LimitReached& limit) {
      EXPECT_EQ(limit.diagnostics().at(0).span.begin, grammar.lexicon.rules.at(1).span.begin) << pattern;
    }
  }
}

TEST(DirectPlan, LeavesATokenUnreadOnlyIfAllItsFirstBytesNameIt) {
  const Grammar grammar =
      read_lexicon("%token S /'[a-z]*'/; %token N /[0-9]+|\\.[0-9]+/; %token DOT '.'; %token P '(';");
  const DirectPlan plan = plan_direct_lexer(automaton_of(grammar), true);
  ASSERT_EQ(plan.unread.size(), 1U);
  EXPECT_EQ(name_of(grammar, TerminalId{plan.unread.begin()->first}), "S");
  EXPECT_EQ(name_of(grammar, TerminalId{plan.modes[0].first_bytes['('].token}), "P");
  EXPECT_EQ(plan.modes[0].first_bytes['1'].token, detail::none);
}

TEST(DirectPlan, ReadsBlanksAndNamesWithOneLoop) {
  const DirectPlan plan =
      plan_direct_lexer(automaton_of(read_lexicon(R"(%skip /[ \u{A0}]+/; %skip /\n[\n ]*/; %skip /\t=?/;
      %token N /[a-z]+/; %token S /r'[^']*'/; %token IF 'if';)")),
                        false);
  const DirectMode& mode = plan.modes.at(0);
  EXPECT_EQ(mode.white_space, Bytes().set(' ').set('\n'));
  const DirectNames names = mode.names.value_or(DirectNames{});
  EXPECT_EQ(names.first.count(), 26U);
  EXPECT_EQ(names.going_on, Bytes().set('\''));
}

TEST(DirectPlan, GuardsOnlyStatesThatCanOverrun) {
  const auto guarded = [](const std::string& declarations) {
    const DirectPlan plan = plan_direct_lexer(automaton_of(read_lexicon(declarations)), false);
    return std::ranges::count_if(plan.states, [](const auto& entry) { return entry.second.may_overrun; });
  };
  EXPECT_EQ(guarded("%token X 'x'; %token XY /x+y/;"), 1);
  EXPECT_EQ(guarded("%bytes; %token X '#'; %token REST /#.+/; %soft REST;"), 1);
  EXPECT_EQ(guarded("%token S /'[^']*'/; %token N /\\d+(\\.\\d+)?(e-?\\d+)?/; %skip /#.*/;"), 0);
}

TEST(ByteSets, UseFewRanges) {
  const auto type_of = [](auto is_member) {
    Bytes bytes;
    for (int byte = 0; byte != 256; ++byte) bytes[byte] = is_member(byte);
    return byte_set_type(bytes);
  };
  EXPECT_EQ(type_of([](int byte) { return byte != '\n'; }), "NoneOf<ByteRange<0x0A>>");
  EXPECT_EQ(type_of([](int byte) { return byte >= ' ' && byte < 0x80 && byte != '"' && byte != 'x'; }),
            "NoneOf<ByteRange<'\"'>, ByteRange<'x'>, ByteRange<0x80, 0x1F>>");
  EXPECT_EQ(type_of([](int byte) { return byte == '_' || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'); }),
            "AnyOf<ByteRange<'a', 'z', 0x20>, ByteRange<'_'>>");
}

} // namespace
} // namespace pdagen::tool::lexer_tests
