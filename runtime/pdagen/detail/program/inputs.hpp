#ifndef PDAGEN_DETAIL_PROGRAM_INPUTS_HPP
#define PDAGEN_DETAIL_PROGRAM_INPUTS_HPP

// The inputs of a job: its files or its text, whole, by lines or by sentences.

#include "../function_ref.hpp"
#include "input_source.hpp"
#include "job.hpp"

namespace pdagen::detail::console {

struct Input {
  std::string_view name;
  std::string_view text;
  std::size_t lines_before = 0; ///< In its file, with `--lines`.
  // With `--each`: the window that begins with the text, and what came of looking for a sentence there.
  Window* window = nullptr;
  const Result<>* verdict = nullptr;

  /// Whether a limit has kept its end from being found, so that the text is only what has been read.
  bool is_undecided() const { return verdict != nullptr && !*verdict && verdict->error().kind != Error::Kind::syntax; }
  /// Of the text, as results count.
  std::size_t offset() const { return window != nullptr ? window->offset() : 0; }
  /// What a message can quote.
  std::string_view surroundings() const { return window != nullptr ? window->with_history() : text; }
  /// An error in the text, with the lines and columns of the file and the offsets of `surroundings()`.
  Error in_file(Error error) const {
    if (window != nullptr) return window->placed(std::move(error), surroundings().size() - window->text().size());
    error.line += lines_before;
    for (Error& note : error.notes) note.line += lines_before;
    return error;
  }
};

class InputReader {
public:
  InputReader(const Job& job, bool bytes, Output& out, FunctionRef<Status(const Input&)> visit)
      : job_(job), bytes_(bytes), out_(out), visit_(visit) {}

  Status run() {
    if (job_.text && !job_.files.empty()) give_up(Failure("give either --text or files, not both"));
    if (job_.each && job_.lines) give_up(Failure("give either --each or --lines, not both"));
    if (job_.each && job_.options.recover) give_up(Failure("--each stops at the first error, so it cannot --recover"));
    if (std::optional<std::string> text = job_.text) {
      name_ = "<text>";
      if (text->empty() && !job_.each) return visit_(Input{name_, ""});
      if (!bytes_ && job_.decode) job_.decode(name_, *text);
      visit_text(std::move(*text));
      return status_;
    }
    for (const std::string& path : job_.files.empty() ? std::vector<std::string>(1, "-") : job_.files) visit_file(path);
    return status_;
  }

private:
  void visit_file(const std::string& path) {
    name_ = shown_path(path);
    is_explained_ = false;
    // Whether a text is in the code page that was named is judged by all of it.
    if (job_.reads_in_pieces() && (bytes_ || !job_.decode)) return visit_pieces(InputSource(path, bytes_, out_));
    std::string text;
    if (const std::optional<Failure> failure = read_whole(path, text)) return report(*failure);
    visit_text(std::move(text));
  }

  /// A mark of UTF-8 is the lexer's to skip, so that offsets stay those of the file.
  std::optional<Failure> read_whole(const std::string& path, std::string& text) const {
    return failure_of_reading(path, [&] {
      std::optional<Failure> failure = try_to_read(path, none, text); // No parser takes more: offsets have 32 bits.
      if (failure || bytes_) return failure;
      if (job_.decode)
        job_.decode(name_, text); // It judges marks itself.
      else if (has_utf16_mark(text))
        text = utf8_from_utf16(text);
      return failure;
    });
  }

  void visit_text(std::string text) {
    if (job_.reads_in_pieces()) return visit_pieces(InputSource(std::move(text), out_));
    visit({name_, text});
  }

  void visit_pieces(InputSource&& source) {
    Window window(source);
    if (job_.each)
      visit_sentences(window, source);
    else
      visit_lines(window);
    if (source.failure())
      report(*source.failure());
    else if (job_.lines && window.failure != nullptr)
      report(Failure("cannot read " + name_ + ": " + window.failure, Status::limit));
  }

  void visit_sentences(Window& window, const InputSource& source) {
    Options options = job_.options;
    options.keep_skipped = false;
    for (;;) {
      const Result<> verdict = window.find_sentence(job_.recognize, options);
      if (verdict ? window.length == 0 : source.has_failed()) return;
      std::string_view text = window.text();
      if (verdict)
        text = text.substr(0, window.length);
      else if (!bytes_ && !window.has_ended())
        text.remove_suffix(unfinished_character(text));
      if (visit({name_, text, 0, &window, &verdict}) != Status::success || !verdict) return;
    }
  }

  void visit_lines(Window& window) {
    if (!bytes_) pass_over(window, byte_order_mark);
    for (std::size_t number = 0; window.has(1); ++number) {
      const std::size_t length = line_length(window);
      const std::string_view line_end = window.text().substr(length, 1);
      if (line_end.empty() && window.failure != nullptr) return;
      visit({name_, window.text().substr(0, length), number});
      window.pass(length + line_end.size());
      if (line_end == "\r") pass_over(window, "\n");
    }
  }

  static std::size_t line_length(Window& window) {
    std::size_t length = 0;
    while (window.has(length + 1))
      for (const std::string_view text = window.text(); length != text.size(); ++length)
        if (text[length] == '\n' || text[length] == '\r') return length;
    return length;
  }

  /// It waits only while those bytes may be coming.
  static void pass_over(Window& window, std::string_view bytes) {
    for (std::size_t i = 0; i != bytes.size(); ++i)
      if (!window.has(i + 1) || window.text()[i] != bytes[i]) return;
    window.pass(bytes.size());
  }

  Status visit(const Input& input) {
    const Status status = visit_(input);
    if (status == Status::rejected && !bytes_ && job_.explain_rejection && !is_explained_)
      is_explained_ = job_.explain_rejection(name_, input.text);
    status_ = worse(status_, status);
    return status;
  }

  void report(const Failure& failure) {
    out_.flush();
    Messages().headline(job_.program, error_heading, failure.what());
    status_ = worse(status_, failure.status);
  }

  const Job& job_;
  bool bytes_;
  Output& out_;
  FunctionRef<Status(const Input&)> visit_;
  std::string name_;
  bool is_explained_ = false;
  Status status_ = Status::success;
};

/// Calls `Status visit(const Input&)` for each file, text, line or sentence. An unreadable file is reported and passed
/// over. `bytes` says that the grammar is one of bytes, whose input is never decoded.
template <class Visit> Status for_each_input(const Job& job, bool bytes, Output& out, Visit visit) {
  return InputReader(job, bytes, out, visit).run();
}

} // namespace pdagen::detail::console

#endif
