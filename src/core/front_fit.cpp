#include "core/front_fit.h"

#include <algorithm>
#include <cmath>
#include <unsupported/Eigen/NonLinearOptimization>

namespace cac {
namespace {

constexpr Index kMostBins = 1024;
constexpr Index kFewestAtoms = 8;
constexpr double kNarrowest = 0.05;  // sites
constexpr double kSigmas = 5.5;  // thermal noise alone makes a step this tall about once in 10⁵

using Eigen::ArrayXd;
using Eigen::MatrixXd;
using Eigen::VectorXd;

// Least squares for the mean of the profile over each bin, in the form that Eigen's solver asks
// for. Lengths are in atoms, and atom j covers [j, j + 1).
class TanhProblem {
 public:
  enum Parameter { kMean, kAmplitude, kCentre, kLogWidth, kParameters };

  explicit TanhProblem(const VelocityBins &bins)
      : edges_(ArrayXd::NullaryExpr(bins.count() + 1,
                                    [&](Index k) { return static_cast<double>(bins.edge(k)); })),
        root_size_(across(edges_).sqrt()),
        data_(Eigen::Map<const ArrayXd>(bins.sums().data(), bins.count()) / root_size_) {}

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

VelocityBins::VelocityBins(Range atoms)
    : atoms_(atoms), sums_(std::clamp<Index>(atoms.size(), 1, kMostBins) + 1) {}

void VelocityBins::add(Range particles, const double *v) {
  for (Index bin = 0; bin < count(); ++bin) {
    const Range part = Range{edge(bin), edge(bin + 1)}.shifted(atoms_.begin).within(particles);
    double sum = 0, squares = 0;
    for (Index k = part.begin - particles.begin; k < part.end - particles.begin; ++k) {
      sum += v[k];
      squares += v[k] * v[k];
    }
    sums_[bin] += sum;
    sums_.back() += squares;
  }
}

Range VelocityBins::starting_in(Range particles) const {
  if (atoms_.empty()) return {};
  const auto next_edge = [&](Index particle) {
    const Index atom = std::clamp<Index>(particle - atoms_.begin, 0, atoms_.size());
    return atoms_.begin + edge((atom * count() + atoms_.size() - 1) / atoms_.size());
  };
  return {next_edge(particles.begin), next_edge(particles.end)};
}

std::optional<Front> fit_front(const VelocityBins &bins, const Mesh &mesh) {
  if (bins.atoms().size() < kFewestAtoms) return std::nullopt;
  TanhProblem problem(bins);
  if (!(problem.scatter() > 1e-20 * problem.data_squares())) return std::nullopt;
  VectorXd p = problem.first_guess();
  Eigen::LevenbergMarquardt<TanhProblem> solver(problem);
  solver.parameters.factor = 1;  // a first step that leaps in width can lose a weak front
  solver.parameters.maxfev = 60;
  solver.minimize(p);

  const auto atoms = static_cast<double>(bins.atoms().size());
  const double unexplained = solver.fvec.squaredNorm();
  const double within_bins = bins.sums().back() - problem.data_squares();
  const double noise = std::max(unexplained / (problem.values() - TanhProblem::kParameters),
                                (unexplained + within_bins) / atoms);
  const double centre = p[TanhProblem::kCentre], width = TanhProblem::width(p);
  const bool significant = problem.scatter() - unexplained > kSigmas * kSigmas * noise;
  if (!(significant && centre > 1 && centre < atoms - 1 && width < atoms / 2)) return std::nullopt;

  const double first = static_cast<double>(bins.atoms().begin) - 0.5;
  Front front;
  front.centre = mesh.position(first + centre);
  front.width = width * mesh.at(std::llround(first + centre)).material().spacing;
  front.behind = p[TanhProblem::kMean] - p[TanhProblem::kAmplitude];
  front.ahead = p[TanhProblem::kMean] + p[TanhProblem::kAmplitude];
  front.offset =
      front.centre - (mesh.position(first + 0.5) + mesh.position(first + atoms - 0.5)) / 2;
  return front;
}

}  // namespace cac
