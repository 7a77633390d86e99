#include "document/read.hpp"

#include <memory>
#include <string_view>
#include <utility>

#include "text/chars.hpp"
#include "text/encoding/decoder.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

void decode_as(Source& source, const std::string& encoding, bool recover) {
  source.encoding = encoding;
  source.decoded = is_verbatim(source.bytes(), encoding)
                       ? source.raw
                       : make<Buffer>(decode(source.bytes(), encoding, recover));
}

void decode_for_dialect(Source& source, const std::string& encoding) {
  if (source.dialect->checks_utf8 && encoding == "utf-8") {
    source.encoding = encoding;
  } else if (encoding != source.encoding || contains(source.text(), kReplacementCharacter)) {
    decode_as(source, encoding, source.options.recover && source.dialect->recovers_bytes);
  }
}

// The option is a label like any other, so in HTML it may stand for a wider encoding.
std::optional<std::string> given_encoding(const Source& source) {
  if (auto evident = evident_encoding(source.bytes())) return evident;
  const std::optional<std::string>& option = source.options.encoding;
  if (!option || source.dialect == nullptr) return option;
  return source.dialect->find_encoding(*option).value_or(*option);
}

}  // namespace

std::unique_ptr<Source> read_document(std::string bytes, const ReadOptions& options,
                                      BuildOptions build) {
  auto source = std::make_unique<Source>();
  source->options = options;
  source->decoded = source->raw = make<Buffer>(std::move(bytes));
  source->dialect = options.dialect;
  source->encoding.clear();
  // Markup may have other bytes than in ASCII, and then only the text shows the dialect.
  if (const auto early = given_encoding(*source); early && early != "utf-8") {
    decode_as(*source, *early, true);
  }
  if (!options.fragment && is_blank(source->after_mark())) {
    throw ReadError("the document is empty", "");
  }

  if (source->dialect == nullptr) source->dialect = &options.guess(source->after_mark(), options);
  const Dialect& dialect = *source->dialect;
  const std::optional<std::string> given = given_encoding(*source);
  decode_for_dialect(*source,
                     given ? *given : dialect.choose_encoding(source->bytes(), options.recover));
  if (source->text().size() > kMostTextBytes) throw TooLarge("document_size");
  DocumentBuilder builder(*source, build);
  dialect.read(*source, builder);
  return source;
}

}  // namespace tp::text
