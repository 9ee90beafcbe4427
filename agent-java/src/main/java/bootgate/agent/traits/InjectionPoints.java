package bootgate.agent.traits;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Collects the types and names that a bean asks Spring for, whether or not the boot resolved them.
 */
final class InjectionPoints {
  final Set<String> types = new TreeSet<>();
  final Set<String> qualifiers = new TreeSet<>();

  /** A bound may mention its own variable, as in {@code T extends Comparable<T>}. */
  private final Set<Type> seen = new HashSet<>();

  /** By simple name, which covers both the javax and the jakarta annotations. */
  static boolean hasAnnotation(AnnotatedElement element, String... simpleNames) {
    return Arrays.stream(element.getDeclaredAnnotations())
        .anyMatch(
            annotation ->
                Arrays.asList(simpleNames).contains(annotation.annotationType().getSimpleName()));
  }

  void addConstructorsOf(Class<?> bean) throws ReflectiveOperationException {
    addQualifiersOn(bean);
    for (Constructor<?> constructor : bean.getDeclaredConstructors()) {
      addParametersOf(constructor);
    }
  }

  void addFactoryMethod(Class<?> configuration, String name) throws ReflectiveOperationException {
    for (Class<?> type = configuration; type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(name)) {
          addParametersOf(method);
        }
      }
    }
  }

  void addMembersOf(Class<?> type) throws ReflectiveOperationException {
    for (Field field : type.getDeclaredFields()) {
      if (isInjected(field)) {
        add(field, field.getGenericType());
      }
    }
    for (Method method : type.getDeclaredMethods()) {
      if (isInjected(method)) {
        addParametersOf(method);
      } else if (hasAnnotation(method, "Lookup")) {
        add(method, method.getGenericReturnType());
      }
    }
  }

  private static boolean isInjected(AnnotatedElement member) {
    return hasAnnotation(member, "Autowired", "Inject", "Resource");
  }

  private void addParametersOf(Executable executable) throws ReflectiveOperationException {
    addQualifiersOn(executable);
    for (Parameter parameter : executable.getParameters()) {
      add(parameter, parameter.getParameterizedType());
    }
  }

  private void add(AnnotatedElement point, Type type) throws ReflectiveOperationException {
    if (!hasAnnotation(point, "Value")) {
      addTypes(type);
      addQualifiersOn(point);
    }
  }

  private void addQualifiersOn(AnnotatedElement element) throws ReflectiveOperationException {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      String attribute = attributeNamingABean(annotation.annotationType().getName());
      if (attribute != null) {
        Object value = annotation.annotationType().getMethod(attribute).invoke(annotation);
        Collections.addAll(
            qualifiers,
            value instanceof String[] ? (String[]) value : new String[] {value.toString()});
        qualifiers.remove("");
      }
    }
  }

  private static String attributeNamingABean(String annotation) {
    switch (annotation) {
      case "org.springframework.beans.factory.annotation.Qualifier":
      case "org.springframework.beans.factory.annotation.Lookup":
      case "org.springframework.context.annotation.DependsOn":
      case "javax.inject.Named":
      case "jakarta.inject.Named":
        return "value";
      case "javax.annotation.Resource":
      case "jakarta.annotation.Resource":
        return "name";
      default:
        return null;
    }
  }

  private void addTypes(Type... all) {
    for (Type type : all) {
      if (seen.add(type)) {
        addType(type);
      }
    }
  }

  private void addType(Type type) {
    if (type instanceof ParameterizedType) {
      addTypes(((ParameterizedType) type).getRawType());
      addTypes(((ParameterizedType) type).getActualTypeArguments());
    } else if (type instanceof WildcardType) {
      addTypes(((WildcardType) type).getUpperBounds());
    } else if (type instanceof TypeVariable) {
      addTypes(((TypeVariable<?>) type).getBounds());
    } else if (type instanceof GenericArrayType) {
      addTypes(((GenericArrayType) type).getGenericComponentType());
    } else if (((Class<?>) type).isArray()) {
      addTypes(((Class<?>) type).getComponentType());
    } else if (!((Class<?>) type).isPrimitive() && !type.getTypeName().startsWith("java.lang.")) {
      types.add(type.getTypeName());
    }
  }
}
