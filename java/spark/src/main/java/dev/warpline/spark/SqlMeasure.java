package dev.warpline.spark;

import dev.warpline.Backend;
import dev.warpline.Boundary;
import dev.warpline.Dtw;
import dev.warpline.Erp;
import dev.warpline.Frechet;
import dev.warpline.Lcs;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Metric;
import dev.warpline.Msm;
import dev.warpline.Nwtw;
import dev.warpline.Precision;
import dev.warpline.Steps;
import dev.warpline.Twed;
import java.util.Locale;
import java.util.Map;

/** The measures that SQL can name, and their options, which are named as on the command line. */
enum SqlMeasure {
  DTW,
  TWED,
  LCS,
  ERP,
  FRECHET,
  MSM,
  NWTW;

  private static final Map<String, Steps> STEPS =
      Map.of(
          "standard", Steps.STANDARD,
          "slope2", Steps.SLOPE2,
          "slope3", Steps.SLOPE3,
          "symmetric-p1", Steps.SYMMETRIC_P1,
          "asymmetric", Steps.ASYMMETRIC);

  String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the measure with these options, such as "window=band:5 metric=cosine". */
  Measure with(String text) {
    try {
      SqlOptions options = new SqlOptions(text);
      MeasureBuilder<?> builder = builder(options);
      options.window("window", builder::window);
      options.choice("precision", Precision.values(), builder::precision);
      options.choice("backend", Backend.values(), builder::backend);
      options.refuseOthers();
      return builder.build();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(sqlName() + " with '" + text + "': " + e.getMessage(), e);
    }
  }

  private MeasureBuilder<?> builder(SqlOptions options) {
    return switch (this) {
      case DTW -> dtw(options);
      case TWED -> {
        Twed.Builder twed = Twed.builder();
        options.number("nu", twed::nu);
        options.number("lambda", twed::lambda);
        options.number("degree", twed::degree);
        options.flag("squared", twed::squared);
        yield twed;
      }
      case LCS -> {
        Lcs.Builder lcs = Lcs.builder();
        options.number("epsilon", lcs::epsilon);
        options.choice("metric", Metric.values(), lcs::metric);
        yield lcs;
      }
      case ERP -> {
        Erp.Builder erp = Erp.builder();
        options.number("gap-value", erp::gapValue);
        options.choice("metric", Metric.values(), erp::metric);
        yield erp;
      }
      case FRECHET -> {
        Frechet.Builder frechet = Frechet.builder();
        options.choice("metric", Metric.values(), frechet::metric);
        yield frechet;
      }
      case MSM -> {
        Msm.Builder msm = Msm.builder();
        options.number("penalty", msm::penalty);
        yield msm;
      }
      case NWTW -> {
        Nwtw.Builder nwtw = Nwtw.builder();
        options.number("penalty", nwtw::penalty);
        options.choice("metric", Metric.values(), nwtw::metric);
        yield nwtw;
      }
    };
  }

  private static Dtw.Builder dtw(SqlOptions options) {
    Dtw.Builder dtw = Dtw.builder();
    options.choice("metric", Metric.values(), dtw::metric);
    options.choice("steps", STEPS, dtw::steps);
    options.numbers("weights", 3, weights -> dtw.weights(weights[0], weights[1], weights[2]));
    options.choice("boundary", Boundary.values(), dtw::boundary);
    options.frames("buffer", dtw::buffer);
    options.number("penalty", dtw::penalty);
    options.frames("relax", dtw::relax);
    options.flag("derivative", dtw::derivative);
    options.numbers("gaps", 2, costs -> dtw.gaps(costs[0], costs[1]));
    return dtw;
  }
}
