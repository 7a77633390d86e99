#include "document/xml/writer.hpp"

#include <vector>

#include "document/chars.hpp"
#include "document/encoding/charset.hpp"
#include "document/html/elements.hpp"
#include "document/xml/dtd.hpp"
#include "document/xml/input.hpp"

namespace tp::text {
namespace {

void check_name(std::string_view name) {
  if (name.empty() || xml_name_length(name) != name.size()) {
    throw Refusal("xml_name", name, "XML does not allow this as a name");
  }
}

void check_characters(std::string_view text) {
  std::size_t fault = find_non_xml_char(text);
  if (fault == kNowhere) return;
  throw Refusal("xml_text", text, "XML forbids the character " + code_name(next_code(text, fault)));
}

// Markup is right if the reader, given it with its closing delimiter, takes exactly that.
template <typename Read>
void check_markup(const char* domain, std::string_view text, XmlInput& in, Read read) {
  try {
    read();
    if (!in.rest().empty()) in.fail("it holds the delimiter that would end it");
  } catch (const ReadError& error) {
    throw Refusal(domain, text, error.what());
  }
}

class XmlWriter : public Handler {
 public:
  explicit XmlWriter(std::string& out) : out_(out) {
    out_ += "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  }

  void open(Element& element) override {
    const std::string& name = element.name.local;
    check_name(name);
    if (open_.empty()) {
      if (has_root_) throw Refusal("xml_document", name, "XML allows only one root element");
      has_root_ = true;
      xhtml_ = name == "html";
    }
    if (const Attribute* repeated = repeated_attribute(element)) {
      throw Refusal("unique_attribute", repeated->name.local, "given twice in " + name);
    }
    if (xhtml_) declare_utf8(element);
    end_start_tag();
    out_.append("<").append(name);
    for (const Attribute& attribute : element.attributes) {
      check_name(attribute.name.local);
      check_characters(attribute.value);
      if (!dtd_.keeps(name, attribute)) {
        throw Refusal("xml_tokens", attribute.value,
                      "the doctype makes " + attribute.name.local + " lose these spaces");
      }
      out_.append(" ").append(attribute.name.local).append("=\"");
      append_escaped(out_, attribute.value, "&<\"\t\n\r");
      out_ += '"';
    }
    open_.push_back(name);
    in_start_tag_ = true;
  }

  void close() override {
    // A browser that takes XHTML for HTML would leave <script/> open.
    if (in_start_tag_ && (!xhtml_ || html_kind(open_.back()).any(kVoid))) {
      out_ += "/>";
    } else {
      end_start_tag();
      out_.append("</").append(open_.back()).append(">");
    }
    in_start_tag_ = false;
    open_.pop_back();
    if (open_.empty()) out_ += '\n';
  }

  void leaf(Leaf kind, std::string_view text) override {
    check_characters(text);
    if (open_.empty() && kind == Leaf::kText && is_blank(text)) return;
    if (open_.empty() && (kind == Leaf::kText || kind == Leaf::kEntity)) {
      throw Refusal("xml_document", text, "XML allows no text outside the root element");
    }
    end_start_tag();
    switch (kind) {
      case Leaf::kText:
        append_escaped(out_, text, "&<>\r");
        break;
      case Leaf::kComment:
        markup("xml_comment", "<!--", text, "-->", &XmlInput::comment);
        break;
      case Leaf::kInstruction:
        // An HTML page keeps its XML declaration as an instruction, and ours takes its place.
        if (!has_root_ && starts_with(text, "xml version")) return;
        markup("xml_instruction", "<?", text, "?>", &XmlInput::instruction);
        break;
      case Leaf::kDoctype:
        doctype(text);
        break;
      case Leaf::kEntity:
        entity(text);
        break;
    }
    if (open_.empty()) out_ += '\n';
  }

  void finish() override {
    if (!has_root_) throw Refusal("xml_document", "document", "XML needs a root element");
  }

 private:
  void end_start_tag() {
    if (in_start_tag_) out_ += '>';
    in_start_tag_ = false;
  }

  void markup(const char* domain, std::string_view start, std::string_view text,
              std::string_view end, std::string_view (XmlInput::*read)()) {
    if (contains(text, "\r")) throw Refusal(domain, text, "a carriage return would be lost");
    const std::string ended = std::string(text).append(end);
    XmlInput in(ended);
    check_markup(domain, text, in, [&] { (in.*read)(); });
    out_.append(start).append(ended);
  }

  void doctype(std::string_view text) {
    if (has_root_ || !doctype_.empty()) {
      throw Refusal("xml_document", text, "XML allows one doctype, before the root element");
    }
    doctype_ = std::string(text) + '>';
    doctype_input_ = XmlInput(doctype_);
    check_markup("xml_doctype", text, doctype_input_, [&] { dtd_.read(false); });
    out_.append("<!DOCTYPE ").append(doctype_);
  }

  void entity(std::string_view name) {
    check_name(name);
    if (!dtd_.allows_reference(name)) {
      throw Refusal("xml_entity", name, "the doctype declares no such entity in another file");
    }
    out_.append("&").append(name).append(";");
  }

  std::string& out_;
  std::vector<std::string> open_;
  std::string doctype_;
  XmlInput doctype_input_{""};
  XmlDtd dtd_{doctype_input_};
  bool in_start_tag_ = false;
  bool has_root_ = false;
  bool xhtml_ = false;
};

}  // namespace

std::unique_ptr<Handler> make_xml_writer(std::string& out) {
  return std::make_unique<XmlWriter>(out);
}

}  // namespace tp::text
