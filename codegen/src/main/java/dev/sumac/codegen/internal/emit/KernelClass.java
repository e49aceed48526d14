package dev.sumac.codegen.internal.emit;

import dev.sumac.runtime.Kernel;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Wraps a kernel in a class of its own. With one method that the JIT can compile, a class stays far
 * below every limit of the class-file format, whatever the size of the circuit.
 */
public final class KernelClass implements Opcodes {
  /** HotSpot never compiles a method with more bytecode than this (HugeMethodLimit). */
  static final int JIT_METHOD_BYTES = 8000;

  private static final String KERNEL = Type.getInternalName(Kernel.class);

  private KernelClass() {}

  /** The class file of a kernel, under a name written with dots. */
  public static byte[] generate(StraightKernel source, String className) {
    String name = className.replace('.', '/');
    // Straight-line code has no branches and so needs no frames, which are slow to compute.
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC, name, null, KERNEL, null);

    MethodVisitor constructor = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, KERNEL, "<init>", "()V", false);
    end(constructor, RETURN);

    MethodVisitor run = type.visitMethod(ACC_PUBLIC, "run", "([IIIIII[D[DI)V", null, null);
    source.emit(run);
    Label last = new Label();
    run.visitLabel(last);
    end(run, RETURN);
    if (last.getOffset() >= JIT_METHOD_BYTES) {
      throw new IllegalStateException(className + " is too long for the JIT: " + last.getOffset());
    }
    type.visitEnd();
    return type.toByteArray();
  }

  public static void end(MethodVisitor method, int returnOpcode) {
    method.visitInsn(returnOpcode);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }
}
