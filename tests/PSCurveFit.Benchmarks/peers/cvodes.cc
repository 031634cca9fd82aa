// The benchmark's equations as they would be written by hand: CVODES with exact Jacobians and sensitivity equations,
// under GSL's Levenberg-Marquardt. Adams' method serves the one that is not stiff, and BDF the other.
#include <cvodes/cvodes.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

// Looser than ours, and about what the seventh digit of a value needs.
const double kTolerance = 1e-8;

struct Predation {
  static constexpr const char* kName = "predation";
  static constexpr int kStates = 2, kParameters = 6;
  static constexpr bool kStiff = false;
  static constexpr double kStart[] = {0.5, 0.025, 0.025, 0.9, 30, 5}, kSizes[] = {1, 1};
  static void Begin(const double* p, double* y, N_Vector* s) {
    for (int i = 0; i < kStates; i++) y[i] = p[4 + i], NV_Ith_S(s[4 + i], i) = 1;
  }
  static void Slopes(const double* p, const double* y, double* f) {
    f[0] = p[0] * y[0] - p[1] * y[0] * y[1];
    f[1] = p[2] * y[0] * y[1] - p[3] * y[1];
  }
  static void Derivatives(const double* p, const double* y, double j[][kStates], double f[][kStates]) {
    j[0][0] = p[0] - p[1] * y[1], j[0][1] = -p[1] * y[0], j[1][0] = p[2] * y[1], j[1][1] = p[2] * y[0] - p[3];
    f[0][0] = y[0], f[1][0] = -y[0] * y[1], f[2][1] = y[0] * y[1], f[3][1] = -y[1];
  }
};

struct Robertson {
  static constexpr const char* kName = "robertson";
  static constexpr int kStates = 3, kParameters = 3;
  static constexpr bool kStiff = true;
  static constexpr double kStart[] = {0.02, 1e7, 2e4}, kSizes[] = {1e-2, 1e-6, 1e-2};
  static void Begin(const double*, double* y, N_Vector*) { y[0] = 1, y[1] = y[2] = 0; }
  static void Slopes(const double* p, const double* y, double* f) {
    f[0] = -p[0] * y[0] + p[2] * y[1] * y[2];
    f[2] = p[1] * y[1] * y[1];
    f[1] = -f[0] - f[2];
  }
  static void Derivatives(const double* p, const double* y, double j[][kStates], double f[][kStates]) {
    j[0][0] = -p[0], j[0][1] = p[2] * y[2], j[0][2] = p[2] * y[1], j[2][1] = 2 * p[1] * y[1];
    f[0][0] = -y[0], f[1][2] = y[1] * y[1], f[2][0] = y[1] * y[2];
    for (int k = 0; k < kStates; k++) j[1][k] = -j[0][k] - j[2][k], f[k][1] = -f[k][0] - f[k][2];
  }
};

template <class System>
class Fit {
  static constexpr int n = System::kStates, m = System::kParameters;

 public:
  explicit Fit(const std::string& folder) {
    FILE* file = fopen((folder + "/" + System::kName + ".csv").c_str(), "r");
    if (fscanf(file, "%*s") != 0) exit(1);
    for (double value; fscanf(file, "%lf%*[,\r\n]", &value) == 1;) table_.push_back(value);
    fclose(file);
    rows_ = table_.size() / (1 + 2 * n);
    residuals_.resize(rows_ * n);
    slopes_.resize(rows_ * n * m);

    SUNContext context;
    SUNContext_Create(nullptr, &context);
    y_ = N_VNew_Serial(n, context);
    s_ = N_VCloneVectorArray(m, y_);
    Reset(System::kStart);
    solver_ = CVodeCreate(System::kStiff ? CV_BDF : CV_ADAMS, context);
    CVodeInit(solver_, Slopes, 0, y_);
    CVodeSetUserData(solver_, p_);
    CVodeSetMaxNumSteps(solver_, 100000);
    N_Vector absolute = N_VClone(y_);
    for (int i = 0; i < n; i++) NV_Ith_S(absolute, i) = kTolerance * System::kSizes[i];
    CVodeSVtolerances(solver_, kTolerance, absolute);
    CVodeSensInit(solver_, m, CV_SIMULTANEOUS, Sensitivities, s_);
    CVodeSetSensParams(solver_, nullptr, const_cast<double*>(System::kStart), nullptr);
    CVodeSensEEtolerances(solver_);
    CVodeSetSensErrCon(solver_, SUNTRUE);
    if (System::kStiff) {
      SUNMatrix matrix = SUNDenseMatrix(n, n, context);
      CVodeSetLinearSolver(solver_, SUNLinSol_Dense(y_, matrix, context), matrix);
      CVodeSetJacFn(solver_, Jacobian);
    } else {
      CVodeSetNonlinearSolver(solver_, SUNNonlinSol_FixedPoint(y_, 0, context));
      CVodeSetNonlinearSolverSensSim(solver_, SUNNonlinSol_FixedPointSens(m + 1, y_, 0, context));
    }
  }

  void Report() {
    double least = 1e9, wssr = 0;
    for (int run = 0; run < 20; run++) {
      auto began = std::chrono::steady_clock::now();
      wssr = Minimize();
      least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
    }
    printf("{\"Name\": \"%s\", \"Seconds\": %g, \"Wssr\": %.17g, \"Solutions\": %d}\n", System::kName, least, wssr,
           solutions_);
  }

 private:
  static int Slopes(double, N_Vector y, N_Vector f, void* p) {
    System::Slopes(static_cast<double*>(p), NV_DATA_S(y), NV_DATA_S(f));
    return 0;
  }

  static int Jacobian(double, N_Vector y, N_Vector, SUNMatrix matrix, void* p, N_Vector, N_Vector, N_Vector) {
    double j[n][n] = {}, f[m][n] = {};
    System::Derivatives(static_cast<double*>(p), NV_DATA_S(y), j, f);
    for (int i = 0; i < n; i++)
      for (int k = 0; k < n; k++) SM_ELEMENT_D(matrix, i, k) = j[i][k];
    return 0;
  }

  static int Sensitivities(int, double, N_Vector y, N_Vector, N_Vector* s, N_Vector* slopes, void* p, N_Vector,
                           N_Vector) {
    double j[n][n] = {}, f[m][n] = {};
    System::Derivatives(static_cast<double*>(p), NV_DATA_S(y), j, f);
    for (int q = 0; q < m; q++) {
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) f[q][i] += j[i][k] * NV_Ith_S(s[q], k);
        NV_Ith_S(slopes[q], i) = f[q][i];
      }
    }
    return 0;
  }

  // One solution gives the residuals and their derivatives, which GSL asks for next.
  static int Residuals(const gsl_vector* values, void* self, gsl_vector* residuals) {
    auto* fit = static_cast<Fit*>(self);
    fit->Solve(values->data);
    std::copy(fit->residuals_.begin(), fit->residuals_.end(), residuals->data);
    return GSL_SUCCESS;
  }

  static int Derivatives(const gsl_vector*, void* self, gsl_matrix* slopes) {
    auto* fit = static_cast<Fit*>(self);
    std::copy(fit->slopes_.begin(), fit->slopes_.end(), slopes->data);
    return GSL_SUCCESS;
  }

  void Reset(const double* values) {
    std::copy(values, values + m, p_);
    for (int q = 0; q < m; q++) N_VConst(0, s_[q]);
    System::Begin(p_, NV_DATA_S(y_), s_);
  }

  void Solve(const double* values) {
    solutions_++;
    Reset(values);
    CVodeReInit(solver_, 0, y_);
    CVodeSensReInit(solver_, CV_SIMULTANEOUS, s_);
    bool failed = false;
    for (int row = 0; row < rows_; row++) {
      const double* cells = &table_[row * (1 + 2 * n)];
      double reached;
      failed = failed || CVode(solver_, cells[0], y_, &reached, CV_NORMAL) < 0;
      CVodeGetSens(solver_, &reached, s_);
      for (int i = 0; i < n; i++) {
        double error = cells[2 + 2 * i];
        residuals_[row * n + i] = failed ? 1e6 : (NV_Ith_S(y_, i) - cells[1 + 2 * i]) / error;
        for (int q = 0; q < m; q++) slopes_[(row * n + i) * m + q] = NV_Ith_S(s_[q], i) / error;
      }
    }
  }

  double Minimize() {
    solutions_ = 0;
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_fdf problem = {Residuals, Derivatives, nullptr, residuals_.size(), m, this};
    auto* work = gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, problem.n, m);
    gsl_vector_const_view start = gsl_vector_const_view_array(System::kStart, m);
    gsl_multifit_nlinear_init(&start.vector, &problem, work);

    // Below this step, the solver's own errors would make trials fail.
    const double least_step = 1e-4;
    int reason;
    gsl_multifit_nlinear_driver(100, least_step, 0, 0, nullptr, nullptr, &reason, work);
    double wssr = 0;
    for (size_t i = 0; i < problem.n; i++) wssr += work->f->data[i] * work->f->data[i];
    gsl_multifit_nlinear_free(work);
    return wssr;
  }

  std::vector<double> table_, residuals_, slopes_;
  int rows_ = 0, solutions_ = 0;
  double p_[m];
  void* solver_;
  N_Vector y_;
  N_Vector* s_;
};

int main(int, char** arguments) {
  Fit<Predation>(arguments[1]).Report();
  Fit<Robertson>(arguments[1]).Report();
}
