package dev.sumac.benchmarks.peers;

import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Calls public members by name, choosing among overloads by the arguments. For set-up only. */
final class Reflection {
  private Reflection() {}

  static Object construct(String type, Object... arguments) throws ReflectiveOperationException {
    return choose(Class.forName(type).getConstructors(), type, arguments).newInstance(arguments);
  }

  static Object callStatic(String type, String name, Object... arguments)
      throws ReflectiveOperationException {
    return choose(Class.forName(type).getMethods(), name, arguments).invoke(null, arguments);
  }

  static Object call(Object target, String name, Object... arguments)
      throws ReflectiveOperationException {
    return choose(target.getClass().getMethods(), name, arguments).invoke(target, arguments);
  }

  static Object field(Object target, String name) throws ReflectiveOperationException {
    return target.getClass().getField(name).get(target);
  }

  static Object constant(String type, String name) throws ReflectiveOperationException {
    return Class.forName(type).getField(name).get(null);
  }

  /** A method for timed calls, with the access check that each call would repeat turned off. */
  static Method method(String type, String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    Method method = Class.forName(type).getMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }

  static PeerFailedException failure(ReflectiveOperationException e) {
    return new PeerFailedException(
        e instanceof InvocationTargetException thrown ? thrown.getTargetException() : e);
  }

  private static <T extends Executable> T choose(T[] members, String name, Object[] arguments)
      throws NoSuchMethodException {
    for (T member : members) {
      if (member.getName().equals(name) && accepts(member.getParameterTypes(), arguments)) {
        return member;
      }
    }
    throw new NoSuchMethodException(name);
  }

  private static boolean accepts(Class<?>[] parameters, Object[] arguments) {
    boolean accepts = parameters.length == arguments.length;
    for (int i = 0; accepts && i < parameters.length; i++) {
      accepts =
          (parameters[i] == int.class ? Integer.class : parameters[i]).isInstance(arguments[i]);
    }
    return accepts;
  }
}
