package dev.sumac.codegen.internal.emit;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;

/**
 * Emits values as the JVM's widest vectors of doubles. Only generated code names the incubating
 * Vector API, so the sources compile and run without it.
 */
final class VectorEmitter extends Emitter {
  private static final String DOUBLES = "jdk/incubator/vector/DoubleVector";
  private static final String SPECIES = "jdk/incubator/vector/VectorSpecies";
  private static final String SPECIES_TYPE = "L" + SPECIES + ";";
  private static final String RETURNS_DOUBLES = ")L" + DOUBLES + ";";
  private static final String BINARY = "(Ljdk/incubator/vector/Vector;" + RETURNS_DOUBLES;
  private static final String LANES_FIELD = "LANES";

  private final String owner;
  private final SlotType type;

  /** Which vector of a pair the present statement is for. */
  private int part;

  VectorEmitter(MethodVisitor method, String owner, SlotType type) {
    super(method);
    this.owner = owner;
    this.type = type;
  }

  /** Declares the number of lanes as a static final field, which the JIT treats as a literal. */
  static void declareLanes(ClassVisitor visitor, String owner, SlotType type) {
    visitor
        .visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, LANES_FIELD, "I", null, null)
        .visitEnd();

    MethodVisitor init = visitor.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    new VectorEmitter(init, owner, type).species();
    init.visitMethodInsn(INVOKEINTERFACE, SPECIES, "length", "()I", true);
    init.visitFieldInsn(PUTSTATIC, owner, LANES_FIELD, "I");
    KernelClass.end(init, RETURN);

    if (type != SlotType.STRIP) {
      MethodVisitor lanes = visitor.visitMethod(ACC_PUBLIC, "lanes", "()I", null, null);
      new VectorEmitter(lanes, owner, type).slotLength();
      KernelClass.end(lanes, IRETURN);
    }
  }

  @Override
  void lanes() {
    method.visitFieldInsn(GETSTATIC, owner, LANES_FIELD, "I");
  }

  @Override
  void each(Runnable statements) {
    for (part = 0; part < (type == SlotType.VECTOR_PAIR ? 2 : 1); part++) {
      statements.run();
    }
  }

  /** Unrolling vector code takes the JIT long and gains nothing. */
  @Override
  Loop beginLoop(Index from, Index to, Index step) {
    return beginShortLoop(from, to, step);
  }

  @Override
  void load(boolean constant, Index index) {
    if (constant && type != SlotType.STRIP) {
      broadcast(true, index);
    } else {
      species();
      position(constant, index);
      factory("fromArray", "[DI");
    }
  }

  @Override
  void loadFactor(boolean constant, Index index) {
    if (type == SlotType.STRIP) {
      broadcast(constant, index);
    } else {
      load(constant, index);
    }
  }

  private void broadcast(boolean constant, Index index) {
    species();
    super.load(constant, index);
    factory("broadcast", "D");
  }

  @Override
  void store(Index slot, int local) {
    getCarried(local);
    position(false, slot);
    method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "intoArray", "([DI)V", false);
  }

  /**
   * The cast tells the JIT the exact class of a vector that has come round a loop. It would
   * otherwise go by a profile that all users of the API share, and allocate if that is mixed.
   */
  @Override
  void getCarried(int local) {
    species();
    method.visitMethodInsn(INVOKEINTERFACE, SPECIES, "vectorType", "()Ljava/lang/Class;", true);
    method.visitVarInsn(ALOAD, local + part);
    method.visitMethodInsn(
        INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
    method.visitTypeInsn(CHECKCAST, DOUBLES);
  }

  @Override
  void get(int local) {
    method.visitVarInsn(ALOAD, local + part);
  }

  @Override
  void set(int local) {
    method.visitVarInsn(ASTORE, local + part);
  }

  @Override
  void zero() {
    species();
    factory("zero", "");
  }

  @Override
  void add() {
    method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "add", BINARY, false);
  }

  @Override
  void multiply() {
    method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "mul", BINARY, false);
  }

  @Override
  void divide() {
    method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "div", BINARY, false);
  }

  @Override
  void max() {
    method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "max", BINARY, false);
  }

  private void species() {
    method.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_PREFERRED", SPECIES_TYPE);
  }

  private void factory(String name, String arguments) {
    String descriptor = "(" + SPECIES_TYPE + arguments + RETURNS_DOUBLES;
    method.visitMethodInsn(INVOKESTATIC, DOUBLES, name, descriptor, false);
  }

  /** Pushes the array and the position of a slot's first lane in it. */
  private void position(boolean constant, Index slot) {
    method.visitVarInsn(ALOAD, constant ? CONSTANTS : VALUES);
    push(slot);
    if (type == SlotType.STRIP) {
      return;
    }
    slotLength();
    method.visitInsn(IMUL);
    method.visitVarInsn(ILOAD, ORIGIN);
    method.visitInsn(IADD);
    if (part == 1) {
      lanes();
      method.visitInsn(IADD);
    }
  }

  /** Pushes the number of doubles in a slot. */
  private void slotLength() {
    lanes();
    if (type == SlotType.VECTOR_PAIR) {
      lanes();
      method.visitInsn(IADD);
    }
  }
}
