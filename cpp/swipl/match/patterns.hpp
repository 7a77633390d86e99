// Matches patterns against Terms, and fills in the slots of others. Nothing here calls Prolog.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "swipl/match/symbols.hpp"
#include "swipl/match/terms.hpp"

namespace tp::swipl {

// What the slots stand for in one try of a rule.
class Bindings {
 public:
  Bindings(Terms& terms, Count slots) : terms_(terms), values_(slots) {}

  // Forgets all bindings, and then binds the slots of `pattern` if it subsumes `term`, which
  // a key or a document it never does. A slot that occurs twice costs the size of the smaller term.
  bool match(Term pattern, Term term);
  // No term if it is unbound.
  [[nodiscard]] Term operator[](Term slot) const { return values_[slot.index()]; }
  void bind(Term slot, Term value) {
    values_[slot.index()] = value;
    bound_.push_back(slot.index());
  }
  // A slot that is still unbound becomes a new variable.
  Term fill(Term pattern);

 private:
  struct Pair {
    Term pattern;
    Term term;
  };
  struct Level {
    Term pattern;
    Arguments left;
    std::size_t first_done;
  };

  bool match_layer(Pair pair);
  bool match_dicts(const Layer& pattern, const Layer& dict);

  Terms& terms_;
  std::vector<Term> values_;
  std::vector<Count> bound_;
  std::vector<Pair> pairs_;
  std::vector<Level> levels_;
  std::vector<Argument> done_;
  host::Pacer pacer_;
};

// The part of a tree that a call looks at. Making it raises an error if that is no term.
class Scope {
 public:
  Scope(Terms& terms, Node top);

  // As for Symbols.
  [[nodiscard]] bool literal() const { return literal_; }
  // Calls visit(node) in document order from `first` on, but not where it knows that none of the
  // patterns matches. Returns the node at which that gave false, or kNoNode.
  template <class Visit>
  Node visit_candidates(const std::vector<Term>& patterns, Node first, Visit visit) {
    if (const std::optional<NodeSet> nodes = candidates(patterns, first)) {
      constexpr std::size_t kAhead = 8;
      for (std::size_t i = 0; i < nodes->size(); ++i) {
        const Node later = (*nodes)[std::min(i + kAhead, nodes->size() - 1)];
        __builtin_prefetch(&terms_.tree().links(later));
        __builtin_prefetch(terms_.tree().cell_address(later));
        if (!visit((*nodes)[i])) return (*nodes)[i];
      }
      return kNoNode;
    }
    for (Node node = first, end = terms_.tree().end(top_); node < end; ++node) {
      if (!visit(node)) return node;
    }
    return kNoNode;
  }

 private:
  // Nothing if any node may match.
  std::optional<NodeSet> candidates(const std::vector<Term>& patterns, Node first);

  Terms& terms_;
  Node top_;
  const Symbols* symbols_ = nullptr;
  bool literal_ = true;
};

}  // namespace tp::swipl
