package eacc.runner.workload;

/** Arithmetic in GF(256), modulo x^8 + x^4 + x^3 + x^2 + 1. */
final class GaloisField {
  private static final byte[][] PRODUCTS = new byte[256][256];
  private static final byte[] INVERSES = new byte[256];

  static {
    for (int a = 1; a < 256; a++) {
      for (int b = 1; b < 256; b++) {
        int half = (PRODUCTS[a][b >> 1] & 0xFF) << 1;
        int product = (half > 0xFF ? half ^ 0x11D : half) ^ ((b & 1) * a);
        PRODUCTS[a][b] = (byte) product;
        if (product == 1) {
          INVERSES[a] = (byte) b;
        }
      }
    }
  }

  private GaloisField() {}

  static byte times(byte a, byte b) {
    return PRODUCTS[a & 0xFF][b & 0xFF];
  }

  static byte inverse(byte a) {
    return INVERSES[a & 0xFF];
  }

  /** Adds {@code factor} times one row to another. */
  static void addScaled(byte factor, byte[] from, int fromAt, byte[] to, int toAt, int length) {
    byte[] products = PRODUCTS[factor & 0xFF];
    for (int i = 0; i < length; i++) {
      to[toAt + i] ^= products[from[fromAt + i] & 0xFF];
    }
  }
}
