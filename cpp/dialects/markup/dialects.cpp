#include "dialects/markup/dialects.hpp"

#include "dialects/markup/common/space_filter.hpp"
#include "dialects/markup/common/write.hpp"
#include "dialects/markup/html/reader.hpp"
#include "dialects/markup/html/writer.hpp"
#include "dialects/markup/sniff.hpp"
#include "dialects/markup/splice/splice.hpp"
#include "dialects/markup/xml/reader.hpp"
#include "dialects/markup/xml/resolver.hpp"
#include "dialects/markup/xml/writer.hpp"
#include "document/builder.hpp"
#include "text/encoding/encoding.hpp"

namespace tp::text {
namespace {

void read_markup(const Source& source, DocumentBuilder& builder) {
  const Markup& markup = markup_of(source.dialect);
  ReadOptions options = source.options;
  options.dialect = source.dialect;
  const auto resolver = markup.namespaces ? make_prefix_resolver(builder) : nullptr;
  Events& named = resolver ? *resolver : builder;
  const auto filter = options.space == Space::kPreserve
                          ? nullptr
                          : make_space_filter(options.space, markup.html, named);
  (markup.html ? read_html : read_xml)(source.after_mark(), options, filter ? *filter : named);
}

constexpr Markup markup(std::string_view names, std::string_view extensions) {
  Markup dialect{{names, extensions}};
  dialect.read = read_markup;
  dialect.write = write_markup;
  dialect.splice = splice_markup;
  return dialect;
}

constexpr Markup xml(std::string_view name, std::string_view extensions, bool namespaces) {
  Markup dialect = markup(name, extensions);
  dialect.find_encoding = find_encoding;
  dialect.choose_encoding = xml_encoding;
  dialect.checks_utf8 = true;
  dialect.namespaces = namespaces;
  dialect.make_writer = [](Output& out, const WriterOptions& options, TagMaker& /*maker*/) {
    return make_xml_writer(out, options);
  };
  return dialect;
}

constexpr Markup html() {
  Markup dialect = markup("html html5", "html htm shtml");
  dialect.claims_text = [](std::string_view text, const ReadOptions&) {
    return is_html_text(text);
  };
  dialect.claims_tree = is_html_tree;
  dialect.find_encoding = find_web_encoding;
  dialect.choose_encoding = html_encoding;
  dialect.recovers_bytes = dialect.html = true;
  dialect.make_writer = make_html_writer;
  return dialect;
}

}  // namespace

constexpr Markup kXml = xml("xml", "xml xhtml xht svg xsl xslt xsd rdf rss atom", false);
constexpr Markup kXmlns = xml("xmlns", "", true);
constexpr Markup kHtml = html();

}  // namespace tp::text
