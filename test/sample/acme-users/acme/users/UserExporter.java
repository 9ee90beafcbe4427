package acme.users;

import java.util.List;
import java.util.stream.IntStream;
import org.springframework.stereotype.Service;

/** Used by the library's export controller alone. */
@Service
public class UserExporter {
  private final UserDirectory users;

  public UserExporter(UserDirectory users) {
    this.users = users;
  }

  public List<String> first(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(users::nameOf).toList();
  }
}
