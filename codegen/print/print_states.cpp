#include "codegen/print/print_states.hpp"

#include "codegen/print/print_tables.hpp"

namespace pdagen::tool {
namespace {

using detail::Index;
using detail::none;

std::string place(int ahead) {
  return ahead == 0 ? "p" : fmt::format("p {} {}", ahead < 0 ? '-' : '+', std::abs(ahead));
}

std::vector<std::string> move_and(int ahead, std::string jump) {
  if (ahead == 0) return {std::move(jump)};
  return {ahead == 1 ? "++p;" : fmt::format("p {}= {};", ahead < 0 ? '-' : '+', std::abs(ahead)), std::move(jump)};
}

std::vector<std::string> case_labels(const Bytes& bytes) {
  std::vector<std::string> labels;
  for (unsigned byte = 0; byte != 256; ++byte)
    if (bytes[byte]) labels.push_back(fmt::format("case {}:", cpp_byte(static_cast<std::uint8_t>(byte))));
  return labels;
}

} // namespace

std::string return_word(const LexerParts& parts, Index number, std::string_view begin, std::string_view end) {
  const detail::LexerAction& action = parts.automaton.actions[number];
  const std::string token = token_text(parts.token_names, action.token);
  const std::string call =
      fmt::format("find_keyword(keyword_tables[{}], keywords, {}, {}, end_", action.keywords, begin, end);
  if (!parts.layout.plan.has_modes() || action.next_mode == none)
    return fmt::format("return {{{}, {}, {{{}}}).token}};", end, call, token);
  return fmt::format("return set_mode({}, {}, {}, {{{}, {}}}));", begin, end, call, token, action.next_mode);
}

void StatePrinter::print_start(const Dispatch& dispatch, Index start) {
  print_branches(dispatch, start);
  print_lines(dispatch.otherwise ? take(*dispatch.otherwise, start) : stop({}, start, 0));
}

void StatePrinter::print_states(const std::vector<Index>& states) {
  for (const Index number : states)
    if (!plan_.states.at(number).is_last()) print_state(number, plan_.states.at(number));
  for (const Index number : word_actions_) {
    out_.outdented(fmt::format("word_{}:", number));
    out_.line(return_word(parts_, number, "begin", "p"));
  }
  if (!hands_over_) return;
  out_.outdented("handed_back:");
  out_.line("if (piece.token != skipped) return piece;");
  out_.line("p = piece.position;");
  out_.line("goto next_token;");
  skips_ = true;
}

void StatePrinter::print_state(Index number, const DirectState& state) {
  constexpr std::size_t longest_example = 40;
  const std::string example = state.example.substr(0, longest_example);
  out_.outdented(fmt::format("state_{}: // {}{}", number / automaton_.row_width, cpp_comment(example),
                             example == state.example ? "" : "..."));
  const char* const skip = state.loops_on_wide ? "skip_text" : "skip";
  if (state.loop.any() && !state.may_overrun && !state.leap) {
    out_.line("p = {}::{}(p + 1, end);", sets_.name_of(state.loop), skip);
  } else {
    out_.line("++p;");
    if (state.may_overrun) print_if("PDAGEN_UNLIKELY(scanner_.was_overrun(begin))", hand_over(number, 0));
    if (state.leap)
      out_.line("p = {}::leap<{}, {}>(p, end);", sets_.name_of(Bytes(state.loop).set(state.leap->first)),
                cpp_byte(state.leap->first), cpp_byte(state.leap->second));
    if (state.loop.any()) out_.line("p = {}::{}(p, end);", sets_.name_of(state.loop), skip);
  }

  if (!state.literal.empty()) {
    print_if(fmt::format("starts_with(p, end, {})", cpp_string(state.literal)),
             take(state.branches.at(0), number, static_cast<int>(state.literal.size())));
  } else if (state.branches.size() == 1) {
    print_tests(state.branches, number, "p != end && ");
  } else if (!state.branches.empty()) {
    out_.open("if (PDAGEN_LIKELY(p != end))");
    print_branches(parts_.layout.dispatches.at(number), number);
    out_.close();
  }
  if (state.passing.any())
    print_if("p != end && " + sets_.test(state.passing, "*p"),
             stop({DirectStop::Kind::accept, state.passed}, number, 0));
  print_lines(stop(state.stop, number, 0));
}

void StatePrinter::print_branches(const Dispatch& dispatch, Index from) {
  print_tests(dispatch.tests, from, "");
  if (!dispatch.cases.empty()) print_switch(dispatch.cases, from);
  if (dispatch.wide_tests.size() > 1) out_.open("if (*p >= 0x80)");
  print_tests(dispatch.wide_tests, from, "");
  if (dispatch.wide_tests.size() > 1) out_.close();
}

void StatePrinter::print_tests(const std::vector<DirectBranch>& branches, Index from, std::string_view guard) {
  for (const DirectBranch& branch : branches) {
    std::string test = sets_.test(branch.bytes, "*p");
    if (guard.empty() && test.starts_with('(')) test = test.substr(1, test.size() - 2);
    print_if(std::string(guard) + test, take(branch, from));
  }
}

void StatePrinter::print_switch(const std::vector<DirectBranch>& branches, Index from) {
  constexpr std::size_t labels_per_line = 8;
  out_.line("switch (*p) {");
  for (const DirectBranch& branch : branches) {
    const std::vector<std::string> labels = case_labels(branch.bytes);
    std::string line;
    for (std::size_t i = 0; i != labels.size(); ++i) {
      if (i != 0 && i % labels_per_line == 0) out_.line(std::exchange(line, {}));
      line += (line.empty() ? "" : " ") + labels[i];
    }
    for (const std::string& statement : take(branch, from)) line += " " + statement;
    out_.line(line);
  }
  out_.line("default: break;");
  out_.line("}");
}

void StatePrinter::print_if(const std::string& condition, const std::vector<std::string>& statements) {
  if (statements.size() == 1) return out_.line("if ({}) {}", condition, statements[0]);
  out_.open(fmt::format("if ({})", condition));
  print_lines(statements);
  out_.close();
}

void StatePrinter::print_lines(const std::vector<std::string>& statements) {
  for (const std::string& statement : statements) out_.line(statement);
}

std::vector<std::string> StatePrinter::take(const DirectBranch& branch, Index from, int length) {
  if (branch.target == none) return hand_over(from, 0);
  const DirectState& target = plan_.states.at(branch.target);
  if (target.is_last()) return stop(target.stop, branch.target, length);
  return move_and(length - 1, fmt::format("goto state_{};", branch.target / automaton_.row_width));
}

std::vector<std::string> StatePrinter::stop(const DirectStop& stop, Index state, int ahead) {
  if (stop.kind == DirectStop::Kind::hand_over) return hand_over(state, ahead);
  const bool fails = stop.kind == DirectStop::Kind::fail;
  ahead -= static_cast<int>(stop.distance);
  if (returns_ == Returns::position) return {fmt::format("return {};", fails ? "nullptr" : place(ahead))};

  const detail::LexerAction& action = automaton_.actions[stop.action];
  const Index token = fails ? automaton_.terminal_count + 1 : action.token;
  if (action.keywords != none) {
    word_actions_.insert(stop.action);
    return move_and(ahead, fmt::format("goto word_{};", stop.action));
  }
  skips_ = skips_ || token == detail::skipped;
  std::vector<std::string> statements =
      token == detail::skipped
          ? move_and(ahead, "goto next_token;")
          : std::vector{fmt::format("return {{{}, {}}};", place(ahead), token_text(parts_.token_names, token))};
  if (plan_.has_modes() && action.next_mode != none)
    statements.insert(statements.begin(), fmt::format("scanner_.set_mode(begin, {});", action.next_mode));
  return statements;
}

std::vector<std::string> StatePrinter::hand_over(Index state, int ahead) {
  const std::string arguments = fmt::format("begin, {}, {}", place(ahead), state);
  if (returns_ == Returns::position) return {fmt::format("return scanner_.resume_token({});", arguments)};
  hands_over_ = true;
  return {fmt::format("piece = scanner_.resume({});", arguments), "goto handed_back;"};
}

} // namespace pdagen::tool
