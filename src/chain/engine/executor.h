// Where the engine's arrays live and its jobs run: on the CPU's vector units, or in Kokkos.
#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "chain/engine/move_jobs.h"
#include "chain/engine/sweep.h"

namespace cac {

using Job = std::variant<Sweep, EnergySum, Interpolation, Depositing>;

// The host may touch an executor's memory only through upload and download.
class Executor {
 public:
  Executor() = default;
  Executor(const Executor &) = delete;
  Executor &operator=(const Executor &) = delete;
  virtual ~Executor() = default;

  virtual std::shared_ptr<void> allocate(std::size_t bytes) = 0;
  virtual void upload(void *to, const void *from, std::size_t bytes) = 0;
  virtual void download(void *to, const void *from, std::size_t bytes) = 0;
  virtual void run(const Job &job, int items) = 0;
};

// An array in an executor's memory.
template <class T>
class Array {
 public:
  explicit Array(Executor &executor) : executor_(&executor) {}

  T *data() const { return static_cast<T *>(memory_.get()); }

  // Growing loses the contents.
  T *reserve(std::size_t count) {
    if (count > capacity_) {
      memory_.reset();
      capacity_ = count + count / 16;
      memory_ = executor_->allocate(capacity_ * sizeof(T));
    }
    return data();
  }

  void write(Index at, const T *values, std::size_t count) {
    if (count > 0) executor_->upload(data() + at, values, count * sizeof(T));
  }

  void read(Index at, T *values, std::size_t count) const {
    if (count > 0) executor_->download(values, data() + at, count * sizeof(T));
  }

  T *assign(const std::vector<T> &values) {
    reserve(values.size());
    write(0, values.data(), values.size());
    return data();
  }

  std::vector<T> first(std::size_t count) const {
    std::vector<T> values(count);
    read(0, values.data(), count);
    return values;
  }

 private:
  Executor *executor_;
  std::shared_ptr<void> memory_;
  std::size_t capacity_ = 0;
};

}  // namespace cac
