#include "dialects/markup/html/writer.hpp"

#include <utility>
#include <vector>

#include "dialects/markup/common/elements.hpp"
#include "dialects/markup/common/entities.hpp"
#include "dialects/markup/common/escape.hpp"
#include "dialects/markup/html/markup.hpp"
#include "text/chars.hpp"
#include "text/encoding/charset.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"

namespace tp::text {
namespace {

void check_characters(std::string_view text) {
  if (text.find('\0') != kNowhere || find_invalid_utf8(text) != kNowhere) {
    throw Refusal("html_text", text, "HTML cannot hold a NUL or a surrogate");
  }
}

// A name is whatever reads back as that name, so that no loaded page is refused.
void check_name(const Word& word, bool attribute) {
  const std::string_view name = word.text;
  if (!word.checked) check_characters(name);
  const bool valid = (word.checked || name.find_first_of(" \t\n\r\f/>") == kNowhere) &&
                     !name.empty() &&
                     (attribute ? name.find('=', 1) == kNowhere : is_letter(name[0]));
  if (!valid) throw Refusal("html_name", name, "HTML does not allow this as a name");
  word.checked = true;
}

class HtmlWriter final : public MarkupWriter {
 public:
  HtmlWriter(Output& out, const WriterOptions& options, TagMaker& maker)
      : MarkupWriter(out, options), maker_(maker) {}

  void enter(StartTag& tag) override {
    check_name(*tag.name.word, false);
    check_parent(tag.text(), false);
    tag.name.word = lower(tag.name.word);
    check_attributes(tag);
    const std::string_view name = tag.text();
    const Placed placed =
        place_element(name, open_.empty() ? Language::kHtml : open_.back().placed.content);
    if (open_.empty()) {
      whole_page_ = name == "html";
      past_prolog_ = true;
      xhtml_ = whole_page_ && tag.find("xmlns") != nullptr;
    }
    if (name == "noscript") ++noscripts_;
    open_.push_back({tag.name.word, placed});
    raw_text_.clear();
  }

  void relabel(StartTag& tag) override { relabel_meta(tag); }

  bool start_tag(const StartTag& tag, bool /*empty*/) override {
    out_.put('<');
    name(*tag.name.word, false);
    for (const MarkupAttribute& each : tag.attributes) {
      out_.put(' ');
      attribute(each, '"');
    }
    const bool is_void = parent().any(kVoid);
    out_.put(xhtml_ && is_void ? " />" : ">");
    start_content();
    return !is_void;
  }

  void start_content() override { content_ = out_.length(); }

  void end_tag() override {
    if (ended_ || in_plaintext()) return;
    out_.put("</");
    name(*open_.back().name, false);
    out_.put('>');
  }

  void leave() override {
    const std::string& name = open_.back().name->text;
    if (parent().any(kRawText)) {
      check_literal("html_raw_text", raw_text_,
                    in_plaintext() ||
                        raw_text_length(raw_text_ + "</" + name + '>', name) == raw_text_.size());
    }
    ended_ = ended_ || in_plaintext();
    if (name == "noscript") --noscripts_;
    open_.pop_back();
    content_ = kNowhere;
    at_line_end_ = open_.empty() && whole_page_;
  }

  void attribute(const MarkupAttribute& attribute, char quote) override {
    const Word& key = *attribute.name.word;
    name(key, true);
    if (!xhtml_ && attribute.value == key.text && is_boolean_attribute(key.text)) return;
    out_.put('=');
    out_.put(quote);
    value(attribute, quote);
    out_.put(quote);
  }

  void name(const Word& name, bool /*attribute*/) override {
    const bool svg = open_.back().placed.language == Language::kSvg;
    out_.put_literal(svg ? svg_spelling(name.text) : name.text);
  }

  void value(const MarkupAttribute& attribute, char quote) override {
    escape(attribute.value, quote);
  }

  void admit(LeafText leaf) override {
    const bool is_text = leaf.kind == Leaf::kText || leaf.kind == Leaf::kEntity;
    check_parent(leaf.text, is_text);
    if (is_text && open_.empty()) {
      whole_page_ = false;
      past_prolog_ = true;
    }
    if (leaf.kind == Leaf::kText && out_.length() == content_ && parent().any(kPreformatted) &&
        starts_with(leaf.text, "\n")) {
      out_.end_line();
    }
  }

  void admit_copies() override { check_parent("", true); }

  bool read_word(std::string_view written, std::string& text) override {
    if (written.find('\0') != kNowhere) return false;
    append_html_text(text, written, Spelling::kText);
    return true;
  }

  void text(std::string_view text) override {
    if (parent().any(kRawText)) {
      check_characters(text);
      raw_text_ += text;
      out_.put_literal(text);
    } else {
      escape(escape_mark(text), 0);
    }
  }

  void leaf(LeafText leaf) override {
    std::string character;
    if (leaf.kind != Leaf::kText) check_characters(leaf.text);
    if (leaf.kind == Leaf::kEntity) {
      if (!append_html_entity(character, leaf.text)) {
        throw Refusal("html_entity", leaf.text, "HTML has no such entity");
      }
      leaf = {Leaf::kText, character};
    }
    if (leaf.kind == Leaf::kText && leaf.text.empty()) return;
    admit(leaf);
    if (leaf.kind == Leaf::kText) return text(leaf.text);
    if (leaf.kind == Leaf::kComment) {
      markup("html_comment", "<!--", leaf.text, "-->", take_html_comment);
    } else if (leaf.kind == Leaf::kInstruction) {
      instruction(leaf.text);
    } else {
      check_literal("html_doctype", leaf.text, !contains(leaf.text, ">"));
      out_.put("<!DOCTYPE ");
      out_.put_literal(leaf.text);
      out_.put('>');
      whole_page_ = whole_page_ || !past_prolog_;
    }
    at_line_end_ = open_.empty() && whole_page_;
  }

  void finish() override { end_top_line(); }

 private:
  struct Open {
    const Word* name;
    Placed placed;
  };

  [[nodiscard]] HtmlKind parent() const {
    return open_.empty() ? HtmlKind() : open_.back().placed.kind;
  }
  // It has no end tag: the rest of the page is its text.
  [[nodiscard]] bool in_plaintext() const {
    return parent().any(kRawText) && open_.back().name->text == "plaintext";
  }

  const Word* lower(const Word* name) {
    if (name->lower_case == nullptr) name->lower_case = maker_.word(to_lower(name->text));
    return name->lower_case;
  }

  // Their names are written as given, since a template language reads *ngIf by its case.
  void check_attributes(const StartTag& tag) {
    lowered_.attributes.clear();
    for (const MarkupAttribute& attribute : tag.attributes) {
      check_name(*attribute.name.word, true);
      lowered_.attributes.push_back({{lower(attribute.name.word)}, {}});
    }
    if (const MarkupAttribute* repeated = lowered_.repeated()) {
      throw Refusal("unique_attribute", repeated->name.word->text, "given twice in " + tag.text());
    }
  }

  void end_top_line() {
    if (at_line_end_ && lays_out_top() && !ended_ && out_.back() != '\n') out_.end_line();
  }

  // Also starts a new line between the top nodes of a whole page.
  void check_parent(std::string_view child, bool is_text) {
    if (ended_) throw Refusal("html_content", child, "nothing can follow a plaintext element");
    if (!is_text) end_top_line();
    at_line_end_ = false;
    if (parent().any(kVoid)) {
      throw Refusal("html_content", child, open_.back().name->text + " can have no content");
    }
    if (!is_text && parent().any(kRawText | kPlainText)) {
      throw Refusal("html_content", child, open_.back().name->text + " can hold only text");
    }
  }

  // For text that has no way to escape a character.
  void check_literal(const char* domain, std::string_view text, bool ends_in_place) const {
    if (!ends_in_place) throw Refusal(domain, text, "it would not end where it should");
    if (contains(text, "\r")) throw Refusal(domain, text, "a carriage return would be lost");
    // To a browser that runs scripts, all of a noscript is raw text.
    if (noscripts_ > 0 && contains(to_lower(text), "</noscript")) {
      throw Refusal(domain, text, "it would end the noscript around it");
    }
  }

  // HTML reads a reference to most C1 controls as one to a character of Windows-1252.
  void check_controls(std::string_view text) const {
    for (std::size_t at = 0; at < text.size();) {
      const char32_t code = next_code(text, at);
      if (code >= 0x80 && code < 0xA0 && !out_.takes(code) &&
          windows_1252_code(static_cast<unsigned char>(code)) != code) {
        throw Refusal("encodable_text", text,
                      "neither the encoding nor a reference can spell " + code_name(code));
      }
    }
  }

  void escape(std::string_view text, char quote) {
    put_escaped(out_, text, {true, false, quote}, [this](std::string_view unusual) {
      check_characters(unusual);
      if (!out_.takes_all()) check_controls(unusual);
    });
  }

  // It is right if the reader, given it with its closing delimiter, takes exactly that.
  void markup(const char* domain, std::string_view start, std::string_view text,
              std::string_view end, std::string_view (*take)(std::string_view&)) {
    const std::string ended = std::string(text).append(end);
    std::string_view rest = ended;
    check_literal(domain, text, take(rest) == text);
    out_.put(start);
    out_.put_literal(text);
    out_.put(end);
  }

  void instruction(std::string_view text) {
    std::string scratch;
    if (const auto label = declaration_charset(text)) {
      text = true_label(text, *label, scratch);
      labelled_ = labelled_ || out_.empty();
    }
    markup("html_instruction", "<?", text, "?>", take_html_instruction);
  }

  TagMaker& maker_;
  std::vector<Open> open_;
  StartTag lowered_;
  // What was written in the innermost element, if that holds raw text.
  std::string raw_text_;
  // Where the content of the innermost element starts, until it has had a child element.
  std::size_t content_ = kNowhere;
  std::size_t noscripts_ = 0;  // How many are open.
  bool xhtml_ = false;         // Tags are spelled so that an XML parser can read them too.
  bool whole_page_ = false;
  bool past_prolog_ = false;  // From here on, a line end after a doctype would be text.
  bool at_line_end_ = false;
};

}  // namespace

std::unique_ptr<MarkupWriter> make_html_writer(Output& out, const WriterOptions& options,
                                               TagMaker& maker) {
  return std::make_unique<HtmlWriter>(out, options, maker);
}

}  // namespace tp::text
