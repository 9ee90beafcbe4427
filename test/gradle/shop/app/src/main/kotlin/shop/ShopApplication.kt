package shop

import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.boot.runApplication
import org.springframework.cache.annotation.EnableCaching
import org.springframework.scheduling.annotation.EnableScheduling

@EnableCaching
@EnableScheduling
@SpringBootApplication(scanBasePackages = ["shop", "acme.pricing", "acme.audit"])
class ShopApplication

fun main(args: Array<String>) {
    runApplication<ShopApplication>(*args)
}
