#pragma once

#include <pdagen/detail/output/output.hpp>
#include <pdagen/observer.hpp>
#include <pdagen/result.hpp>
#include <pdagen/tree.hpp>

namespace pdagen::tool {

/// Records one run, and writes it as a page of HTML that needs no other file. `trace_page/model.js` describes the data.
class TracePage : public Observer {
public:
  /// `with_tree` adds the author's tree, for when the automaton's is another.
  TracePage(std::string_view title, std::string_view remark, bool with_tree);

  void begin(const ObservedRun& run) override;
  void step(const Step& step, const StackView& stack) override;

  void write(detail::Output& out, const Result<Tree<>>& result);

private:
  bool with_tree_;
  detail::Output data_, steps_;
};

} // namespace pdagen::tool
