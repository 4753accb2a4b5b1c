#include <cstdlib>
#include <mutex>

#include "chain/engine/kokkos_module.h"
#include "support/error.h"
#include "teams.h"

namespace cac {

using Space = Kokkos::DefaultExecutionSpace;
constexpr bool kOnHost = Kokkos::SpaceAccessibility<Space, Kokkos::HostSpace>::accessible;

// A GPU's fast shared memory holds a Scratch; a host has no such thing, and only a small level 0.
constexpr int kScratchLevel = kOnHost ? 1 : 0;
constexpr std::size_t kScratchBytes = sizeof(Scratch) + alignof(Scratch);

// Flattening lets the shared loops vectorise, and GCC can add a form for AVX2 that it picks at run
// time.
#if defined(__CUDACC__) || defined(__clang__) || !defined(__x86_64__)
#define CAC_HOST_KERNEL CAC_PORTABLE
#else
#define CAC_HOST_KERNEL __attribute__((flatten, target_clones("avx2", "default")))
#endif

template <class Work>
CAC_HOST_KERNEL void run_alone(const Work &work, int item, Scratch &scratch) {
  work(PlainTeam<SerialTeam>{}, item, scratch);
}

// One team an item. Outside the unnamed namespace, since CUDA must name its kernels.
template <class Work, bool kShared>
struct Launch {
  Work work;

  CAC_PORTABLE void operator()(const TeamMember &member) const {
    // Kokkos takes references, and a device cannot refer to the host's constants.
    const auto &memory = member.team_scratch(int{kScratchLevel});
    auto *bytes = static_cast<char *>(memory.get_shmem(std::size_t{kScratchBytes}));
    bytes += -reinterpret_cast<std::uintptr_t>(bytes) % alignof(Scratch);
    Scratch &scratch = *reinterpret_cast<Scratch *>(bytes);
    if constexpr (kShared) {
      work(PlainTeam<ThreadTeam>{ThreadTeam(member)}, member.league_rank(), scratch);
    } else {
      run_alone(work, member.league_rank(), scratch);
    }
  }
};

namespace {

using DeviceBytes = Kokkos::View<char *, Space::memory_space, Kokkos::MemoryUnmanaged>;
using HostBytes = Kokkos::View<char *, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>;

template <class View>
View bytes_at(const void *address, std::size_t count) {
  return View(const_cast<char *>(static_cast<const char *>(address)), count);
}

class KokkosExecutor : public Executor {
 public:
  explicit KokkosExecutor(int team_size) : team_size_(team_size) {}

  std::shared_ptr<void> allocate(std::size_t bytes) override {
    const auto view = std::make_shared<Kokkos::View<char *>>(
        Kokkos::view_alloc(Kokkos::WithoutInitializing, "cac"), bytes);
    return {view, view->data()};
  }

  void upload(void *to, const void *from, std::size_t bytes) override {
    Kokkos::deep_copy(bytes_at<DeviceBytes>(to, bytes), bytes_at<HostBytes>(from, bytes));
  }

  void download(void *to, const void *from, std::size_t bytes) override {
    Kokkos::deep_copy(bytes_at<HostBytes>(to, bytes), bytes_at<DeviceBytes>(from, bytes));
  }

  void run(const Job &job, int items) override {
    if (items > 0) std::visit([&](const auto &work) { launch(work, items); }, job);
  }

 private:
  template <class Work>
  void launch(const Work &work, int items) const {
    // Tiles with a thermostat take longer, so host threads take the next tile when they are free.
    using Policy = Kokkos::TeamPolicy<Kokkos::Schedule<Kokkos::Dynamic>>;
    Policy policy(items, std::max(team_size_, 1));
    policy.set_scratch_size(kScratchLevel, Kokkos::PerTeam(kScratchBytes)).set_chunk_size(1);
    if constexpr (kOnHost) {
      if (team_size_ == 0) return Kokkos::parallel_for("cac", policy, Launch<Work, false>{work});
    }
    Kokkos::parallel_for("cac", policy, Launch<Work, true>{work});
  }

  int team_size_;
};

// Kokkos can start only once in a process, so it stays up, across `clear` and LAMMPS instances,
// until the process ends. It takes its threads and its device from the environment.
void start_kokkos() {
  static std::once_flag started;
  std::call_once(started, [] {
    Kokkos::initialize();
    std::atexit([] { Kokkos::finalize(); });
  });
}

}  // namespace
}  // namespace cac

void cac_kokkos_executor(int team_size, cac::KokkosReply *reply) {
  using namespace cac;
  constexpr int kDeviceTeam = 128, kLargestTeam = kOnHost ? 64 : 256;
  try {
    start_kokkos();
    const int threads = Space().concurrency();
    if (team_size > std::min(threads, kLargestTeam)) {
      throw InputError("a team of ", team_size, " is more than ", Space::name(),
                       " can give. Use 'team ", std::min(threads, kLargestTeam), "' or less");
    }
    if (team_size == 0 && !kOnHost) team_size = kDeviceTeam;
    reply->text = message("Kokkos ", Space::name(), ", concurrency ", threads);
    reply->executor = std::make_unique<KokkosExecutor>(team_size);
  } catch (const std::exception &error) {
    reply->text = error.what();
  }
}
