package org.kermack.calculus;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes elementwise work on arrays as one small method for each form, which the JIT vectorises.
 */
final class Loops {
  /**
   * Bytes that do nothing, but make a loop too long for the JIT to inline. It takes several times
   * as long to compile a routine with its loops inlined, and vectorises fewer of them.
   */
  private static final int PADDING = 330;

  private final ClassWriter writer;
  private final Schedule schedule;
  private final Map<String, String> methods = new HashMap<>();

  Loops(ClassWriter writer, Schedule schedule) {
    this.writer = writer;
    this.schedule = schedule;
  }

  /** Calls a step's loop. Its result array, then its inputs, must be on the stack. */
  void call(MethodVisitor code, String owner, Node step, List<Node> inputs) {
    StringBuilder parameters = new StringBuilder("([D");
    inputs.forEach(input -> parameters.append(input.shape.isScalar() ? "D" : "[D"));
    String descriptor = parameters + ")V";
    String form = descriptor + form(step, inputs);
    if (!methods.containsKey(form)) {
      methods.put(form, "loop" + methods.size());
      write(requireNonNull(methods.get(form)), descriptor, step, inputs);
    }
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, methods.get(form), descriptor, false);
  }

  private String form(Node node, List<Node> inputs) {
    StringBuilder form = new StringBuilder(node.op.name()).append('(');
    for (Node argument : node.arguments) {
      form.append(schedule.isFused(argument) ? form(argument, inputs) : inputs.indexOf(argument))
          .append(',');
    }
    return form.append(')').toString();
  }

  private void write(String name, String descriptor, Node step, List<Node> inputs) {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, name, descriptor, null, null);
    Map<Node, Integer> locals = new HashMap<>();
    int counter = 1;
    for (Node input : inputs) {
      locals.put(input, counter);
      counter += input.shape.isScalar() ? 2 : 1;
    }
    for (int i = 0; i < PADDING; i++) {
      code.visitInsn(Opcodes.NOP);
    }
    Label test = new Label();
    Label end = new Label();
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, counter);
    code.visitLabel(test);
    code.visitFrame(Opcodes.F_APPEND, 1, new Object[] {Opcodes.INTEGER}, 0, null);
    code.visitVarInsn(Opcodes.ILOAD, counter);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitInsn(Opcodes.ARRAYLENGTH);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ILOAD, counter);
    body(code, step, locals, counter);
    code.visitInsn(Opcodes.DASTORE);
    code.visitIincInsn(counter, 1);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(end);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  private static void body(MethodVisitor code, Node node, Map<Node, Integer> locals, int counter) {
    for (Node argument : node.arguments) {
      Integer local = locals.get(argument);
      if (local == null) {
        body(code, argument, locals, counter);
      } else if (argument.shape.isScalar()) {
        code.visitVarInsn(Opcodes.DLOAD, local);
      } else {
        code.visitVarInsn(Opcodes.ALOAD, local);
        code.visitVarInsn(Opcodes.ILOAD, counter);
        code.visitInsn(Opcodes.DALOAD);
      }
    }
    Instructions.elementwise(code, node);
  }
}
