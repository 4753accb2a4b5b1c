#include "shock/front_fit.h"

#include <algorithm>
#include <cmath>
#include <unsupported/Eigen/NonLinearOptimization>

namespace cac {
namespace {

constexpr std::size_t kFewestBins = 8;
constexpr double kNarrowest = 0.05;  // particles
constexpr double kSigmas = 5.5;  // thermal noise alone makes a step this tall about once in 10⁵

using Eigen::ArrayXd;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

// Least squares for the mean of the profile over each bin, in the form that Eigen's solver asks
// for.
class TanhProblem {
 public:
  enum Parameter { kMean, kAmplitude, kCentre, kLogWidth, kParameters };

  explicit TanhProblem(const BinnedVelocities &bins)
      : edges_(as_array(bins.edges)),
        root_size_(across(edges_).sqrt()),
        data_(as_array(bins.sums) / root_size_) {}

  static double width(const VectorXd &p) { return kNarrowest + std::exp(p[kLogWidth]); }

  int values() const { return static_cast<int>(data_.size()); }
  double data_squares() const { return data_.square().sum(); }

  int operator()(const VectorXd &p, VectorXd &residual) const {
    residual = p[kMean] * root_size_ + p[kAmplitude] * shape(p) - data_;
    return 0;
  }

  int df(const VectorXd &p, MatrixXd &jacobian) const {
    const ArrayXd z = (edges_ - p[kCentre]) / width(p), decay = decay_of(z);
    const ArrayXd tanh = z.sign() * (1 - decay) / (1 + decay), tail = (1 + decay).log();
    jacobian.col(kMean) = root_size_;
    jacobian.col(kAmplitude) = width(p) * across(z.abs() + tail) / root_size_;
    jacobian.col(kCentre) = -p[kAmplitude] * across(tanh) / root_size_;
    jacobian.col(kLogWidth) =
        p[kAmplitude] * (width(p) - kNarrowest) * across(z.abs() + tail - z * tanh) / root_size_;
    return 0;
  }

  // The best sharp step, and then the best of a few widths there.
  VectorXd first_guess() const {
    const double atoms = edges_[values()], mean = (data_ * root_size_).sum() / atoms;
    VectorXd p = VectorXd::Zero(kParameters), best = p;
    double left = 0, tallest = -1, most_explained = -1;
    for (Index k = 1; k < values(); ++k) {
      left += (data_[k - 1] - mean * root_size_[k - 1]) * root_size_[k - 1];
      const double height = left * left / (edges_[k] * (atoms - edges_[k]));
      if (height > tallest) p[kCentre] = edges_[k];
      tallest = std::max(tallest, height);
    }
    for (int k = 0; std::pow(3, k) < values(); ++k) {
      p[kLogWidth] = std::log(std::pow(3, k) * edges_[1] / 2);
      ArrayXd step = shape(p);
      const double level = (step * root_size_).sum() / atoms;
      step -= level * root_size_;
      p[kAmplitude] = (step * data_).sum() / step.square().sum();
      p[kMean] = mean - p[kAmplitude] * level;
      const double explained = p[kAmplitude] * (step * data_).sum();
      if (explained > most_explained) best = p;
      most_explained = std::max(most_explained, explained);
    }
    return best;
  }

  // The squares of the bins' means about the overall mean.
  double scatter() const {
    return (data_ - (data_ * root_size_).sum() / edges_[values()] * root_size_).square().sum();
  }

 private:
  static ArrayXd as_array(const std::vector<double> &values) {
    return Eigen::Map<const ArrayXd>(values.data(), static_cast<Index>(values.size()));
  }
  static ArrayXd across(const ArrayXd &at_edges) {
    return at_edges.tail(at_edges.size() - 1) - at_edges.head(at_edges.size() - 1);
  }
  static ArrayXd decay_of(const ArrayXd &z) { return (-2 * z.abs().min(30)).exp(); }

  // The integral of tanh is ln cosh, here in a form that cannot overflow.
  ArrayXd shape(const VectorXd &p) const {
    const ArrayXd z = (edges_ - p[kCentre]) / width(p);
    return width(p) * across(z.abs() + (1 + decay_of(z)).log()) / root_size_;
  }

  ArrayXd edges_;
  ArrayXd root_size_;
  ArrayXd data_;
};

}  // namespace

std::optional<Front> fit_front(const BinnedVelocities &bins) {
  if (bins.sums.size() < kFewestBins) return std::nullopt;
  TanhProblem problem(bins);
  if (!(problem.scatter() > 1e-20 * problem.data_squares())) return std::nullopt;
  VectorXd p = problem.first_guess();
  Eigen::LevenbergMarquardt<TanhProblem> solver(problem);
  solver.parameters.factor = 1;  // a first step that changes the width much can lose a weak front
  solver.parameters.maxfev = 60;
  solver.minimize(p);

  const double atoms = bins.edges.back();
  const double unexplained = solver.fvec.squaredNorm();
  const double within_bins = bins.squares - problem.data_squares();
  const double noise = std::max(unexplained / (problem.values() - TanhProblem::kParameters),
                                (unexplained + within_bins) / atoms);
  const double centre = p[TanhProblem::kCentre], width = TanhProblem::width(p);
  const bool significant = problem.scatter() - unexplained > kSigmas * kSigmas * noise;
  if (!(significant && centre > 1 && centre < atoms - 1 && width < atoms / 2)) return std::nullopt;

  return Front{centre, width, p[TanhProblem::kMean] - p[TanhProblem::kAmplitude],
               p[TanhProblem::kMean] + p[TanhProblem::kAmplitude], centre - atoms / 2};
}

}  // namespace cac
