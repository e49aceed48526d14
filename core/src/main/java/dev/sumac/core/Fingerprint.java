package dev.sumac.core;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * Computes {@link Network#fingerprint}. Users store the result, so the bytes that are digested can
 * never change: little-endian ints, doubles and UTF-16 units, with each list after its length.
 */
final class Fingerprint {
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13).order(ByteOrder.LITTLE_ENDIAN);
  private final MessageDigest digest;

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  static String of(Network network) {
    Fingerprint out = new Fingerprint();
    out.add(network.isBayesian() ? 1 : 0);
    out.add(network.variables().size());
    for (Variable variable : network.variables()) {
      out.add(variable.name());
      out.add(variable.size());
      for (String state : variable.states()) {
        out.add(state);
      }
    }
    out.add(network.factors().size());
    for (Factor factor : network.factors()) {
      out.add(factor);
    }
    out.digest.update(out.buffer.flip());
    return HexFormat.of().formatHex(out.digest.digest());
  }

  private void add(Factor factor) {
    add(factor.scope().size());
    for (Variable variable : factor.scope()) {
      add(variable.index());
    }
    add(factor instanceof NoisyMax ? 1 : 0);
    if (factor instanceof NoisyMax node) {
      for (int parent = 0; parent < node.scope().size() - 1; parent++) {
        add(node.effect(parent));
      }
      add(node.leak());
    } else {
      add(((Table) factor).values());
    }
  }

  private void add(int value) {
    room().putInt(value);
  }

  private void add(String text) {
    add(text.length());
    for (int i = 0; i < text.length(); i++) {
      room().putChar(text.charAt(i));
    }
  }

  private void add(double[] values) {
    add(values.length);
    for (double value : values) {
      room().putDouble(value);
    }
  }

  private ByteBuffer room() {
    if (buffer.remaining() < Double.BYTES) {
      digest.update(buffer.flip());
      buffer.clear();
    }
    return buffer;
  }
}
