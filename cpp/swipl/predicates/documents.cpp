// The foreign predicates behind load_document/3 and save_document/3.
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
using text::Space;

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

// The bytes up to the end of the stream, whatever encoding it is set to.
std::string read_bytes(term_t stream) {
  IOSTREAM* in = nullptr;
  check(PL_get_stream(stream, &in, SIO_INPUT));
  const auto release = [](IOSTREAM* locked) { PL_release_stream_noerror(locked); };
  std::unique_ptr<IOSTREAM, decltype(release)> lock(in, release);
  std::string bytes;
  std::array<char, 16384> buffer{};
  for (std::size_t count = buffer.size(); count == buffer.size();) {
    count = Sfread(buffer.data(), 1, buffer.size(), in);
    bytes.append(buffer.data(), count);
    host::poll();
  }
  check(PL_release_stream(lock.release()));
  return bytes;
}

std::optional<Dialect> get_dialect(term_t term) {
  const std::string name = get_utf8(term);
  if (name == "by_content") return std::nullopt;
  if (name == "xml") return Dialect::kXml;
  return name == "xmlns" ? Dialect::kXmlns : Dialect::kHtml;
}

Space get_space(term_t term) { return text::find_space(get_utf8(term)).value_or(Space::kPreserve); }

// '$read_document'(+TextOrStream, +Name, +Dialect, +Encodings, +Space, -Tree), where a stream is
// stream(S), and Encodings holds the one for its bytes or is empty.
bool read_document(term_t args) {
  text::ReadOptions options{get_dialect(args + 2), std::nullopt, get_space(args + 4)};
  const term_t part = new_ref();
  if (PL_get_head(args + 3, part)) {
    options.encoding = text::find_encoding(get_utf8(part));
    if (!options.encoding) domain_error("encoding", part);
  }
  const bool from_stream = PL_get_arg(1, args, part) != 0;
  if (!from_stream) options.encoding = "utf-8";
  std::string bytes = from_stream ? read_bytes(part) : get_utf8(args);
  const term_t tree = new_ref();
  try {
    text::read_document(std::move(bytes), options, *make_document_builder(tree));
  } catch (const text::ReadError& error) {
    raise(compound("syntax_error", atom_ref(error.what())),
          compound("file", args + 1, integer_ref(error.line()), integer_ref(error.column()),
                   integer_ref(error.offset())));
  }
  return PL_unify(args + 5, tree) != 0;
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
  define<read_document>("$read_document", 6);
  define<document_string>("$document_string", 3);
  define<save_document>("$save_document", 3);
}

}  // namespace tp::swipl
