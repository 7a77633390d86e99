// A name in a path, against the two forms that names have in trees: an atom as written, and
// URI:Local.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "query/value_index.hpp"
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

  std::string_view text_;
  std::optional<std::string> uri_;
  // Both are missing for `prefix:*`, and `local_` also without a URI.
  std::optional<HeldAtom> written_;
  std::optional<HeldAtom> local_;
};

inline Pattern any_element() { return {{0, functor_symbol(packing.element)}}; }

// For the elements with an attribute of that name whose value is this text, or this number. The
// test must outlive the lookup.
std::unique_ptr<Lookup> attribute_lookup(const NameTest& name, std::string_view value);
std::unique_ptr<Lookup> attribute_lookup(const NameTest& name, double value);

// For each id, the first element that has it as its `id` or `xml:id`.
Items find_ids(Document& document, const std::set<std::string>& ids);

}  // namespace tp::xpath
