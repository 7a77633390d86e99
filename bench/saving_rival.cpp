// Times pugixml's save for bench/saving.pl.
//
// Libraries: pugixml
// Debian packages: libpugixml-dev
//
// Loads the file named by its first argument, keeping every node, and saves it a few times to the
// second, without indenting. Prints "WALL CPU", the seconds of the last save, whose memory is warm.

#include <pugixml.hpp>

#include <chrono>
#include <ctime>
#include <iostream>

int main(int argc, char** argv) {
  constexpr unsigned int kEveryNode = pugi::parse_full | pugi::parse_ws_pcdata;
  constexpr int kSaves = 3;
  pugi::xml_document document;
  if (argc != 3 || !document.load_file(argv[1], kEveryNode)) {
    std::cerr << "usage: saving_rival XML_FILE OUTPUT\n";
    return 2;
  }
  std::chrono::duration<double> wall{};
  double cpu = 0;
  for (int save = 0; save < kSaves; ++save) {
    const auto wall_start = std::chrono::steady_clock::now();
    const std::clock_t cpu_start = std::clock();
    if (!document.save_file(argv[2], "", pugi::format_raw)) return 1;
    cpu = static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC;
    wall = std::chrono::steady_clock::now() - wall_start;
  }
  std::cout << std::scientific << wall.count() << ' ' << cpu << '\n';
  return 0;
}
