// Times the loading, and the whole job, of bench/documents.pl in pugixml and in libxml2.
//
//   job_rival pugixml|libxml2 IN                         loads, and keeps every node
//   job_rival pugixml|libxml2 IN XPATH NAME VALUE OUT    also sets NAME at each match, and saves
//   job_rival enlarge IN COPIES OUT                      makes the input for the largest job
//
// It prints "WALL CPU" in seconds for a second run, which has the memory that the first one freed.
// Freeing the document is not timed.
//
// Libraries: pugixml libxml-2.0
// Debian packages: libpugixml-dev libxml2-dev

#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <libxml/xpathInternals.h>
#include <pugixml.hpp>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <chrono>
#include <cstddef>
#include <ctime>
#include <exception>
#include <fstream>
#include <iostream>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

struct Job {
  std::string in;
  // Empty for a load alone.
  std::string xpath;
  std::string name;
  std::string value;
  std::string out;
};

// What a run made, to be freed once the clocks have stopped.
using Made = std::shared_ptr<void>;

void require(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error("cannot " + what);
}

Made with_pugixml(const Job& job) {
  const auto document = std::make_shared<pugi::xml_document>();
  const pugi::xml_parse_result loaded =
      document->load_file(job.in.c_str(), pugi::parse_full | pugi::parse_ws_pcdata);
  require(loaded.status == pugi::status_ok, "load " + job.in);
  if (job.xpath.empty()) return document;
  for (const pugi::xpath_node& match : document->select_nodes(job.xpath.c_str())) {
    pugi::xml_attribute attribute = match.node().attribute(job.name.c_str());
    if (attribute.empty()) attribute = match.node().append_attribute(job.name.c_str());
    attribute.set_value(job.value.c_str());
  }
  require(document->save_file(job.out.c_str(), "", pugi::format_raw), "save " + job.out);
  return document;
}

const xmlChar* xml(const std::string& text) {
  return reinterpret_cast<const xmlChar*>(text.c_str());
}

// The prefix "root" stands for the namespace of the root element.
Made with_libxml2(const Job& job) {
  const std::shared_ptr<xmlDoc> document(xmlReadFile(job.in.c_str(), nullptr, XML_PARSE_COMPACT),
                                         xmlFreeDoc);
  require(document != nullptr, "load " + job.in);
  if (job.xpath.empty()) return document;
  const std::shared_ptr<xmlXPathContext> context(xmlXPathNewContext(document.get()),
                                                 xmlXPathFreeContext);
  if (const xmlNs* space = xmlDocGetRootElement(document.get())->ns) {
    xmlXPathRegisterNs(context.get(), xml("root"), space->href);
  }
  const std::shared_ptr<xmlXPathObject> found(xmlXPathEval(xml(job.xpath), context.get()),
                                              xmlXPathFreeObject);
  require(found != nullptr && found->nodesetval != nullptr, "evaluate " + job.xpath);
  for (int i = 0; i < found->nodesetval->nodeNr; ++i) {
    xmlSetProp(found->nodesetval->nodeTab[i], xml(job.name), xml(job.value));
  }
  require(xmlSaveFileEnc(job.out.c_str(), document.get(), "UTF-8") >= 0, "save " + job.out);
  return document;
}

void time_job(Made (*run)(const Job&), const Job& job) {
#ifdef __GLIBC__
  // NOLINTBEGIN(concurrency-mt-unsafe): there is one thread.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  // NOLINTEND(concurrency-mt-unsafe)
#endif
  run(job);
  const auto wall_start = std::chrono::steady_clock::now();
  const std::clock_t cpu_start = std::clock();
  const Made made = run(job);
  const double cpu = static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC;
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - wall_start;
  std::cout << std::scientific << wall.count() << ' ' << cpu << '\n';
}

// Repeats what the root element holds. A copy has its number at the end of each text that an end
// tag follows and of the last value of each empty element, so that the data do not repeat.
void enlarge(const std::string& in, int copies, const std::string& out) {
  std::ostringstream read;
  read << std::ifstream(in, std::ios::binary).rdbuf();
  const std::string text = read.str();
  const std::size_t last = text.rfind("</");
  const std::string root = text.substr(last + 2, text.find('>', last) - last - 2);
  const std::size_t first = text.find('>', text.rfind('<' + root)) + 1;
  std::vector<std::size_t> ends;
  for (std::size_t at = first; at < last; ++at) {
    const bool ends_text = text.compare(at, 2, "</") == 0 && text[at - 1] > ' ';
    if (ends_text || text.compare(at, 3, "\"/>") == 0) ends.push_back(at);
  }
  std::ofstream file(out, std::ios::binary);
  file << text.substr(0, first);
  for (int copy = 0; copy < copies; ++copy) {
    const std::string number = std::to_string(copy);
    std::string content;
    std::size_t done = first;
    for (const std::size_t end : ends) {
      content.append(text, done, end - done) += number;
      done = end;
    }
    file << content.append(text, done, last - done);
  }
  require((file << text.substr(last)).flush().good(), "write " + out);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    std::vector<std::string> words(argv, argv + argc);
    if (argc == 5 && words[1] == "enlarge") {
      enlarge(words[2], std::stoi(words[3]), words[4]);
      return 0;
    }
    if (argc != 3 && argc != 7) {
      std::cerr << "usage: job_rival pugixml|libxml2 IN [XPATH NAME VALUE OUT]\n";
      return 2;
    }
    words.resize(7);
    time_job(words[1] == "pugixml" ? with_pugixml : with_libxml2,
             {words[2], words[3], words[4], words[5], words[6]});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
