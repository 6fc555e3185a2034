#include "tests/engine/parsers.hpp"
#include "tests/support/random_grammar.hpp"

#include <gtest/gtest.h>
#include <pdagen/trace.hpp>

namespace pdagen::test {
namespace {

using Names = std::vector<std::string_view>;

/// Runs the automaton by its definition, and checks that each step follows from the one before.
class Replay : public Observer {
public:
  void begin(const ObservedRun& run) override {
    productions_ = run.productions();
    for (std::size_t position = 0; position < run.tape_size(); ++position) tape_.push_back(run.token(position).name);
    tape_.emplace_back("$end");
    state_.stack = {run.start()};
  }

  void step(const Step& step, const StackView& stack) override {
    ASSERT_EQ(step.number, ++steps);
    ASSERT_EQ(step.position, state_.position);
    ASSERT_EQ(stack.symbols(), state_.stack);
    ASSERT_EQ(stack.symbols(1).size(), state_.stack.empty() ? 0U : 1U);
    last = step.action;
    remembered += step.remembered ? 1 : 0;
    if (step.action == Step::Action::expand) return expand(step);
    if (step.action == Step::Action::backtrack || step.action == Step::Action::reject) return give_up(step);
    ASSERT_EQ(top(), tape_[state_.position]);
    ASSERT_EQ(top() == "$end", step.action == Step::Action::accept);
    if (step.action == Step::Action::match)
      state_ = {state_.position + 1, {state_.stack.begin() + 1, state_.stack.end()}};
  }

  void end() override { ++ends; }

  std::size_t steps = 0, remembered = 0, ends = 0;
  Step::Action last = Step::Action::expand;
  std::vector<std::size_t> derivation;

private:
  struct State {
    std::size_t position = 0;
    Names stack;
  };

  std::string_view top() const { return state_.stack.empty() ? "$end" : state_.stack.front(); }

  void expand(const Step& step) {
    const ObservedRun::Production& production = productions_.at(step.production);
    ASSERT_EQ(top(), production.rule);
    open_.emplace(step.number, state_);
    derivation.push_back(step.production);
    state_.stack.insert(state_.stack.erase(state_.stack.begin()), production.symbols.begin(), production.symbols.end());
  }

  void give_up(const Step& step) {
    using enum Step::DeadEnd;
    const Step::DeadEnd evident = top() == "$end" ? input_left : top()[0] == '\'' ? wrong_token : no_alternative;
    ASSERT_TRUE(step.dead_end == tried_before || (step.dead_end == evident && top() != tape_[state_.position]));
    if (step.action == Step::Action::reject) return;
    ASSERT_TRUE(open_.contains(step.to));
    state_ = open_[step.to];
    open_.erase(open_.find(step.to), open_.end());
    derivation.resize(open_.size());
  }

  std::vector<ObservedRun::Production> productions_;
  Names tape_;
  State state_;
  std::map<std::size_t, State> open_;
};

Replay watch(const Parser& parser, const std::string& text, bool memo, std::size_t max_steps) {
  Replay replay;
  const Result<> result =
      parser.recognize(text, {.max_steps = max_steps, .observer = &replay, .observe_with_memo = memo});
  EXPECT_EQ(replay.ends, 1U);
  if (!result && result.error().kind == Error::Kind::limit)
    EXPECT_EQ(replay.steps, max_steps);
  else
    EXPECT_EQ(replay.last, result ? Step::Action::accept : Step::Action::reject);
  return replay;
}

TEST(Observer, SeesStepsThatFollowFromEachOther) {
  std::size_t remembered = 0;
  for (const unsigned seed : seeds(compiled_seeds)) {
    const RandomGrammar grammar = random_grammar(seed);
    const std::set<std::string> texts = texts_for(grammar, seed);
    for (const Parser& parser : parsers_of(name_of_seed(seed), {grammar.file, grammar.source})) {
      for (const std::string& text : texts) {
        if (text.size() == 4 || text.size() > 7) continue;
        const Replay plain = watch(parser, text, false, 300), memo = watch(parser, text, true, 3000);
        EXPECT_EQ(plain.remembered, 0U);
        EXPECT_TRUE(plain.last != Step::Action::accept || plain.derivation == memo.derivation);
        remembered += memo.remembered;
        ASSERT_FALSE(HasFailure()) << parser.name() << " on '" << text << "', seed " << seed << ":\n" << grammar.source;
      }
    }
  }
  EXPECT_GT(remembered, 0U);
}

TEST(Observer, IsToldTheTokensAndTheirPlaces) {
  struct Lister : Observer {
    std::string list;
    void begin(const ObservedRun& run) override {
      for (std::size_t i = 0; i < run.tape_size(); ++i)
        list.append(run.token(i).name).append("=").append(run.token(i).text) +=
            std::to_string(run.token(i).offset) + ' ';
    }
    void step(const Step& /*step*/, const StackView& /*stack*/) override {}
  } lister;
  EXPECT_FALSE(
      native("%skip ' ';\n%token ID /[a-z]+/;\ns : ID '+' ID ;").load().recognize(" ab + ?c", {.observer = &lister}));
  EXPECT_EQ(lister.list, "ID=ab1 '+'=+4 $error=?6 ");
}

TEST(Observer, ReadyMadeOnesWriteToAStreamAndCanBeUsedAgain) {
  const tool::LoadedParser parser = textbook("S -> a").load();
  std::ostringstream text, json;
  TextTrace table(text);
  EXPECT_TRUE(parser.recognize("a", {.observer = &table}));
  const std::string once = text.str();
  EXPECT_NE(once.find("Accepted after 1 expansion and 0 dead ends."), std::string::npos) << once;
  EXPECT_TRUE(parser.parse_tree("a", {.observer = &table}));
  EXPECT_EQ(text.str(), once + once);

  JsonTrace lines(json);
  EXPECT_TRUE(parser.recognize("a", {.observer = &lines}));
  EXPECT_TRUE(json.str().ends_with(R"({"step":3,"action":"accept","position":1,"stack":[]})"
                                   "\n"))
      << json.str();
}

} // namespace
} // namespace pdagen::test
