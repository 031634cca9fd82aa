// The large fit in GSL, with its fastest linear solver.
#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>

#include "large.h"

static int Residuals(const gsl_vector* values, void* context, gsl_vector* residuals) {
    const Data& data = *static_cast<Data*>(context);
    for (size_t i = 0; i < data.x.size(); ++i) residuals->data[i] = Evaluate(values->data, data.x[i], nullptr) - data.y[i];
    return GSL_SUCCESS;
}

static int Jacobian(const gsl_vector* values, void* context, gsl_matrix* jacobian) {
    const Data& data = *static_cast<Data*>(context);
    for (size_t i = 0; i < data.x.size(); ++i) Evaluate(values->data, data.x[i], jacobian->data + i * jacobian->tda);
    return GSL_SUCCESS;
}

int main(int, char** arguments) {
    Data data(arguments[1]);
    Report("gsl", 3, [&] {
        gsl_multifit_nlinear_parameters options = gsl_multifit_nlinear_default_parameters();
        options.solver = gsl_multifit_nlinear_solver_cholesky;
        gsl_multifit_nlinear_fdf problem = {Residuals, Jacobian, nullptr, data.x.size(), kParameters, &data};
        auto* work = gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &options, problem.n, kParameters);
        const auto start = gsl_vector_const_view_array(kStart.data(), kParameters);
        int reason;
        gsl_multifit_nlinear_init(&start.vector, &problem, work);
        gsl_multifit_nlinear_driver(100, 1e-8, 1e-8, 0, nullptr, nullptr, &reason, work);
        const double norm = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(work));
        gsl_multifit_nlinear_free(work);
        return norm * norm;
    });
}
