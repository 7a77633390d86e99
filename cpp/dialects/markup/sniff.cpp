#include "dialects/markup/sniff.hpp"

#include <optional>

#include "dialects/markup/dialects.hpp"
#include "dialects/markup/html/sniff.hpp"
#include "dialects/markup/xml/reader.hpp"
#include "document/nodes.hpp"
#include "document/save.hpp"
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
    read_xml(bytes, {&kXml}, discarder);
  } catch (const ReadError&) {
    return false;
  }
  return true;
}

bool names_html(DatumView datum) {
  std::string scratch;
  const std::string_view text = text_of(datum, scratch).value_or("");
  return equal_ignoring_case(text.substr(0, skip_to(text, 0, " \t\n[")), "html");
}

bool has_namespace(DatumView element) {
  if (is_qualified(name_of(element))) return true;
  if (!names_html(name_of(element))) return false;
  std::string scratch;
  for (Attributes each(element); each.next();) {
    if (text_of(each.name(), scratch) == "xmlns") return true;
  }
  return false;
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

}  // namespace

// Many pages that call themselves XHTML are not XML.
bool is_html_text(std::string_view text) {
  if (starts_with(trim(text), "<?xml")) return false;
  const HtmlClaim claim = find_html_claim(text);
  return claim == HtmlClaim::kHtml || (claim == HtmlClaim::kXhtml && !is_well_formed(text));
}

bool is_html_tree(const Tree& tree) {
  bool html = false;
  host::Pacer pacer;
  for (Row row = document_nodes(tree); !row.empty(); row = row.tail(), pacer.step()) {
    const DatumView datum = tree.datum(row.first);
    const NodeKind kind = kind_of(datum);
    if (kind == NodeKind::kElement && has_namespace(datum)) return false;
    if (kind == NodeKind::kElement || kind == NodeKind::kDoctype) {
      html = html || names_html(argument(datum, 0));
    }
  }
  return html;
}

std::string xml_encoding(std::string_view bytes, bool /*recover*/) {
  return declared_encoding(bytes, false, false).value_or("utf-8");
}

std::string html_encoding(std::string_view bytes, bool recover) {
  if (auto encoding = meta_encoding(bytes, recover)) return *encoding;
  if (auto encoding = declared_encoding(bytes, true, recover)) return *encoding;
  return find_invalid_utf8(bytes) == kNowhere ? "utf-8" : "windows-1252";
}

}  // namespace tp::text
