package bootgate.agent.state;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.TreeMap;

/**
 * Spells out a number whose bits are switches. The bits move between versions of a library, and the
 * names of the enum that they stand for do not.
 */
final class FeatureMasks {
  private static final Map<String, String> ENUMS = new TreeMap<>();

  static {
    ENUMS.put("_serFeatures", "SerializationFeature");
    ENUMS.put("_deserFeatures", "DeserializationFeature");
    ENUMS.put("_mapperFeatures", "MapperFeature");
  }

  private FeatureMasks() {}

  static boolean isMask(Field field) {
    return ENUMS.containsKey(field.getName());
  }

  /** Each switch by name. The enum lies in the package of the object that holds the mask. */
  static Map<String, Boolean> switchesOf(Object holder, Slot slot, long mask) {
    Map<String, Boolean> switches = new TreeMap<>();
    Class<?> type = holder.getClass();
    String prefix = type.getName().substring(0, type.getName().lastIndexOf('.') + 1);
    try {
      String name = prefix + ENUMS.get(slot.name);
      for (Object each : Class.forName(name, false, type.getClassLoader()).getEnumConstants()) {
        switches.put(((Enum<?>) each).name(), (mask >> ((Enum<?>) each).ordinal() & 1) != 0);
      }
    } catch (ClassNotFoundException anotherLibrary) {
      // The field only has the same name.
    }
    return switches;
  }
}
