// What each part of the library does when it loads.
#pragma once

namespace tp::swipl {

void install_names();
void install_host();
void install_tree_predicates();
void install_pointer_predicates();
void install_relation_predicates();
void install_axis_predicates();
void install_set_predicates();
void install_move_predicates();
void install_edit_predicates();
void install_conversion_predicates();
void install_edit_all_predicates();
void install_fused_predicates();
void install_documents();

}  // namespace tp::swipl
