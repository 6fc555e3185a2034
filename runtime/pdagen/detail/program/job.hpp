#ifndef PDAGEN_DETAIL_JOB_HPP
#define PDAGEN_DETAIL_JOB_HPP

#include "../../options.hpp"
#include "../../result.hpp"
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
  bool lines = false, each = false;
  bool trace = false, memo = false;
  std::optional<Format> format;
  Options options;
  /// Finds the sentences for `each`.
  std::function<Result<>(std::string_view text, const Options& options)> recognize;
  /// For code pages, which only `pdagen` knows. Neither is called for a grammar of bytes. The second tells whether it
  /// had anything to say.
  std::function<void(std::string_view name, std::string& text)> decode;
  std::function<bool(std::string_view name, std::string_view text)> explain_rejection;
  /// Gives a note to print after an error, or nothing.
  std::function<std::string(std::string_view text, const Error& error)> explain_error;

  bool reads_in_pieces() const { return lines || each; }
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
    {"each", "",
     "Read a series of sentences, each the longest that begins where the last ended, with one result for each.",
     [](Job& job, std::string_view) { job.each = true; }},
    {"recover", "", "Go on after a syntax error: report each, and print a tree with error nodes.",
     [](Job& job, std::string_view) { job.options.recover = true; }},
    {"skipped", "", "Also print the skips that have a name, such as comments.",
     [](Job& job, std::string_view) { job.options.keep_skipped = true; }},
    {"format", "FORMAT", "How to print results. The default is tree, and sexpr with --lines or --each.",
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

inline Status worse(Status a, Status b) { return a < b ? b : a; }

} // namespace pdagen::detail::console

#endif
