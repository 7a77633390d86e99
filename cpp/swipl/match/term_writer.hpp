// Builds the Prolog terms of Terms, from the inside out.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "swipl/match/known_terms.hpp"
#include "swipl/match/term_map.hpp"
#include "swipl/terms/datum_writer.hpp"

namespace tp::swipl {

class TermWriter {
 public:
  enum class RepeatedKeys : std::uint8_t { kLastCounts, kRefused };

  explicit TermWriter(Terms& terms, RepeatedKeys keys = RepeatedKeys::kLastCounts)
      : terms_(terms), keys_(keys), data_(terms.variables()) {}

  // From here on it remembers what it is asked for, and uses that in larger terms. So to ask for
  // each subterm of a term, inner ones first, takes linear time. It tells `known`, if there is one.
  void share(KnownTerms* known) {
    built_.emplace();
    known_ = known;
  }

  // A key is written as its value, and a document as its one value or the list of them.
  void put(term_t into, Term term);

 private:
  struct Level {
    Layer layer;
    Arguments left;
    // Where its finished arguments start on the stack.
    std::size_t first;
  };
  struct Functor {
    atom_t name;
    std::size_t arity;
    functor_t handle;
  };

  // These three leave the term on top of the stack. `depth` counts the calls of `push_compound`.
  void push_term(Term term, unsigned depth);
  void push_compound(Node node, atom_t name, unsigned depth);
  void push_child(Node node, unsigned depth);
  bool push_if_built(Term term);
  void enter(Term term, unsigned depth);
  void leave(const Level& level);
  void put_content(term_t into, DatumView label);
  void put_compound(term_t first, std::size_t arity, atom_t name);
  void put_list(term_t first, std::size_t length) const;
  void put_members(term_t first, const Layer& dict);
  void remember(Term term, term_t built);
  term_t push() {
    if (height_ == capacity_) grow();
    return stack_ + height_++;
  }
  void grow();

  Terms& terms_;
  const Tree& tree_ = terms_.tree();
  RepeatedKeys keys_;
  DatumWriter data_;
  KnownTerms* known_ = nullptr;
  // Only while it shares.
  std::optional<TermMap> built_;
  std::vector<Level> levels_;
  // Adjacent references, as PL_cons_functor_v wants them.
  term_t stack_ = 0;
  std::size_t height_ = 0;
  std::size_t capacity_ = 0;
  term_t scratch_ = new_refs(3);
  std::array<Functor, 64> functors_{};
  host::Pacer pacer_;
};

}  // namespace tp::swipl
