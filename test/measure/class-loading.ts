import { apiClasses } from '../sample/api-classes.ts';

export const OWN = 100;
export const IN_BACKGROUND = 200;
export const GENERATED = 400;
/** Spring may load a few classes of its own around the bean. */
export const STRAY = 30;

const classes = apiClasses('bulk', OWN + IN_BACKGROUND);
const names = Object.keys(classes).map((path) => `"${path.replace('.class', '').replaceAll('/', '.')}"`);

/** The bean `loading` loads classes from the service, has another thread load more, and generates some. */
export const LOADING_FILES = {
  ...classes,
  'demo/Loading.java': `package demo;
    @org.springframework.stereotype.Component public class Loading {
      static final String[] NAMES = {${names.join(',')}};

      public Loading() throws Exception {
        load(0, ${OWN});
        Thread other = new Thread(() -> load(${OWN}, NAMES.length));
        other.start();
        other.join();
        byte[] bytes = org.springframework.util.StreamUtils.copyToByteArray(Loading.class.getResourceAsStream("Loading.class"));
        for (int count = 0; count < ${GENERATED}; count++) new Generator(bytes);
      }

      static void load(int from, int to) {
        for (int at = from; at < to; at++) org.springframework.util.ClassUtils.resolveClassName(NAMES[at], Loading.class.getClassLoader());
      }

      static class Generator extends ClassLoader {
        Generator(byte[] bytes) { defineClass(null, bytes, 0, bytes.length); }
      }
    }`,
};
