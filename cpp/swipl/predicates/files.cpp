// The foreign predicates for the turns of updates, and for the bytes of a dialect in Prolog.
#include "swipl/predicates/files.hpp"

#include <string>
#include <system_error>

#include "swipl/foreign/predicate.hpp"
#include "swipl/predicates/document_options.hpp"
#include "text/encoding/encoding.hpp"
#include "text/file/replacement.hpp"
#include "text/file/turns.hpp"

namespace tp::swipl {
namespace {

PlTerm file_error(const std::error_code& code, const PlTerm& file) {
  if (code == std::errc::no_such_file_or_directory || code == std::errc::not_a_directory) {
    return PlCompound("existence_error", PlTermv(atom_term("source_sink"), file));
  }
  if (code == std::errc::permission_denied || code == std::errc::operation_not_permitted ||
      code == std::errc::read_only_file_system || code == std::errc::is_a_directory) {
    return PlCompound("permission_error",
                      PlTermv(atom_term("open"), atom_term("source_sink"), file));
  }
  return PlCompound("io_error", PlTermv(atom_term("write"), file));
}

std::string get_path(const PlTerm& file) {
#ifdef _WIN32
  return utf8_of(file);
#else
  const PlStringBuffers buffers;
  char* name = nullptr;
  check(PL_get_file_name(file.C_, &name, PL_FILE_OSPATH));
  return name;
#endif
}

std::string get_bytes(const PlTerm& term) {
  const PlStringBuffers buffers;
  std::size_t length = 0;
  char* bytes = nullptr;
  check(PL_get_nchars(term.C_, &length, &bytes, CVT_STRING | CVT_EXCEPTION | REP_ISO_LATIN_1));
  return {bytes, length};
}

}  // namespace

void raise_with(const PlTerm& formal, const char* reason) {
  const PlCompound helper("/", PlTermv(atom_term("$save"), PlTerm_term_t(integer_ref(3))));
  raise_error(
      formal,
      PlCompound("context", PlTermv(PlCompound(":", PlTermv(atom_term("tree_pointers"), helper)),
                                    reason != nullptr ? valid_atom(reason)
                                                      : PlTerm(PlTerm_term_t(new_ref())))));
}

void raise_refusal(const text::Refusal& refusal) {
  raise_with(PlCompound("domain_error",
                        PlTermv(atom_term(refusal.domain()), valid_atom(refusal.culprit()))),
             refusal.what());
}

bool unify_bytes(const PlTerm& term, std::string_view bytes) {
  return PL_unify_chars(term.C_, PL_STRING | REP_ISO_LATIN_1, bytes.size(),
                        bytes.empty() ? "" : bytes.data()) != 0;
}

void replace_file(const PlTerm& file, std::optional<std::string_view> expected,
                  const std::function<void(const text::Sink&)>& write) {
  const std::string path = get_path(file);
  try {
    // It is opened at the first piece, so that most refusals do not touch the directory.
    std::optional<text::FileReplacement> replacement;
    write([&](std::string_view piece) {
      if (!replacement) replacement.emplace(path, expected);
      replacement->write(piece);
    });
    if (!replacement) replacement.emplace(path, expected);
    replacement->commit();
  } catch (const text::ChangedFile& change) {
    raise_with(PlCompound("permission_error",
                          PlTermv(atom_term("overwrite"), atom_term("changed_file"), file)),
               change.what());
  } catch (const std::system_error& error) {
    raise_with(file_error(error.code(), file), error.code().message().c_str());
  }
}

// (+Bytes, +File, +Expected): Expected is a list of the bytes that File must have, or [].
NAMED_PREDICATE("$bytes_to_file", bytes_to_file, 3) {
  std::optional<std::string> expected;
  if (const auto old = given(A3)) expected = get_bytes(*old);
  const std::string bytes = get_bytes(A1);
  replace_file(A2, expected, [&](const text::Sink& sink) { sink(bytes); });
  return true;
}

// (+Text, +Encoding, -Bytes)
NAMED_PREDICATE("$encoded", encoded, 3) {
  std::string bytes;
  try {
    text::Encoder encoder(get_encoding(A2), [&](std::string_view piece) { bytes += piece; });
    encoder.write(utf8_of(A1));
    encoder.finish();
  } catch (const text::Refusal& refusal) {
    raise_refusal(refusal);
  }
  return unify_bytes(A3, bytes);
}

// (+Bytes, +Encoding, -Text): Text is an atom, or fault(Cause, Line, Column, Offset).
NAMED_PREDICATE("$decoded", decoded, 3) {
  try {
    return PL_unify(A3.C_, atom_term(text::decode(get_bytes(A1), get_encoding(A2))).C_) != 0;
  } catch (const text::ReadError& error) {
    const auto number = [](std::size_t value) { return static_cast<std::int64_t>(value); };
    return PL_unify_term(A3.C_, PL_FUNCTOR_CHARS, "fault", 4, PL_TERM, valid_atom(error.what()).C_,
                         PL_INT64, number(error.line()), PL_INT64, number(error.column()), PL_INT64,
                         number(error.offset())) != 0;
  }
}

// (+File, -Turn): Turn is an integer, `busy`, or `own` if this thread has the file's turn.
NAMED_PREDICATE("$try_turn", try_turn, 2) {
  using State = text::Turn::State;
  const std::string path = get_path(A1);
  text::Turn turn{State::kTaken};
  try {
    turn = text::try_turn(path);
  } catch (const std::system_error& error) {
    raise_with(file_error(error.code(), A1), error.code().message().c_str());
  }
  if (turn.state != State::kTaken) {
    return PL_unify_atom_chars(A2.C_, turn.state == State::kBusy ? "busy" : "own") != 0;
  }
  if (PL_unify_uint64(A2.C_, static_cast<std::uint64_t>(turn.id))) return true;
  text::end_turn(turn.id);
  return false;
}

// (+Turn), as '$try_turn'/2 gave it.
NAMED_PREDICATE("$end_turn", end_turn, 1) {
  if (PL_is_integer(A1.C_)) text::end_turn(text::TurnId{get_natural(A1.C_).value_or(0)});
  return true;
}

}  // namespace tp::swipl
