#include "dialects/markup/html/sniff.hpp"

#include "dialects/markup/html/tokenizer.hpp"
#include "text/chars.hpp"
#include "text/encoding/charset.hpp"

namespace tp::text {
namespace {

using Type = HtmlToken::Type;

constexpr std::size_t kSniffLength = 16384;

// The first place from `at` on where `word` stands in any case; else the end. It starts with one of
// `Firsts`.
template <char... Firsts>
std::size_t find_word(std::string_view bytes, std::size_t at, std::string_view word) {
  for (;; ++at) {
    at = find_any<Firsts...>(bytes, at);
    if (at == bytes.size() || starts_ignoring_case(bytes.substr(at), word)) return at;
  }
}

}  // namespace

HtmlClaim find_html_claim(std::string_view bytes) {
  HtmlClaim claim = HtmlClaim::kNone;
  for (HtmlTokenizer page(bytes.substr(0, kSniffLength)); page.advance();) {
    const HtmlToken& token = page.tokens().back();
    if (token.type == Type::kStart) {
      if (token.tag != HtmlName::kHtml) break;
      if (page.find_attribute(token, "xmlns") == nullptr) return HtmlClaim::kHtml;
      return claim == HtmlClaim::kHtml ? HtmlClaim::kXhtml : HtmlClaim::kNone;
    }
    if (token.type == Type::kDoctype) {
      const std::string_view text =
          content_of(bytes.substr(token.begin, token.end - token.begin), token.type);
      if (!equal_ignoring_case(text.substr(0, xml_name_length(text)), "html")) {
        return HtmlClaim::kNone;
      }
      claim = HtmlClaim::kHtml;
    }
  }
  return claim;
}

void find_meta_charsets(std::string_view bytes,
                        const std::function<bool(std::string_view, std::size_t)>& accept) {
  HtmlTokenizer page(bytes);
  for (std::size_t charset = 0;;) {
    const std::size_t meta = find_word<'<'>(bytes, page.position(), "<meta");
    if (charset <= meta) charset = find_word<'c', 'C'>(bytes, meta, "charset");
    if (charset == bytes.size()) return;
    while (page.position() <= meta) {
      if (!page.advance()) return;
    }
    const HtmlToken& token = page.tokens().back();
    if (token.type != Type::kStart || token.tag != HtmlName::kMeta) continue;
    const std::string named = page.value(token, "charset");
    const std::string content = page.value(token, "content");
    const auto label = meta_charset(named, page.value(token, "http-equiv"), content);
    if (label && accept(*label, token.begin)) return;
  }
}

}  // namespace tp::text
