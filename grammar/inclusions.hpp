#pragma once

#include "grammar/graph.hpp"
#include "grammar/terminal_set.hpp"

#include <span>

namespace pdagen::tool {

/// Whether the target grew.
bool insert_except(TerminalSet& target, const TerminalSet& source, const TerminalSet& blocked);

/// Inclusions between sets, and their least solution.
class Inclusions {
public:
  explicit Inclusions(std::size_t sets) : sources_(sets), blocked_(sets) {}

  void add(std::uint32_t target, std::uint32_t source, const TerminalSet& blocked = {});
  void solve(std::span<TerminalSet> sets) const;

private:
  bool pull(const std::vector<std::uint32_t>& targets, std::span<TerminalSet> sets) const;

  Graph sources_;
  std::vector<std::vector<TerminalSet>> blocked_;
};

} // namespace pdagen::tool
