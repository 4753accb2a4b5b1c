// A bond law of any kind, with its parameters.
#pragma once

#include <string>
#include <vector>

#include "chain/potential/laws.h"

namespace cac {

struct LawKind {
  int index;
  std::string name;
  std::vector<std::string> parameters;  // as in laws.h, with their marks
  bool smooth;
  double (*rest_length)(const double *);
  bool (*is_complete)(const std::vector<double> &);  // whether a list holds all that the law reads

  static LawKind named(const std::string &name);
};

class BondLaw {
 public:
  // Throws unless the parameters give the law a finite energy and stiffness at its rest length.
  BondLaw(LawKind kind, std::vector<double> parameters);

  const LawKind &kind() const { return kind_; }
  const std::vector<double> &parameters() const { return parameters_; }
  double rest_length() const { return kind_.rest_length(parameters_.data()); }

  // The material's tabulated density, or 0.
  double density() const;

  // A sentence for an error about particles that cross or might, or nothing.
  std::string advice_on_crossing() const;

  double derivative(int order, double r) const {
    return Laws::derivative(kind_.index, parameters_.data(), order, r);
  }
  double energy(double r) const { return derivative(0, r); }
  double tension(double r) const { return derivative(1, r); }
  double stiffness(double r) const { return derivative(2, r); }

  bool operator==(const BondLaw &other) const {
    return kind_.index == other.kind_.index && parameters_ == other.parameters_;
  }

 private:
  LawKind kind_;
  std::vector<double> parameters_;
};

}  // namespace cac
