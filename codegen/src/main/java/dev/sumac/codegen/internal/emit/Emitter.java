package dev.sumac.codegen.internal.emit;

import java.util.function.BiConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes the body of a kernel in terms of ints, loops and values. A value is a double here and a
 * vector in {@link VectorEmitter}, so one description of a kernel serves for both.
 */
sealed class Emitter implements Opcodes permits VectorEmitter {
  // The parameters of Kernel.run.
  static final int TABLE = 1;
  static final int FROM = 2;
  static final int TO = 3;
  static final int OUT = 4;
  static final int LEFT = 5;
  static final int RIGHT = 6;
  static final int CONSTANTS = 7;
  static final int VALUES = 8;
  static final int ORIGIN = 9;

  final MethodVisitor method;
  private int nextLocal = ORIGIN + 1;

  /** Code that leaves an int on the stack. */
  sealed interface Index {}

  /** A number. */
  record Literal(int value) implements Index {}

  /** A local variable. */
  record Local(int local) implements Index {}

  /** An entry of the kernel's table. */
  record Entry(Index position) implements Index {}

  /** The number of doubles in a vector. */
  record Lanes() implements Index {}

  /** The sum of two ints. */
  record Sum(Index a, Index b) implements Index {}

  /** A loop whose end has not been emitted yet. */
  record Loop(Local counter, Index step, Label test, Label exit) {
    /** The table's entry at this distance from the counter. */
    Entry entry(int distance) {
      return new Entry(new Sum(counter, new Literal(distance)));
    }
  }

  Emitter(MethodVisitor method) {
    this.method = method;
  }

  final void push(Index index) {
    if (index instanceof Literal literal) {
      push(literal.value);
    } else if (index instanceof Local local) {
      method.visitVarInsn(ILOAD, local.local);
    } else if (index instanceof Entry entry) {
      method.visitVarInsn(ALOAD, TABLE);
      push(entry.position);
      method.visitInsn(IALOAD);
    } else if (index instanceof Lanes) {
      lanes();
    } else if (index instanceof Sum sum) {
      push(sum.a);
      if (!(sum.b instanceof Literal literal && literal.value == 0)) {
        push(sum.b);
        method.visitInsn(IADD);
      }
    }
  }

  void lanes() {
    push(1);
  }

  /** Never uses more than 4 bytes and the constant pool. */
  final void push(int value) {
    if (value >= -1 && value <= 5) {
      method.visitInsn(ICONST_0 + value);
    } else if (value == (short) value) {
      method.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  /** Computes an int into a new local variable. */
  final Local define(Index index) {
    Local local = new Local(nextLocal++);
    assign(local, index);
    return local;
  }

  final void assign(Local local, Index index) {
    push(index);
    method.visitVarInsn(ISTORE, local.local);
  }

  /** Jumps to the label returned, which the caller must place, unless an int has this value. */
  final Label skipUnless(Index index, int value) {
    Label skip = new Label();
    push(index);
    push(value);
    method.visitJumpInsn(IF_ICMPNE, skip);
    return skip;
  }

  /** Begins a loop that the JIT unrolls. Its steps must reach {@code to} exactly. */
  Loop beginLoop(Index from, Index to, Index step) {
    return beginLoop(from, to, step, IF_ICMPGE);
  }

  /** Ending on equality hides the trip count, so the JIT leaves the loop as it is. */
  final Loop beginShortLoop(Index from, Index to, Index step) {
    return beginLoop(from, to, step, IF_ICMPEQ);
  }

  private Loop beginLoop(Index from, Index to, Index step, int exitTest) {
    Loop loop = new Loop(define(from), step, new Label(), new Label());
    method.visitLabel(loop.test);
    push(loop.counter);
    push(to);
    method.visitJumpInsn(exitTest, loop.exit);
    return loop;
  }

  final void endLoop(Loop loop) {
    assign(loop.counter, new Sum(loop.counter, loop.step));
    method.visitJumpInsn(GOTO, loop.test);
    method.visitLabel(loop.exit);
  }

  /** A new local variable for a value. */
  final int newValue() {
    nextLocal += 2;
    return nextLocal - 2;
  }

  final int[] newValues(int count) {
    int[] locals = new int[count];
    for (int i = 0; i < count; i++) {
      locals[i] = newValue();
    }
    return locals;
  }

  /**
   * Emits statements on values once for each vector that a value takes. They must leave the stack
   * empty, and declare nothing.
   */
  void each(Runnable statements) {
    statements.run();
  }

  /** Pushes a constant or a slot. */
  void load(boolean constant, Index index) {
    method.visitVarInsn(ALOAD, constant ? CONSTANTS : VALUES);
    push(index);
    method.visitInsn(DALOAD);
  }

  /** The same, but where values are strips, it is one number for all of the strip. */
  void loadFactor(boolean constant, Index index) {
    load(constant, index);
  }

  /** Writes a local variable to a slot. */
  void store(Index slot, int local) {
    method.visitVarInsn(ALOAD, VALUES);
    push(slot);
    get(local);
    method.visitInsn(DASTORE);
  }

  void get(int local) {
    method.visitVarInsn(DLOAD, local);
  }

  /** Pushes a local variable that a loop may have changed. */
  void getCarried(int local) {
    get(local);
  }

  void set(int local) {
    method.visitVarInsn(DSTORE, local);
  }

  void zero() {
    method.visitInsn(DCONST_0);
  }

  void add() {
    method.visitInsn(DADD);
  }

  void multiply() {
    method.visitInsn(DMUL);
  }

  void divide() {
    method.visitInsn(DDIV);
  }

  void max() {
    method.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "max", "(DD)D", false);
  }

  /** Adds the value on the stack to a local variable, or for MAX keeps the greater of the two. */
  final void accumulate(Fold fold, int local) {
    getCarried(local);
    if (fold == Fold.MAX) {
      max();
    } else {
      add();
    }
    set(local);
  }

  /** Sets local variables to zero. */
  final void clear(int... locals) {
    for (int local : locals) {
      each(
          () -> {
            zero();
            set(local);
          });
    }
  }

  /**
   * Emits a loop over pairs of the table's entries, which folds products into some local variables.
   *
   * @param span for MAX_OF_SUMS, how many entries make one sum
   * @param body accumulates the products of one pair into the variables that it is given
   */
  final void foldPairs(
      Fold fold, Index from, Index to, Index span, int[] results, BiConsumer<Loop, int[]> body) {
    clear(results);
    if (fold != Fold.MAX_OF_SUMS) {
      Loop pair = beginShortLoop(from, to, new Literal(2));
      body.accept(pair, results);
      endLoop(pair);
      return;
    }
    Loop group = beginShortLoop(from, to, span);
    int[] sums = newValues(results.length);
    foldPairs(Fold.SUM, group.counter, define(new Sum(group.counter, span)), span, sums, body);
    each(
        () -> {
          for (int i = 0; i < sums.length; i++) {
            getCarried(sums[i]);
            accumulate(Fold.MAX, results[i]);
          }
        });
    endLoop(group);
  }
}
