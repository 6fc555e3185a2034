#ifndef PDAGEN_DETAIL_REPAIRED_TAPE_HPP
#define PDAGEN_DETAIL_REPAIRED_TAPE_HPP

#include "../buffer.hpp"
#include "../lex/inputs.hpp"
#include "../parse/tree_builder.hpp"

#include <algorithm>

namespace pdagen::detail {

/// The tokens that recovery has made a sentence of, and where they differ from the input.
class RepairedTape {
public:
  struct Repair {
    enum class Kind : Index {
      passed_over,
      replaced,
      supplied
    }; ///< The first is input before the piece; the others make it up.
    Index piece, begin, end;
    Kind kind;
  };

  explicit RepairedTape(Budget& budget) : budget_(&budget), pieces_(budget), repairs_(budget) {}

  Index size() const { return pieces_.size(); }
  void keep(Piece piece) { pieces_.push(piece); }
  /// Undoes the last `keep`.
  void take_back() { pieces_.pop(); }
  void skip(Index begin, Index end) { repairs_.push({pieces_.size(), begin, end, Repair::Kind::passed_over}); }
  void replace(Piece piece, Index token) { make_up(piece, token, Repair::Kind::replaced); }
  void supply(Index token) {
    const Index end = (std::max)(pieces_.empty() ? 0 : pieces_.back().end, repairs_.empty() ? 0 : repairs_.back().end);
    make_up({token, end, end, {}}, token, Repair::Kind::supplied);
  }

  const Buffer<Repair>& repairs() const { return repairs_; }
  const Piece* tape() const { return pieces_.begin(); }

  /// Calls `visit(piece, origin)` for each token and each stretch of skipped input, in order.
  template <class Visit> void replay(Visit visit) const {
    const Repair* repair = repairs_.begin();
    for (Index i = 0; i < pieces_.size(); ++i) {
      Origin origin = Origin::text;
      for (; repair != repairs_.end() && repair->piece == i; ++repair) {
        if (repair->kind != Repair::Kind::passed_over) origin = Origin::made_up;
        if (repair->kind == Repair::Kind::passed_over)
          visit(Piece{none, repair->begin, repair->end, {}}, Origin::passed_over);
      }
      visit(pieces_[i], origin);
    }
  }

  /// In the tree of this tape, makes each token that the input did not have an error node, and adds one for each
  /// stretch of skipped input, in the smallest phrase that began before it.
  PDAGEN_COLD void add_error_nodes(TreeData& tree) const {
    const Index tokens = tree.vocabulary->tokens.size, error = tokens - 1;
    if (tree.records[tree.size - 1].kind < tokens) {
      // A start rule that has left only a token has no place for children, so the token stands for all the input.
      tree.stand_ins.push_back({0, tree.records[0].kind});
      tree.records[0] = {error, 0, static_cast<Index>(tree.text.size())};
      return;
    }
    Buffer<Record> records(*budget_);
    Buffer<Index> moved(*budget_);
    const Repair* repair = repairs_.begin();
    for (Index i = 0, leaf = 0; i < tree.size; ++i) {
      Record record = tree.records[i];
      const bool is_root = i + 1 == tree.size, is_leaf = record.kind < tokens;
      for (; (is_leaf || is_root) && repair != repairs_.end() && repair->piece == leaf; ++repair) {
        if (repair->kind == Repair::Kind::passed_over) {
          records.push({error, repair->begin, repair->end});
        } else {
          tree.stand_ins.push_back({records.size(), record.kind});
          record.kind = error & Record::most_kinds;
        }
      }
      moved.push(records.size());
      if (is_leaf) {
        ++leaf;
      } else {
        record.begin_or_descendants = records.size() - (is_root ? 0 : moved[i - record.descendants()]);
        record.end = records.empty() ? 0 : records.back().end;
      }
      records.push(record);
    }
    tree.size = records.size();
    tree.records = release_block(records);
  }

private:
  void make_up(Piece piece, Index token, Repair::Kind kind) {
    repairs_.push({pieces_.push({token, piece.begin, piece.end, {}, piece.skips}), piece.begin, piece.end, kind});
  }

  Budget* budget_;
  Buffer<Piece> pieces_;
  Buffer<Repair> repairs_;
};

} // namespace pdagen::detail

#endif
