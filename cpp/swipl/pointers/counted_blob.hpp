// A type of opaque blob whose data are the address of a Counted, of which it is one owner.
#pragma once

#include "swipl/foreign/foreign.hpp"
#include "tree/counted.hpp"

namespace tp::swipl {

template <class T>
class CountedBlob {
 public:
  explicit CountedBlob(const char* name) noexcept {
    type_.magic = PL_BLOB_MAGIC;
    type_.flags = PL_BLOB_NOCOPY;
    type_.name = name;
    type_.acquire = [](atom_t blob) { object_in(blob)->retain(); };
    type_.release = [](atom_t blob) -> int {
      CollectorOrder::before_release();
      object_in(blob)->release();
      return TRUE;
    };
    type_.write = [](IOSTREAM* stream, atom_t blob, int /*flags*/) -> int {
      PL_blob_t* type = nullptr;
      const void* object = PL_blob_data(blob, nullptr, &type);
      return Sfprintf(stream, "<%s>(%p)", type->name, object) >= 0 ? TRUE : FALSE;
    };
  }

  // Each time the library loads.
  void install() { PL_register_blob_type(&type_); }

  // Anything else is a type error. The result lives as long as `term` does.
  [[nodiscard]] const T& get(term_t term) const {
    void* data = nullptr;
    PL_blob_t* found = nullptr;
    if (!PL_get_blob(term, &data, nullptr, &found) || found != &type_ || data == nullptr) {
      type_error(type_.name, term);
    }
    return *static_cast<const T*>(data);
  }

  void put(term_t into, const Ref<T>& object) {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): Prolog only keeps the address.
    PL_put_blob(into, const_cast<T*>(object.get()), sizeof(T), &type_);
  }

 private:
  static const T* object_in(atom_t blob) {
    return static_cast<const T*>(PL_blob_data(blob, nullptr, nullptr));
  }

  PL_blob_t type_{};
};

}  // namespace tp::swipl
