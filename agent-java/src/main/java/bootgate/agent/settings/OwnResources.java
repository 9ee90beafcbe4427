package bootgate.agent.settings;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** The files that lie beside the main class, in a folder or a jar. */
final class OwnResources {
  /** Paths on the class path, sorted. */
  final List<String> names = new ArrayList<>();

  private JarFile jar;
  private String prefix;
  private File folder;

  OwnResources(URL mainClass, String path) throws IOException, URISyntaxException {
    if (mainClass.getProtocol().equals("file")) {
      String file = new File(mainClass.toURI()).getPath();
      folder = new File(file.substring(0, file.length() - path.length()));
      list(folder, "");
    } else {
      // The jar stays open: the service's class loader shares it.
      JarURLConnection connection = (JarURLConnection) mainClass.openConnection();
      jar = connection.getJarFile();
      String entryName = connection.getEntryName();
      prefix = entryName.substring(0, entryName.length() - path.length());
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory() && entry.getName().startsWith(prefix)) {
          names.add(entry.getName().substring(prefix.length()));
        }
      }
    }
    Collections.sort(names);
  }

  InputStream open(String name) throws IOException {
    return jar == null
        ? new FileInputStream(new File(folder, name))
        : jar.getInputStream(jar.getEntry(prefix + name));
  }

  private void list(File directory, String path) {
    for (File file : directory.listFiles()) {
      if (file.isDirectory()) {
        list(file, path + file.getName() + "/");
      } else {
        names.add(path + file.getName());
      }
    }
  }
}
