package shop;

import org.springframework.web.bind.annotation.*;

@RestController
@RequestMapping("orders")
public class Orders {
  @GetMapping({"", "/{id}"})
  public String list() {
    return "";
  }

  @RequestMapping("${shop.export:export}")
  public String export() {
    return "";
  }
}
