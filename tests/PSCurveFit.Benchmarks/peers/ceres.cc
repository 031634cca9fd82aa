// The large fit in Ceres, on all cores, with each of its dense linear solvers.
#include <ceres/ceres.h>

#include <thread>

#include "large.h"

// Points come in stretches, since a residual block for each point would cost Ceres several times as much.
class Stretch : public ceres::CostFunction {
 public:
    Stretch(const Data& data, int first, int count) : x_(&data.x[first]), y_(&data.y[first]) {
        set_num_residuals(count);
        mutable_parameter_block_sizes()->push_back(kParameters);
    }

    bool Evaluate(const double* const* parameters, double* residuals, double** jacobians) const override {
        double* jacobian = jacobians ? jacobians[0] : nullptr;
        for (int i = 0; i < num_residuals(); ++i) {
            residuals[i] = ::Evaluate(parameters[0], x_[i], jacobian ? jacobian + i * kParameters : nullptr) - y_[i];
        }
        return true;
    }

 private:
    const double *x_, *y_;
};

int main(int, char** arguments) {
    const Data data(arguments[1]);
    const int points = data.x.size(), stretch = 1024;
    for (const auto solver : {ceres::DENSE_NORMAL_CHOLESKY, ceres::DENSE_QR}) {
        Report(ceres::LinearSolverTypeToString(solver), 5, [&] {
            Parameters values = kStart;
            ceres::Problem problem;
            for (int first = 0; first < points; first += stretch) {
                problem.AddResidualBlock(new Stretch(data, first, std::min(stretch, points - first)), nullptr, values.data());
            }
            ceres::Solver::Options options;
            options.linear_solver_type = solver;
            options.num_threads = std::thread::hardware_concurrency();
            options.logging_type = ceres::SILENT;
            ceres::Solver::Summary summary;
            ceres::Solve(options, &problem, &summary);
            return 2 * summary.final_cost;
        });
    }
}
