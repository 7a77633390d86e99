#include "swipl/foreign/blobs.hpp"

#include "swipl/foreign/at_load.hpp"

namespace tp::swipl {
namespace {

static_assert(sizeof(Digest) == sizeof(Hash) + 2 * sizeof(Count), "a key has no undefined bytes");
static_assert(sizeof(VersionBlob) == sizeof(Digest) + sizeof(Version));

VersionBlob& blob_of(atom_t atom) {
  return *static_cast<VersionBlob*>(PL_blob_data(atom, nullptr, nullptr));
}

int release_version(atom_t atom) {
  CollectorOrder::before_release();
  blob_of(atom).version.clear();
  return TRUE;
}

int write_version(IOSTREAM* stream, atom_t atom, int /*flags*/) {
  const auto digits = static_cast<unsigned>(blob_of(atom).key.hash.a);
  return Sfprintf(stream, "<%s>(%08x)", VersionBlob::type.name, digits) >= 0 ? TRUE : FALSE;
}

// Without a `compare` function Prolog orders blobs by their keys.
PL_blob_t version_type() noexcept {
  PL_blob_t type{};
  type.magic = PL_BLOB_MAGIC;
  type.flags = PL_BLOB_UNIQUE;
  type.name = "tree_version";
  type.release = release_version;
  type.write = write_version;
  type.padding = sizeof(Version);
  return type;
}

const AtLoad kInstall([] { PL_register_blob_type(&VersionBlob::type); });

}  // namespace

PL_blob_t VersionBlob::type = version_type();

VersionBlob& put_version_blob(term_t into, Digest digest) {
  PL_put_blob(into, &digest, sizeof digest, &VersionBlob::type);
  return *get_version_blob(into);
}

}  // namespace tp::swipl
