// How the compiled peers time their work.
#pragma once
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>

// Prints the least time of several fits, and the WSSR that they return.
template <typename Fit>
void Report(const char* name, int runs, Fit fit) {
    double least = INFINITY, wssr = 0;
    for (int run = 0; run < runs; ++run) {
        const auto start = std::chrono::steady_clock::now();
        wssr = fit();
        least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    std::printf("{\"Name\": \"%s\", \"Seconds\": %.6f, \"Wssr\": %.17g}\n", name, least, wssr);
}
