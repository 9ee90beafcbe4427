package bootgate.agent.state;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Duration;

/** A field that the walk reads. */
final class Slot {
  final Field field;
  final String name;

  /** Whether a whole number in it may be stored. */
  final boolean holdsAmount;

  /** Whether the bean fills it by itself when it is first used, as with a connection pool. */
  final boolean isFilledLater;

  /** Whether it is declared to hold an object, and no flag, enum or amount. */
  final boolean holdsPart;

  private Slot(Field field, boolean holdsAmount, boolean isFilledLater) {
    this.isFilledLater = isFilledLater;
    this.field = field;
    this.name = field.getName();
    this.holdsAmount = holdsAmount;
    Class<?> type = field.getType();
    this.holdsPart =
        !holdsAmount && !type.isEnum() && type != Boolean.class && type != Duration.class;
  }

  /** Null for a field that is never read. */
  static Slot of(Field field, boolean isFilledLater) {
    Class<?> type = field.getType();
    if ((field.getModifiers() & Modifier.STATIC) != 0
        || field.isSynthetic()
        || field.getName().indexOf('$') >= 0
        || Values.isText(type)
        || FieldNames.suggestsCredential(field.getName())) {
      return null;
    }
    boolean isNumber =
        type.isPrimitive() ? type != boolean.class : Number.class.isAssignableFrom(type);
    boolean holdsAmount = isNumber && FieldNames.suggestsAmount(field.getName());
    if (isNumber && !holdsAmount && !FeatureMasks.isMask(field)) {
      return null;
    }
    try {
      field.setAccessible(true);
      return new Slot(field, holdsAmount, isFilledLater);
    } catch (RuntimeException closedModule) {
      return null;
    }
  }

  Object read(Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException refused) {
      throw new IllegalStateException(refused);
    }
  }
}
