// The foreign predicate behind load_document/3.
#include <algorithm>
#include <memory>
#include <string>
#include <utility>

#include "dialects/markup/common/space_filter.hpp"
#include "dialects/table.hpp"
#include "document/read.hpp"
#include "swipl/foreign/limits.hpp"
#include "swipl/foreign/predicate.hpp"
#include "swipl/pointers/pointer.hpp"
#include "swipl/pointers/source_blob.hpp"
#include "swipl/predicates/document_options.hpp"
#include "text/errors.hpp"
#include "text/file/system.hpp"

namespace tp::swipl {
namespace {

// Reads up to the end of the stream, whatever encoding it is set to. A file that was just opened
// has `expected` bytes, which go straight from the device into the result.
std::string read_bytes(term_t stream, std::size_t expected) {
  constexpr std::size_t kLeast = 16384;
  constexpr std::size_t kMostAtOnce = std::size_t{1} << 26U;
  IOSTREAM* in = nullptr;
  check(PL_get_stream(stream, &in, SIO_INPUT));
  const auto release = [](IOSTREAM* locked) { PL_release_stream_noerror(locked); };
  std::unique_ptr<IOSTREAM, decltype(release)> lock(in, release);
  if (expected > text::kMostTextBytes) resource_error("document_size");
  std::string bytes;
  memory::reserve(bytes, expected + Buffer::kPadding);
  bytes.resize(expected + Buffer::kPadding);
  std::size_t size = 0;
  while (size < expected) {
    const ssize_t count =
        in->functions->read(in->handle, &bytes[size], std::min(bytes.size() - size, kMostAtOnce));
    if (count <= 0) break;
    size += static_cast<std::size_t>(count);
    host::poll();
  }
  for (;;) {
    if (size == bytes.size()) bytes.resize(2 * size + kLeast);
    const std::size_t wanted = std::min(bytes.size() - size, kLeast);
    const std::size_t count = Sfread(&bytes[size], 1, wanted, in);
    size += count;
    if (size > text::kMostTextBytes) resource_error("document_size");
    if (count < wanted) break;
    host::poll();
  }
  check(PL_release_stream(lock.release()));
  bytes.resize(size);
  return bytes;
}

// options(Dialect, Encodings, Space, Fragment, Recover), where Encodings holds one or none.
text::ReadOptions get_options(const PlTerm& term) {
  text::ReadOptions options{
      nullptr,          text::dialect_of_text,
      std::nullopt,     text::find_space(utf8_of(term[3])).value_or(text::Space::kPreserve),
      is_true(term[4]), is_true(term[5])};
  if (utf8_of(term[1]) != "by_content") options.dialect = &get_dialect(term[1]);
  if (const auto label = given(term[2])) options.encoding = get_encoding(*label);
  return options;
}

[[noreturn]] void syntax_error(const text::ReadError& error, const PlTerm& name) {
  const auto number = [](std::size_t value) { return PlTerm_term_t(integer_ref(value)); };
  raise_error(PlCompound("syntax_error", PlTermv(valid_atom(error.what()))),
              PlCompound("file", PlTermv(name, number(error.line()), number(error.column()),
                                         number(error.offset()))));
}

}  // namespace

// (+Descriptor)
NAMED_PREDICATE("$is_socket", is_socket, 1) {
  int descriptor = -1;
  return PL_get_integer(A1.C_, &descriptor) != 0 && text::is_socket(descriptor);
}

// (+Input, +Name, +Options, -Top, ?Source): Input is text, or stream(Stream, ExpectedBytes).
// Source is `none` if none is wanted.
NAMED_PREDICATE("$load_document", load_document, 5) {
  collect_if_due();
  text::ReadOptions options = get_options(A3);
  const bool from_stream = PL_is_compound(A1.C_) != 0;
  if (!from_stream) options.encoding = "utf-8";
  std::string bytes =
      from_stream ? read_bytes(A1[1].C_, get_natural(A1[2].C_).value_or(0)) : utf8_of(A1);
  const bool wants_source = PL_is_variable(A5.C_) != 0;
  std::unique_ptr<text::Source> source;
  try {
    source = text::read_document(std::move(bytes), options, {wants_source, node_limit()});
  } catch (const text::ReadError& error) {
    syntax_error(error, A2);
  } catch (const text::TooLarge& error) {
    resource_error(error.what());
  }
  const Pointer top(*source->tree, kNoVariables);
  if (!top.unify(A4.C_, kRoot)) return false;
  if (!wants_source) return true;
  // An equal tree may have been there first. A save skips what it shares with the source unread.
  if (top.tree().is_flat()) source->tree = Ref<Tree>::share(&top.tree());
  const term_t blob = new_ref();
  put_source(blob, Ref<text::Source>::adopt(source.release()));
  return PL_unify(A5.C_, blob) != 0;
}

}  // namespace tp::swipl
