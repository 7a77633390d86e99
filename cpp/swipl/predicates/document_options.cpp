#include "swipl/predicates/document_options.hpp"

#include "dialects/table.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/edit_pointer.hpp"
#include "swipl/pointers/source_blob.hpp"
#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"

namespace tp::swipl {

using text::Dialect;

std::optional<PlTerm> given(const PlTerm& option) {
  const term_t value = new_ref();
  if (!PL_get_head(option.C_, value)) return std::nullopt;
  return PlTerm_term_t(value);
}

bool is_true(const PlTerm& flag) { return utf8_of(flag) == "true"; }

const Dialect& get_dialect(const PlTerm& term) {
  const Dialect* dialect = text::find_dialect(utf8_of(term));
  if (dialect == nullptr) domain_error("dialect", term.C_);
  return *dialect;
}

// (-Rows): Names-Extensions for each, as lists of atoms.
NAMED_PREDICATE("$dialects", dialects, 1) {
  const auto words = [](std::string_view all) {
    const PlTerm_term_t list(new_ref());
    PlTerm_tail tail(list);
    text::for_each_word(all, [&](std::string_view word) { check(tail.append(atom_term(word))); });
    check(tail.close());
    return list;
  };
  PlTerm_tail rows(A1);
  for (std::size_t index = 0; const Dialect* dialect = text::dialect_at(index); ++index) {
    const PlTermv row(words(dialect->names), words(dialect->extensions));
    if (!rows.append(PlCompound("-", row))) return false;
  }
  return rows.close();
}

static PlTerm own_name(const Dialect& dialect) {
  return atom_term(dialect.names.substr(0, dialect.names.find(' ')));
}

NAMED_PREDICATE("$source_dialect", source_dialect, 2) {
  return A2.unify_term(own_name(*get_source(A1.C_).dialect));
}

// (+PointerOrEdit, -Name)
NAMED_PREDICATE("$tree_dialect", tree_dialect, 2) {
  return A2.unify_term(own_name(text::dialect_of_tree(top_of(A1.C_).tree())));
}

std::string get_encoding(const PlTerm& label) {
  const auto encoding = text::find_encoding(utf8_of(label));
  if (!encoding) domain_error("encoding", label.C_);
  return *encoding;
}

PlTerm valid_atom(std::string_view text) {
  return atom_term(text.substr(0, text::find_invalid_utf8(text)));
}

}  // namespace tp::swipl
