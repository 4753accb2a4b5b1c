// Messages and sums over MPI. Works with LAMMPS's serial MPI stubs too.
#pragma once

#include <mpi.h>

#include "support/network.h"

namespace cac {

class MpiNetwork : public Network {
 public:
  struct Traffic {
    double messages = 0;
    double bytes = 0;
  };

  explicit MpiNetwork(MPI_Comm world);

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  double clock() const override { return MPI_Wtime(); }
  void swap(const std::vector<Message> &out, const std::vector<Message> &in) override;
  void sum(double *numbers, std::size_t count) override;

  // For a vector of doubles, or of structs that hold only doubles.
  template <class Values>
  void sum_each(Values &values) {
    constexpr std::size_t kBytes = sizeof(typename Values::value_type), kDouble = sizeof(double);
    static_assert(kBytes % kDouble == 0);
    sum(reinterpret_cast<double *>(values.data()), values.size() * (kBytes / kDouble));
  }

  double total(double share) {
    sum(&share, 1);
    return share;
  }

  // Every rank's numbers, joined in the order of the ranks.
  std::vector<double> join(const std::vector<double> &mine) const;

  // The same for structs that hold only doubles.
  template <class Value>
  std::vector<Value> join(const std::vector<Value> &mine) const {
    constexpr std::size_t kBytes = sizeof(Value), kNumbers = kBytes / sizeof(double);
    const auto *first = reinterpret_cast<const double *>(mine.data());
    const std::vector<double> numbers =
        join(std::vector<double>(first, first + mine.size() * kNumbers));
    const auto *all = reinterpret_cast<const Value *>(numbers.data());
    return {all, all + numbers.size() / kNumbers};
  }

  // Collective. How many ranks share this one's memory.
  int ranks_on_this_machine() const;

  // What this rank has sent to single ranks so far.
  const Traffic &traffic() const { return traffic_; }

 private:
  MPI_Comm world_;
  int rank_ = 0;
  int size_ = 1;
  Traffic traffic_;
  std::vector<MPI_Request> requests_;
};

}  // namespace cac
