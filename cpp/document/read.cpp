#include "document/read.hpp"

#include <memory>
#include <string_view>
#include <utility>

#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

void decode_as(Source& source, const std::string& encoding, bool recover) {
  source.encoding = encoding;
  if (is_verbatim(source.bytes(), encoding)) return;
  source.decoded = make<Buffer>(decode(source.bytes(), encoding, recover));
}

void decode_for_dialect(Source& source, const std::string& encoding) {
  if (source.dialect->checks_utf8 && encoding == "utf-8") {
    source.encoding = encoding;
  } else {
    decode_as(source, encoding, source.options.recover && source.dialect->recovers_bytes);
  }
}

}  // namespace

std::unique_ptr<Source> read_document(std::string bytes, const ReadOptions& options,
                                      BuildOptions build) {
  auto source = std::make_unique<Source>();
  source->options = options;
  source->decoded = source->raw = make<Buffer>(std::move(bytes));
  std::optional<std::string> encoding = evident_encoding(source->bytes());
  if (!encoding) encoding = options.encoding;
  // Markup may have other bytes than in ASCII, and then only the text shows the dialect.
  const bool early = encoding && encoding != "utf-8";
  if (early) decode_as(*source, *encoding, options.recover);
  if (!options.fragment && is_blank(source->after_mark())) {
    throw ReadError("the document is empty", "");
  }

  source->dialect =
      options.dialect != nullptr ? options.dialect : &options.guess(source->after_mark());
  const Dialect& dialect = *source->dialect;
  if (!encoding) encoding = dialect.choose_encoding(source->bytes(), options.recover);
  if (!early || (options.recover && !dialect.recovers_bytes))
    decode_for_dialect(*source, *encoding);
  if (source->text().size() > kMostTextBytes) throw TooLarge("document_size");
  DocumentBuilder builder(*source, build);
  dialect.read(*source, builder);
  return source;
}

}  // namespace tp::text
