// Defines what the core asks of Prolog about text: the vocabulary of documents, atoms to and from
// UTF-8, and their hashes.
#include <array>
#include <string>

#include "document/nodes.hpp"
#include "swipl/foreign/at_load.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/terms/atomic_bytes.hpp"
#include "text/scan.hpp"

namespace tp {

Packing packing;
Vocabulary vocabulary;

namespace {

// The types of blob that atom/1 holds for. Reserved symbols, such as [], have another.
PL_blob_t* narrow_type = nullptr;
PL_blob_t* wide_type = nullptr;

const swipl::AtLoad kInstall([] {
  using swipl::new_functor;
  PL_blob_data(PL_new_atom("document"), nullptr, &narrow_type);
  PL_blob_data(PL_new_atom_wchars(1, L"\u0100"), nullptr, &wide_type);
  packing = {ATOM_nil,
             new_functor("element", 2),
             PL_new_functor_sz(ATOM_dot, 2),
             new_functor("=", 2),
             new_functor(":", 2),
             {new_functor("pcdata", 1), new_functor("comment", 1), new_functor("pi", 1),
              new_functor("doctype", 1), new_functor("entity", 1)}};
  vocabulary = {PL_new_atom("document"), PL_new_atom("dict"),      PL_new_atom("list"),
                new_functor("key", 1),   new_functor("atomic", 1), PL_new_atom("true"),
                PL_new_atom("false"),    PL_new_atom("null"),      new_functor("dict", 1)};
});

struct AtomContent {
  explicit AtomContent(host::Atom handle)
      : atom(handle), data(static_cast<const char*>(PL_blob_data(atom, &size, &type))) {}

  [[nodiscard]] bool is_text() const { return type == narrow_type || type == wide_type; }
  [[nodiscard]] std::string_view bytes() const { return {data, size}; }

  host::Atom atom;
  std::size_t size = 0;
  PL_blob_t* type = nullptr;
  const char* data;
};

// `out` has room for twice as many bytes as `units` has.
template <class Unit>
std::string_view encode(std::string_view units, char* const out) {
  const auto* next = reinterpret_cast<const Unit*>(units.data());
  const Unit* const last = next + units.size() / sizeof(Unit);
  char* end = out;
  const auto put = [&](char32_t byte) { *end++ = static_cast<char>(byte); };
  while (next != last) {
    auto code = static_cast<char32_t>(*next++);
    if (sizeof(Unit) == 2 && code >> 10U == 0x36 && next != last &&
        static_cast<char32_t>(*next) >> 10U == 0x37) {
      code = 0x10000 + ((code & 0x3FFU) << 10U | (static_cast<char32_t>(*next++) & 0x3FFU));
    }
    if (code < 0x80) {
      put(code);
      continue;
    }
    if (code >= 0x10000) put(0xF0U | code >> 18U);
    if (code >= 0x800) put(code >= 0x10000 ? 0x80U | (code >> 12U & 0x3FU) : 0xE0U | code >> 12U);
    put(code >= 0x800 ? 0x80U | (code >> 6U & 0x3FU) : 0xC0U | code >> 6U);
    put(0x80U | (code & 0x3FU));
  }
  return {out, static_cast<std::size_t>(end - out)};
}

// The bytes are wchar_t, or else Latin-1. `room` gives a place for that many bytes.
template <class Room>
std::string_view to_utf8(std::string_view bytes, bool wide, Room room) {
  if (wide) return encode<wchar_t>(bytes, room(2 * bytes.size()));
  return text::all_ascii(bytes) ? bytes : encode<unsigned char>(bytes, room(2 * bytes.size()));
}

std::string_view to_utf8_in(std::string& scratch, std::string_view bytes, bool wide) {
  const std::string_view text = to_utf8(bytes, wide, [&](std::size_t size) {
    scratch.resize(size);
    return scratch.data();
  });
  if (text.data() == scratch.data()) scratch.resize(text.size());
  return text;
}

Hash hash_blob(const AtomContent& content) {
  // Such a blob cannot be made again, so its handle serves for as long as it exists.
  if ((content.type->flags & PL_BLOB_UNIQUE) == 0 || (content.type->flags & PL_BLOB_NOCOPY) != 0) {
    return Hasher(HashOf::kBlob).add(content.atom).done();
  }
  return Hasher(HashOf::kText)
      .add(reinterpret_cast<std::uintptr_t>(content.type))
      .add_bytes(content.data, content.size)
      .done();
}

term_t term_of(Record record) {
  const term_t refs = swipl::new_refs(2);
  swipl::check(swipl::unify_atomic_bytes(refs, record, refs + 1) ? TRUE : FALSE);
  return refs;
}

}  // namespace

std::optional<std::string_view> host::atom_text(Atom atom, std::string& scratch) {
  const AtomContent content(atom);
  if (!content.is_text()) return std::nullopt;
  return to_utf8_in(scratch, content.bytes(), content.type == wide_type);
}

Hash host::hash_short_atom(Atom atom) {
  constexpr std::size_t kMostBytes = 512;
  const AtomContent content(atom);
  if (content.size > kMostBytes) return {0, 0};
  if (!content.is_text()) return hash_blob(content);
  std::array<char, 2 * kMostBytes> buffer;
  return hash_text(to_utf8(content.bytes(), content.type == wide_type,
                           [&](std::size_t /*size*/) { return buffer.data(); }));
}

Hash host::hash_atom(Atom atom) {
  if (const Hash hash = hash_short_atom(atom); !(hash == Hash{0, 0})) return hash;
  std::string scratch;
  const std::optional<std::string_view> text = atom_text(atom, scratch);
  return text ? hash_text(*text) : hash_blob(AtomContent(atom));
}

std::string_view host::record_text(Record record, std::string& scratch) {
  const bool wide = record.kind() == Record::Kind::kWideString;
  if (wide || record.kind() == Record::Kind::kString)
    return to_utf8_in(scratch, record.bytes(), wide);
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
