package shop

import acme.pricing.Prices
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RestController

@RestController
class QuoteController(private val prices: Prices) {
    @GetMapping("/quotes/{item}")
    fun quote(@PathVariable("item") item: String): Int = prices.of(item)
}
