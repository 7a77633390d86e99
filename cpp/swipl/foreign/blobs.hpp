// The two kinds of blob: a numbered tree, and a version of an edited forest.
//
// Both are unique by a key that stands for their content, so Prolog's atom table is the only
// registry, and it settles the races between looking a blob up and collecting it. Behind the key
// Prolog allocates `padding` zero bytes, which it neither hashes nor compares. They hold the
// atomic pointers to the C++ objects. A blob can be seen before those are set, so each reader
// checks.
#pragma once

#include "edit/version.hpp"
#include "swipl/foreign/foreign.hpp"
#include "tree/tree.hpp"

namespace tp::swipl {

struct TreeBlob {
  struct Key {
    Hash hash;
    // Counts up past different trees with the same hash.
    std::uint64_t rival;
  } key;
  Slot<Tree> tree;

  static PL_blob_t type;
};

struct VersionBlob {
  Digest key;
  Version version;

  static PL_blob_t type;
};

// Null if `term` is anything else.
template <class Blob>
Blob* get_blob(term_t term) {
  void* data = nullptr;
  PL_blob_t* type = nullptr;
  const bool found = PL_get_blob(term, &data, nullptr, &type) && type == &Blob::type;
  return found ? static_cast<Blob*>(data) : nullptr;
}

// For a blob that `put_tree_blob` has returned from.
const Tree& tree_in_blob(atom_t blob);

// Returns the tree that the blob holds, which is equal to `tree` and may be older.
const Tree& put_tree_blob(term_t into, const Tree& tree);
// The blob has no place yet if it is new.
VersionBlob& put_version_blob(term_t into, Digest digest);

}  // namespace tp::swipl
