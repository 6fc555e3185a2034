#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

// It is named like a generated type, which must not hide it from actions. It can only be moved.
struct Node {
  Node(int number, std::shared_ptr<int> witness) : number(std::make_unique<int>(number)), witness(std::move(witness)) {}
  std::unique_ptr<int> number;
  std::shared_ptr<int> witness;
};

struct Record {
  std::string log;
  std::shared_ptr<int> witness = std::make_shared<int>(); ///< Counts the nodes that are alive.
};

inline std::string shown(const std::string& text) { return text; }
inline std::string shown(bool truth) { return truth ? "yes" : "no"; }
inline std::string shown(const Node& node) { return std::to_string(*node.number); }
template <class T> std::string shown(const std::optional<T>& value) { return value ? shown(*value) : "-"; }
template <class T> std::string shown(const std::vector<T>& values) {
  std::string text;
  for (const auto& value : values) text += (text.empty() ? "" : " ") + shown(value);
  return '[' + text + ']';
}
