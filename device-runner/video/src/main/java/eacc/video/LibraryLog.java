package eacc.video;

import org.jcodec.common.logging.LogSink;
import org.jcodec.common.logging.Logger;
import org.jcodec.common.logging.Message;

/**
 * Keeps JCodec from printing. JCodec also cannot decode uncompressed macroblocks, and says so only
 * in its log before it goes on with wrong pixels. This stops it.
 */
final class LibraryLog implements LogSink {
  private LibraryLog() {}

  static void install() {
    Logger.addSink(new LibraryLog());
  }

  @Override
  public void postMessage(Message message) {
    if (message.getMessage().startsWith("IPCM")) {
      throw new UnsupportedOperationException("it has uncompressed (PCM) macroblocks");
    }
  }
}
