package org.kermack.calculus;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a schedule as a class. Scalars live in local variables; arrays go through short loops. */
final class Emitter {
  private static final String NAME = "org/kermack/calculus/Generated";
  private static final String OPERATION = Type.getInternalName(ArrayOperation.class);
  private static final String DESCRIPTOR = "([D[[D[D[[D[L" + OPERATION + ";)V";

  /** In bytes. The JIT takes more than twice as long over twice as many, and refuses 8,000. */
  private static final int LARGEST_METHOD = 3000;

  /** The bytes that load a variable, and those that keep a scalar in a local and a spill. */
  private static final int LONGEST_LOAD = 8;

  private static final int LONGEST_KEEP = 13;

  private static final int SCALARS = 0;
  private static final int ARRAYS = 1;
  private static final int SPILLS = 2;
  private static final int BUFFERS = 3;
  private static final int OPERATIONS = 4;

  private final Schedule schedule;
  private final Program program;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Loops loops;
  private final List<Node> operations = new ArrayList<>();
  private final Map<Node, Integer> spills = new HashMap<>();
  private final Map<Node, Integer> locals = new HashMap<>();
  private final int[] boxes;

  /** A step to compute, or, with a target, a value to store. */
  private record Task(Node node, @Nullable Node target) {}

  private Emitter(Schedule schedule, Program program) {
    this.schedule = schedule;
    this.program = program;
    this.loops = new Loops(writer, schedule);
    this.boxes = new int[3];
    for (int i = 0; i < boxes.length; i++) {
      boxes[i] = schedule.newBuffer(Shape.SCALAR);
    }
  }

  static Compiled compile(Schedule schedule, Program program) {
    Emitter emitter = new Emitter(schedule, program);
    try {
      Class<?> generated =
          MethodHandles.lookup().defineHiddenClass(emitter.write(), true).lookupClass();
      Compiled.Code code = (Compiled.Code) generated.getDeclaredConstructor().newInstance();
      return new Compiled(code, emitter.spills.size(), schedule.buffers, emitter.operations);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Generated code could not be loaded", e);
    }
  }

  private byte[] write() {
    String[] interfaces = {Type.getInternalName(Compiled.Code.class)};
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", interfaces);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    finish(constructor);
    MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", DESCRIPTOR, null, null);
    List<List<Task>> methods = divide();
    for (int i = 0; i < methods.size(); i++) {
      for (int parameter = SCALARS; parameter <= OPERATIONS; parameter++) {
        run.visitVarInsn(Opcodes.ALOAD, parameter + 1);
      }
      run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + i, DESCRIPTOR, false);
      MethodVisitor code =
          writer.visitMethod(Opcodes.ACC_STATIC, "part" + i, DESCRIPTOR, null, null);
      locals.clear();
      for (Task task : methods.get(i)) {
        if (task.target == null) {
          compute(code, task.node);
        } else {
          store(code, task.target, task.node);
        }
      }
      finish(code);
    }
    finish(run);
    return writer.toByteArray();
  }

  private static void finish(MethodVisitor code) {
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }

  /** Cuts the work into methods, and gives a spill to each scalar that crosses between them. */
  private List<List<Task>> divide() {
    List<Task> tasks = new ArrayList<>();
    for (Node step : schedule.steps) {
      if (!isReadInPlace(step)) {
        tasks.add(new Task(step, null));
      }
    }
    schedule.assignments.forEach((target, value) -> tasks.add(new Task(value, target)));
    List<List<Task>> methods = new ArrayList<>();
    Set<Node> local = new HashSet<>();
    int bytes = LARGEST_METHOD;
    for (Task task : tasks) {
      List<Node> inputs = task.target == null ? schedule.inputs(task.node) : List.of(task.node);
      int size = bytes(task, inputs);
      if (bytes + size > LARGEST_METHOD) {
        methods.add(new ArrayList<>());
        local.clear();
        bytes = 0;
      }
      bytes += size;
      methods.get(methods.size() - 1).add(task);
      for (Node input : inputs) {
        if (input.shape.isScalar()
            && input.op != Op.CONSTANT
            && !isReadInPlace(input)
            && !local.contains(input)) {
          spills.putIfAbsent(input, spills.size());
        }
      }
      if (task.target == null) {
        local.add(task.node);
      }
    }
    return methods;
  }

  /** The most bytes that a task takes. */
  private int bytes(Task task, List<Node> inputs) {
    if (!task.node.shape.isScalar() || (task.target == null && !task.node.op.isElementwise())) {
      return 48 + LONGEST_LOAD * inputs.size();
    }
    return task.target == null ? LONGEST_KEEP + formulaBytes(task.node) : 2 * LONGEST_LOAD + 1;
  }

  private int formulaBytes(Node node) {
    int bytes = Instructions.bytes(node.op);
    for (Node argument : node.arguments) {
      bytes +=
          schedule.isFused(argument)
              ? formulaBytes(argument)
              : argument.op == Op.CONSTANT ? 3 : isReadInPlace(argument) ? LONGEST_LOAD : 5;
    }
    return bytes;
  }

  /** A scalar variable that the routine overwrites is read once, before any store. */
  private boolean isReadInPlace(Node node) {
    return node.op == Op.VARIABLE
        && !(node.shape.isScalar() && schedule.assignments.containsKey(node));
  }

  private void compute(MethodVisitor code, Node node) {
    if (node.op == Op.VARIABLE) {
      place(code, node);
      code.visitInsn(Opcodes.DALOAD);
    } else if (!node.op.isElementwise()) {
      operate(code, node);
    } else if (node.shape.isScalar()) {
      formula(code, node);
    } else {
      List<Node> inputs = schedule.inputs(node);
      load(code, node);
      for (Node input : inputs) {
        load(code, input);
      }
      loops.call(code, NAME, node, inputs);
    }
    if (node.shape.isScalar()) {
      int local = OPERATIONS + 1 + 2 * locals.size();
      locals.put(node, local);
      code.visitVarInsn(Opcodes.DSTORE, local);
      Integer spill = spills.get(node);
      if (spill != null) {
        Instructions.element(code, SPILLS, spill);
        code.visitVarInsn(Opcodes.DLOAD, local);
        code.visitInsn(Opcodes.DASTORE);
      }
    }
  }

  private void formula(MethodVisitor code, Node node) {
    for (Node argument : node.arguments) {
      if (schedule.isFused(argument)) {
        formula(code, argument);
      } else {
        load(code, argument);
      }
    }
    Instructions.elementwise(code, node);
  }

  /**
   * Calls an array operation; scalars pass in arrays of one. A scalar result is left on the stack.
   */
  private void operate(MethodVisitor code, Node node) {
    Instructions.element(code, OPERATIONS, operations.size());
    code.visitInsn(Opcodes.AALOAD);
    operations.add(node);
    buffer(code, node.shape.isScalar() ? boxes[2] : schedule.buffer(node));
    for (int i = 0; i < 2; i++) {
      if (i < node.arguments.length && !node.argument(i).shape.isScalar()) {
        load(code, node.argument(i));
        continue;
      }
      buffer(code, boxes[i]);
      if (i < node.arguments.length) {
        code.visitInsn(Opcodes.DUP);
        code.visitInsn(Opcodes.ICONST_0);
        load(code, node.argument(i));
        code.visitInsn(Opcodes.DASTORE);
      }
    }
    code.visitMethodInsn(Opcodes.INVOKEINTERFACE, OPERATION, "apply", "([D[D[D)V", true);
    if (node.shape.isScalar()) {
      buffer(code, boxes[2]);
      code.visitInsn(Opcodes.ICONST_0);
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private void store(MethodVisitor code, Node target, Node value) {
    if (target.shape.isScalar()) {
      place(code, target);
      load(code, value);
      code.visitInsn(Opcodes.DASTORE);
      return;
    }
    Instructions.element(code, BUFFERS, schedule.buffer(value));
    load(code, target);
    place(code, target);
    load(code, value);
    code.visitInsn(Opcodes.AASTORE);
    code.visitInsn(Opcodes.AASTORE);
  }

  private void load(MethodVisitor code, Node node) {
    boolean scalar = node.shape.isScalar();
    Integer local = locals.get(node);
    if (node.op == Op.CONSTANT) {
      code.visitLdcInsn(node.value());
    } else if (local != null) {
      code.visitVarInsn(Opcodes.DLOAD, local);
    } else if (isReadInPlace(node)) {
      place(code, node);
      code.visitInsn(scalar ? Opcodes.DALOAD : Opcodes.AALOAD);
    } else if (scalar) {
      Instructions.element(code, SPILLS, requireNonNull(spills.get(node)));
      code.visitInsn(Opcodes.DALOAD);
    } else {
      buffer(code, schedule.buffer(node));
    }
  }

  /** Pushes the array that holds a variable, and its index there. */
  private void place(MethodVisitor code, Node variable) {
    if (variable.detail instanceof Place element) {
      place(code, element.variable());
      code.visitInsn(Opcodes.AALOAD);
      Instructions.integer(code, element.element());
    } else {
      Instructions.element(
          code, variable.shape.isScalar() ? SCALARS : ARRAYS, program.slot(variable).index());
    }
  }

  private static void buffer(MethodVisitor code, int index) {
    Instructions.element(code, BUFFERS, index);
    code.visitInsn(Opcodes.AALOAD);
  }
}
