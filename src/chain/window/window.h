// What the two moving windows share: when to move, and how fast.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "chain/mesh/transfer.h"
#include "chain/model/model.h"
#include "chain/window/velocity_bins.h"
#include "shock/steering.h"

namespace cac {

// A new list of sites, and how the state gets onto it.
struct Move {
  std::shared_ptr<const Mesh> mesh;
  std::shared_ptr<const Transfer> transfer;
  double distance = 0;     // that the window advances
  Site shift = 0;          // of the chain's first site
  double frame_shift = 0;  // taken off every position
  double inflow_x = 0;     // the particle after the last, where the transfer asks for it
  double inflow_v = 0;
};

class Window {
 public:
  using Warn = std::function<void(const std::string &)>;

  struct Options {
    double speed;
    bool tracks;
    Warn warn;
    double hold = 0.5;  // the share of the atoms that a tracked front is kept ahead of
  };

  explicit Window(Options options);
  Window(const Window &) = delete;
  Window &operator=(const Window &) = delete;
  virtual ~Window() = default;

  // Call before each run. Throws if the window cannot work on this model.
  virtual void prepare(const Model &model);

  void set_speed(double speed) { given_speed_ = speed; }
  double speed() const { return tracks_ && steering_.started() ? steering_.speed() : given_speed_; }
  double distance() const { return distance_; }
  Index moves() const { return moves_; }

  // Each step: tick, then steer if that is due, then move if that is due.
  virtual void tick(double timestep);
  bool steering_due() const { return tracks_ && steering_.due(); }
  void steer(const VelocityBins &bins, const Model &model);
  bool due() const { return stride_ > 0 && lag_ >= stride_; }

  // Counts the move as made. Gives nothing at the specimen's end.
  std::optional<Move> take_move(const Model &model);

  virtual void save_or_restore(Record &record);

 private:
  // How far the next move will take the window.
  virtual double stride(const Mesh &mesh) const = 0;
  virtual std::optional<Move> next_move(const Model &model) = 0;

  double given_speed_;
  bool tracks_;
  double hold_;
  Warn warn_;
  Steering steering_;
  double stride_ = 0;
  double lag_ = 0;  // how far the window is behind where its speed would have taken it
  double distance_ = 0;
  Index moves_ = 0;
};

}  // namespace cac
