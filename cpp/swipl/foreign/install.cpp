// The library's entry point.
#include "swipl/foreign/install.hpp"

#include "swipl/foreign/at_load.hpp"

extern "C" __attribute__((visibility("default"))) install_t install_tree_pointers() {
  using namespace tp::swipl;
  try {
    install_names();
    install_host();
    install_blobs();
    LoadStep::run_all();
    install_tree_predicates();
    install_pointer_predicates();
    install_relation_predicates();
    install_axis_predicates();
    install_set_predicates();
    install_move_predicates();
    install_edit_predicates();
    install_conversion_predicates();
    install_edit_all_predicates();
    install_fused_predicates();
    install_documents();
  } catch (...) {
    raise_current();
  }
}
