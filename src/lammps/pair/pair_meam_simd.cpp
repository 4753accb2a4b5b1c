// pair_style meam/simd
#include <optional>

#include "lammps/common/make_style.h"
#include "lammps/pair/many_body_style.h"
#include "meam.h"
#include "pair/meam.h"
#include "pair_meam.h"

namespace cac {
namespace {

using Form = pair::MeamEmbedding::Form;
using LAMMPS_NS::MEAM;

// The stock style keeps what it has read, and the pair function that it has worked out from that,
// in protected members of another class. Only a class derived from that one can point to them.
struct MeamReader : MEAM {
  static std::optional<Form> form(const MEAM &meam, int element) {
    const int ibar = (meam.*&MeamReader::ibar_meam)[element];
    if (ibar == 0 || ibar == 4) return Form::kRoot;
    if (ibar == 1) return Form::kExponential;
    if (ibar == 3) return Form::kLogistic;
    if (ibar == -5) return Form::kSignedRoot;
    return {};
  }

  static pair::ScreeningLimits limits(const MEAM &meam, int i, int j, int k) {
    return {(meam.*&MeamReader::Cmin_meam)[i][j][k], (meam.*&MeamReader::Cmax_meam)[i][j][k]};
  }

  static std::string lacking(const MEAM &meam, const ElementsOfTypes &elements) {
    const std::vector<int> &stock = elements.in_stock;
    if (meam.*&MeamReader::mix_ref_t != 0) return "mixture_ref_t = 1";
    if (elements.count() > pair::MeamTerms::kMostElements) return "more than 8 elements";
    if (!std::all_of(stock.begin(), stock.end(), [&](int e) { return form(meam, e).has_value(); }))
      return "this ibar";
    if (!(meam.*&MeamReader::delr_meam > 0)) return "a delr that is not above 0";
    const bool usual = elements.all_triples([&](int i, int j, int k) {
      const auto [least, most] = limits(meam, stock[i], stock[j], stock[k]);
      return least >= 0 && most >= 1;
    });
    return usual ? "" : "a Cmin below 0, or a Cmax below 1";
  }

  static pair::MeamElement element(const MEAM &meam, int e) {
    const auto own = [&](auto member) { return (meam.*member)[e]; };
    pair::MeamElement element;
    element.density = own(&MeamReader::rho0_meam);
    element.spacing = own(&MeamReader::re_meam)[e];
    element.beta = {own(&MeamReader::beta0_meam), own(&MeamReader::beta1_meam),
                    own(&MeamReader::beta2_meam), own(&MeamReader::beta3_meam)};
    element.t = {own(&MeamReader::t1_meam), own(&MeamReader::t2_meam), own(&MeamReader::t3_meam)};
    pair::MeamEmbedding &embedding = element.embedding;
    embedding.form = form(meam, e).value_or(Form::kRoot);
    embedding.root_power = meam.*&MeamReader::gsmooth_factor;
    embedding.reference = meam.*&MeamReader::bkgd_dyn == 1
                              ? element.density * get_Zij(own(&MeamReader::lattce_meam)[e])
                              : own(&MeamReader::rho_ref_meam);
    embedding.energy = own(&MeamReader::A_meam) * own(&MeamReader::Ec_meam)[e];
    embedding.linear_below_zero = meam.*&MeamReader::emb_lin_neg != 0;
    return element;
  }

  static pair::MeamTerms terms(const MEAM &meam, const std::vector<int> &stock) {
    pair::MeamTerms terms;
    for (const int e : stock) terms.elements.push_back(element(meam, e));
    if (meam.*&MeamReader::ialloy == 1) terms.weights = pair::MeamWeights::kMeanOfSquares;
    if (meam.*&MeamReader::ialloy == 2) terms.weights = pair::MeamWeights::kOwn;
    terms.cutoff = meam.*&MeamReader::cutforce;
    terms.cutoff_width = meam.*&MeamReader::delr_meam;
    terms.screening = [&](int i, int j, int k) {
      return limits(meam, stock[i], stock[j], stock[k]);
    };
    terms.intervals = meam.*&MeamReader::nrar - 1;
    terms.interval_length = meam.*&MeamReader::dr;
    terms.pair = [&](int i, int j, int m) {
      const int table = (meam.*&MeamReader::eltind)[stock[i]][stock[j]];
      const auto at = [&](auto member) { return (meam.*member)[table][m]; };
      return pair::Cubic{at(&MeamReader::phirar3), at(&MeamReader::phirar2),
                         at(&MeamReader::phirar1), at(&MeamReader::phirar)};
    };
    return terms;
  }
};

class PairMeamSimd : public EmbeddingStyle<LAMMPS_NS::PairMEAM, pair::Meam> {
 public:
  using EmbeddingStyle::EmbeddingStyle;

  // fix adapt calls this after it has changed a scale.
  double init_one(int i, int j) override {
    const double cutoff = EmbeddingStyle::init_one(i, j);
    if (scale[i][j] != 1) say_stock_runs("a scale other than 1");
    return cutoff;
  }

 private:
  std::string lacking() const override {
    if (force->newton_pair == 0) return "newton off";
    return MeamReader::lacking(*meam_inst, elements_);
  }

  // The stock style would ask for a half list too.
  void request_list() override { neighbor->add_request(this); }

  pair::Meam make_kernel() const override {
    return pair::Meam(MeamReader::terms(*meam_inst, elements_.in_stock));
  }

  bool agreed(bool can) override {
    for (int i = 1; i <= atom->ntypes; ++i) {
      for (int j = i; j <= atom->ntypes; ++j) can = can && scale[i][j] == 1;
    }
    return EmbeddingStyle::agreed(can);
  }
};

}  // namespace

LAMMPS_NS::Pair *make_pair_meam_simd(LAMMPS *lmp) { return new PairMeamSimd(lmp); }

}  // namespace cac
