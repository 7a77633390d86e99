#include "swipl/predicates/document_options.hpp"

#include "swipl/foreign/predicate.hpp"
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

Dialect get_dialect(const PlTerm& term) {
  const std::string name = utf8_of(term);
  if (name == "xml") return Dialect::kXml;
  if (name == "json") return Dialect::kJson;
  return name == "xmlns" ? Dialect::kXmlns : Dialect::kHtml;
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
