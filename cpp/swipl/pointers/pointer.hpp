// A fat pointer as an argument: tree_pointer(Version, Node), or tree_pointer(Version, Variables,
// Node) when the tree has variables. The node comes last, so the standard order is document order.
#pragma once

#include "swipl/foreign/blobs.hpp"
#include "swipl/foreign/names.hpp"
#include "swipl/terms/variables.hpp"

namespace tp::swipl {

// Its term references keep the tree alive until the predicate returns.
class Pointer {
 public:
  enum class Fault : std::uint8_t { kNone, kType, kPosition };

  // Holds no pointer until `parse` or `read` succeeds, and can be used for many in turn.
  Pointer() : refs_(new_refs(4)) {}
  explicit Pointer(term_t term) : Pointer() { read(term); }
  // The root of a tree that may have no blob yet.
  Pointer(const Tree& tree, Variables variables);
  // The root of `tree`, which the version in `blob` holds.
  Pointer(atom_t blob, Version& version, const Tree& tree, Variables variables)
      : refs_(new_refs(4)), version_(&version), tree_(&tree) {
    PL_put_atom(refs_, blob);
    if (!tree.ground()) check(PL_put_term(refs_ + 1, variables));
  }

  static bool has_functor(functor_t functor) {
    return functor == names.ground_pointer || functor == names.open_pointer;
  }

  Fault parse(term_t term) {
    return PL_is_functor(term, names.ground_pointer) ? parse_ground(term) : parse_open(term);
  }
  void read(term_t term) { require(parse(term), term); }
  // For a term whose functor is known to be names.ground_pointer.
  void read_ground(term_t term) { require(parse_ground(term), term); }

  // An edited tree can give way to its flat copy between two reads, so compare pointers by
  // `in_same_tree`, and not by the address of this.
  [[nodiscard]] const Tree& tree() const { return *tree_; }
  [[nodiscard]] Version& version() const { return *version_; }
  // Apart from their variables.
  [[nodiscard]] bool in_same_tree(const Pointer& other) const { return version_ == other.version_; }
  [[nodiscard]] Node node() const { return node_; }
  [[nodiscard]] term_t blob() const { return refs_; }
  [[nodiscard]] atom_t blob_atom() const;
  [[nodiscard]] Variables variables() const { return tree_->ground() ? kNoVariables : refs_ + 1; }

  // Makes a pointer to another node of the same tree. The result lasts until the next call.
  [[nodiscard]] term_t at(Node node) const {
    const bool ground = tree_->ground();
    check(PL_put_integer(refs_ + (ground ? 1 : 2), node.value));
    check(PL_cons_functor_v(refs_ + 3, ground ? names.ground_pointer : names.open_pointer, refs_));
    return refs_ + 3;
  }

  // Fails for kNoNode. Before it fails it checks that `output` is a pointer or unbound.
  [[nodiscard]] bool unify(term_t output, Node node) const {
    return (node != kNoNode && PL_unify(output, at(node))) || fail_on(output);
  }
  static bool fail_on(term_t output);

 private:
  Fault parse_ground(term_t term) {
    get_arg(1, term, refs_);
    get_arg(2, term, refs_ + 1);
    return parse_parts(refs_ + 1, true);
  }
  Fault parse_open(term_t term);

  Fault parse_parts(term_t position, bool ground) {
    VersionBlob* holder = get_version_blob(refs_);
    if (holder == nullptr) return Fault::kType;
    version_ = &holder->version;
    tree_ = version_->tree();
    if (tree_ == nullptr || tree_->ground() != ground) return Fault::kType;
    if (!get_position(position, node_.value) || node_.value >= tree_->size())
      return Fault::kPosition;
    return Fault::kNone;
  }

  void require(Fault fault, term_t term) {
    if (fault == Fault::kType) type_error("tree_pointer", term);
    if (fault == Fault::kPosition) domain_error("tree_pointer", term);
    tree_ = &tree_->best();
  }

  term_t refs_;
  Version* version_ = nullptr;
  const Tree* tree_ = nullptr;
  Node node_ = kRoot;
};

// Reads a pointer that must be at the root.
Pointer read_top(term_t term);

}  // namespace tp::swipl
