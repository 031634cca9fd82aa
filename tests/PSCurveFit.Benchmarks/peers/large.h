// The large fit as the compiled peers see it: its data, its start, and its value and Jacobian written by hand.
#pragma once
#include <array>
#include <cmath>
#include <cstdio>
#include <vector>

#include "report.h"

constexpr int kParameters = 8;
using Parameters = std::array<double, kParameters>;
constexpr Parameters kStart = {94, 0.0105, 99, 63, 25, 71, 180, 20};

struct Data {
    std::vector<double> x, y;

    explicit Data(const char* path) {
        FILE* file = std::fopen(path, "r");
        double a, b;
        for (int header = std::fscanf(file, "x,y"); header == 0 && std::fscanf(file, "%lf,%lf", &a, &b) == 2;) {
            x.push_back(a);
            y.push_back(b);
        }
        std::fclose(file);
    }
};

// Returns the model's value, and fills one row of the Jacobian if there is one.
inline double Evaluate(const double* p, double x, double* row) {
    const double decay = std::exp(-p[1] * x), u = (x - p[3]) / p[4], v = (x - p[6]) / p[7];
    const double first = std::exp(-u * u), second = std::exp(-v * v);
    if (row) {
        row[0] = decay;
        row[1] = -p[0] * x * decay;
        row[2] = first;
        row[3] = 2 * p[2] * first * u / p[4];
        row[4] = row[3] * u;
        row[5] = second;
        row[6] = 2 * p[5] * second * v / p[7];
        row[7] = row[6] * v;
    }
    return p[0] * decay + p[2] * first + p[5] * second;
}
