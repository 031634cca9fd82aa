// The floor of the small fits: a loop on GSL with a hand-written Jacobian, on every core. It reads the same files and
// finds the values and their covariance, but checks nothing, writes no log and keeps no results.
#include <glob.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>

#include <charconv>
#include <fstream>
#include <numeric>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "report.h"

constexpr size_t kParameters = 3;
constexpr double kStart[kParameters] = {4, 2, 1};

struct Set {
    std::vector<double> x, y;

    // Takes a line of "x,y", and returns the start of the next.
    const char* Add(const char* text, const char* end) {
        text = std::from_chars(text, end, x.emplace_back()).ptr + 1;
        text = std::from_chars(text, end, y.emplace_back()).ptr;
        return std::find(text, end, '\n') + 1;
    }
};

static int Residuals(const gsl_vector* values, void* context, gsl_vector* residuals) {
    const Set& set = *static_cast<const Set*>(context);
    const double* p = values->data;
    for (size_t i = 0; i < set.x.size(); ++i) residuals->data[i] = p[0] * std::exp(-set.x[i] / p[1]) + p[2] - set.y[i];
    return GSL_SUCCESS;
}

static int Jacobian(const gsl_vector* values, void* context, gsl_matrix* jacobian) {
    const Set& set = *static_cast<const Set*>(context);
    const double* p = values->data;
    for (size_t i = 0; i < set.x.size(); ++i) {
        double* row = jacobian->data + i * jacobian->tda;
        row[0] = std::exp(-set.x[i] / p[1]);
        row[1] = p[0] * row[0] * set.x[i] / (p[1] * p[1]);
        row[2] = 1;
    }
    return GSL_SUCCESS;
}

// Keeps one workspace for all its sets, which must be of one size.
class Fitter {
  public:
    ~Fitter() { gsl_multifit_nlinear_free(work); }

    double Wssr(Set& set) {
        if (!work) {
            gsl_multifit_nlinear_parameters options = gsl_multifit_nlinear_default_parameters();
            options.solver = gsl_multifit_nlinear_solver_cholesky;
            work = gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &options, set.x.size(), kParameters);
        }
        gsl_multifit_nlinear_fdf problem = {Residuals, Jacobian, nullptr, set.x.size(), kParameters, &set};
        const auto start = gsl_vector_const_view_array(kStart, kParameters);
        int reason;
        gsl_multifit_nlinear_init(&start.vector, &problem, work);
        gsl_multifit_nlinear_driver(100, 1e-8, 1e-8, 0, nullptr, nullptr, &reason, work);

        double entries[kParameters * kParameters];
        auto covariance = gsl_matrix_view_array(entries, kParameters, kParameters);
        gsl_multifit_nlinear_covar(gsl_multifit_nlinear_jac(work), 0, &covariance.matrix);
        const double norm = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(work));
        return norm * norm;
    }

  private:
    gsl_multifit_nlinear_workspace* work = nullptr;
};

static std::string RowsOf(const std::string& path) {
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    std::string text(file.tellg(), '\0');
    file.seekg(0).read(text.data(), text.size());
    return text.erase(0, text.find('\n') + 1);
}

static Set ReadSet(const std::string& path) {
    const std::string text = RowsOf(path);
    Set set;
    for (const char *line = text.data(), *end = line + text.size(); line < end;) line = set.Add(line, end);
    return set;
}

// A group's rows stand together.
static std::vector<Set> ReadGroups(const std::string& path) {
    const std::string text = RowsOf(path);
    std::vector<Set> sets;
    std::string_view group;
    for (const char *line = text.data(), *end = line + text.size(); line < end;) {
        const char* comma = std::find(line, end, ',');
        const std::string_view name(line, comma - line);
        if (name != group) sets.emplace_back();
        group = name;
        line = sets.back().Add(comma + 1, end);
    }
    return sets;
}

template <typename SetAt>
static double TotalWssr(size_t count, SetAt set_at) {
    std::vector<double> wssr(count);
    std::vector<std::thread> threads;
    const size_t cores = std::max(1u, std::thread::hardware_concurrency());
    for (size_t core = 0; core < cores; ++core) {
        threads.emplace_back([&, core] {
            Fitter fitter;
            for (size_t i = count * core / cores; i < count * (core + 1) / cores; ++i) {
                Set set = set_at(i);
                wssr[i] = fitter.Wssr(set);
            }
        });
    }
    for (std::thread& thread : threads) thread.join();
    return std::accumulate(wssr.begin(), wssr.end(), 0.0);
}

// The argument is a file of groups, or a folder with a file for each set.
int main(int, char** arguments) {
    const std::string path = arguments[1];
    Report("small", 5, [&] {
        glob_t files;
        if (glob((path + "/*.csv").c_str(), 0, nullptr, &files) != 0) {
            std::vector<Set> sets = ReadGroups(path);
            return TotalWssr(sets.size(), [&](size_t i) { return std::move(sets[i]); });
        }
        const double wssr = TotalWssr(files.gl_pathc, [&](size_t i) { return ReadSet(files.gl_pathv[i]); });
        globfree(&files);
        return wssr;
    });
}
