// LEMON's 64-bit solvers behind a quick reader and writer, so that whole processes compare fairly.
// Costs that are not whole, intervals and fuzzy numbers among them, are rounded to thousandths.
//
//   g++ -O3 -march=native lemon_driver.cc -o lemon_driver
//   lemon_driver simplex|scaling FILE
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstring>

using Graph = lemon::SmartDigraph;
using Number = long long;

static Graph graph;
static Graph::NodeMap<Number> supply(graph);
static Graph::ArcMap<Number> lower(graph), capacity(graph), cost(graph);

// The numbers on a line, after its letters.
static int Numbers(const char* line, double* numbers) {
  int count = 0;
  for (const char *at = line, *end = line + strlen(line); at < end && count < 7; ++at) {
    if (*at != '-' && (*at < '0' || *at > '9')) continue;
    Number whole;
    const char* after = std::from_chars(at, end, whole).ptr;
    numbers[count] = whole;
    at = *after > ' ' ? std::from_chars(at, end, numbers[count]).ptr : after;
    ++count;
  }
  return count;
}

template <class Solver>
static int Solve() {
  Solver solver(graph);
  if (solver.lowerMap(lower).upperMap(capacity).costMap(cost).supplyMap(supply).run() != Solver::OPTIMAL) return 1;
  char text[24];
  for (int id = 0; id < graph.arcNum(); ++id) {
    char* end = std::to_chars(text, text + 23, solver.flow(graph.arcFromId(id))).ptr;
    *end++ = '\n';
    fwrite_unlocked(text, 1, end - text, stdout);
  }
  return 0;
}

int main(int count, char** args) {
  FILE* file = count == 3 ? fopen(args[2], "r") : nullptr;
  if (!file) return 2;
  double field[7], scale = 0;
  for (char line[512]; fgets_unlocked(line, sizeof line, file);) {
    int fields = line[0] == 'c' ? 0 : Numbers(line, field);
    for (int node = 0; line[0] == 'p' && node < field[0]; ++node) supply[graph.addNode()] = 0;
    if (line[0] == 'n') supply[graph.nodeFromId(field[0] - 1)] = field[1];
    if (line[0] != 'a') continue;
    auto arc = graph.addArc(graph.nodeFromId(field[0] - 1), graph.nodeFromId(field[1] - 1));
    double crisp = 0;
    for (int part = fields - 1; part >= 4; --part) crisp = crisp * M_PI + field[part];
    if (scale == 0) scale = fields > 5 || crisp != std::floor(crisp) ? 1000 : 1;
    lower[arc] = field[2];
    capacity[arc] = field[3];
    cost[arc] = std::llround(crisp * scale);
  }
  return strcmp(args[1], "simplex") == 0 ? Solve<lemon::NetworkSimplex<Graph, Number>>() : Solve<lemon::CostScaling<Graph, Number>>();
}
