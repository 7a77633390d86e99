// The library's entry point.
#include "swipl/install.hpp"

#include "swipl/foreign.hpp"

extern "C" __attribute__((visibility("default"))) install_t install_tree_pointers() {
  using namespace tp::swipl;
  try {
  } catch (...) {
    raise_current();
  }
}
