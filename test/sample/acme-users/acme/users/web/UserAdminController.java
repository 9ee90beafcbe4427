package acme.users.web;

import acme.users.UserDirectory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class UserAdminController {
  private final UserDirectory users;

  public UserAdminController(UserDirectory users) {
    this.users = users;
  }

  @GetMapping("/admin/users/{user}")
  public String name(@PathVariable("user") int user) {
    return users.nameOf(user);
  }
}
