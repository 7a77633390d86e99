#include "dialects/markup/xml/reader.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "dialects/markup/common/markup.hpp"
#include "dialects/markup/xml/dtd.hpp"
#include "dialects/markup/xml/input.hpp"
#include "dialects/markup/xml/tags.hpp"
#include "text/line_ends.hpp"
#include "text/scan.hpp"

namespace tp::text {
namespace {

bool is_version(std::string_view text) {
  return text.size() > 2 && starts_with(text, "1.") &&
         std::all_of(text.begin() + 2, text.end(), is_digit);
}

bool is_encoding_name(std::string_view text) {
  return !text.empty() && is_letter(text[0]) && std::all_of(text.begin(), text.end(), [](char c) {
    return is_letter(c) || is_digit(c) || c == '.' || c == '_' || c == '-';
  });
}

class XmlReader {
 public:
  XmlReader(std::string_view document, XmlRules rules, Events& events)
      : in_(document, rules), events_(events) {}

  void read(bool fragment) {
    try {
      const bool standalone = declaration(fragment);
      if (fragment) {
        read_fragment(standalone);
      } else {
        read_document(standalone);
      }
      events_.finish();
    } catch (const Refusal& refusal) {
      in_.fail(refusal.what());
    }
  }

 private:
  struct Open {
    [[nodiscard]] std::string_view name() const { return from_name.substr(0, name_length); }

    std::string_view from_name;
    std::size_t name_length;
    std::size_t entity_depth;
  };

  void read_document(bool standalone) {
    miscellany();
    if (doctype(standalone)) miscellany();
    start_token();
    if (in_.at("{") || in_.at("[")) in_.fail("this is no XML; for JSON pass dialect(json)");
    if (!in_.accept("<")) in_.expected("the root element");
    start_tag();
    while (!open_.empty()) content();
    miscellany();
    if (!in_.rest().empty()) in_.fail("XML forbids text and elements after the root element");
  }

  void read_fragment(bool standalone) {
    while (!in_.rest().empty() || in_.depth() > 0 || !open_.empty()) {
      if (may_have_doctype_ && doctype(standalone)) continue;
      content();
    }
    start_token();
    flush_text();
  }

  bool doctype(bool standalone) {
    start_token();
    if (!in_.accept("<!DOCTYPE")) return false;
    in_.expect_space();
    leaf(Leaf::kDoctype, dtd_.read(standalone));
    may_have_doctype_ = false;
    return true;
  }

  // The span of what was read since `start_token`.
  [[nodiscard]] Span token() const {
    return {token_, static_cast<Offset>(in_.offset()), in_.depth() > 0 ? kFromEntity : Marks{0}};
  }
  void start_token() {
    if (in_.depth() == 0) token_ = static_cast<Offset>(in_.offset());
  }

  // Returns whether the document is declared standalone. Blank lines before it are a common slip
  // with one possible meaning, so they pass.
  bool declaration(bool fragment) {
    const std::string_view start = in_.rest().substr(skip_over(in_.rest(), 0, kXmlSpace));
    const bool declared = starts_with(start, "<?xml") && xml_name_length(start.substr(2)) == 3;
    if (declared || !fragment) in_.accept_space();
    if (!declared) return false;
    in_.expect("<?xml");
    bool spaced = in_.accept_space();
    const auto setting = [&](std::string_view name) -> std::optional<std::string_view> {
      if (!spaced || !in_.accept(name)) return std::nullopt;
      in_.expect_equals();
      const std::string_view value = in_.quoted();
      spaced = in_.accept_space();
      return value;
    };
    const std::string_view version = setting("version").value_or("");
    if (!is_version(version)) {
      in_.fail(R"(the XML declaration must start with version="1.0")");
    }
    if (!is_encoding_name(setting("encoding").value_or("UTF-8"))) {
      in_.fail(R"(the name of an encoding is a letter, and then letters, digits, ".", "_" or "-")");
    }
    const std::string_view standalone = setting("standalone").value_or("no");
    if (standalone != "yes" && standalone != "no") in_.fail("standalone must be yes or no");
    in_.expect("?>");
    return standalone == "yes";
  }

  void miscellany() {
    in_.accept_space();
    while (comment_or_instruction()) in_.accept_space();
  }

  bool comment_or_instruction() {
    start_token();
    if (in_.accept("<!--")) {
      leaf(Leaf::kComment, in_.comment());
    } else if (in_.accept("<?")) {
      leaf(Leaf::kInstruction, in_.instruction());
    } else {
      return false;
    }
    return true;
  }

  // The usual case, and all that needs to be quick: tags, and text that has no references, in the
  // document itself. It stops before anything else, and after the root element.
  void plain_content() {
    while (!open_.empty()) {
      std::string_view rest = in_.rest();
      std::size_t length = length_before<'<', '&', ']', '\r'>(rest);
      const bool has_return = length < rest.size() && rest[length] == '\r';
      if (has_return) length += length_before<'<', '&', ']'>(rest.substr(length));
      if (rest.size() - length < 3 || rest[length] != '<' || rest[length + 2] == '[') return;

      const Offset begin = in_.offset_of(rest);
      const auto tag = static_cast<Offset>(begin + length);
      if (length != 0) {
        const std::string_view text(rest.data(), length);
        events_.leaf(Leaf::kText, has_return ? normalise_line_ends(text, scratch_) : text,
                     {begin, tag});
        rest.remove_prefix(length);
      }
      if (!plain_tag(rest, tag)) return;
    }
  }

  // `rest` starts with "<" and two more bytes.
  bool plain_tag(std::string_view rest, Offset begin) {
    if (rest[1] == '/') {
      const Open& open = open_.back();
      const std::string_view name(rest.data() + 2, rest.size() - 2);
      if (name.size() > open.name_length && name[open.name_length] == '>' &&
          starts_alike(name, open.from_name, open.name_length)) {
        rest.remove_prefix(open.name_length + 3);
        in_.continue_at(rest);
        open_.pop_back();
        events_.close({begin, in_.offset_of(rest)});
        return true;
      }
    } else if (rest[1] != '!' && rest[1] != '?') {
      rest.remove_prefix(1);
      in_.continue_at(rest);
      const TagReader::Form& form = tags_.read();
      open(form, {begin, in_.offset_of(in_.rest())}, 0);
      return true;
    }
    in_.continue_at(rest);
    return false;
  }

  void content() {
    if (in_.depth() == 0 && !in_text() && !open_.empty()) {
      plain_content();
      if (open_.empty()) return;
    }
    start_token();
    if (!in_text()) text_span_ = {token_, token_, token().marks};
    if (in_.rest().empty()) {
      if (!open_.empty() && open_.back().entity_depth == in_.depth()) in_.expected(awaited_tag());
      in_.leave();
    } else if (in_.accept("&")) {
      const std::string_view outside = dtd_.expand_reference(text_);
      if (!outside.empty()) leaf(Leaf::kEntity, outside);
    } else if (!in_.at("<")) {
      characters();
    } else if (in_.accept("</")) {
      end_tag();
    } else if (in_.accept("<![CDATA[")) {
      add_text(in_.until("]]>"));
      text_span_.marks |= kCdata;
    } else if (!comment_or_instruction()) {
      in_.take(1);
      start_tag();
    }
  }

  [[nodiscard]] bool in_text() const { return !text_.empty() || (text_span_.marks & kCdata) != 0; }

  void add_text(std::string_view text) {
    if (in_.depth() == 0) {
      append_normalised(text_, text);
    } else {
      text_ += text;
    }
  }

  void characters() {
    if (in_.at("]]>")) in_.fail(R"(XML forbids "]]>" in text)");
    add_text(in_.take(1 + length_before<'<', '&', ']'>(in_.rest().substr(1))));
  }

  void start_tag() {
    flush_text();
    may_have_doctype_ = false;
    const TagReader::Form& form = tags_.read();
    open(form, token(), in_.depth());
  }

  void open(const TagReader::Form& form, Span span, std::size_t entity_depth) {
    events_.open(form.tag, span);
    if (form.empty) {
      events_.close({span.end, span.end});
    } else {
      open_.push_back({form.from_name, form.tag.name.local.size(), entity_depth});
    }
  }

  void end_tag() {
    flush_text();
    const std::string_view name = in_.name();
    if (open_.empty()) in_.fail("the end tag </" + std::string(name) + "> ends nothing");
    if (name != open_.back().name()) {
      in_.fail("expected " + awaited_tag() + ", found </" + std::string(name) + '>');
    }
    if (open_.back().entity_depth != in_.depth()) {
      in_.fail("an entity ends an element that it did not start");
    }
    in_.accept_space();
    in_.expect(">");
    open_.pop_back();
    events_.close(token());
  }

  [[nodiscard]] std::string awaited_tag() const {
    return "the end tag </" + std::string(open_.back().name()) + '>';
  }

  void leaf(Leaf kind, std::string_view text) {
    flush_text();
    events_.leaf(kind, in_.depth() == 0 ? normalise_line_ends(text, scratch_) : text, token());
  }

  void flush_text() {
    if (!text_.empty()) {
      const Marks marks = text_span_.marks | token().marks;
      events_.leaf(Leaf::kText, text_,
                   {text_span_.begin, in_.depth() == 0 ? token_ : token().end, marks});
    }
    text_.clear();
    text_span_.marks = 0;
  }

  XmlInput in_;
  XmlDtd dtd_{in_};
  TagReader tags_{in_, dtd_};
  Events& events_;
  std::vector<Open> open_;
  std::string scratch_;
  // Text that comes in pieces, and where it starts.
  std::string text_;
  Span text_span_{0, 0};
  // Where the current token starts, or the outermost reference.
  Offset token_ = 0;
  bool may_have_doctype_ = true;
};

}  // namespace

void read_xml(std::string_view document, const ReadOptions& options, Events& events) {
  const XmlRules rules{markup_of(options.dialect).namespaces, options.recover};
  XmlReader(document, rules, events).read(options.fragment);
}

}  // namespace tp::text
