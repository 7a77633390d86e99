#include "document/html/writer.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "document/chars.hpp"
#include "document/encoding/charset.hpp"
#include "document/html/elements.hpp"
#include "document/html/entities.hpp"
#include "document/html/tokenizer.hpp"

namespace tp::text {
namespace {

void check_characters(std::string_view text) {
  if (text.find('\0') != kNowhere || find_invalid_utf8(text) != kNowhere) {
    throw Refusal("html_text", text, "HTML cannot hold a NUL or a surrogate");
  }
}

// A name is whatever reads back as that name, so that no loaded page is refused.
void check_name(std::string_view name, bool attribute) {
  check_characters(name);
  const bool valid = !name.empty() && name.find_first_of(" \t\n\r\f/>") == kNowhere &&
                     (attribute ? name.find('=', 1) == kNowhere : is_letter(name[0]));
  if (!valid) throw Refusal("html_name", name, "HTML does not allow this as a name");
}

std::string_view spelling(std::string_view name, Language language) {
  return language == Language::kSvg ? svg_spelling(name) : name;
}

class HtmlWriter : public Handler {
 public:
  HtmlWriter(std::string& out, bool mark) : out_(out), mark_(mark) {}

  void open(Element& element) override {
    check_name(element.name.local, false);
    check_parent(element.name.local, false);
    std::string name = to_lower(element.name.local);
    const Placed placed =
        place_element(name, open_.empty() ? Language::kHtml : open_.back().placed.content);
    if (open_.empty()) {
      whole_page_ = name == "html";
      xhtml_ = whole_page_ && find_attribute(element, "xmlns") != nullptr;
    }
    if (name == "noscript") ++noscripts_;
    declare_utf8(element);
    if (meta_charset(element)) mark_ = false;
    out_.append("<").append(spelling(name, placed.language));
    attributes(element, placed.language);
    out_ += xhtml_ && placed.kind.any(kVoid) ? " />" : ">";
    open_.push_back({std::move(name), placed, out_.size()});
  }

  void close() override {
    const Open& element = open_.back();
    if (!element.placed.kind.any(kVoid)) {
      const std::size_t length = out_.size() - element.content;
      out_.append("</").append(spelling(element.name, element.placed.language)).append(">");
      if (element.placed.kind.any(kRawText)) {
        const std::string_view rest = std::string_view(out_).substr(element.content);
        check_literal("html_raw_text", rest.substr(0, length),
                      raw_text_length(rest, element.name) == length);
      }
    }
    if (element.name == "noscript") --noscripts_;
    open_.pop_back();
    at_line_end_ = open_.empty() && whole_page_;
  }

  void leaf(Leaf kind, std::string_view text) override {
    check_characters(text);
    if (kind == Leaf::kText && text.empty()) return;
    check_parent(text, kind == Leaf::kText || kind == Leaf::kEntity);
    switch (kind) {
      case Leaf::kText:
        characters(text);
        return;
      case Leaf::kEntity:
        entity(text);
        return;
      case Leaf::kComment:
        comment(text);
        break;
      case Leaf::kInstruction:
        instruction(std::string(text));
        break;
      case Leaf::kDoctype:
        check_literal("html_doctype", text, !contains(text, ">"));
        out_.append("<!DOCTYPE ").append(text).append(">");
        whole_page_ = whole_page_ || open_.empty();
        break;
    }
    at_line_end_ = open_.empty() && whole_page_;
  }

  void finish() override {
    if (at_line_end_) out_ += '\n';
    if (mark_ && !std::all_of(out_.begin(), out_.end(), is_ascii)) out_.insert(0, "\xEF\xBB\xBF");
  }

 private:
  struct Open {
    std::string name;
    Placed placed;
    std::size_t content;  // Where it starts in the output.
  };

  // For text that has no way to escape a character.
  void check_literal(const char* domain, std::string_view text, bool ends_in_place) const {
    if (!ends_in_place) throw Refusal(domain, text, "it would not end where it should");
    if (contains(text, "\r")) throw Refusal(domain, text, "a carriage return would be lost");
    // To a browser that runs scripts, all of a noscript is raw text.
    if (noscripts_ > 0 && contains(to_lower(text), "</noscript")) {
      throw Refusal(domain, text, "it would end the noscript around it");
    }
  }

  // Also starts a new line between the top nodes of a whole page.
  void check_parent(std::string_view child, bool is_text) {
    if (at_line_end_ && !is_text) out_ += '\n';
    at_line_end_ = false;
    if (open_.empty()) return;
    const Open& parent = open_.back();
    if (parent.placed.kind.any(kVoid)) {
      throw Refusal("html_content", child, parent.name + " can have no content");
    }
    if (!is_text && parent.placed.kind.any(kRawText | kPlainText)) {
      throw Refusal("html_content", child, parent.name + " can hold only text");
    }
  }

  void attributes(Element& element, Language language) {
    for (Attribute& attribute : element.attributes) {
      check_name(attribute.name.local, true);
      check_characters(attribute.value);
      attribute.name.local = to_lower(attribute.name.local);
      out_.append(" ").append(spelling(attribute.name.local, language));
      const bool bare =
          attribute.value == attribute.name.local && is_boolean_attribute(attribute.value);
      if (bare && !xhtml_) continue;
      out_ += "=\"";
      append_escaped(out_, attribute.value, "&<>\"\r");
      out_ += '"';
    }
    if (const Attribute* repeated = repeated_attribute(element)) {
      throw Refusal("unique_attribute", repeated->name.local,
                    "given twice in " + element.name.local);
    }
  }

  void characters(std::string_view text) {
    if (open_.empty()) whole_page_ = false;
    const HtmlKind parent = open_.empty() ? HtmlKind() : open_.back().placed.kind;
    if (parent.any(kPreformatted) && out_.size() == open_.back().content && text[0] == '\n') {
      out_ += '\n';
    }
    if (out_.empty() && starts_with(text, "\xEF\xBB\xBF")) {
      out_ += "&#xFEFF;";
      text.remove_prefix(3);
    }
    append_escaped(out_, text, parent.any(kRawText) ? "" : "&<>\r");
  }

  void entity(std::string_view name) {
    std::string text;
    if (!append_html_entity(text, name))
      throw Refusal("html_entity", name, "HTML has no such entity");
    characters(text);
  }

  void comment(std::string_view text) {
    const std::string ended = std::string(text) + "-->";
    std::string_view rest = ended;
    check_literal("html_comment", text, take_html_comment(rest) == text);
    out_.append("<!--").append(ended);
  }

  void instruction(std::string text) {
    check_literal("html_instruction", text, !contains(text, ">"));
    declare_utf8(text);
    if (out_.empty() && declaration_charset(text)) mark_ = false;
    out_.append("<?").append(text).append("?>");
  }

  std::string& out_;
  std::vector<Open> open_;
  std::size_t noscripts_ = 0;  // How many are open.
  bool mark_;
  bool xhtml_ = false;  // Tags are spelled so that an XML parser can read them too.
  bool whole_page_ = false;
  bool at_line_end_ = false;
};

}  // namespace

std::unique_ptr<Handler> make_html_writer(std::string& out, bool mark) {
  return std::make_unique<HtmlWriter>(out, mark);
}

}  // namespace tp::text
