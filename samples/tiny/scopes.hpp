#pragma once

#include "tiny_views.hpp"

#include <map>
#include <string>
#include <vector>

namespace view = tiny::view;

/// What the names in nested blocks stand for.
template <class Meaning> class Scopes {
public:
  void open() { scopes_.emplace_back(); }
  void close() { scopes_.pop_back(); }
  void define(std::string_view name, Meaning meaning) { scopes_.back()[std::string(name)] = std::move(meaning); }

  Meaning* find(std::string_view name) {
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope)
      if (const auto found = scope->find(name); found != scope->end()) return &found->second;
    return nullptr;
  }

private:
  std::vector<std::map<std::string, Meaning, std::less<>>> scopes_{1};
};

/// They see only their parameters and each other.
using Functions = std::map<std::string, view::Item::Function, std::less<>>;

struct Mistake {
  pdagen::Span span;
  std::string message;
};
