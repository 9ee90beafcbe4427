package acme.users;

import org.springframework.stereotype.Component;

/** Package-private, so a service cannot write {@code UserNames.class}. */
@Component
class UserNames {
  String lookUp(int user) {
    return "customer-" + user;
  }
}
