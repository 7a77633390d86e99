// Runs XPath in pugixml and in libxml2, for bench/queries.pl and the differential tests.
//
// Each line of the input is a request, and gets a Prolog term as its answer:
//   load FILE                 both load it, keeping every node: the number of nodes
//   time ENGINE REPEAT XPATH  timed(Results, Wall, CPU), in seconds for one evaluation
//   ask ENGINE NODE XPATH     the list that xpath_set/3 gives, with preorder numbers as node(N)
// A timed query is compiled before the clocks start, and pugixml may leave its result unsorted.
//
// Libraries: pugixml libxml-2.0
// Debian packages: libpugixml-dev libxml2-dev

#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <libxml/xpathInternals.h>

#include <pugixml.hpp>

#include <chrono>
#include <cmath>
#include <cstddef>
#include <ctime>
#include <exception>
#include <iomanip>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace {

void print_atom(std::string_view text) {
  std::cout << '\'';
  for (const char c : text) {
    if (c == '\'' || c == '\\' || c == '\n') std::cout << '\\';
    std::cout << (c == '\n' ? 'n' : c);
  }
  std::cout << '\'';
}

void print_number(double number) {
  if (std::isnan(number)) {
    std::cout << "1.5NaN";
  } else if (std::isinf(number)) {
    std::cout << (number < 0 ? "-1.0Inf" : "1.0Inf");
  } else if (number == std::floor(number) && std::fabs(number) <= std::ldexp(1, 53)) {
    std::cout << static_cast<long long>(number);
  } else {
    std::cout << number;
  }
}

class Engine {
 public:
  virtual ~Engine() = default;

  // Gives the number of nodes.
  virtual std::size_t load(const std::string& file) = 0;
  virtual void compile(const std::string& xpath) = 0;
  // From the root. Gives the number of results.
  virtual std::size_t run() = 0;
  virtual void print_results(std::size_t context) = 0;
};

class Pugixml : public Engine {
 public:
  std::size_t load(const std::string& file) override {
    constexpr unsigned int kEveryNode =
        pugi::parse_default | pugi::parse_ws_pcdata | pugi::parse_comments | pugi::parse_pi;
    if (!document_.load_file(file.c_str(), kEveryNode)) throw std::runtime_error("cannot load");
    nodes_ = document_.select_nodes("/descendant-or-self::node()");
    nodes_.sort();
    numbers_.clear();
    return nodes_.size();
  }

  void compile(const std::string& xpath) override { query_ = pugi::xpath_query(xpath.c_str()); }

  std::size_t run() override {
    if (query_.return_type() == pugi::xpath_type_node_set) {
      return query_.evaluate_node_set(document_).size();
    }
    query_.evaluate_string(document_);
    return 1;
  }

  void print_results(std::size_t context) override {
    const pugi::xpath_node from = nodes_[context];
    if (query_.return_type() == pugi::xpath_type_number) {
      return print_number(query_.evaluate_number(from));
    }
    if (query_.return_type() != pugi::xpath_type_node_set) {
      return print_atom(query_.evaluate_string(from));
    }
    for (std::size_t i = numbers_.size(); i < nodes_.size(); ++i) {
      numbers_[nodes_[i].node().internal_object()] = i;
    }
    pugi::xpath_node_set found = query_.evaluate_node_set(from);
    found.sort();
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (i > 0) std::cout << ',';
      if (found[i].attribute()) {
        print_atom(found[i].attribute().value());
      } else {
        std::cout << "node(" << numbers_.at(found[i].node().internal_object()) << ')';
      }
    }
  }

 private:
  pugi::xml_document document_;
  pugi::xpath_node_set nodes_;
  std::unordered_map<const void*, std::size_t> numbers_;
  pugi::xpath_query query_;
};

class Libxml2 : public Engine {
 public:
  std::size_t load(const std::string& file) override {
    context_.reset();
    document_.reset(xmlReadFile(file.c_str(), nullptr, XML_PARSE_NONET | XML_PARSE_HUGE));
    if (!document_) throw std::runtime_error("cannot load");
    xmlXPathOrderDocElems(document_.get());
    context_.reset(xmlXPathNewContext(document_.get()));
    for (xmlNs* declared = xmlDocGetRootElement(document_.get())->nsDef; declared != nullptr;
         declared = declared->next) {
      xmlXPathRegisterNs(context_.get(), declared->prefix, declared->href);
    }
    nodes_.clear();
    numbers_.clear();
    for (xmlNode* node = root(); node != nullptr; node = after(node)) {
      nodes_.push_back(node);
      // So that its names match as they are written, as in the other two.
      if (node->type == XML_ELEMENT_NODE && node->ns != nullptr && node->ns->prefix == nullptr) {
        node->ns = nullptr;
      }
    }
    return nodes_.size();
  }

  void compile(const std::string& xpath) override {
    query_.reset(xmlXPathCompile(reinterpret_cast<const xmlChar*>(xpath.c_str())));
  }

  std::size_t run() override {
    const Result result = evaluate(root());
    return result->type == XPATH_NODESET ? size_of(*result) : 1;
  }

  void print_results(std::size_t context) override {
    const Result result = evaluate(nodes_.at(context));
    if (result->type == XPATH_NUMBER) return print_number(result->floatval);
    if (result->type != XPATH_NODESET) return print_text(xmlXPathCastToString(result.get()));
    for (std::size_t i = numbers_.size(); i < nodes_.size(); ++i) numbers_[nodes_[i]] = i;
    for (std::size_t i = 0; i < size_of(*result); ++i) {
      if (i > 0) std::cout << ',';
      xmlNode* node = result->nodesetval->nodeTab[i];
      if (const auto number = numbers_.find(node); number != numbers_.end()) {
        std::cout << "node(" << number->second << ')';
      } else {
        print_text(xmlXPathCastNodeToString(node));
      }
    }
  }

 private:
  template <class T>
  using Owned = std::unique_ptr<T, void (*)(T*)>;
  using Result = Owned<xmlXPathObject>;

  static xmlNode* after(xmlNode* node) {
    if (node->children != nullptr) return node->children;
    while (node != nullptr && node->next == nullptr) node = node->parent;
    return node != nullptr ? node->next : nullptr;
  }

  static std::size_t size_of(const xmlXPathObject& set) {
    return set.nodesetval != nullptr ? static_cast<std::size_t>(set.nodesetval->nodeNr) : 0;
  }

  static void print_text(xmlChar* owned) {
    print_atom(reinterpret_cast<const char*>(owned));
    xmlFree(owned);
  }

  xmlNode* root() { return reinterpret_cast<xmlNode*>(document_.get()); }

  Result evaluate(xmlNode* from) {
    context_->node = from;
    context_->contextSize = context_->proximityPosition = 1;
    Result result(xmlXPathCompiledEval(query_.get(), context_.get()), xmlXPathFreeObject);
    if (!result) throw std::runtime_error("cannot evaluate");
    return result;
  }

  Owned<xmlDoc> document_{nullptr, xmlFreeDoc};
  Owned<xmlXPathContext> context_{nullptr, xmlXPathFreeContext};
  Owned<xmlXPathCompExpr> query_{nullptr, xmlXPathFreeCompExpr};
  std::vector<xmlNode*> nodes_;
  std::unordered_map<const void*, std::size_t> numbers_;
};

void time_query(Engine& engine, std::size_t repeat) {
  std::size_t count = 0;
  const auto wall_start = std::chrono::steady_clock::now();
  const std::clock_t cpu_start = std::clock();
  for (std::size_t run = 0; run < repeat; ++run) count = engine.run();
  const double cpu = static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC;
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - wall_start;
  const auto runs = static_cast<double>(repeat);
  std::cout << "timed(" << count << ',' << wall.count() / runs << ',' << cpu / runs << ')';
}

void serve() {
  Pugixml pugixml;
  Libxml2 libxml2;
  std::cout << std::scientific << std::setprecision(17);
  for (std::string request, name, text; std::cin >> request; std::cout << ".\n" << std::flush) {
    std::size_t number = 0;
    if (request != "load") std::cin >> name >> number;
    std::getline(std::cin >> std::ws, text);
    if (request == "load") {
      const std::size_t nodes = pugixml.load(text);
      if (libxml2.load(text) != nodes) throw std::runtime_error("the two read other nodes");
      std::cout << nodes;
      continue;
    }
    Engine& engine = name == "pugixml" ? static_cast<Engine&>(pugixml) : libxml2;
    engine.compile(text);
    if (request == "time") {
      time_query(engine, number);
    } else {
      std::cout << '[';
      engine.print_results(number);
      std::cout << ']';
    }
  }
}

}  // namespace

int main() {
  try {
    serve();
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "xpath_rival: " << error.what() << '\n';
    return 1;
  }
}
