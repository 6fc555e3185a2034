#ifndef PDAGEN_DETAIL_TRACE_TABLE_HPP
#define PDAGEN_DETAIL_TRACE_TABLE_HPP

#include "trace_labels.hpp"

namespace pdagen::detail {

inline std::string counted(std::size_t count, const char* thing) {
  return std::to_string(count) + ' ' + thing + (count == 1 ? "" : "s");
}

/// Writes the table that a compilers course draws. Its numbered rows are the expansions, with no rows for matches, and
/// a whole recalled phrase is one row.
class TableTraceWriter : public Observer {
public:
  explicit TableTraceWriter(Output& out) : out_(out) {}

  void begin(const ObservedRun& run) override {
    run_ = &run;
    productions_ = run.productions();
    labels_ = TraceLabels(productions_, run.terminals());
    progress_ = {};
    tape_width_ = (std::max)(width_of(tape_text(0, run.tape_size(), widest_column)), std::size_t{4});
    stack_width_ = labels_.separator().empty() ? (std::min)(2 * tape_width_ + 8, widest_column) : widest_column + 8;
    write_grammar();
    write_row("Step", "Tape", "Stack", "Action");
  }

  void step(const Step& step, const StackView& stack) override {
    progress_.furthest = (std::max)(progress_.furthest, step.position);
    if (step.remembered) return recall(step, stack);
    if (step.action == Step::Action::match) return;
    std::string number, action = "accept";
    if (step.action == Step::Action::expand) {
      ++progress_.expansions;
      progress_.path.push_back({step.number, ++progress_.rows, step.production});
      number = std::to_string(progress_.rows);
      action = choice(step.production) + arrow + labels_.of(productions_[step.production].symbols);
    } else if (step.action != Step::Action::accept) {
      ++progress_.dead_ends;
      action = obstacle(step, stack) + (step.action == Step::Action::reject ? ": no choice is left" : go_back(step.to));
    }
    progress_.last = step.action;
    write_row(number, tape_text(step.position, run_->tape_size(), tape_width_), stack_text(stack), action);
  }

  void end() override {
    const bool accepted = progress_.last == Step::Action::accept, rejected = progress_.last == Step::Action::reject;
    out_ << (accepted ? "\nAccepted" : rejected ? "\nRejected" : "\nStopped at a limit") << " after ";
    out_ << counted(progress_.expansions, "expansion") << " and " << counted(progress_.dead_ends, "dead end") << ".\n";
    if (progress_.recalls != 0) out_ << "Remembering recalled " << counted(progress_.recalls, "phrase") << ".\n";
    if (progress_.cut_short != 0) out_ << "Remembering cut short " << counted(progress_.cut_short, "attempt") << ".\n";
    if (accepted) return write_derivation();
    out_ << "The furthest attempt matched " << counted(progress_.furthest, "token") << " and met ";
    out_ << next_token(progress_.furthest) << ".\n";
  }

private:
  static constexpr const char *arrow = " \xE2\x86\x92 ", *derives = " \xE2\x87\x92";
  static constexpr std::size_t widest_column = 32, line_width = 100, most_listed = 300, most_spelt_out = 40;

  struct Expansion {
    std::size_t step, row, production;
  };
  struct Recall {
    std::string_view rule;
    std::string stack;
    std::size_t position = 0, symbols_left = 0;
  };
  struct Progress {
    std::vector<Expansion> path; ///< Those that have not been undone.
    Recall recall;
    std::size_t rows = 0, expansions = 0, dead_ends = 0, recalls = 0, cut_short = 0, furthest = 0;
    Step::Action last = Step::Action::expand;
  };

  static std::string padding(std::string_view text, std::size_t width) {
    return std::string(width - (std::min)(width, width_of(text)), ' ');
  }

  void write_row(std::string_view number, std::string_view tape, std::string_view stack, std::string_view action) {
    out_ << padding(number, 6) << number << "  " << tape << padding(tape, tape_width_) << "  ";
    out_ << stack << padding(stack, stack_width_) << "  " << action << "\n";
  }

  std::string choice(std::size_t production) const {
    return labels_.of(productions_[production].rule) + '(' + std::to_string(productions_[production].alternative) + ')';
  }

  void write_grammar() {
    if (productions_.size() > most_listed) {
      out_ << "The grammar has " << productions_.size() << " alternatives, too many to list.\n\n";
      return;
    }
    out_ << "Grammar:\n";
    for (std::size_t i = 0; i < productions_.size(); ++i)
      out_ << "  " << choice(i) << arrow << labels_.of(productions_[i].symbols) << "\n";
    out_ << "\n";
  }

  /// The tokens from `first` to `last`, or as many as fit. The first is shown whatever its width.
  std::string tape_text(std::size_t first, std::size_t last, std::size_t width) const {
    std::string text;
    for (std::size_t position = first; position != last; ++position) {
      const std::size_t size = text.size();
      labels_.append(text, labels_.of(run_->token(position)));
      if (position != first && width_of(text) + (position + 1 == last ? 0 : 1) > width)
        return text.erase(size).append(ellipsis_sign);
    }
    return text.empty() ? std::string(epsilon_sign) : text;
  }

  std::string stack_text(const StackView& stack) const {
    std::string text;
    const std::vector<std::string_view> symbols = stack.symbols(stack_width_);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      std::string longer = labels_.of(symbols[i]).append(i == 0 ? "" : labels_.separator()) + text;
      if (i != 0 && 3 + width_of(longer) + (i + 1 == symbols.size() ? 0 : 1) > stack_width_)
        return "Z0 " + std::string(ellipsis_sign) + text;
      text = std::move(longer);
    }
    return "Z0 " + text;
  }

  std::string spoken(std::string_view name) const { return legible(run_->description(name)); }

  std::string next_token(std::size_t position) const {
    if (position == run_->tape_size()) return "the end of the tape";
    const ObservedRun::Token token = run_->token(position);
    return token.name == "$error" ? "text that is no token" : spoken(token.name);
  }

  std::string obstacle(const Step& step, const StackView& stack) {
    switch (step.dead_end) {
    case Step::DeadEnd::wrong_token:
      return spoken(stack.symbols(1)[0]) + " does not match " + next_token(step.position);
    case Step::DeadEnd::no_alternative:
      return "no alternative of " + spoken(stack.symbols(1)[0]) + " fits " + next_token(step.position);
    case Step::DeadEnd::input_left: return "the stack is empty before " + next_token(step.position);
    case Step::DeadEnd::precedence: return "precedence or a condition forbids " + next_token(step.position) + " here";
    default: ++progress_.cut_short; return "tried before";
    }
  }

  std::string go_back(std::size_t step) {
    while (progress_.path.back().step != step) progress_.path.pop_back();
    const std::size_t row = progress_.path.back().row;
    progress_.path.pop_back();
    return ": back to step " + std::to_string(row);
  }

  void recall(const Step& step, const StackView& stack) {
    Recall& phrase = progress_.recall;
    const bool expands = step.action == Step::Action::expand;
    if (phrase.symbols_left == 0) phrase = {productions_[step.production].rule, stack_text(stack), step.position, 1};
    if (expands) {
      progress_.path.push_back({step.number, progress_.rows + 1, step.production});
      phrase.symbols_left += productions_[step.production].symbols.size();
    }
    if (--phrase.symbols_left != 0) return;
    ++progress_.recalls;
    const std::string text = tape_text(phrase.position, step.position + (expands ? 0 : 1), widest_column);
    write_row(std::to_string(++progress_.rows), tape_text(phrase.position, run_->tape_size(), tape_width_),
              phrase.stack, labels_.of(phrase.rule) + derives + "* " + text + "  (remembered)");
  }

  /// Fills lines with words that each begin with a space.
  void write_word(const std::string& word, std::size_t& column) {
    if (column != 0 && column + width_of(word) > line_width) {
      out_ << "\n";
      column = 0;
    }
    out_ << (column == 0 ? " " : "") << word;
    column += width_of(word);
  }

  void write_derivation() {
    std::size_t column = 0;
    out_ << "\nLeftmost derivation:\n";
    for (const Expansion& each : progress_.path) write_word(' ' + choice(each.production), column);
    out_ << "\n";
    if ((std::max)(progress_.path.size(), run_->tape_size()) > most_spelt_out) return;
    std::vector<std::string_view> form{run_->start()};
    write_word(' ' + labels_.of(form), column = 0);
    for (const Expansion& each : progress_.path) {
      const ObservedRun::Production& production = productions_[each.production];
      const auto after = form.erase(std::find(form.begin(), form.end(), production.rule));
      form.insert(after, production.symbols.begin(), production.symbols.end());
      write_word(derives + (' ' + labels_.of(form)), column);
    }
    out_ << "\n";
  }

  Output& out_;
  const ObservedRun* run_ = nullptr;
  std::vector<ObservedRun::Production> productions_;
  TraceLabels labels_;
  std::size_t tape_width_ = 0, stack_width_ = 0;
  Progress progress_;
};

} // namespace pdagen::detail

#endif
