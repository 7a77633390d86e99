#include "dialects/markup/xml/writer.hpp"

#include <vector>

#include "dialects/markup/common/elements.hpp"
#include "dialects/markup/common/escape.hpp"
#include "dialects/markup/xml/dtd.hpp"
#include "dialects/markup/xml/input.hpp"
#include "text/chars.hpp"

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

bool has_spare_spaces(std::string_view value) {
  unsigned found = 0;
  for (std::size_t at = 1; at < value.size(); ++at) {
    found |= static_cast<unsigned>(value[at - 1] == ' ') & static_cast<unsigned>(value[at] == ' ');
  }
  return found != 0 || (!value.empty() && (value.front() == ' ' || value.back() == ' '));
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

class XmlWriter final : public MarkupWriter {
 public:
  using MarkupWriter::MarkupWriter;

  void enter(StartTag& tag) override {
    if (open_.empty()) {
      if (has_root_ && !options_.fragment) {
        throw Refusal("xml_document", tag.text(), "XML allows only one root element");
      }
      has_root_ = true;
      xhtml_ = tag.text() == "html";
    }
    if (const MarkupAttribute* repeated = tag.repeated()) {
      throw Refusal("unique_attribute", repeated->name.word->text, "given twice in " + tag.text());
    }
    open_.push_back(tag.name.word);
  }

  void relabel(StartTag& tag) override {
    if (xhtml_) relabel_meta(tag);
  }

  bool start_tag(const StartTag& tag, bool empty) override {
    out_.put('<');
    name(*tag.name.word, false);
    for (const MarkupAttribute& each : tag.attributes) {
      out_.put(' ');
      attribute(each, '"');
    }
    // A browser that takes XHTML for HTML would leave <script/> open.
    const bool whole = empty && (!xhtml_ || html_kind(tag.text()).any(kVoid));
    if (whole) out_.put('/');
    out_.put('>');
    return !whole;
  }

  void end_tag() override {
    out_.put("</");
    out_.put(open_.back()->text);
    out_.put('>');
  }

  void leave() override {
    open_.pop_back();
    end_top_line();
  }

  void attribute(const MarkupAttribute& attribute, char quote) override {
    name(*attribute.name.word, true);
    out_.put('=');
    out_.put(quote);
    value(attribute, quote);
    out_.put(quote);
  }

  void name(const Word& name, bool /*attribute*/) override {
    if (name.checked) return out_.put(name.text);
    check_name(name.text);
    out_.put_literal(name.text);
    name.checked = true;
  }

  void value(const MarkupAttribute& attribute, char quote) override {
    put_escaped(out_, attribute.value, {false, true, quote}, check_characters);
    if (!declares_attributes_ || !has_spare_spaces(attribute.value)) return;
    const std::string& name = attribute.name.word->text;
    if (!dtd_.keeps(open_.back()->text, {{name, {}}, std::string(attribute.value)})) {
      throw Refusal("xml_tokens", attribute.value,
                    "the doctype makes " + name + " lose these spaces");
    }
  }

  void admit(LeafText leaf) override {
    if (leaf.kind == Leaf::kDoctype) read_doctype(leaf.text);
    if (outside_root() && (leaf.kind == Leaf::kText || leaf.kind == Leaf::kEntity)) {
      throw Refusal("xml_document", leaf.text, "XML allows no text outside the root element");
    }
  }

  bool read_word(std::string_view written, std::string& text) override {
    XmlInput& in = dtd_input_;
    in = XmlInput(written);
    try {
      while (in.depth() > 0 || !in.rest().empty()) {
        if (in.rest().empty()) {
          in.leave();
        } else if (in.accept("&")) {
          if (!dtd_.expand_reference(text).empty()) break;
        } else if (in.at("<")) {
          break;
        } else {
          text += in.take(1);
        }
        if (in.depth() == 0 && in.rest().empty()) return true;
      }
    } catch (const ReadError&) {
      // The doctype has changed, and the word is written afresh.
      text.clear();
    }
    while (in.depth() > 0) in.leave();
    return false;
  }

  void text(std::string_view text) override {
    put_escaped(out_, open_.empty() ? escape_mark(text) : text, {true, false, 0}, check_characters);
  }

  void leaf(LeafText leaf) override {
    if (leaf.kind == Leaf::kText && !outside_root()) return text(leaf.text);
    check_characters(leaf.text);
    if (leaf.kind == Leaf::kText && is_blank(leaf.text)) return;
    admit(leaf);
    if (leaf.kind == Leaf::kComment) {
      markup("xml_comment", "<!--", leaf.text, "-->", &XmlInput::comment);
    } else if (leaf.kind == Leaf::kInstruction) {
      // An HTML page keeps its XML declaration as an instruction, and ours takes its place.
      if (!has_root_ && starts_with(leaf.text, "xml version")) return;
      markup("xml_instruction", "<?", leaf.text, "?>", &XmlInput::instruction);
    } else if (leaf.kind == Leaf::kDoctype) {
      out_.put("<!DOCTYPE ");
      out_.put_literal(doctype_);
    } else {
      entity(leaf.text);
    }
    end_top_line();
  }

  void finish() override {
    if (has_root_ || options_.fragment) return;
    throw Refusal("xml_document", "document", "XML needs a root element");
  }

 private:
  [[nodiscard]] bool outside_root() const { return open_.empty() && !options_.fragment; }

  void end_top_line() {
    if (open_.empty() && lays_out_top()) out_.end_line();
  }

  void markup(const char* domain, std::string_view start, std::string_view text,
              std::string_view end, std::string_view (XmlInput::*read)()) {
    if (contains(text, "\r")) throw Refusal(domain, text, "a carriage return would be lost");
    const std::string ended = std::string(text).append(end);
    XmlInput in(ended);
    check_markup(domain, text, in, [&] { (in.*read)(); });
    out_.put(start);
    out_.put_literal(text);
    out_.put(end);
  }

  void read_doctype(std::string_view text) {
    if (has_root_ || !doctype_.empty()) {
      throw Refusal("xml_document", text, "XML allows one doctype, before the root element");
    }
    doctype_ = std::string(text) + '>';
    declares_attributes_ = contains(text, "ATTLIST") || contains(text, "%");
    dtd_input_ = XmlInput(doctype_);
    check_markup("xml_doctype", text, dtd_input_, [&] { dtd_.read(false); });
  }

  void entity(std::string_view name) {
    check_name(name);
    if (!options_.excerpt && !dtd_.allows_reference(name)) {
      throw Refusal("xml_entity", name, "the doctype declares no such entity in another file");
    }
    out_.put('&');
    out_.put_literal(name);
    out_.put(';');
  }

  std::vector<const Word*> open_;
  std::string doctype_;
  XmlInput dtd_input_{""};
  XmlDtd dtd_{dtd_input_};
  bool declares_attributes_ = false;
  bool has_root_ = false;
  bool xhtml_ = false;
};

}  // namespace

std::unique_ptr<MarkupWriter> make_xml_writer(Output& out, const WriterOptions& options) {
  return std::make_unique<XmlWriter>(out, options);
}

}  // namespace tp::text
