// Times rounds of one insert and one query in pugixml, for bench/edited.pl.
//
//   edited_rival FILE ROUNDS NAME XPATH
//
// Each round puts an element before the next element called NAME, and evaluates XPATH from the
// root. Those elements are found and the query is compiled before the clocks start. Prints
// "COUNT WALL CPU": the nodes that all rounds found, and the seconds of one round.
//
// Debian packages: libpugixml-dev
// Libraries: pugixml

#include <pugixml.hpp>

#include <chrono>
#include <cstddef>
#include <ctime>
#include <exception>
#include <iostream>
#include <string>

namespace {

int run(const char* file, std::size_t rounds, const std::string& name, const char* xpath) {
  pugi::xml_document document;
  if (!document.load_file(file, pugi::parse_default | pugi::parse_ws_pcdata)) return 1;
  const pugi::xpath_node_set places = document.select_nodes(("//" + name).c_str());
  if (places.size() < rounds) return 1;
  const pugi::xpath_query query(xpath);

  std::size_t found = 0;
  const auto wall_start = std::chrono::steady_clock::now();
  const std::clock_t cpu_start = std::clock();
  for (std::size_t round = 0; round < rounds; ++round) {
    const pugi::xml_node place = places[round].node();
    place.parent().insert_child_before("note", place).append_attribute("round") = round;
    found += query.evaluate_node_set(document).size();
  }
  const double cpu = static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC;
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - wall_start;
  const auto count = static_cast<double>(rounds);
  std::cout << found << ' ' << std::scientific << wall.count() / count << ' ' << cpu / count
            << '\n';
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc == 5) return run(argv[1], std::stoul(argv[2]), argv[3], argv[4]);
    std::cerr << "usage: edited_rival FILE ROUNDS NAME XPATH\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 2;
}
