import org.jspecify.annotations.NullMarked;

/** Draws an alignment or a clustering as a web page or a picture. */
@NullMarked
module dev.warpline.report {
  requires transitive dev.warpline;
  requires dev.warpline.io;
  requires static dev.warpline.audio;
  requires static org.jspecify;

  exports dev.warpline.report;
}
