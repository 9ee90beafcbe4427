package acme.users.web;

import acme.users.UserExporter;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class UserExportController {
  private final UserExporter exporter;

  public UserExportController(UserExporter exporter) {
    this.exporter = exporter;
  }

  @GetMapping("/admin/export")
  public List<String> export() {
    return exporter.first(100);
  }
}
