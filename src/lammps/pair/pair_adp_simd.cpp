// pair_style adp/simd
#include "lammps/common/make_style.h"
#include "lammps/pair/many_body_style.h"
#include "pair/adp.h"
#include "pair_adp.h"

namespace cac {
namespace {

// Each row of LAMMPS's splines holds the derivative's three coefficients, and then the cubic's
// four. Rows count from 1.
constexpr int kCubic = 3;

class PairAdpSimd : public EmbeddingStyle<LAMMPS_NS::PairADP, pair::Adp> {
 public:
  using EmbeddingStyle::EmbeddingStyle;

 private:
  std::string lacking() const override { return force->newton_pair == 0 ? "newton off" : ""; }

  pair::AdpTerms::Spline spline(double ***splines, int **of_types) const {
    return [splines, of_types, &type = elements_.first_type](int centre, int neighbour, int m) {
      return pair::cubic_at(splines[of_types[type[neighbour]][type[centre]]][m + 1] + kCubic);
    };
  }

  // As in the stock style, a density beyond the table's end counts as the end.
  pair::Embedding embed(int element, double density) const {
    const double place = density * rdrho;
    const int m = static_cast<int>(place > 0 ? std::min(place, nrho - 2.0) : 0);
    const double p = std::min(place - m, 1.0),
                 *c = frho_spline[type2frho[elements_.first_type[element]]][m + 1];
    return {((c[3] * p + c[4]) * p + c[5]) * p + c[6], (c[0] * p + c[1]) * p + c[2]};
  }

  pair::Adp make_kernel() const override {
    pair::AdpTerms terms;
    terms.elements = elements_.count();
    terms.cutoff = cutmax;
    terms.intervals = nr - 1;
    terms.interval_length = dr;
    terms.density = spline(rhor_spline, type2rhor);
    terms.pair_times_distance = spline(z2r_spline, type2z2r);
    terms.dipole = spline(u2r_spline, type2u2r);
    terms.quadrupole = spline(w2r_spline, type2w2r);
    terms.embedding = [this](int element, double density) { return embed(element, density); };
    return pair::Adp(terms);
  }
};

}  // namespace

LAMMPS_NS::Pair *make_pair_adp_simd(LAMMPS *lmp) { return new PairAdpSimd(lmp); }

}  // namespace cac
