package org.kermack.calculus;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The bytecode of single operations. */
final class Instructions {
  private Instructions() {}

  /** Replaces a node's arguments on the stack by its value. */
  static void elementwise(MethodVisitor code, Node node) {
    switch (node.op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case POWER -> call(code, Math.class, "pow", node);
      case MIN, MAX, ABS, SQRT, EXP, LOG, LOG1P, SIN, COS, FLOOR ->
          call(code, Math.class, camelCase(node.op), node);
      case SELECT -> call(code, Arithmetic.class, "choose", node);
      default -> call(code, Arithmetic.class, camelCase(node.op), node);
    }
  }

  /** The length of what {@link #elementwise} writes. */
  static int bytes(Op op) {
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE -> 1;
      default -> 3;
    };
  }

  static void integer(MethodVisitor code, int value) {
    if (value <= Byte.MAX_VALUE) {
      code.visitIntInsn(Opcodes.BIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  /** Pushes the array in a local variable and an index into it. */
  static void element(MethodVisitor code, int local, int index) {
    code.visitVarInsn(Opcodes.ALOAD, local);
    integer(code, index);
  }

  private static void call(MethodVisitor code, Class<?> owner, String name, Node node) {
    String descriptor = "(" + "D".repeat(node.arguments.length) + ")D";
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
  }

  private static String camelCase(Op op) {
    StringBuilder name = new StringBuilder();
    boolean capital = false;
    for (char letter : op.name().toCharArray()) {
      if (letter != '_') {
        name.append(capital ? letter : Character.toLowerCase(letter));
      }
      capital = letter == '_';
    }
    return name.toString();
  }
}
