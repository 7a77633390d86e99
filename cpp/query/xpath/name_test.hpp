// A name in a path, against the two forms that names have in trees: an atom as written, and
// URI:Local.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "query/pattern.hpp"
#include "query/xpath/document.hpp"
#include "query/xpath/syntax.hpp"

namespace tp::xpath {

class HeldAtom {
 public:
  explicit HeldAtom(std::string_view text) : cell(Cell::atom(host::make_atom(text))) {}
  HeldAtom(const HeldAtom&) = delete;
  HeldAtom& operator=(const HeldAtom&) = delete;
  ~HeldAtom() { host::release(cell.value()); }

  const Cell cell;
};

class NameTest {
 public:
  // For a test of the kind kName or kPrefix, which must outlive it.
  NameTest(Document& document, const NodeTest& test, bool of_attributes);

  // For the name of the element or of one of its attributes.
  [[nodiscard]] bool passes(DatumView name, Node element) const {
    return passes(name) || (scope_ != nullptr && passes_in_scope(name, element));
  }
  // Whether declarations have a say, as for `m:a` on `<a xmlns="u">` where the options bind m.
  [[nodiscard]] bool needs_scope() const { return scope_ != nullptr; }
  // Only if they have none.
  [[nodiscard]] bool passes(DatumView name) const {
    if (name.is_record()) return uri_ && passes_qualified(name);
    return written_ ? name.cell == written_->cell : has_prefix(name);
  }

  // The one name that passes, if there is no other.
  [[nodiscard]] std::optional<Cell> only_atom() const {
    return written_ && !uri_ ? std::optional(written_->cell) : std::nullopt;
  }

  struct Elements {
    Pattern pattern;
    // Else `passes` has the last word.
    bool exact;
  };
  [[nodiscard]] Elements elements(const Tree& tree) const;

  // Equal for tests that pass the same names.
  [[nodiscard]] Hash hash() const;

 private:
  [[nodiscard]] bool passes_qualified(DatumView name) const;
  [[nodiscard]] bool has_prefix(DatumView name) const;
  [[nodiscard]] bool passes_in_scope(DatumView name, Node element) const;

  // Null unless it needs the scope.
  Document* scope_ = nullptr;
  bool of_attributes_;
  std::string_view text_;
  std::optional<std::string> uri_;
  // Both are missing for `prefix:*`, and `local_` also without a URI.
  std::optional<HeldAtom> written_;
  std::optional<HeldAtom> local_;
};

inline Pattern any_element() { return {{0, functor_symbol(packing.element)}}; }

}  // namespace tp::xpath
