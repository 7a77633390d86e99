// The blob that both kinds of pointer hold: one version of a forest.
//
// It is unique by the digest of its content, so Prolog's atom table is the only registry, and it
// settles the races between looking a blob up and collecting it. Behind the key Prolog allocates
// `padding` zero bytes, which it neither hashes nor compares. They hold the atomic pointers to the
// C++ objects. A blob can be seen before those are set, so each reader checks.
#pragma once

#include "edit/version.hpp"
#include "swipl/foreign/foreign.hpp"

namespace tp::swipl {

struct VersionBlob {
  Digest key;
  Version version;

  static PL_blob_t type;
};

// Null if `term` is anything else.
inline VersionBlob* get_version_blob(term_t term) {
  void* data = nullptr;
  PL_blob_t* type = nullptr;
  const bool found = PL_get_blob(term, &data, nullptr, &type) && type == &VersionBlob::type;
  return found ? static_cast<VersionBlob*>(data) : nullptr;
}

// The blob has no place and no tree yet if it is new.
VersionBlob& put_version_blob(term_t into, Digest digest);

}  // namespace tp::swipl
