#pragma once

#include <cassert>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace pdagen::tool {

enum class TerminalId : std::uint32_t {};
enum class RuleId : std::uint32_t {};
enum class MarkerId : std::uint32_t {};
enum class GuardId : std::uint32_t {};

template <class Id> constexpr std::uint32_t index(Id id) { return static_cast<std::uint32_t>(id); }

/// The ids from `first` up to but not including `last`, for a range-based `for`.
template <class Id> struct IdRange {
  struct Iterator {
    std::uint32_t at;
    Id operator*() const { return Id{at}; }
    void operator++() { ++at; }
    bool operator==(const Iterator&) const = default;
  };
  std::uint32_t first, last;
  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
};

/// A vector that only one kind of id can index.
template <class Id, class T> class IdVector {
public:
  IdVector() = default;
  explicit IdVector(std::size_t size, const T& value = T()) : items_(size, value) {}

  decltype(auto) operator[](Id id) { return items_[index(id)]; }
  decltype(auto) operator[](Id id) const { return items_[index(id)]; }
  Id add(T item) {
    items_.push_back(std::move(item));
    return Id{size() - 1};
  }
  void resize(std::size_t size, const T& value = T()) { items_.resize(size, value); }

  std::uint32_t size() const { return static_cast<std::uint32_t>(items_.size()); }
  bool empty() const { return items_.empty(); }
  /// The ids that exist now, from the given index on.
  IdRange<Id> ids(std::uint32_t first = 0) const { return {first, size()}; }
  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }
  bool operator==(const IdVector&) const = default;

private:
  std::vector<T> items_;
};

/// One place in an alternative. Markers and guards match no input and occur only in the forms that parsers run.
class Symbol {
public:
  // Implicit, so that an alternative can be written as a list of ids.
  constexpr Symbol(TerminalId id) : Symbol(Kind::terminal, index(id)) {}
  constexpr Symbol(RuleId id) : Symbol(Kind::rule, index(id)) {}
  constexpr Symbol(MarkerId id) : Symbol(Kind::marker, index(id)) {}
  constexpr Symbol(GuardId id) : Symbol(Kind::guard, index(id)) {}

  constexpr bool is_terminal() const { return kind() == Kind::terminal; }
  constexpr bool is_rule() const { return kind() == Kind::rule; }
  constexpr bool is_marker() const { return kind() == Kind::marker; }
  constexpr bool is_guard() const { return kind() == Kind::guard; }
  /// Whether it is a terminal or a rule: a symbol in the textbook sense.
  constexpr bool is_grammatical() const { return is_terminal() || is_rule(); }

  constexpr TerminalId terminal() const { return TerminalId{number_as(Kind::terminal)}; }
  constexpr RuleId rule() const { return RuleId{number_as(Kind::rule)}; }
  constexpr MarkerId marker() const { return MarkerId{number_as(Kind::marker)}; }
  constexpr GuardId guard() const { return GuardId{number_as(Kind::guard)}; }

  /// A number that no other symbol has, for hashing.
  constexpr std::uint32_t key() const { return bits_; }
  friend constexpr auto operator<=>(Symbol, Symbol) = default;

private:
  enum class Kind : std::uint32_t { terminal, rule, marker, guard };
  static constexpr unsigned kind_bits = 2;
  constexpr Symbol(Kind kind, std::uint32_t number) : bits_(number << kind_bits | index(kind)) {}
  constexpr Kind kind() const { return Kind{bits_ & ((1U << kind_bits) - 1)}; }
  constexpr std::uint32_t number_as([[maybe_unused]] Kind expected) const {
    assert(kind() == expected);
    return bits_ >> kind_bits;
  }
  std::uint32_t bits_;
};

using Sequence = std::vector<Symbol>;

} // namespace pdagen::tool
