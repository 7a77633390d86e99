// The library's entry point.
#include "swipl/install.hpp"

#include "swipl/foreign.hpp"

extern "C" __attribute__((visibility("default"))) install_t install_tree_pointers() {
  using namespace tp::swipl;
  try {
    install_documents();
  } catch (...) {
    raise_current();
  }
}
