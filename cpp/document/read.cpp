#include "document/read.hpp"

#include <memory>
#include <string_view>
#include <utility>

#include "dialects/json/reader.hpp"
#include "dialects/markup/common/space_filter.hpp"
#include "dialects/markup/html/reader.hpp"
#include "dialects/markup/html/sniff.hpp"
#include "dialects/markup/xml/reader.hpp"
#include "dialects/markup/xml/resolver.hpp"
#include "text/chars.hpp"
#include "text/encoding/charset.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

class Discarder : public Events {
 public:
  void open(const Tag& /*tag*/, Span /*span*/) override {}
  void close(Span /*span*/) override {}
  void leaf(Leaf /*kind*/, std::string_view /*text*/, Span /*span*/) override {}
  void finish() override {}
};

bool is_well_formed(std::string_view bytes) {
  Discarder discarder;
  try {
    read_xml(bytes, {}, discarder);
  } catch (const ReadError&) {
    return false;
  }
  return true;
}

// The doctype and the first element decide. Many pages that call themselves XHTML are not XML.
Dialect sniff_dialect(std::string_view bytes) {
  if (starts_with(trim(bytes), "<?xml")) return Dialect::kXml;
  const HtmlClaim claim = find_html_claim(bytes);
  const bool html =
      claim == HtmlClaim::kHtml || (claim == HtmlClaim::kXhtml && !is_well_formed(bytes));
  return html ? Dialect::kHtml : Dialect::kXml;
}

// A declaration that could be read byte by byte is not in UTF-16 or EBCDIC, whatever it says.
std::string narrow(const std::string& encoding) {
  return extends_ascii(encoding) ? encoding : "utf-8";
}

ReadError unknown_encoding(std::string_view label, std::string_view before) {
  std::string shown;
  for (const char c : label.substr(0, 60)) shown += is_ascii(c) && c >= ' ' ? c : '?';
  return {"unknown encoding \"" + shown + "\"; pass the real one as the option encoding(Name)",
          before};
}

std::optional<std::string> declared_encoding(std::string_view bytes, bool html, bool lenient) {
  const std::size_t start = skip_over(bytes, 0, kXmlSpace);
  if (!starts_with(bytes.substr(start), "<?")) return std::nullopt;
  const auto label = declaration_charset(bytes.substr(0, bytes.find('>')).substr(start + 2));
  if (!label) return std::nullopt;
  const auto encoding = html ? find_web_encoding(*label) : find_encoding(*label);
  if (!encoding && lenient) return std::nullopt;
  if (!encoding) throw unknown_encoding(*label, bytes.substr(0, start));
  return narrow(*encoding);
}

// A browser that meets a meta element after its first 1024 bytes starts again, so the first one
// counts wherever it is.
std::optional<std::string> meta_encoding(std::string_view bytes, bool lenient) {
  std::optional<std::string> encoding;
  std::optional<ReadError> unknown;
  find_meta_charsets(bytes, [&](std::string_view label, std::size_t place) {
    encoding = find_web_encoding(label);
    if (!encoding && !unknown) unknown = unknown_encoding(label, bytes.substr(0, place));
    return encoding.has_value();
  });
  if (encoding) return narrow(*encoding);
  if (unknown && !lenient) throw ReadError(*unknown);
  return std::nullopt;
}

std::string choose_encoding(std::string_view bytes, bool html, bool lenient) {
  if (!html) return declared_encoding(bytes, false, false).value_or("utf-8");
  if (auto encoding = meta_encoding(bytes, lenient)) return *encoding;
  if (auto encoding = declared_encoding(bytes, true, lenient)) return *encoding;
  return find_invalid_utf8(bytes) == kNowhere ? "utf-8" : "windows-1252";
}

void decode_as(Source& source, const std::string& encoding, bool recover) {
  source.encoding = encoding;
  if (is_verbatim(source.bytes(), encoding)) return;
  source.decoded = make<Buffer>(decode(source.bytes(), encoding, recover));
}

// Only HTML recovers from bad bytes. The XML reader checks UTF-8 along with its characters.
void decode_for_dialect(Source& source, const std::string& encoding) {
  const bool xml = source.dialect == Dialect::kXml || source.dialect == Dialect::kXmlns;
  if (xml && encoding == "utf-8") {
    source.encoding = encoding;
  } else {
    decode_as(source, encoding, source.options.recover && source.dialect == Dialect::kHtml);
  }
}

std::string_view after_mark(const Source& source) {
  return source.text().substr(source.has_bom() ? 3 : 0);
}

void read_markup(const Source& source, Events& events) {
  const ReadOptions& options = source.options;
  const bool html = source.dialect == Dialect::kHtml;
  const auto resolver = source.dialect == Dialect::kXmlns ? make_prefix_resolver(events) : nullptr;
  Events& named = resolver ? *resolver : events;
  const auto filter =
      options.space == Space::kPreserve ? nullptr : make_space_filter(options.space, html, named);
  (html ? read_html : read_xml)(after_mark(source), options, filter ? *filter : named);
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
  if (!options.fragment && is_blank(after_mark(*source))) {
    throw ReadError("the document is empty", "");
  }

  source->dialect = options.dialect ? *options.dialect : sniff_dialect(after_mark(*source));
  const bool html = source->dialect == Dialect::kHtml;
  if (!encoding && source->dialect == Dialect::kJson) encoding = "utf-8";
  if (!encoding) encoding = choose_encoding(source->bytes(), html, options.recover);
  if (!early || (options.recover && !html)) decode_for_dialect(*source, *encoding);
  if (source->text().size() > kMostTextBytes) throw TooLarge("document_size");
  DocumentBuilder builder(*source, build);
  if (source->dialect == Dialect::kJson) {
    read_json(after_mark(*source), options, builder);
  } else {
    read_markup(*source, builder);
  }
  return source;
}

}  // namespace tp::text
