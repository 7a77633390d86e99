#include "swipl/foreign/blobs.hpp"

#include <cstddef>

#include "swipl/foreign/install.hpp"

namespace tp::swipl {
namespace {

static_assert(sizeof(TreeBlob::Key) == offsetof(TreeBlob, tree));
static_assert(sizeof(Digest) == sizeof(Hash) + 2 * sizeof(Count), "a key has no undefined bytes");
static_assert(sizeof(VersionBlob) == sizeof(Digest) + sizeof(Version));

template <class Blob>
Blob& blob_of(atom_t atom) {
  return *static_cast<Blob*>(PL_blob_data(atom, nullptr, nullptr));
}

int release_tree(atom_t atom) {
  CollectorOrder::before_release();
  blob_of<TreeBlob>(atom).tree.clear();
  return TRUE;
}

int release_version(atom_t atom) {
  CollectorOrder::before_release();
  blob_of<VersionBlob>(atom).version.clear();
  return TRUE;
}

template <class Blob>
int write_blob(IOSTREAM* stream, atom_t atom, int /*flags*/) {
  const auto digits = static_cast<unsigned>(blob_of<Blob>(atom).key.hash.a);
  return Sfprintf(stream, "<%s>(%08x)", Blob::type.name, digits) >= 0 ? TRUE : FALSE;
}

// Without a `compare` function Prolog orders blobs by their keys.
template <class Blob>
PL_blob_t blob_type(const char* name, int (*release)(atom_t)) noexcept {
  PL_blob_t type{};
  type.magic = PL_BLOB_MAGIC;
  type.flags = PL_BLOB_UNIQUE;
  type.name = name;
  type.release = release;
  type.write = write_blob<Blob>;
  type.padding = sizeof(Blob) - sizeof(Blob::key);
  return type;
}

template <class Blob>
Blob& put_blob(term_t into, decltype(Blob::key) key) {
  PL_put_blob(into, &key, sizeof key, &Blob::type);
  return *get_blob<Blob>(into);
}

}  // namespace

PL_blob_t TreeBlob::type = blob_type<TreeBlob>("numbered_tree", release_tree);
PL_blob_t VersionBlob::type = blob_type<VersionBlob>("tree_version", release_version);

void install_blobs() {
  PL_register_blob_type(&TreeBlob::type);
  PL_register_blob_type(&VersionBlob::type);
}

const Tree& tree_in_blob(atom_t blob) { return *blob_of<TreeBlob>(blob).tree.get(); }

const Tree& put_tree_blob(term_t into, const Tree& tree) {
  for (TreeBlob::Key key{tree.hash(), 0};; ++key.rival) {
    const Tree& held = put_blob<TreeBlob>(into, key).tree.fill(Ref<Tree>::share(&tree));
    if (held.equals(tree)) return held;
  }
}

VersionBlob& put_version_blob(term_t into, Digest digest) {
  return put_blob<VersionBlob>(into, digest);
}

}  // namespace tp::swipl
