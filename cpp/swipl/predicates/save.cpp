// The foreign predicates behind save_document/3, pointer_markup/3 and pointer_position/4.
#include "document/save.hpp"

#include <memory>
#include <string>

#include "dialects/table.hpp"
#include "document/bad_node.hpp"
#include "document/position.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/journal.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/pointers/source_blob.hpp"
#include "swipl/predicates/document_options.hpp"
#include "swipl/predicates/files.hpp"
#include "swipl/terms/datum_writer.hpp"
#include "swipl/terms/tree_writer.hpp"
#include "text/chars.hpp"
#include "text/encoding/encoding.hpp"
#include "text/errors.hpp"

namespace tp::swipl {
namespace {

using text::SaveOptions;
using text::Target;

constexpr std::uint64_t kMostIndent = 1'000'000;

[[noreturn]] void bad_option(const char* name, const PlTerm& value, const char* reason) {
  raise_with(PlCompound("domain_error",
                        PlTermv(atom_term("option_for_source"), PlCompound(name, PlTermv(value)))),
             reason);
}

bool names_encoding(const PlTerm& label, const text::Source& source) {
  const std::string name = utf8_of(label);
  return get_encoding(label) == source.encoding ||
         text::equal_ignoring_case(name, text::declared_name(source.encoding)) ||
         source.dialect->find_encoding(name) == source.encoding;
}

// The arguments of options/9, which dom/save.pl makes.
enum Option : std::uint8_t {
  kDialect = 1,
  kEncoding,
  kFragment,
  kHeader,
  kIndent,
  kSource,
  kJournal,
  kDropComments,
  kShifted
};

SaveOptions source_options(const text::Source& source, const PlTerm& term) {
  constexpr const char* kFixed = "the source was loaded with another";
  constexpr const char* kKept = "a save with a source keeps its layout";
  if (const auto name = given(term[kDialect]);
      name && text::find_dialect(utf8_of(*name)) != source.dialect) {
    bad_option("dialect", *name, kFixed);
  }
  if (const auto label = given(term[kEncoding]); label && !names_encoding(*label, source)) {
    bad_option("output_encoding", *label, kFixed);
  }
  if (const auto flag = given(term[kFragment]); flag && is_true(*flag) != source.options.fragment) {
    bad_option("fragment", *flag, kFixed);
  }
  if (const auto flag = given(term[kHeader])) bad_option("header", *flag, kKept);
  if (const auto width = given(term[kIndent])) bad_option("indent", *width, kKept);
  SaveOptions options;
  options.dialect = source.dialect;
  options.encoding = source.encoding;
  options.fragment = source.options.fragment;
  options.source = &source;
  return options;
}

SaveOptions get_options(const PlTerm& term, const Tree& tree) {
  if (const auto source = given(term[kSource])) {
    SaveOptions options = source_options(get_source(source->C_), term);
    const auto drop = given(term[kDropComments]);
    options.drop_comments = drop && is_true(*drop);
    const auto shifted = given(term[kShifted]);
    options.shift_tags = shifted && is_true(*shifted);
    if (const auto journal = given(term[kJournal]))
      options.lineage = lineage_of(journal->C_, *options.source->tree, tree);
    return options;
  }
  SaveOptions options;
  const auto dialect = given(term[kDialect]);
  options.dialect = dialect ? &get_dialect(*dialect) : &text::dialect_of_tree(tree);
  if (const auto label = given(term[kEncoding])) options.encoding = get_encoding(*label);
  if (const auto flag = given(term[kFragment])) options.fragment = is_true(*flag);
  const auto header = given(term[kHeader]);
  options.header = header ? is_true(*header) : !options.fragment;
  if (const auto width = given(term[kIndent])) {
    const auto spaces = get_natural(width->C_);
    if (!spaces || *spaces > kMostIndent) domain_error("indent", width->C_);
    options.indent = *spaces;
  }
  return options;
}

[[noreturn]] void raise_bad_node(const text::BadNode& fault, const Pointer& pointer) {
  term_t culprit = new_ref();
  if (fault.subtree != kNoNode) {
    culprit = tree_term({pointer.tree(), fault.subtree}, pointer.variables());
  } else {
    check(unify_datum(culprit, fault.datum, pointer.variables()));
  }
  if (PL_is_variable(culprit)) instantiation_error(culprit);
  raise_with(PlCompound(fault.error == text::BadNode::Error::kType ? "type_error" : "domain_error",
                        PlTermv(atom_term(fault.expected), PlTerm_term_t(culprit))),
             fault.advice);
}

void save(const Pointer& pointer, Row nodes, const SaveOptions& options, const text::Sink& sink) {
  try {
    text::save(nodes, options, sink);
  } catch (const text::Refusal& refusal) {
    raise_refusal(refusal);
  } catch (const text::BadNode& fault) {
    raise_bad_node(fault, pointer);
  }
}

std::string saved(const Pointer& pointer, Row nodes, const SaveOptions& options) {
  std::string all;
  save(pointer, nodes, options, [&](std::string_view piece) { all += piece; });
  return all;
}

// (+Pointer): the tree was numbered with variables, which may have been bound since.
NAMED_PREDICATE("$has_holes", has_holes, 1) { return !Pointer(A1.C_).tree().ground(); }

}  // namespace

// (+Pointer, +Options, +File, +Updating): an update replaces only the bytes of its source.
NAMED_PREDICATE("$save_to_file", save_to_file, 4) {
  const Pointer top(A1.C_);
  const SaveOptions options = get_options(A2, top.tree());
  std::optional<std::string_view> expected;
  if (is_true(A4) && options.source != nullptr) expected = options.source->bytes();
  replace_file(A3, expected, [&](const text::Sink& sink) {
    save(top, text::document_nodes(top.tree()), options, sink);
  });
  return true;
}

// (+Pointer, +Options, -Bytes)
NAMED_PREDICATE("$save_to_bytes", save_to_bytes, 3) {
  const Pointer top(A1.C_);
  SaveOptions options = get_options(A2, top.tree());
  options.target = Target::kBytes;
  return unify_bytes(A3, saved(top, text::document_nodes(top.tree()), options));
}

// (+Pointer, +Options, +Stream): the stream gets bytes, whatever encoding it is set to.
NAMED_PREDICATE("$save_to_stream", save_to_stream, 3) {
  constexpr std::size_t kBytesPerWrite = std::size_t{1} << 16U;
  const Pointer top(A1.C_);
  SaveOptions options = get_options(A2, top.tree());
  options.target = Target::kBytes;
  const std::string bytes = saved(top, text::document_nodes(top.tree()), options);
  for (std::size_t at = 0; at < bytes.size(); at += kBytesPerWrite) {
    IOSTREAM* out = nullptr;
    check(PL_get_stream(A3.C_, &out, SIO_OUTPUT));
    Sfwrite(bytes.data() + at, 1, std::min(kBytesPerWrite, bytes.size() - at), out);
    check(PL_release_stream(out));
    host::poll();
  }
  return true;
}

// (+Pointer, +Options, -String)
NAMED_PREDICATE("$save_to_string", save_to_string, 3) {
  const Pointer top(A1.C_);
  SaveOptions options = get_options(A2, top.tree());
  options.target = Target::kCharacters;
  std::string all = saved(top, text::document_nodes(top.tree()), options);
  // A byte-order mark is no character, unless it came in a string, which counts as UTF-8.
  if (options.source != nullptr && options.source->has_bom() &&
      options.source->options.encoding != "utf-8") {
    all.erase(0, text::kByteOrderMark.size());
  }
  return A3.unify_term(string_term(all));
}

// (+Pointer, +Inner, +Options, -String)
NAMED_PREDICATE("$pointer_markup", pointer_markup, 4) {
  const Pointer pointer(A1.C_);
  const Tree& tree = pointer.tree();
  SaveOptions options = get_options(A3, tree);
  if (options.source != nullptr) domain_error("markup_options", A3.C_);
  options.target = Target::kCharacters;
  options.fragment = options.excerpt = true;
  const Row nodes =
      is_true(A2) ? Row::below(tree, pointer.node()) : text::document_nodes(tree, pointer.node());
  return A4.unify_term(string_term(saved(pointer, nodes, options)));
}

// (+Options)
NAMED_PREDICATE("$check_source_options", check_source_options, 1) {
  if (const auto source = given(A1[kSource])) source_options(get_source(source->C_), A1);
  return true;
}

// (+Source, +Pointer, -Line, -Column)
NAMED_PREDICATE("$pointer_position", pointer_position, 4) {
  const text::Source& source = get_source(A1.C_);
  const Pointer pointer(A2.C_);
  if (!(subtree_digest(pointer.tree(), kRoot) == subtree_digest(*source.tree, kRoot))) {
    raise_with(PlCompound("domain_error", PlTermv(atom_term("pointer_into_source"), A2)),
               "only the tree that was loaded has positions");
  }
  const text::TextPosition position = text::position_of(source, pointer.node());
  return A3.unify_integer(position.line) && A4.unify_integer(position.column);
}

}  // namespace tp::swipl
