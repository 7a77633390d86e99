// Times XPath queries in pugixml for bench/queries.pl.
//
// Loads the file named by its argument, keeping every node. Then answers each line "REPEAT XPATH"
// of its input with a line "COUNT WALL CPU": the nodes found, and the seconds of one evaluation.
// The query is compiled before the clocks start, and its result is left unsorted.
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

void time_query(const pugi::xml_document& document, const std::string& xpath, int repeat) {
  const pugi::xpath_query query(xpath.c_str());
  std::size_t count = 0;
  const auto wall_start = std::chrono::steady_clock::now();
  const std::clock_t cpu_start = std::clock();
  for (int run = 0; run < repeat; ++run) {
    count = query.evaluate_node_set(document).size();
  }
  const double cpu = static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC;
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - wall_start;
  std::cout << count << ' ' << std::scientific << wall.count() / repeat << ' ' << cpu / repeat
            << '\n'
            << std::flush;
}

int serve(const char* file) {
  constexpr unsigned int kEveryNode =
      pugi::parse_default | pugi::parse_ws_pcdata | pugi::parse_comments | pugi::parse_pi;
  pugi::xml_document document;
  const pugi::xml_parse_result loaded = document.load_file(file, kEveryNode);
  if (!loaded) {
    std::cerr << file << ": " << loaded.description() << '\n';
    return 1;
  }
  int repeat = 0;
  std::string xpath;
  while (std::cin >> repeat && std::getline(std::cin, xpath)) {
    time_query(document, xpath, repeat);
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: pugixml_rival FILE\n";
    return 2;
  }
  try {
    return serve(argv[1]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
