// All that differs between kinds of document. Loading and saving never ask which one they have,
// and dialects/table.cpp is the only list of them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "diff/diff.hpp"

namespace tp::text {

class DocumentBuilder;
class Encoder;
struct ReadOptions;
struct SaveOptions;
struct Source;

struct Dialect {
  // Words with a space between each two. The first name is its own. A star after an extension
  // makes such a file a fragment by default.
  std::string_view names;
  std::string_view extensions;

  // Whether a text or a tree is of this dialect, if no earlier one of the table has claimed it.
  // The text is in UTF-8, or has ASCII for its syntax. Null never claims.
  bool (*claims_text)(std::string_view text, const ReadOptions& options) = nullptr;
  bool (*claims_tree)(const Tree& tree) = nullptr;

  // The encoding that a label stands for in such a document, and that of bytes without a mark.
  std::optional<std::string> (*find_encoding)(std::string_view label) = nullptr;
  std::string (*choose_encoding)(std::string_view bytes, bool recover) = nullptr;
  // Whether `read` checks UTF-8 itself, and whether recover(true) lets bad bytes through.
  bool checks_utf8 = false;
  bool recovers_bytes = false;

  // Reads the source's text. Throws ReadError.
  void (*read)(const Source& source, DocumentBuilder& builder) = nullptr;
  // Without a source and with one. They throw Refusal or BadNode.
  void (*write)(Row nodes, const SaveOptions& options, Encoder& encoder) = nullptr;
  void (*splice)(Row nodes, const SaveOptions& options, Encoder& encoder) = nullptr;
};

}  // namespace tp::text
