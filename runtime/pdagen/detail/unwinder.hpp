#ifndef PDAGEN_DETAIL_UNWINDER_HPP
#define PDAGEN_DETAIL_UNWINDER_HPP

#include "base.hpp"

#if !PDAGEN_EXCEPTIONS
#include "function_ref.hpp"

#include <csetjmp>
#endif

namespace pdagen::detail {

// Note: stopping.
//
// A limit can be reached at any step or push, and the parse must then end at once, so that no fast path has to test
// for failure. With exceptions that is a throw. Without them it is a longjmp, which runs no destructors. So all that
// must not be left behind is in a list of cleanups, which are run first: every Buffer, and each DestroyOnStop. The
// jump never passes the user's code.

#if PDAGEN_EXCEPTIONS

/// Thrown inside a parse, and turned into an Error before it leaves.
struct OverLimit {
  const char* message;
};

class Unwinder {
public:
  [[noreturn]] PDAGEN_COLD static void stop(const char* message) { throw OverLimit{message}; }

  template <class Work> static const char* attempt(const Work& work) {
    try {
      work();
      return nullptr;
    } catch (const OverLimit& limit) {
      return limit.message;
    }
  }
};

struct Cleanup {
  Cleanup(Unwinder& /*unwinder*/, void (* /*run*/)(Cleanup&)) {}
};

#else

class Cleanup;

class Unwinder {
public:
  [[noreturn]] void stop(const char* message);
  const char* attempt(FunctionRef<void()> work);

private:
  friend class Cleanup;

  Cleanup* newest_ = nullptr;
  std::jmp_buf* innermost_ = nullptr;
  const char* message_ = nullptr;
};

/// While it lives, a stop of the present attempt calls `run`. Cleanups may go in any order.
class Cleanup {
public:
  Cleanup(Unwinder& unwinder, void (*run)(Cleanup&)) : run_(run), older_(unwinder.newest_), link_(&unwinder.newest_) {
    if (older_ != nullptr) older_->link_ = &older_;
    *link_ = this;
  }
  Cleanup(const Cleanup&) = delete;
  Cleanup& operator=(const Cleanup&) = delete;
  ~Cleanup() { unlink(); }

private:
  friend class Unwinder;

  void unlink() {
    if (link_ == nullptr) return;
    *link_ = older_;
    if (older_ != nullptr) older_->link_ = link_;
    link_ = nullptr;
  }

  void (*run_)(Cleanup&); ///< Null where an attempt begins.
  Cleanup* older_;
  Cleanup** link_; ///< What points to this.
};

PDAGEN_COLD inline void Unwinder::stop(const char* message) {
  while (newest_->run_ != nullptr) {
    Cleanup& cleanup = *newest_;
    cleanup.unlink();
    cleanup.run_(cleanup);
  }
  message_ = message;
  std::longjmp(*innermost_, 1);
}

PDAGEN_NOINLINE inline const char* Unwinder::attempt(FunctionRef<void()> work) {
  Cleanup beginning(*this, nullptr);
  std::jmp_buf here;
  std::jmp_buf* const outer = innermost_;
  innermost_ = &here;
  if (setjmp(here) == 0) {
    work();
    message_ = nullptr;
  }
  innermost_ = outer;
  return message_;
}

#endif

} // namespace pdagen::detail

#endif
