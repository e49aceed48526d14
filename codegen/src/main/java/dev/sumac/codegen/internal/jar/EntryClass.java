package dev.sumac.codegen.internal.jar;

import dev.sumac.codegen.internal.emit.KernelClass;
import dev.sumac.core.Model;
import dev.sumac.internal.stored.ModelFiles;
import dev.sumac.internal.stored.StoredCode.ClassFile;
import dev.sumac.runtime.ModelJar;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates the class that a user calls, whose one public member is {@code static Model load()}.
 */
final class EntryClass implements Opcodes {
  private static final int KERNELS_PER_METHOD = 1000;

  private EntryClass() {}

  static ClassFile generate(String name, List<ClassFile> kernels) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(
        V17,
        ACC_PUBLIC | ACC_FINAL | ACC_SUPER,
        typeOf(name).getInternalName(),
        null,
        "java/lang/Object",
        null);
    type.newUTF8(ModelFiles.SEAL);
    load(type, name);
    for (int from = 0; from < kernels.size(); from += KERNELS_PER_METHOD) {
      int to = Math.min(kernels.size(), from + KERNELS_PER_METHOD);
      mention(type, "kernels" + from, kernels.subList(from, to));
    }
    type.visitEnd();
    return new ClassFile(name, type.toByteArray());
  }

  private static void load(ClassWriter type, String name) {
    Type model = Type.getType(Model.class);
    MethodVisitor load =
        type.visitMethod(
            ACC_PUBLIC | ACC_STATIC, "load", Type.getMethodDescriptor(model), null, null);
    load.visitLdcInsn(typeOf(name));
    load.visitMethodInsn(
        INVOKESTATIC,
        Type.getInternalName(ModelJar.class),
        "load",
        Type.getMethodDescriptor(model, Type.getType(Class.class)),
        false);
    KernelClass.end(load, ARETURN);
  }

  /** A method that never runs. A tool that minimizes a jar keeps only classes that code names. */
  private static void mention(ClassWriter type, String method, List<ClassFile> kernels) {
    MethodVisitor code =
        type.visitMethod(ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC, method, "()V", null, null);
    for (ClassFile kernel : kernels) {
      code.visitLdcInsn(typeOf(kernel.name()));
      code.visitInsn(POP);
    }
    KernelClass.end(code, RETURN);
  }

  private static Type typeOf(String name) {
    return Type.getObjectType(name.replace('.', '/'));
  }
}
