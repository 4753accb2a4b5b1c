// What code without LAMMPS needs of MPI.
#pragma once

#include <cstddef>
#include <vector>

namespace cac {

class Network {
 public:
  struct Message {
    int rank;
    double *numbers;
    std::size_t count;
  };

  Network() = default;
  Network(const Network &) = delete;
  Network &operator=(const Network &) = delete;
  virtual ~Network() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  virtual double clock() const = 0;  // in seconds

  // Messages between two ranks arrive in the order of their listing.
  virtual void swap(const std::vector<Message> &out, const std::vector<Message> &in) = 0;
  virtual void sum(double *numbers, std::size_t count) = 0;
};

}  // namespace cac
