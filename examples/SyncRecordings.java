import dev.warpline.audio.Synchronization;
import dev.warpline.audio.Synchronizer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Aligns two recordings of one piece, and writes them in step with one in each channel. */
public class SyncRecordings {
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 3) {
      System.err.println("usage: SyncRecordings A.wav B.wav OUTPUT.wav");
      System.exit(2);
    }
    Path a = Path.of(arguments[0]);
    Path b = Path.of(arguments[1]);

    Synchronization sync = Synchronization.of(a, b);
    // Any two recordings have a cheapest alignment, even if they have nothing in common.
    if (!sync.reliable()) {
      System.err.println("These do not sound like the same music.");
      System.exit(1);
    }
    System.out.printf(Locale.ROOT, "10.0 s in A is %.1f s in B%n", sync.timeMap().toB(10));
    Synchronizer.write(a, b, sync.timeMap(), Path.of(arguments[2]));
  }
}
