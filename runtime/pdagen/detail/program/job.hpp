#ifndef PDAGEN_DETAIL_JOB_HPP
#define PDAGEN_DETAIL_JOB_HPP

#include "../../error.hpp"
#include "../../options.hpp"
#include "console.hpp"

#include <charconv>
#include <functional>
#include <optional>
#include <vector>

namespace pdagen::detail::console {

enum class Format { tree, sexpr, json, dot, derivation, rightmost, latex, silent };
inline constexpr std::string_view format_names[] = {"tree",       "sexpr",     "json",  "dot",
                                                    "derivation", "rightmost", "latex", "none"};

/// What `pdagen parse` or a generated program is asked to do.
struct Job {
  std::string program; ///< For messages that have no place.
  std::vector<std::string> files;
  std::optional<std::string> text;
  bool lines = false;
  bool trace = false, memo = false;
  std::optional<Format> format;
  Options options;
  /// For code pages, which only `pdagen` knows. Neither is called for a grammar of bytes.
  std::function<void(std::string_view name, std::string& text)> decode;
  std::function<void(std::string_view name, std::string_view text)> explain_rejection;
  /// Gives a note to print after an error, or nothing.
  std::function<std::string(std::string_view text, const Error& error)> explain_error;
};

/// A flag of both `pdagen parse` and generated programs.
struct JobFlag {
  std::string_view name;
  std::string_view value; ///< What help calls its value. Empty if it takes none.
  std::string_view help;
  void (*apply)(Job& job, std::string_view value);
  Slice<std::string_view> choices = {};
  bool only_generated = false; ///< `pdagen` has a command for it instead.
};

/// The value of the flag `--name`. With `units` it may end in K, M or G, for powers of 1024. Gives up on any other.
inline std::size_t whole_number(std::string_view name, std::string_view value, bool units = false) {
  const std::size_t unit = units && !value.empty() ? std::string_view("KMGkmg").find(value.back()) : 6;
  const std::size_t shift = unit < 6 ? 10 * (unit % 3 + 1) : 0;
  const char* end = value.data() + value.size() - (shift == 0 ? 0 : 1);
  std::size_t number = 0;
  const auto [stop, problem] = std::from_chars(value.data(), end, number);
  const std::string flag = "--" + std::string(name), given(value);
  if (problem == std::errc::invalid_argument || stop != end)
    give_up(Failure(flag + " takes a whole number" + (units ? " of bytes, K, M or G" : "") + ", not '" + given + "'"));
  if (problem != std::errc{} || number > Options::unlimited >> shift)
    give_up(Failure(flag + ' ' + given + " is too large"));
  return number << shift;
}

/// The value's place among the choices, or their number if it is none of them.
inline Index choice_index(Slice<std::string_view> choices, std::string_view value) {
  Index index = 0;
  while (index < choices.size && choices[index] != value) ++index;
  return index;
}

inline bool takes(const JobFlag& flag, std::string_view value) {
  return flag.choices.size == 0 || choice_index(flag.choices, value) < flag.choices.size;
}

inline constexpr JobFlag job_flags[] = {
    {"text", "TEXT", "Parse this text instead of files.",
     [](Job& job, std::string_view value) { job.text = std::string(value); }},
    {"lines", "", "Make each line an input of its own, with one result for each.",
     [](Job& job, std::string_view) { job.lines = true; }},
    {"recover", "", "Go on after a syntax error: report each, and print a tree with error nodes.",
     [](Job& job, std::string_view) { job.options.recover = true; }},
    {"skipped", "", "Also print the skips that have a name, such as comments.",
     [](Job& job, std::string_view) { job.options.keep_skipped = true; }},
    {"format", "FORMAT", "How to print results. The default is tree, and sexpr with --lines.",
     [](Job& job, std::string_view value) { job.format = static_cast<Format>(choice_index(format_names, value)); },
     format_names},
    {"max-steps", "N", "Give up on an input after N steps of searching or of locating an error.",
     [](Job& job, std::string_view value) { job.options.max_steps = whole_number("max-steps", value); }},
    {"max-memory", "SIZE", "Give up on an input whose parse needs more memory than this, such as 64M.",
     [](Job& job, std::string_view value) { job.options.max_memory = whole_number("max-memory", value, true); }},
    {"trace",
     "",
     "Show the steps of the pushdown automaton as a table, or with --format json a line each.",
     [](Job& job, std::string_view) { job.trace = true; },
     {},
     true},
    {"memo",
     "",
     "Let the traced automaton remember what it has tried, so that it never takes exponential time.",
     [](Job& job, std::string_view) { job.memo = true; },
     {},
     true},
};

struct Input {
  std::string_view name;
  std::string_view text;
  std::size_t lines_before = 0; ///< In its file.
};

/// Gets the text that a file holds. A mark of UTF-8 is the lexer's to skip, so that offsets stay those of the file.
inline std::optional<Failure> read_input(const Job& job, const std::string& path, bool bytes, std::string& text) {
  return failure_of_reading(path, [&] {
    std::optional<Failure> failure = try_to_read(path, none, text); // No parser takes more, since offsets have 32 bits.
    if (failure || bytes) return failure;
    if (job.decode)
      job.decode(shown_path(path), text); // It judges marks itself.
    else if (has_utf16_mark(text))
      text = utf8_from_utf16(text);
    return failure;
  });
}

inline Status worse(Status a, Status b) { return a < b ? b : a; }

template <class Visit> Status for_each_line(std::string_view name, std::string_view text, bool bytes, Visit& visit) {
  if (!bytes && text.substr(0, byte_order_mark.size()) == byte_order_mark) text.remove_prefix(byte_order_mark.size());
  Status status = Status::success;
  for (std::size_t begin = 0, number = 0; begin < text.size(); ++number) {
    std::size_t end = begin;
    while (end < text.size() && text[end] != '\n' && text[end] != '\r') ++end;
    status = worse(status, visit(Input{name, text.substr(begin, end - begin), number}));
    begin = end + (text.substr(end, 2) == "\r\n" ? 2 : 1);
  }
  return status;
}

/// Calls `Status visit(const Input&)` for each file, text or line. An unreadable file is reported and passed over.
/// `bytes` says that the grammar is one of bytes, whose input is never decoded.
template <class Visit> Status for_each_input(const Job& job, bool bytes, Output& out, Visit visit) {
  const auto visit_text = [&](std::string_view name, std::string_view text) {
    const Status status = job.lines ? for_each_line(name, text, bytes, visit) : visit(Input{name, text});
    if (status == Status::rejected && !bytes && job.explain_rejection) job.explain_rejection(name, text);
    return status;
  };
  if (job.text && !job.files.empty()) give_up(Failure("give either --text or files, not both"));
  if (std::optional<std::string> text = job.text) {
    if (text->empty()) return visit(Input{"<text>", ""});
    if (!bytes && job.decode) job.decode("<text>", *text);
    return visit_text("<text>", *text);
  }
  Status status = Status::success;
  for (const std::string& path : job.files.empty() ? std::vector<std::string>(1, "-") : job.files) {
    std::string text;
    if (const std::optional<Failure> failure = read_input(job, path, bytes, text)) {
      out.flush();
      Messages().headline(job.program, error_heading, failure->what());
      status = worse(status, failure->status);
      continue;
    }
    status = worse(status, visit_text(shown_path(path), text));
  }
  return status;
}

} // namespace pdagen::detail::console

#endif
