package bootgate.agent.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordFileTest {
  @TempDir Path directory;

  @Test
  void aRecordIsOneLineWhateverItsTextHolds() throws IOException {
    Path path = Files.writeString(directory.resolve("recording"), "an earlier boot\n");
    RecordFile file = new RecordFile(path.toFile());
    assertTrue(file.open(false));
    file.write(
        Json.record("x")
            .put("name", "é\n\"\\")
            .put("absent", null)
            .millis("at", 1_005_900)
            .strings("all", List.of("a", "b")));
    file.close();

    String line = "{'t':'x','name':'é%u000a%u0022%u005c','at':1.005,'all':['a','b']}\n";
    assertEquals(line.replace('\'', '"').replace('%', '\\'), Files.readString(path));
  }

  @Test
  void anExclusiveRecordingLeavesAnExistingFileToItsWriter() throws IOException {
    Path path = Files.writeString(directory.resolve("recording"), "the first JVM\n");
    assertFalse(new RecordFile(path.toFile()).open(true));
    assertEquals("the first JVM\n", Files.readString(path));
  }
}
