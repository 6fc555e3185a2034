#ifndef PDAGEN_DETAIL_PROGRAM_HPP
#define PDAGEN_DETAIL_PROGRAM_HPP

// "Parse these inputs and print the results", for `pdagen parse` and for programs generated with `--main`.

#include "../../result.hpp"
#include "../output/trace_json.hpp"
#include "../output/trace_table.hpp"
#include "../output/write_derivation.hpp"
#include "../output/write_latex.hpp"
#include "../output/write_skips.hpp"
#include "../output/write_tree.hpp"
#include "inputs.hpp"

namespace pdagen::detail::console {

/// Puts the errors on standard error, after the results that came before them.
inline Status report_errors(const Job& job, const Input& input, const std::vector<Error>& errors, Output& out) {
  if (errors.empty()) return Status::success;
  out.flush();
  Status status = Status::rejected;
  Messages messages;
  for (const Error& error : errors) {
    messages.located(input.name, error_heading, input.in_file(error), input.surroundings());
    if (const std::string note = job.explain_error ? job.explain_error(input.text, error) : ""; !note.empty())
      messages.headline(job.program, note_heading, note);
    if (error.kind == Error::Kind::limit) status = Status::limit;
    if (error.kind == Error::Kind::internal) status = Status::fault;
  }
  return status;
}

inline void write_json_result(Output& out, const Job& job, const Input& input, const Result<>& result,
                              const std::optional<Node<>>& root) {
  const std::vector<Error> errors = input.window != nullptr ? input.window->placed(result) : result.errors();
  out << (errors.empty() ? R"({"ok":true)" : R"({"ok":false,)");
  if (!errors.empty()) write_json_members(out, errors.front());
  if (errors.size() > 1) {
    for (std::size_t i = 0; i < errors.size(); ++i)
      write_json_members(out << (i == 0 ? R"(,"errors":[{)" : "},{"), errors[i]);
    out << "}]";
  }
  if (root) write_json(out << R"(,"tree":)", *root, input.offset());
  if (root && job.options.keep_skipped) write_json(out << R"(,"skipped":)", result.skipped(), input.offset());
  out << "}\n";
}

inline void write_result(Output& out, const Job& job, const Input& input, const Result<>& result,
                         const std::optional<Node<>>& root) {
  const Format format = job.format.value_or(job.reads_in_pieces() ? Format::sexpr : Format::tree);
  if (format == Format::json) return write_json_result(out, job, input, result, root);
  if (!root) {
    // Among several results, a missing one would shift those after it.
    if (!job.reads_in_pieces() && job.files.size() <= 1 && format != Format::latex) return;
    const std::string_view word = result.error().kind == Error::Kind::syntax ? "rejected" : "undecided";
    out << (format == Format::dot ? "digraph " : "") << word;
    out << (format == Format::dot ? " {}\n" : format == Format::latex ? "\\par\n" : "\n");
  } else if (format == Format::sexpr) {
    write_sexpr(out, *root);
    if (job.options.keep_skipped) write_sexpr(out << ' ', result.skipped());
    out << '\n';
  } else if (format == Format::dot) {
    write_dot(out, *root);
  } else if (format == Format::derivation || format == Format::rightmost) {
    write_derivation(out, *root, format == Format::rightmost, job.reads_in_pieces() ? ' ' : '\n');
  } else if (format == Format::latex) {
    write_latex_tree(out, *root);
  } else {
    write_outline(out, *root);
    write_outline(out, result.skipped(), input.offset());
  }
}

inline constexpr std::size_t default_trace_steps = 200'000;

inline Options tracing_options(const Job& job, Observer& observer) {
  Options options = job.options;
  options.observer = &observer;
  options.observe_with_memo = job.memo;
  if (options.max_steps == Options::unlimited) options.max_steps = default_trace_steps;
  return options;
}

inline Status report_traced_errors(const Job& job, const Input& input, const std::vector<Error>& errors, Output& out) {
  const Status status = report_errors(job, input, errors, out);
  if (status == Status::limit && job.options.max_memory == Options::unlimited)
    Messages().headline(job.program, note_heading,
                        job.memo
                            ? "--max-steps raises the limit"
                            : "--max-steps raises the limit, and --memo keeps the automaton from repeating itself");
  return status;
}

/// Runs the automaton again with no memory, to tell what remembering saved.
template <class ParseTree>
void write_plain_cost(const Job& job, const Input& input, Output& out, const ParseTree& parse_tree) {
  struct Counter : Observer {
    std::size_t expansions = 0;
    bool finished = false;
    void step(const Step& step, const StackView& /*stack*/) override {
      expansions += step.action == Step::Action::expand ? 1 : 0;
      finished = step.action == Step::Action::accept || step.action == Step::Action::reject;
    }
  } counter;
  Options options = tracing_options(job, counter);
  options.observe_with_memo = false;
  static_cast<void>(parse_tree(input.text, options));
  out << "\nPlain backtracking " << (counter.finished ? "takes " : "has not finished after ");
  out << counted(counter.expansions, "expansion") << ".\n";
}

/// Writes the automaton's steps. A table is followed by the tree.
template <class ParseTree>
Status trace_input(const Job& job, const Input& input, Output& out, const ParseTree& parse_tree) {
  JsonTraceWriter json(out);
  TableTraceWriter table(out);
  const bool is_json = job.format == Format::json;
  const auto result = parse_tree(input.text, is_json ? tracing_options(job, json) : tracing_options(job, table));
  if (!is_json && job.memo) write_plain_cost(job, input, out, parse_tree);
  if (!is_json && job.format != Format::silent && result.has_value())
    write_result(out << "\nTree:\n", job, input, result, Node<>(result->root()));
  return report_traced_errors(job, input, result.errors(), out);
}

/// `parse_tree` is called with `(std::string_view, const Options&)`.
template <class ParseTree> Status run_job(const Job& job, bool bytes, Output& out, const ParseTree& parse_tree) {
  const bool is_document = job.format == Format::latex && !job.trace;
  if (is_document) out << latex_trees_opening;
  const Status worst = for_each_input(job, bytes, out, [&](const Input& input) {
    const auto report = [&](const Result<>& result, const std::optional<Node<>>& root) {
      const Status status = report_errors(job, input, result.errors(), out);
      if (job.format != Format::silent) write_result(out, job, input, result, root);
      return status;
    };
    if (job.trace && !input.is_undecided()) return trace_input(job, input, out, parse_tree);
    if (input.verdict != nullptr && (!*input.verdict || job.format == Format::silent))
      return report(*input.verdict, {});
    if (job.format == Format::silent) return report(job.recognize(input.text, job.options), {});
    const auto result =
        parse_tree(input.text, input.window != nullptr ? input.window->options_for_sentence(job.options) : job.options);
    return result.has_value() ? report(result, Node<>(result->root())) : report(result, {});
  });
  if (is_document) out << latex_trees_closing;
  return worst;
}

inline std::string choices_of(const JobFlag& flag) {
  std::string list;
  for (const std::string_view choice : flag.choices) list.append(list.empty() ? "" : "|").append(choice);
  return list;
}

inline void write_usage(Output& out, std::string_view program) {
  out << "Usage: " << program << " [OPTION...] [FILE...]\n\n"
      << "Parses each FILE, or standard input, and prints its tree.\n\nOptions:\n";
  for (const JobFlag& flag : job_flags) {
    out << "  --" << flag.name << (flag.value.empty() ? "" : " ");
    out << (flag.choices.size == 0 ? std::string(flag.value) : choices_of(flag)) << "\n      " << flag.help << '\n';
  }
  out << "\nExit status: 0 accepted, 1 rejected, 2 a wrong call or an unreadable file, 3 a limit was reached.\n";
}

inline const JobFlag& flag_named(std::string_view word) {
  for (const JobFlag& flag : job_flags)
    if (word.substr(0, 2) == "--" && word.substr(2) == flag.name) return flag;
  give_up(Failure("unknown option '" + std::string(word) + "'; --help lists the options"));
}

/// Applies `--name`, `--name=value` or `--name value`. `next` may be null. Returns whether it was the value.
inline bool apply_flag(Job& job, std::string_view word, const char* next) {
  const std::size_t equals = word.find('=');
  const std::string name(word.substr(0, equals));
  const JobFlag& flag = flag_named(name);
  const bool joined = equals != std::string_view::npos, separate = !joined && !flag.value.empty();
  if (joined && flag.value.empty()) give_up(Failure(name + " takes no value"));
  if (separate && next == nullptr) give_up(Failure(name + " needs a value"));
  const std::string_view value = separate ? next : joined ? word.substr(equals + 1) : "";
  if (!takes(flag, value)) give_up(Failure(name + " takes " + choices_of(flag) + ", not '" + std::string(value) + "'"));
  flag.apply(job, value);
  return separate;
}

/// Returns false if the call asks for help.
inline bool read_arguments(Job& job, int argc, char** argv) {
  bool only_files = false;
  for (int i = 1; i < argc; ++i) {
    const std::string_view word = argv[i];
    if (only_files || word.size() < 2 || word[0] != '-')
      job.files.emplace_back(word);
    else if (word == "--help" || word == "-h")
      return false;
    else if (word == "--")
      only_files = true;
    else if (apply_flag(job, word, i + 1 < argc ? argv[i + 1] : nullptr))
      ++i;
  }
  if (job.memo && !job.trace) give_up(Failure("--memo needs --trace"));
  return true;
}

/// All of a generated program's `main`.
template <class Recognize, class ParseTree>
int run_main(int argc, char** argv, bool bytes, Recognize recognize, ParseTree parse_tree) {
  const std::string_view path = argc > 0 ? argv[0] : "parser";
  Job job;
  job.program = path.substr(path.find_last_of("/\\") + 1);
  job.recognize = recognize;
  return run_guarded(job.program, [&] {
    FileOutput out;
    Status status = Status::success;
    if (read_arguments(job, argc, argv))
      status = run_job(job, bytes, out, parse_tree);
    else
      write_usage(out, job.program);
    out.flush();
    return status;
  });
}

} // namespace pdagen::detail::console

namespace pdagen::detail {
using console::run_main;
} // namespace pdagen::detail

#endif
