// The terms of one search or one pass of rewriting, with no Prolog term behind them.
//
// Most are subtrees of the tree that the call was given. The others are made here, on top of those:
// patterns, what rules give, and the ancestors of what they replaced. So rewriting `f(big, 0)` to
// `f(big, 1)` makes two terms, of which one has the node `big` as its argument.
//
// All show the same layers as Prolog's terms do. A `list` node is thus a cell, whose tail is the
// rest of its children. Nothing is freed before the call ends.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "swipl/match/labels.hpp"
#include "swipl/terms/variables.hpp"
#include "tree/tree.hpp"

namespace tp::swipl {

class Term {
 public:
  // kRest is the list of a node and its later siblings. kSlot is a variable of a rule.
  enum class Form : std::uint8_t { kNode, kRest, kMade, kSlot };

  // No term.
  Term() = default;
  Term(Form form, Count index) : bits_(index << 2U | static_cast<Count>(form)) {}
  explicit Term(Node node) : Term(Form::kNode, node.value) {}

  explicit operator bool() const { return bits_ != kNone; }
  [[nodiscard]] Form form() const { return static_cast<Form>(bits_ & 3U); }
  [[nodiscard]] Count index() const { return bits_ >> 2U; }
  [[nodiscard]] Node node() const { return {index()}; }
  [[nodiscard]] Count bits() const { return bits_; }

  friend bool operator==(Term x, Term y) { return x.bits_ == y.bits_; }

 private:
  static constexpr Count kNone = ~Count{0};
  Count bits_ = kNone;
};

enum class TermKind : std::uint8_t {
  kAtomic,
  kCompound,
  kNil,
  kCell,
  kDict,
  kVariable,
  // These two have a node but no term of their own.
  kKey,
  kDocument
};

// The outermost layer of a term.
struct Layer {
  TermKind kind;
  // Another than the one that was asked about, if that is a variable which has since been bound.
  Term term;
  // The datum of its node, for an atomic term, a compound, a key or a document.
  DatumView label;
};

struct Argument {
  Term term;
  // The node that a rule replaced with it, if it still stands where that stood.
  Node place = kNoNode;
};

struct Made {
  TermKind kind;
  bool is_list = false;
  bool has_slots = false;
  // The node that this is a changed form of.
  Node origin = kNoNode;
  DatumView label{nullptr, Cell::integer(0)};
  term_t variable = 0;
  // A dict without one has its origin's.
  Term tag;
  // Among the arguments.
  Count first = 0;
  Count arity = 0;
  // The nodes of its tree.
  Count size = 1;
};

// The arguments of a term that are left. Those of a dict are its keys.
class Arguments {
 public:
  [[nodiscard]] bool empty() const { return next_ == end_ && of_ != Of::kTail; }

 private:
  friend class Terms;
  enum class Of : std::uint8_t { kChildren, kHead, kTail, kMade };
  Arguments(Of of, Count next, Count end) : of_(of), next_(next), end_(end) {}

  Of of_;
  Count next_;
  Count end_;
};

class Terms {
 public:
  // The first term that is made.
  static Term nil() { return {Term::Form::kMade, 0}; }

  Terms(const Tree& tree, Variables variables);

  [[nodiscard]] const Tree& tree() const { return tree_; }
  [[nodiscard]] Variables variables() const { return variables_; }
  StoreBuilder& store() { return store_; }

  // Not for a slot. A node that no term has is a domain error.
  // NOLINTNEXTLINE(misc-no-recursion): see Terms::make.
  Layer layer(Term term) {
    if (term.form() == Term::Form::kNode) return node_layer(term.node());
    if (term.form() == Term::Form::kRest)
      return {TermKind::kCell, term, store_.view(Cell::integer(0))};
    return {made(term).kind, term, made(term).label};
  }

  [[nodiscard]] Arguments arguments(const Layer& layer) const {
    using Of = Arguments::Of;
    if (layer.term.form() == Term::Form::kMade) {
      const Made& own = made(layer.term);
      return {Of::kMade, own.first, own.first + own.arity};
    }
    const Node node = layer.term.node();
    if (layer.term.form() == Term::Form::kRest) {
      return {Of::kHead, node.value, tree_.end(tree_.parent(node)).value};
    }
    const bool list = layer.kind == TermKind::kCell && is_list_label(layer.label);
    return {list ? Of::kHead : Of::kChildren, node.value + 1, tree_.end(node).value};
  }

  Argument take(Arguments& left) const {
    using Of = Arguments::Of;
    if (left.of_ == Of::kMade) return arguments_[left.next_++];
    const Node next{left.next_};
    if (left.of_ == Of::kTail) {
      left = {Of::kChildren, left.end_, left.end_};
      return {next.value == left.end_ ? nil() : Term(Term::Form::kRest, next.value)};
    }
    if (left.of_ == Of::kHead) left.of_ = Of::kTail;
    left.next_ = tree_.end(next).value;
    return {Term(next)};
  }

  // Of a key.
  Argument value(const Layer& key) const {
    Arguments only = arguments(key);
    return take(only);
  }
  // Of a dict. Where the tree has none, it is a variable of that node's own.
  Term tag(const Layer& dict);
  // Of a variable.
  [[nodiscard]] term_t variable(const Layer& layer) const { return made(layer.term).variable; }
  [[nodiscard]] bool is_list(const Layer& layer) const;
  [[nodiscard]] bool has_slots(Term term) const {
    return term.form() == Term::Form::kSlot ||
           (term.form() == Term::Form::kMade && made(term).has_slots);
  }
  [[nodiscard]] Count size(Term term) const;

  // A dict's keys without those that are repeated later, in an order that depends on them alone.
  struct Member {
    Hash name;
    Term key;
  };
  std::vector<Member> members(const Layer& dict);

  // Valid until the next term is made.
  [[nodiscard]] const Made& made(Term term) const { return made_[term.index()]; }
  // Terms are made in postorder, so a walk in preorder soon comes to those just after one.
  void prefetch_after(Term term) const {
    constexpr std::size_t kAhead = 24;
    const std::size_t later = std::min(term.index() + kAhead, made_.size() - 1);
    __builtin_prefetch(&made_[later]);
    __builtin_prefetch(arguments_.data() + std::min(made(term).first + kAhead, arguments_.size()));
  }
  // `head` is none of its own. Fills in all that follows from the arguments, and keeps to the node
  // limit.
  Term make(const Made& head, const Argument* arguments, std::size_t arity);
  // `variable` is a reference that stays.
  Term make_variable(term_t variable);
  // The variables that were made and may be missing from the tree's table.
  [[nodiscard]] const std::vector<term_t>& other_variables() const { return other_variables_; }

  // Raises an error unless the node and its children can be part of a term. Returns whether it is
  // literal, as for Symbols.
  bool check_node(Node node);

 private:
  // NOLINTNEXTLINE(misc-no-recursion): see Terms::make.
  Layer node_layer(Node node) {
    const DatumView label = tree_.datum(node);
    const PlainLabel plain(label);
    if (plain.is_compound()) return {TermKind::kCompound, Term(node), label};
    if (plain.is_atomic()) return {TermKind::kAtomic, Term(node), label};
    return other_layer(node, label);
  }
  Layer other_layer(Node node, DatumView label);
  // The term that var/1 or dict/1 holds.
  Term content_term(DatumView label);
  DatumView with_holes_filled(DatumView label);
  [[noreturn]] void refuse(const char* domain, DatumView label) const;

  const Tree& tree_;
  Variables variables_;
  Count limit_;
  StoreBuilder store_;
  std::vector<Made> made_;
  std::vector<Argument> arguments_;
  // By datum. A guard cannot change what the tree has once been seen to hold.
  WordMap<Cell> filled_;
  WordMap<Term> contents_;
  // By node.
  WordMap<Term> own_tags_;
  std::vector<term_t> other_variables_;
  host::Pacer pacer_;
};

}  // namespace tp::swipl
