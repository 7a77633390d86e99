// Lets edits note themselves while the goal of update_document/3 runs.
//
// The entries are in a blob, and their number is in a Prolog term that backtracking restores
// (prolog/tree_pointers/private/journal.pl). Each thread and engine has its own.
#pragma once

#include "diff/journal.hpp"
#include "swipl/pointers/edit_pointer.hpp"

namespace tp::swipl {

// False outside an update, at no cost. It is seldom true in another thread, and then noting does
// nothing.
bool is_journaling();
void note(const Digest& result, const Derivation& derivation);

// For a tree or a list of trees that has been read as `nodes` nodes: the pointers in it bring their
// subtrees.
void describe_tree(term_t tree, Count nodes, Derivation& derivation);
// Notes that a version was read from such a term, if that has a pointer.
void note_reading(term_t trees, const Digest& result);

// Notes an edit that left all before the node `first` and after the `count` nodes from there on.
// describe(derivation) tells what stands in between.
template <class Describe>
void note_edit(const Digest& before, Node first, Count count, const Digest& after,
               Describe describe) {
  Derivation derivation;
  derivation.keep(before, kRoot, first.value);
  describe(derivation);
  derivation.keep(before, first + count, before.nodes() - first.value - count);
  note(after, derivation);
}

// What a journal, or [] for none, says of an edited tree.
Lineage lineage_of(term_t journal, const Tree& loaded, const Tree& edited);

}  // namespace tp::swipl
