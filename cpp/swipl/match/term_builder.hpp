// Numbers the tree that term_tree/2 gives for a term, from the term's parts in preorder.
#pragma once

#include <cstddef>
#include <vector>

#include "swipl/match/labels.hpp"
#include "swipl/match/symbols.hpp"
#include "swipl/terms/datum_reader.hpp"
#include "tree/tree_builder.hpp"

namespace tp::swipl {

class TermBuilder {
 public:
  struct Built {
    Ref<Tree> tree;
    Variables variables;
  };

  // Calls feed(builder), which gives the parts. A dict's unbound tag is left out of the tree unless
  // it occurs elsewhere, which shows only at the end. So `feed` may be called a second time.
  //
  // `old` has the variables of the data that are copied, and `literal` is as for Symbols.
  template <class Feed>
  static Built build(term_t whole, Variables old, bool literal, Feed feed) {
    for (std::vector<bool> shared_tags;;) {
      TermBuilder builder(whole, old, shared_tags);
      feed(builder);
      if (!builder.find_shared_tags(shared_tags)) return builder.finish(literal);
    }
  }

  [[nodiscard]] Count size() const { return tree_.size(); }
  void reserve(Count nodes);
  // The first call for a tree of this many nodes that will be mostly copied from `old`.
  void start_from(const Tree& old, Count nodes);

  void open_compound(atom_t name) { open(wrapped(term_names.compound, Cell::atom(name))); }
  void open_list() { open(wrapped(kBare, Cell::atom(vocabulary.list))); }
  void open_dict(term_t tag);
  void open_key(term_t key);
  void close() { tree_.close(); }
  // For an atom or a small integer.
  void add_immediate(Cell cell) { add_leaf(wrapped(vocabulary.atomic, cell)); }
  // For any variable or atomic term but [].
  void add_leaf(term_t term);

  // These two make it a visitor, which copies the data of other stores.
  bool open(DatumView label) {
    if (label.store == copied_) {
      open_own(label.cell);
    } else if (const Known* known = copy_of(label)) {
      open(*known);
    } else {
      open_own(tree_.store().import(label));
    }
    return true;
  }
  // The siblings in [first, last) of any tree.
  void copy(const Tree& tree, Node first, Node last);

 private:
  // In place of a functor: the atom itself is the datum, or the key is a record's address.
  static constexpr functor_t kBare = 1;
  static constexpr functor_t kCopied = 2;

  static constexpr std::size_t kFewKnown = 32;
  static constexpr std::size_t kManyKnown = 2048;

  // A ground datum of the new store.
  struct Known {
    functor_t functor;
    std::uint64_t key;
    Cell cell;
    Hash hash;
  };

  TermBuilder(term_t whole, Variables old, const std::vector<bool>& shared_tags)
      : data_(tree_.store(), whole, old), shared_tags_(shared_tags) {
    reserve(kFewKnown);
  }

  Known& slot_for(std::uint64_t key) {
    // Small integers and the handles of atoms each count up, from different bits.
    return known_[(key >> 2U ^ key >> 9U) & (known_.size() - 1)];
  }
  const Known& wrapped(functor_t functor, Cell content) {
    Known& known = slot_for(content.bits());
    if (known.key != content.bits() || known.functor != functor) learn(known, functor, content);
    return known;
  }
  // Null if it is not ground.
  const Known* copy_of(DatumView label) {
    if (!label.is_record()) return label.ground() ? &wrapped(kBare, label.cell) : nullptr;
    const std::uint64_t address = label.record().address();
    Known& known = slot_for(address);
    return known.key == address && known.functor == kCopied ? &known : learn_copy(known, label);
  }
  void learn(Known& known, functor_t functor, Cell content);
  const Known* learn_copy(Known& known, DatumView label);

  void open(const Known& known) {
    codes_.push_back(Symbols::code_of(known.hash));
    tree_.open_hashed(known.cell, known.hash);
  }
  void add_leaf(const Known& known) {
    codes_.push_back(Symbols::code_of(known.hash));
    tree_.leaf_hashed(known.cell, known.hash);
  }
  void open_own(Cell label);
  void open_around(functor_t functor, term_t content);
  // Whether it has marked a tag that was left out and should not be.
  bool find_shared_tags(std::vector<bool>& shared);
  Built finish(bool literal);

  TreeBuilder tree_;
  DatumReader data_;
  std::vector<Symbols::Code> codes_;
  std::vector<Known> known_ = std::vector<Known>(kFewKnown);
  // The store whose cells are all valid in the new one, if any.
  const Store* copied_ = nullptr;
  // The unbound tags so far, and on a second round which of them stay.
  std::vector<term_t> tags_;
  const std::vector<bool>& shared_tags_;
};

// The tree of any term.
TermBuilder::Built read_term_tree(term_t term);

}  // namespace tp::swipl
