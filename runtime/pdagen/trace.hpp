#ifndef PDAGEN_TRACE_HPP
#define PDAGEN_TRACE_HPP

// Observers that write what `pdagen trace` does:
//
//     pdagen::TextTrace trace(std::cerr);
//     options.observer = &trace;

#include "detail/output/trace_json.hpp"
#include "detail/output/trace_table.hpp"

namespace pdagen {
inline namespace PDAGEN_VERSION_NAMESPACE {

namespace detail {

/// Passes on what a writer makes of each step at once, so that it is in order with the program's other output.
template <class Writer> class StreamedTrace : public Observer {
public:
  /// `stream` is anything that takes a `std::string` by `<<`, and must outlive this.
  template <class Stream>
  explicit StreamedTrace(Stream& stream)
      : stream_(&stream), write_([](void* to, const std::string& text) { *static_cast<Stream*>(to) << text; }) {}

  void begin(const ObservedRun& run) override {
    writer_.begin(run);
    pass_on();
  }
  void step(const Step& step, const StackView& stack) override {
    writer_.step(step, stack);
    pass_on();
  }
  void end() override {
    writer_.end();
    pass_on();
  }

private:
  void pass_on() { write_(stream_, out_.take()); }

  void* stream_;
  void (*write_)(void*, const std::string&);
  Output out_;
  Writer writer_{out_};
};

} // namespace detail

/// The numbered rules, a table with a row for each expansion and dead end, the verdict and the leftmost derivation.
using TextTrace = detail::StreamedTrace<detail::TableTraceWriter>;

/// A line of JSON for the grammar and the tape, and then one for each step.
using JsonTrace = detail::StreamedTrace<detail::JsonTraceWriter>;

} // namespace PDAGEN_VERSION_NAMESPACE
} // namespace pdagen

#endif
