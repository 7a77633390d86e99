#include "dialects/markup/common/markup_writer.hpp"

#include "text/chars.hpp"
#include "text/encoding/charset.hpp"
#include "text/encoding/encoding.hpp"

namespace tp::text {

std::string_view MarkupWriter::true_label(std::string_view text, std::string_view label,
                                          std::string& scratch) {
  const std::string name = declared_name(options_.encoding);
  if (options_.excerpt || equal_ignoring_case(label, name)) return text;
  if (options_.splicing && find_web_encoding(label) == options_.encoding) return text;
  scratch = text;
  return scratch.replace(static_cast<std::size_t>(label.data() - text.data()), label.size(), name);
}

void MarkupWriter::relabel_meta(StartTag& tag) {
  if (!equal_ignoring_case(tag.text(), "meta")) return;
  const auto value = [&](std::string_view name) {
    const MarkupAttribute* attribute = tag.find(name);
    return attribute != nullptr ? attribute->value : std::string_view();
  };
  const auto label = meta_charset(value("charset"), value("http-equiv"), value("content"));
  if (!label) return;
  const MarkupAttribute* holder = tag.find(is_blank(value("charset")) ? "content" : "charset");
  tag.attributes[static_cast<std::size_t>(holder - tag.attributes.data())].value =
      true_label(holder->value, *label, relabelled_);
  labelled_ = true;
}

std::string_view MarkupWriter::escape_mark(std::string_view text) {
  if (!starts_with(text, kByteOrderMark) || !out_.empty()) return text;
  out_.put("&#xFEFF;");
  return text.substr(kByteOrderMark.size());
}

}  // namespace tp::text
