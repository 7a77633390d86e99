// Defines what documents ask of Prolog: their vocabulary, and text to and from atoms.
#include <string>

#include "document/chars.hpp"
#include "document/nodes.hpp"
#include "document/scan.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/terms/atomic_bytes.hpp"

namespace tp {

Vocabulary vocabulary;

namespace {

// The types of blob that atom/1 holds for. Reserved symbols, such as [], have another.
PL_blob_t* narrow_type = nullptr;
PL_blob_t* wide_type = nullptr;

const swipl::AtLoad kInstall([] {
  using swipl::new_functor;
  PL_blob_data(PL_new_atom("document"), nullptr, &narrow_type);
  PL_blob_data(PL_new_atom_wchars(1, L"\u0100"), nullptr, &wide_type);
  vocabulary = {PL_new_atom("document"),
                ATOM_nil,
                new_functor("element", 2),
                PL_new_functor_sz(ATOM_dot, 2),
                new_functor("=", 2),
                new_functor(":", 2),
                {new_functor("pcdata", 1), new_functor("comment", 1), new_functor("pi", 1),
                 new_functor("doctype", 1), new_functor("entity", 1)},
                PL_new_atom("dict"),
                PL_new_atom("list"),
                new_functor("key", 1),
                new_functor("atomic", 1),
                PL_new_atom("true"),
                PL_new_atom("false"),
                PL_new_atom("null")};
});

std::string_view from_latin_1(std::string_view bytes, std::string& scratch) {
  if (text::all_ascii(bytes)) return bytes;
  scratch.clear();
  for (const char c : bytes) text::append_utf8(scratch, static_cast<unsigned char>(c));
  return scratch;
}

std::string_view from_wide(std::string_view bytes, std::string& scratch) {
  const std::wstring_view wide(reinterpret_cast<const wchar_t*>(bytes.data()),
                               bytes.size() / sizeof(wchar_t));
  scratch.clear();
  for (std::size_t i = 0; i < wide.size(); ++i) {
    auto code = static_cast<char32_t>(wide[i]);
    if (sizeof(wchar_t) == 2 && code >> 10U == 0x36 && i + 1 < wide.size()) {
      const auto low = static_cast<char32_t>(wide[i + 1]);
      if (low >> 10U == 0x37) {
        code = 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU));
        ++i;
      }
    }
    text::append_utf8(scratch, code);
  }
  return scratch;
}

term_t term_of(Record record) {
  const term_t refs = swipl::new_refs(2);
  swipl::check(swipl::unify_atomic_bytes(refs, record, refs + 1) ? TRUE : FALSE);
  return refs;
}

}  // namespace

std::optional<std::string_view> host::atom_text(Atom atom, std::string& scratch) {
  std::size_t size = 0;
  PL_blob_t* type = nullptr;
  const auto* data = static_cast<const char*>(PL_blob_data(atom, &size, &type));
  if (type == narrow_type) return from_latin_1({data, size}, scratch);
  if (type == wide_type) return from_wide({data, size}, scratch);
  return std::nullopt;
}

std::string_view host::record_text(Record record, std::string& scratch) {
  if (record.kind() == Record::Kind::kString) return from_latin_1(record.bytes(), scratch);
  if (record.kind() == Record::Kind::kWideString) return from_wide(record.bytes(), scratch);
  const PlFrame frame;
  return scratch = swipl::utf8_of(PlTerm_term_t(term_of(record)));
}

bool host::is_string(Record record) {
  if (record.kind() != Record::Kind::kRecorded) return record.kind() != Record::Kind::kFloat;
  const PlFrame frame;
  return PL_is_string(term_of(record)) != 0;
}

host::Atom host::make_atom(std::string_view utf8) {
  const char* bytes = utf8.empty() ? "" : utf8.data();
  if (text::all_ascii(utf8)) return PL_new_atom_nchars(utf8.size(), bytes);
  const PlStringBuffers buffers;
  const atom_t atom = PL_new_atom_mbchars(REP_UTF8, utf8.size(), bytes);
  if (atom == 0) swipl::unwind();
  return atom;
}

}  // namespace tp
