#include "document/nodes.hpp"

#include "text/scan.hpp"

namespace tp::text {

TextKind text_kind(DatumView datum) {
  switch (datum.cell.kind()) {
    case Cell::Kind::kInteger:
      return TextKind::kNumber;
    case Cell::Kind::kHole:
      return TextKind::kOther;
    case Cell::Kind::kAtom: {
      if (datum.cell.value() == packing.nil) return TextKind::kList;
      std::string scratch;
      return host::atom_text(datum.cell.value(), scratch) ? TextKind::kAtom : TextKind::kOther;
    }
    default:
      break;
  }
  const Record record = datum.record();
  if (record.has_arguments()) {
    return record.functor() == packing.cons ? TextKind::kList : TextKind::kOther;
  }
  if (record.kind() == Record::Kind::kText) return TextKind::kAtom;
  return host::is_string(record) ? TextKind::kString : TextKind::kNumber;
}

std::optional<std::string_view> converted_text(DatumView datum, std::string& scratch) {
  switch (datum.cell.kind()) {
    case Cell::Kind::kAtom:
      return host::atom_text(datum.cell.value(), scratch);
    case Cell::Kind::kInteger:
      return scratch = std::to_string(datum.cell.signed_value());
    case Cell::Kind::kHole:
      return std::nullopt;
    default:
      break;
  }
  const Record record = datum.record();
  if (record.has_arguments()) return std::nullopt;
  const std::string_view bytes = record.bytes();
  if (record.kind() == Record::Kind::kString && all_ascii(bytes)) {
    return bytes;
  }
  return host::record_text(record, scratch);
}

std::optional<std::string_view> joined_text(DatumView datum, std::string& scratch) {
  std::string part;
  scratch.clear();
  for (const char* separator = ""; has_functor(datum, packing.cons); separator = " ") {
    const auto token = text_of(argument(datum, 0), part);
    if (!token) return std::nullopt;
    scratch.append(separator).append(*token);
    datum = argument(datum, 1);
  }
  if (datum.cell == Cell::atom(packing.nil)) return scratch;
  return std::nullopt;
}

}  // namespace tp::text
