// A program that embeds Prolog. Usage: embed GOAL PROLOG_ARGUMENT...
// Three times over, it starts Prolog with those arguments, calls the goal and cleans up.
#include <SWI-Prolog.h>

#include <string>

namespace {

bool call(const std::string& text) {
  const term_t goal = PL_new_term_ref();
  return PL_chars_to_term(text.c_str(), goal) && PL_call(goal, nullptr);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) return 2;
  const std::string goal = argv[1];
  argv[1] = argv[0];
  for (int round = 1; round <= 3; ++round) {
    if (!PL_initialise(argc - 1, argv + 1)) return 3;
    if (!call("call((" + goal + "), " + std::to_string(round) + ")")) return 1;
    if (PL_cleanup(0) != PL_CLEANUP_SUCCESS) return 4;
  }
  return 0;
}
