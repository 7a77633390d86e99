// The datum of an element, taken apart so that it can be changed and built again in another store.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tree/store_builder.hpp"

namespace tp::text {

// Its views last as long as the data that they were read from.
struct ElementDraft {
  struct Attribute {
    DatumView name;
    DatumView value;
    // The value's text, if that is at hand, valid UTF-8 and short enough to be packed.
    std::optional<std::string_view> text;
  };

  // False unless the datum is a ground element/2 with a list of Name=Value.
  bool read(DatumView element);
  // In the packed form, if that can hold it.
  Cell build(StoreBuilder& store) const;

  DatumView name{nullptr, Cell::integer(0)};
  std::vector<Attribute> attributes;
};

// Gives an attribute a value, or with none removes it. Both are atoms that outlive this.
class AttributeEdit {
 public:
  AttributeEdit(host::Atom name, std::optional<host::Atom> value);
  AttributeEdit(const AttributeEdit&) = delete;
  AttributeEdit& operator=(const AttributeEdit&) = delete;

  // False where more than the element has a say: the name has a prefix or declares a namespace, or
  // the element has it in another case, which is the same name in HTML only.
  bool apply(ElementDraft& element);

 private:
  bool differs_only_in_case(DatumView name);

  Cell name_;
  std::string name_scratch_;
  // Nothing unless the name is plain.
  std::optional<std::string_view> name_text_;
  std::string value_scratch_;
  std::optional<ElementDraft::Attribute> attribute_;
  // Names that were found to be others. They belong to the data, which outlive this too.
  std::array<host::Atom, 16> others_{};
};

}  // namespace tp::text
