#ifndef PDAGEN_DETAIL_CONSOLE_HPP
#define PDAGEN_DETAIL_CONSOLE_HPP

// Files and the terminal, for `pdagen` itself and for generated programs. Parsers never include this.

#include "../output/write_error.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>
#include <optional>
#include <stdexcept>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace pdagen::detail::console {

/// A program's exit status. Of several inputs, the highest counts.
enum class Status { success, rejected, fault, limit };

/// A wrong call, or a file that cannot be read or written.
struct Failure : std::runtime_error {
  Status status;
  explicit Failure(const std::string& message, Status exit = Status::fault) : runtime_error(message), status(exit) {}
};

/// The reader of the results has gone, as `head` does when it has enough. That ends the program with no message.
struct ClosedPipe {};

inline bool standard_error_takes_colour() {
#if __has_include(<unistd.h>)
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return (refusal == nullptr || *refusal == '\0') && (terminal == nullptr || std::strcmp(terminal, "dumb") != 0) &&
         isatty(STDERR_FILENO) != 0;
#else
  return false;
#endif
}

/// Messages on standard error. They are written when this goes, in one piece.
class Messages : private Output, public MessageWriter {
public:
  Messages() : MessageWriter(*this, standard_error_takes_colour()) {}
  // If standard error fails there is nowhere left to say so.
  ~Messages() override { static_cast<void>(std::fputs(take().c_str(), stderr)); }
};

/// Tells the user, and gives the exit status.
inline int conclude(std::string_view program, const Failure& failure) {
  Messages().headline(program, error_heading, failure.what());
  return static_cast<int>(failure.status);
}
/// A closed pipe ends the program by its signal, as it does any filter, but only once temporary files are gone.
inline int conclude(std::string_view /*program*/, ClosedPipe /*closed*/) {
#if defined(SIGPIPE)
  static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
  static_cast<void>(std::raise(SIGPIPE));
#endif
  return static_cast<int>(Status::fault);
}

// `give_up` throws a Failure or ClosedPipe for `run_guarded` to conclude, or without exceptions concludes it at once.
#if PDAGEN_EXCEPTIONS
template <class Problem> [[noreturn]] void give_up(const Problem& problem) { throw problem; }
#else
inline std::string_view running_program;
template <class Problem> [[noreturn]] void give_up(const Problem& problem) {
  std::exit(conclude(running_program, problem));
}
#endif

/// `what`, with the reason that the last system call gave.
inline Failure system_failure(const std::string& what) { return Failure(what + ": " + std::strerror(errno)); }

/// Owns an open file.
struct OpenFile {
  std::FILE* handle;

  explicit OpenFile(std::FILE* opened) : handle(opened) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { close(); }
  bool close() { return handle == nullptr || std::fclose(std::exchange(handle, nullptr)) == 0; }
};

/// How messages name a file.
inline std::string shown_path(const std::string& path) { return path == "-" ? "<stdin>" : path; }

/// The size of a file that has just been opened, or 0 if it does not tell.
inline std::size_t known_size(std::FILE* file) {
  if (file == nullptr || std::fseek(file, 0, SEEK_END) != 0) return 0;
  const long size = std::ftell(file);
  std::rewind(file);
  return size < 0 ? 0 : static_cast<std::size_t>(size);
}

/// `-` is standard input. It fails past `most` bytes, for a device may never end.
inline std::optional<Failure> try_to_read(const std::string& path, std::size_t most, std::string& bytes) {
  const OpenFile opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* file = path == "-" ? stdin : opened.handle;
  char piece[1 << 15];
  const std::size_t size = known_size(opened.handle);
  // The size counts only after a first read, for a folder claims any size and then fails.
  while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0 && bytes.size() <= most) {
    bytes.append(piece, std::fread(piece, 1, sizeof piece, file));
    if (size > most || std::ferror(file) != 0) break;
    if (size > bytes.capacity()) bytes.reserve(size);
  }
  if (file == nullptr || std::ferror(file) != 0) return system_failure("cannot read " + shown_path(path));
  if (size > most || bytes.size() > most)
    return Failure(shown_path(path) + " is longer than the limit of " + std::to_string(most) + " bytes", Status::limit);
  return std::nullopt;
}

/// The Failure that `read` returns or throws for this file, or that of a lack of memory.
template <class Read> std::optional<Failure> failure_of_reading([[maybe_unused]] const std::string& path, Read read) {
#if PDAGEN_EXCEPTIONS
  try {
    return read();
  } catch (const Failure& failure) {
    return failure;
  } catch (const std::bad_alloc&) {
    return Failure("out of memory while reading " + shown_path(path), Status::limit);
  }
#else
  return read();
#endif
}

/// As `try_to_read`, but gives up on a Failure.
inline std::string read_file(const std::string& path, std::size_t most) {
  std::string bytes;
  if (const auto failure = failure_of_reading(path, [&] { return try_to_read(path, most, bytes); })) give_up(*failure);
  return bytes;
}

/// Passes text on to an open file, and gives up if that does not take it. Call `flush` at the end.
class FileOutput : public Output {
public:
  explicit FileOutput(std::FILE* file = stdout, std::string name = "standard output")
      : file_(file), name_(std::move(name)) {}

  void flush() override {
    const std::string piece = take();
    if (std::fwrite(piece.data(), 1, piece.size(), file_) == piece.size() && std::fflush(file_) == 0) return;
    if (errno == EPIPE) give_up(ClosedPipe{});
    give_up(system_failure("cannot write to " + name_));
  }

private:
  std::FILE* file_;
  std::string name_;
};

/// Runs the body of `main`, so that a full disk or a lack of memory gives a message and a status.
template <class Body> int run_guarded(std::string_view program, Body body) {
#if defined(SIGPIPE) && defined(SIGXFSZ)
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
#endif
#if PDAGEN_EXCEPTIONS
  try {
    return static_cast<int>(body());
  } catch (const ClosedPipe& closed) {
    return conclude(program, closed);
  } catch (const Failure& failure) {
    return conclude(program, failure);
  } catch (const std::bad_alloc&) {
    return conclude(program, Failure("out of memory", Status::limit));
  } catch (const std::length_error&) {
    return conclude(program, Failure("out of memory", Status::limit));
  } catch (const std::exception& failure) {
    return conclude(program, Failure(failure.what()));
  }
#else
  running_program = program;
  std::set_new_handler([] {
    static_cast<void>(std::fprintf(stderr, "%.*s: error: out of memory\n", static_cast<int>(running_program.size()),
                                   running_program.data()));
    std::_Exit(static_cast<int>(Status::limit));
  });
  return static_cast<int>(body());
#endif
}

} // namespace pdagen::detail::console

#endif
