package org.qresfem.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.qresfem.BadInputException;
import org.qresfem.strategy.History;

/**
 * One subject's choices in the order of play, each with what the subject had just seen. A choice
 * after {@link History#START} begins a supergame. A choice takes one byte.
 */
public final class Choices {
  private static final History[] HISTORIES = History.values();

  private final byte[] codes;

  private Choices(byte[] codes) {
    this.codes = codes;
  }

  /** Starts an empty sequence. */
  public static Builder builder() {
    return new Builder();
  }

  /** The number of choices. */
  public int size() {
    return codes.length;
  }

  /** What the subject saw before the choice at this position, counted from 0. */
  public History history(int index) {
    return HISTORIES[codes[index] >> 1];
  }

  /** Whether the choice at this position was to cooperate. */
  public boolean cooperated(int index) {
    return (codes[index] & 1) == 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Choices that && Arrays.equals(codes, that.codes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(codes);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < codes.length; i++) {
      text.append(i == 0 ? "" : " ").append(history(i)).append(cooperated(i) ? ":C" : ":D");
    }
    return text.toString();
  }

  /** Collects choices in the order of play. */
  public static final class Builder {
    private byte[] codes = new byte[16];
    private int size;

    private Builder() {}

    /** Appends a choice. The first must follow {@link History#START}. */
    @SuppressWarnings("EnumOrdinal") // The code never leaves this class.
    public Builder add(History history, boolean cooperated) {
      if (size == 0 && history != History.START) {
        throw new BadInputException(
            "The first choice follows "
                + history
                + ", but must start a supergame. Give it History.START.");
      }
      if (size == codes.length) {
        codes = Arrays.copyOf(codes, 2 * size);
      }
      codes[size++] = (byte) (history.ordinal() << 1 | (cooperated ? 1 : 0));
      return this;
    }

    /** The choices added so far. */
    public Choices build() {
      return new Choices(Arrays.copyOf(codes, size));
    }
  }
}
