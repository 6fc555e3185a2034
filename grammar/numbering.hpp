#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace pdagen::tool {

/// Gives equal values one number, counting from 0. A value stays where it is while others are added.
template <class Value> class Numbering {
public:
  Numbering() = default;
  Numbering(Numbering&&) noexcept = default;

  template <class Given = Value> std::uint32_t number_of(Given&& value) {
    const auto [entry, is_new] = numbers_.try_emplace(std::forward<Given>(value), size());
    if (is_new) values_.push_back(&entry->first);
    return entry->second;
  }
  bool contains(const Value& value) const { return numbers_.contains(value); }
  const Value& operator[](std::uint32_t number) const { return *values_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(values_.size()); }

private:
  std::map<Value, std::uint32_t> numbers_;
  std::vector<const Value*> values_;
};

} // namespace pdagen::tool
