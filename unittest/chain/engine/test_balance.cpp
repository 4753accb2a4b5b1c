#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>

#include "chain/fixtures.h"
#include "chain/window/coarsen_refine.h"
#include "chain/window/conveyor.h"

namespace cac {
namespace {

// Carries messages between threads that play ranks.
class Post {
 public:
  void send(int from, int to, const double *numbers, std::size_t count) {
    const std::lock_guard lock(mutex_);
    boxes_[{from, to}].emplace_back(numbers, numbers + count);
    arrived_.notify_all();
  }

  std::vector<double> receive(int from, int to) {
    std::unique_lock lock(mutex_);
    auto &box = boxes_[{from, to}];
    arrived_.wait(lock, [&] { return !box.empty(); });
    std::vector<double> numbers = std::move(box.front());
    box.pop_front();
    return numbers;
  }

 private:
  std::mutex mutex_;
  std::condition_variable arrived_;
  std::map<std::pair<int, int>, std::deque<std::vector<double>>> boxes_;
};

// Its clock jumps at random, as if the machine's load did.
class ThreadRank : public Network {
 public:
  ThreadRank(Post &post, int rank, int size) : post_(post), rank_(rank), size_(size), dice_(rank) {}

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  double clock() const override { return time_ += std::exp(2 * dice_.normal()); }

  void swap(const std::vector<Message> &out, const std::vector<Message> &in) override {
    for (const Message &message : out) {
      post_.send(rank_, message.rank, message.numbers, message.count);
    }
    for (const Message &message : in) {
      const std::vector<double> numbers = post_.receive(message.rank, rank_);
      ASSERT_EQ(numbers.size(), message.count);
      std::copy(numbers.begin(), numbers.end(), message.numbers);
      largest_message = std::max(largest_message, message.count);
    }
  }

  void sum(double *numbers, std::size_t count) override {
    for (int to = 0; to < size_; ++to) post_.send(rank_, to, numbers, count);
    std::fill_n(numbers, count, 0);
    for (int from = 0; from < size_; ++from) {
      const std::vector<double> share = post_.receive(from, rank_);
      std::transform(share.begin(), share.end(), numbers, numbers, std::plus());
    }
  }

  std::size_t largest_message = 0;

 private:
  Post &post_;
  int rank_;
  int size_;
  mutable Dice dice_;
  mutable double time_ = 0;
};

template <class Body>
void on_ranks(int ranks, Body body) {
  Post post;
  std::vector<std::thread> threads;
  threads.reserve(ranks);
  for (int rank = 0; rank < ranks; ++rank) {
    threads.emplace_back([&, rank] {
      ThreadRank network(post, rank, ranks);
      body(network);
    });
  }
  for (std::thread &thread : threads) thread.join();
}

// The particles really cost what Balance does not expect: three times as much in the last quarter.
TEST(Balance, FindsThePartitionOnWhichAllRanksFinishTogether) {
  const Plan plan(model_of({{120'000, 1, 0}}));
  const std::array<double, 3> speeds{1, 0.5, 2};
  on_ranks(3, [&](ThreadRank &network) {
    Balance balance(network);
    balance.set_plan(plan);
    Partition partition = balance.partition();
    double seconds = 0;
    for (int sweep = 0; sweep < 200; ++sweep) {
      const Range own = partition[network.rank()];
      const Index cost = own.size() + 2 * own.within({90'000, 120'000}).size();
      seconds = static_cast<double>(cost) / speeds[network.rank()];
      partition = balance.review(partition, 32, seconds).value_or(partition);
    }
    EXPECT_NEAR(seconds * 3.5 / 180'000, 1, 0.05);
  });
}

TEST(Balance, ChangesNoBitOfATrackedShock) {
  Model model = model_of({{3000, 6, 0}, {9000, 1, 0}, {3000, 6, 0}});
  model.timestep = 0.004;
  model.damping = Damping{100, std::nullopt, false};
  model.drive.root_kt[kLeft] = model.drive.root_kt[kRight] = 15;
  model.drive.ends[kLeft].kind = model.drive.ends[kRight].kind = EndKind::kSemiperiodic;
  Dice dice(1);
  State start = state_on(*model.mesh, 0, 0, 0.03, dice);
  for (Index i = 0; i < 7500; ++i) start.v[i] += model.drive.flow[kLeft] = 3;

  for (const bool conveys : {true, false}) {
    const auto run = [&](Engine &engine) {
      const Window::Options options{45, true, [](const std::string &) {}};
      Conveyor conveyor(options, 1);
      conveyor.inflow() = {start.x.back(), kCopper.spacing, 0};
      CoarsenRefine refine(options);
      Window &window = conveys ? static_cast<Window &>(conveyor) : refine;
      window.prepare(model);
      engine.run(2500, &window);
      return window.speed();
    };
    Bench alone(model, start);
    const double speed = run(alone.engine);
    const State expected = alone.state();
    EXPECT_NE(speed, 45);

    on_ranks(3, [&](ThreadRank &network) {
      const auto executor = cpu::make_executor();
      Engine engine(*executor, network);
      engine.load(model, 0, {start.range, {}, {}}, reader_of(start));
      network.largest_message = 0;
      EXPECT_EQ(run(engine), speed);
      EXPECT_TRUE(network.rank() != 1 || network.largest_message > 1000) << "nothing changed hands";
      EXPECT_EQ(engine.unload(Partition(3, expected.range)).x, expected.x);
    });
  }
}

}  // namespace
}  // namespace cac
