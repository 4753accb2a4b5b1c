// The fused engine: holds the chain in contiguous arrays, and takes many steps for each pass over
// memory and each message. Its state is always halfway through a step: positions have drifted, and
// velocities have had their first half kick.
#pragma once

#include "chain/engine/balance.h"
#include "chain/engine/buffer.h"
#include "chain/window/window.h"

namespace cac {

// The positions and velocities of a range of particles. Around a ring the positions rise
// throughout.
struct State {
  Range range;
  std::vector<double> x;
  std::vector<double> v;
};

class Engine {
 public:
  // What has happened since load(). The energies are this rank's shares of what was added.
  struct Tally {
    Index steps = 0;
    Site shift = 0;
    double heat = 0;
    double end_work = 0;
    double window_energy = 0;
  };

  Engine(Executor &executor, Network &network);

  // All of these are collective. `owners` says which particles each rank gives or takes.
  void load(const Model &model, double ring_length, const Partition &owners,
            const Exchange::Read &read);
  const State &unload(const Partition &owners);  // good until the next call

  // Moves, ticks and steers the window, if there is one, as it goes. Returns false if it stopped
  // early at the specimen's end.
  bool run(Index steps, Window *window);

  // Makes the move that is due. Returns false at the specimen's end.
  bool move(Window &window);

  const Model &model() const { return model_; }
  const Tally &tally() const { return tally_; }

 private:
  Range own() const { return partition_[network_.rank()]; }
  Range chain() const;
  void adopt(const Plan &plan);
  void redistribute(const Partition &partition, const Partition &owners,
                    const Exchange::Read &read);
  Exchange::Read reader() const;
  void fetch(const std::function<Exchange::Wants(int)> &wants);

  // In engine.cpp: time steps.
  void advance(Index steps);
  void sweep(int steps);
  int longest_sweep() const;
  std::array<Range, 2> probe_ranges(int steps) const;
  void launch(const std::vector<Tile> &tiles, const Buffer &source, int steps);

  // In engine_window.cpp: what a window needs.
  void fetch_sources(const Move &move, const Partition &partition);
  void transfer(const Move &move, Range targets);
  double energy_of(const std::vector<Range> &ranges);
  void steer(Window &window);

  Executor &executor_;
  Network &network_;
  Exchange exchange_;
  Model model_;
  double ring_length_ = 0;
  Tally tally_;
  Balance balance_;
  Partition partition_;
  State unloaded_;

  PlanView plan_{};
  Array<Strip> strips_;
  Array<double> coefficients_;
  Array<CompiledLaw> laws_;
  Array<double> parameters_;
  Array<ThermalCurve> thermal_;

  Buffer now_;
  Buffer next_;
  Buffer probes_;  // around the bonds that semi-periodic ends repeat: kHeld places for each end
  Array<double> repeated_;
  Array<Tile> tiles_;
  Array<TileResult> results_;
  Array<Mapping> mappings_;
  Array<Deposit> deposits_;
  Array<Range> ranges_;
  Array<double> energies_;
};

// The error for a bond that has no tension, with `when` as in "at step 7".
[[noreturn]] void throw_broken_chain(const Model &model, Index particle, const std::string &when);

}  // namespace cac
