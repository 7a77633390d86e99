#include "swipl/pointers/source_blob.hpp"

#include "swipl/foreign/at_load.hpp"

namespace tp::swipl {
namespace {

// The blob's data are the address of the source, of which it is one owner.
const text::Source* source_in(atom_t blob) {
  return static_cast<const text::Source*>(PL_blob_data(blob, nullptr, nullptr));
}

PL_blob_t source_type() noexcept {
  PL_blob_t type{};
  type.magic = PL_BLOB_MAGIC;
  type.flags = PL_BLOB_NOCOPY;
  type.name = "document_source";
  type.acquire = [](atom_t blob) { source_in(blob)->retain(); };
  type.release = [](atom_t blob) -> int {
    CollectorOrder::before_release();
    source_in(blob)->release();
    return TRUE;
  };
  type.write = [](IOSTREAM* stream, atom_t blob, int /*flags*/) -> int {
    return Sfprintf(stream, "<document_source>(%p)", source_in(blob)) >= 0 ? TRUE : FALSE;
  };
  return type;
}

PL_blob_t type = source_type();

const AtLoad kInstall([] { PL_register_blob_type(&type); });

}  // namespace

const text::Source& get_source(term_t term) {
  void* data = nullptr;
  PL_blob_t* found = nullptr;
  if (!PL_get_blob(term, &data, nullptr, &found) || found != &type || data == nullptr) {
    type_error("document_source", term);
  }
  return *static_cast<const text::Source*>(data);
}

void put_source(term_t into, const Ref<text::Source>& source) {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): Prolog only keeps the address.
  PL_put_blob(into, const_cast<text::Source*>(source.get()), sizeof(text::Source), &type);
}

}  // namespace tp::swipl
