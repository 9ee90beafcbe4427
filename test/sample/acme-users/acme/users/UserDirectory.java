package acme.users;

import org.springframework.stereotype.Service;

/** The one bean of this library that the shop asks for. */
@Service
public class UserDirectory {
  private final UserNames names;

  UserDirectory(UserNames names) {
    this.names = names;
  }

  public String nameOf(int user) {
    return names.lookUp(user);
  }
}
