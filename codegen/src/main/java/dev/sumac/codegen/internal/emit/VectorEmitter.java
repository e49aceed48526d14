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

  VectorEmitter(MethodVisitor method, String owner) {
    super(method);
    this.owner = owner;
  }

  /** Declares the number of lanes as a static final field, which the JIT treats as a literal. */
  static void declareLanes(ClassVisitor type, String owner) {
    type.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, LANES_FIELD, "I", null, null).visitEnd();

    MethodVisitor init = type.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    new VectorEmitter(init, owner).species();
    init.visitMethodInsn(INVOKEINTERFACE, SPECIES, "length", "()I", true);
    init.visitFieldInsn(PUTSTATIC, owner, LANES_FIELD, "I");
    KernelClass.end(init, RETURN);

    MethodVisitor lanes = type.visitMethod(ACC_PUBLIC, "lanes", "()I", null, null);
    lanes.visitFieldInsn(GETSTATIC, owner, LANES_FIELD, "I");
    KernelClass.end(lanes, IRETURN);
  }

  /** Unrolling vector code takes the JIT long and gains nothing. */
  @Override
  Loop beginLoop(Index from, Index to, Index step) {
    return beginShortLoop(from, to, step);
  }

  @Override
  void load(Index slot) {
    species();
    position(slot);
    factory("fromArray", "[DI");
  }

  @Override
  void loadConstant(Index index) {
    species();
    super.loadConstant(index);
    factory("broadcast", "D");
  }

  @Override
  void store(Index slot, int local) {
    get(local);
    position(slot);
    method.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "intoArray", "([DI)V", false);
  }

  @Override
  void get(int local) {
    method.visitVarInsn(ALOAD, local);
  }

  @Override
  void set(int local) {
    method.visitVarInsn(ASTORE, local);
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

  private void species() {
    method.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_PREFERRED", SPECIES_TYPE);
  }

  private void factory(String name, String arguments) {
    String descriptor = "(" + SPECIES_TYPE + arguments + RETURNS_DOUBLES;
    method.visitMethodInsn(INVOKESTATIC, DOUBLES, name, descriptor, false);
  }

  /** Pushes the array and the position of a slot's first lane in it. */
  private void position(Index slot) {
    method.visitVarInsn(ALOAD, VALUES);
    push(slot);
    method.visitFieldInsn(GETSTATIC, owner, LANES_FIELD, "I");
    method.visitInsn(IMUL);
    method.visitVarInsn(ILOAD, ORIGIN);
    method.visitInsn(IADD);
  }
}
