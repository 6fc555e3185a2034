#include "cli/course/trace_sheet.hpp"

#include "frontend/print.hpp"
#include "frontend/printers/spelling.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

/// Of a tape or a stack, in the chain and in the table.
constexpr std::size_t most_chain_symbols = 60, most_table_symbols = 20;

} // namespace

void TraceSheet::begin(const ObservedRun& run) {
  run_ = &run;
  productions_ = run.productions();
  labels_ = detail::TraceLabels(productions_, run.terminals());
  for (const ObservedRun::Production& each : productions_)
    if (each.alternative == 1) rules_.push_back(each.rule);
  std::ranges::sort(rules_);
  if (!sheet_.is_latex()) return;
  sheet_.heading("Steps");
  sheet_.out() << R"(\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}})" << '\n'
               << R"(\begin{longtable}[l]{rL{.24}L{.26}L{.33}})" << '\n'
               << "Step & Tape & Stack & Action \\\\\n\\hline\n\\endhead\n";
}

std::string TraceSheet::spelt(std::string_view name) const {
  if (!sheet_.is_latex()) return labels_.of(name);
  return std::ranges::binary_search(rules_, name) ? latex_nonterminal(name) : latex_terminal(labels_.of(name));
}

std::string TraceSheet::spelt(const Names& names, bool cut_before, bool cut_after) const {
  if (names.empty()) return sheet_.sign("ε", "\\varepsilon");
  const std::string gap =
      sheet_.sign(labels_.separator(), labels_.separator().empty() ? "\\allowbreak " : "\\;\\allowbreak ");
  const std::string dots = sheet_.sign("…", "\\ldots ");
  std::string text = cut_before ? dots : "";
  for (const std::string_view& name : names) text += (&name == names.data() ? "" : gap) + spelt(name);
  return cut_after ? text + dots : text;
}

std::string TraceSheet::tape_text(std::size_t first, std::size_t last, std::size_t most) const {
  std::vector<std::string> strangers; // Text that is no token can only be the last.
  Names names;
  for (std::size_t at = first; at < std::min(last, first + most); ++at) {
    const ObservedRun::Token token = run_->token(at);
    names.push_back(token.name == "$error" ? std::string_view(strangers.emplace_back(labels_.of(token))) : token.name);
  }
  return spelt(names, false, last > first + most);
}

std::string TraceSheet::choice(std::size_t production) const {
  const ObservedRun::Production& chosen = productions_[production];
  return fmt::format("{}({}){}{}", spelt(chosen.rule), chosen.alternative, sheet_.sign(" → ", " \\to "),
                     spelt(chosen.symbols));
}

std::string TraceSheet::dead_end(const Step& step, const Names& stack) const {
  const std::string top = stack.empty() ? "" : '$' + spelt(stack[0]) + '$';
  const std::string next = step.position == run_->tape_size()
                               ? "the end of the tape"
                               : '$' + tape_text(step.position, step.position + 1, 1) + '$';
  switch (step.dead_end) {
  case Step::DeadEnd::wrong_token: return fmt::format("{} does not match {}", top, next);
  case Step::DeadEnd::no_alternative: return fmt::format("no alternative of {} fits {}", top, next);
  case Step::DeadEnd::input_left: return "the stack is empty before " + next;
  case Step::DeadEnd::precedence: return "precedence or a condition forbids " + next;
  default: return "tried before";
  }
}

void TraceSheet::write_row(std::string_view number, const Link& state, const std::string& action) {
  const std::size_t shown = std::min(state.stack.size(), most_table_symbols);
  const Names top_last(state.stack.rend() - std::ptrdiff_t(shown), state.stack.rend());
  sheet_.out() << fmt::format("{} & ${}$ & $Z_0\\;{}$ & {} \\\\\n", number,
                              tape_text(state.position, run_->tape_size(), most_table_symbols),
                              top_last.empty() ? "" : spelt(top_last, shown < state.stack.size()), action);
}

void TraceSheet::write_table_rows(const Step& step, const Link& state) {
  if (step.remembered) {
    if (recalled_symbols_ != 0) return;
    const Link& first = chain_[recall_start_];
    const std::size_t end = step.position + (step.action == Step::Action::match ? 1 : 0);
    write_row(std::to_string(rows_), first,
              fmt::format("${} \\Rightarrow^* {}$ (remembered)", spelt(first.stack[0]),
                          tape_text(first.position, end, most_table_symbols)));
  } else if (step.action == Step::Action::expand) {
    write_row(std::to_string(rows_), state, '$' + choice(step.production) + '$');
  } else if (step.action == Step::Action::backtrack) {
    const std::size_t row = std::ranges::lower_bound(chain_, step.to, {}, &Link::step)->row;
    write_row("", state, fmt::format("{}: back to step~{}", dead_end(step, state.stack), row));
  } else if (step.action != Step::Action::match) {
    write_row("", state, step.action == Step::Action::accept ? "accept" : dead_end(step, state.stack) + ": reject");
  }
}

void TraceSheet::step(const Step& step, const StackView& stack) {
  const bool expands = step.action == Step::Action::expand;
  if (expands && recalled_symbols_ == 0) {
    ++rows_;
    recall_start_ = chain_.size();
    recalled_symbols_ = step.remembered ? 1 : 0;
  }
  if (step.remembered) recalled_symbols_ += (expands ? productions_[step.production].symbols.size() : 0) - 1;
  chain_.push_back({step.number, rows_, step.position, stack.symbols(most_chain_symbols + 1),
                    expands ? std::optional(step.production) : std::nullopt});
  if (sheet_.is_latex()) write_table_rows(step, chain_.back());
  last_ = step.action;

  // Until it first fails, the attempt that has just come furthest goes on.
  if (step.position > furthest_ || step.action == Step::Action::accept) given_up_.clear();
  furthest_ = std::max(furthest_, step.position);
  if (given_up_.empty()) shared_ = chain_.size();
  for (; step.action == Step::Action::backtrack && !chain_.empty() && chain_.back().step >= step.to; chain_.pop_back())
    if (chain_.size() == shared_) given_up_.push_back(std::move(chain_[--shared_]));
}

std::string TraceSheet::configuration(const Link& link) const {
  Names stack = link.stack;
  stack.resize(std::min(stack.size(), most_chain_symbols));
  return fmt::format("(q,{0}{1},{0}{2})", sheet_.sign(" ", "\\quad "),
                     tape_text(link.position, run_->tape_size(), most_chain_symbols),
                     spelt(stack, false, stack.size() < link.stack.size()));
}

void TraceSheet::write_chain() {
  constexpr std::size_t widest_aligned = 60;
  std::size_t width = 0;
  for (std::size_t i = 0; i < chain_.size() && width < widest_aligned && !sheet_.is_latex(); ++i)
    width = std::clamp(detail::width_of(configuration(chain_[i])), width, widest_aligned);
  std::optional<std::size_t> production; // Of the move that leads to the next line.
  for (std::size_t i = 0; i < chain_.size(); ++i) {
    const bool follows_expansion = i > 0 && chain_[i - 1].production;
    if (fused_ && follows_expansion && !chain_[i].production && i + 1 < chain_.size()) continue;
    const std::string text = configuration(chain_[i]);
    std::string line = (i == 0 ? sheet_.sign("  ", "\\phantom{{}\\vdash{}}") : sheet_.sign("⊢ ", "{}\\vdash ")) + text;
    if (production) {
      const std::string padding(width - std::min(width, detail::width_of(text)), ' ');
      line += sheet_.sign(padding + "   ", "\\allowbreak\\hspace{2em}\\text{by }") + choice(*production);
    }
    sheet_.formula({line});
    production = chain_[i].production;
  }
}

void TraceSheet::end() {
  if (sheet_.is_latex()) sheet_.out() << "\\end{longtable}\n";
  const bool accepted = last_ == Step::Action::accept;
  chain_.resize(shared_);
  chain_.insert(chain_.end(), given_up_.rbegin(), given_up_.rend());
  sheet_.heading(accepted ? "The configurations that accept, with the top of the stack at the left"
                          : "The configurations of the furthest attempt, with the top of the stack at the left");
  write_chain();
  sheet_.skip();
  sheet_.say(accepted                        ? "Accepted: the tape is read and the stack is empty."
             : last_ == Step::Action::reject ? "Rejected: no attempt reads the tape and empties the stack."
                                             : "Stopped at a limit.");
}

} // namespace pdagen::tool
