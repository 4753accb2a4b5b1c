#include "lammps/chain/styles/kokkos_loader.h"

#include <dlfcn.h>

#include <filesystem>

#include "support/error.h"

namespace cac {
namespace {

// A shared Kokkos must find its own symbols before the host's. The address sanitizer forbids that.
#if defined(CAC_SHARED_KOKKOS) && defined(RTLD_DEEPBIND) && !defined(__SANITIZE_ADDRESS__)
constexpr int kBinding = RTLD_DEEPBIND;
#else
constexpr int kBinding = 0;
#endif

// Found at load time, since the path may be relative and a script may change the folder.
const std::filesystem::path kLibrary = []() noexcept {
  Dl_info plugin{};
  dladdr(reinterpret_cast<const void *>(&load_kokkos), &plugin);
  std::error_code ignored;
  return std::filesystem::absolute(plugin.dli_fname, ignored).replace_filename("cackokkos.so");
}();

}  // namespace

KokkosReply load_kokkos(int team_size) {
#if !defined(CAC_WITH_KOKKOS)
  constexpr bool kBuilt = false;
#else
  constexpr bool kBuilt = true;
#endif
  if (!kBuilt) {
    throw InputError(
        "this plugin was built without Kokkos. Use 'run_style verlet/cac', or rebuild it ",
        "with './quickstart build --kokkos'");
  }
  void *library = dlopen(kLibrary.c_str(), RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE | kBinding);
  void *entry = library != nullptr ? dlsym(library, "cac_kokkos_executor") : nullptr;
  if (entry == nullptr) {
    throw LocalError(dlerror(),
                     ". Keep cackokkos.so beside cacplugin.so, or use 'run_style verlet/cac'");
  }
  KokkosReply reply;
  reinterpret_cast<decltype(&cac_kokkos_executor)>(entry)(team_size, &reply);
  if (!reply.executor) throw LocalError(reply.text);
  return reply;
}

}  // namespace cac
