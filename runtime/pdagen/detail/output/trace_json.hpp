#ifndef PDAGEN_DETAIL_TRACE_JSON_HPP
#define PDAGEN_DETAIL_TRACE_JSON_HPP

#include "../../observer.hpp"
#include "output.hpp"

namespace pdagen::detail {

inline constexpr std::string_view action_names[] = {"expand", "match", "backtrack", "accept", "reject"};
inline constexpr std::string_view dead_end_names[] = {"none",       "wrong_token", "no_alternative",
                                                      "input_left", "precedence",  "tried_before"};

inline void write_json_names(Output& out, const std::vector<std::string_view>& names) {
  out << '[';
  for (std::size_t i = 0; i < names.size(); ++i) write_quoted(out << (i == 0 ? "" : ","), names[i], Escape::json);
  out << ']';
}

/// Writes a line of JSON for the grammar and the tape, and then one for each step.
class JsonTraceWriter : public Observer {
public:
  explicit JsonTraceWriter(Output& out) : out_(out) {}

  void begin(const ObservedRun& run) override {
    productions_ = run.productions();
    write_grammar(run);
    std::vector<std::string_view> tape;
    for (std::size_t position = 0; position < run.tape_size(); ++position) tape.push_back(run.token(position).name);
    write_json_names(out_ << R"(,"tape":)", tape);
    out_ << "}\n";
  }

  void step(const Step& step, const StackView& stack) override {
    out_ << R"({"step":)" << step.number << R"(,"action":")" << action_names[static_cast<int>(step.action)];
    write_json_names(out_ << R"(","position":)" << step.position << R"(,"stack":)", stack.symbols());
    if (step.action == Step::Action::expand) {
      write_quoted(out_ << R"(,"rule":)", productions_[step.production].rule, Escape::json);
      out_ << R"(,"alt":)" << productions_[step.production].alternative;
    }
    if (step.action == Step::Action::backtrack) out_ << R"(,"to":)" << step.to;
    if (step.dead_end != Step::DeadEnd::none)
      out_ << R"(,"dead_end":")" << dead_end_names[static_cast<int>(step.dead_end)] << '"';
    out_ << (step.remembered ? R"(,"remembered":true)" : "") << "}\n";
  }

private:
  void write_grammar(const ObservedRun& run) {
    std::vector<std::string_view> rules;
    for (const ObservedRun::Production& production : productions_)
      if (production.alternative == 1) rules.push_back(production.rule);
    write_quoted(out_ << R"({"grammar":{"start":)", run.start(), Escape::json);
    write_json_names(out_ << R"(,"nonterminals":)", rules);
    write_json_names(out_ << R"(,"terminals":)", run.terminals());
    for (std::size_t i = 0; i < productions_.size(); ++i) {
      write_quoted(out_ << (i == 0 ? R"(,"rules":[{"lhs":)" : R"(},{"lhs":)"), productions_[i].rule, Escape::json);
      write_json_names(out_ << R"(,"rhs":)", productions_[i].symbols);
    }
    out_ << "}]}";
  }

  Output& out_;
  std::vector<ObservedRun::Production> productions_;
};

} // namespace pdagen::detail

#endif
