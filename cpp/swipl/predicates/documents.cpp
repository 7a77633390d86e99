// The foreign predicates behind save_document/3.
#include <array>
#include <memory>
#include <string>
#include <system_error>
#include <utility>

#include "document/chars.hpp"
#include "document/encoding/encoding.hpp"
#include "document/file/replacement.hpp"
#include "document/html/writer.hpp"
#include "document/read.hpp"
#include "document/xml/namespaces.hpp"
#include "document/xml/writer.hpp"
#include "swipl/foreign/foreign.hpp"
#include "swipl/foreign/install.hpp"
#include "swipl/terms/document_terms.hpp"
#include "tree/host.hpp"

namespace tp::swipl {
namespace {

using text::Dialect;

term_t atom_ref(std::string_view text) {
  const term_t ref = new_ref();
  put_utf8(ref, PL_ATOM, text.substr(0, text::find_invalid_utf8(text)));
  return ref;
}

template <typename... Arguments>
term_t compound(const char* name, Arguments... arguments) {
  const term_t ref = new_ref();
  check(PL_cons_functor(ref, new_functor(name, sizeof...(arguments)), arguments...));
  return ref;
}

[[noreturn]] void raise(term_t formal, term_t context) {
  PL_raise_exception(compound("error", formal, context));
  unwind();
}

[[noreturn]] void raise_in_save(term_t formal, std::string_view reason) {
  raise(formal, compound("context", compound("/", atom_ref("save_document"), integer_ref(3)),
                         atom_ref(reason)));
}

std::optional<Dialect> get_dialect(term_t term) {
  const std::string name = get_utf8(term);
  if (name == "by_content") return std::nullopt;
  if (name == "xml") return Dialect::kXml;
  return name == "xmlns" ? Dialect::kXmlns : Dialect::kHtml;
}

std::string serialise(term_t tree, term_t dialect, bool for_file) {
  std::string bytes;
  const auto writer = get_dialect(dialect) == Dialect::kHtml
                          ? text::make_html_writer(bytes, for_file)
                          : text::make_xml_writer(bytes);
  try {
    emit_document(tree, *text::make_prefix_chooser(*writer));
  } catch (const text::Refusal& refusal) {
    raise_in_save(compound("domain_error", atom_ref(refusal.domain()), atom_ref(refusal.culprit())),
                  refusal.what());
  }
  return bytes;
}

// '$document_string'(+Tree, +Dialect, -String)
bool document_string(term_t args) {
  const term_t string = new_ref();
  put_utf8(string, PL_STRING, serialise(args, args + 1, false));
  return PL_unify(args + 2, string) != 0;
}

term_t file_error(const std::error_code& code, term_t file) {
  if (code == std::errc::no_such_file_or_directory || code == std::errc::not_a_directory) {
    return compound("existence_error", atom_ref("source_sink"), file);
  }
  if (code == std::errc::permission_denied || code == std::errc::operation_not_permitted ||
      code == std::errc::read_only_file_system || code == std::errc::is_a_directory) {
    return compound("permission_error", atom_ref("open"), atom_ref("source_sink"), file);
  }
  return compound("io_error", atom_ref("write"), file);
}

// '$save_document'(+Tree, +Dialect, +File)
bool save_document(term_t args) {
  char* name = nullptr;
  check(PL_get_file_name(args + 2, &name, PL_FILE_OSPATH));
  const std::string path = name;
  const std::string bytes = serialise(args, args + 1, true);
  try {
    text::FileReplacement file(path);
    file.write(bytes);
    file.commit();
  } catch (const std::system_error& error) {
    raise_in_save(file_error(error.code(), args + 2), error.code().message());
  }
  return true;
}

}  // namespace

void install_documents() {
  define<document_string>("$document_string", 3);
  define<save_document>("$save_document", 3);
}

}  // namespace tp::swipl
