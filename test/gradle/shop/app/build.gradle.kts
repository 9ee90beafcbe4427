plugins {
    alias(libs.plugins.boot)
    alias(libs.plugins.kotlin.jvm)
    alias(libs.plugins.kotlin.spring)
}

version = "1.0"

kotlin {
    jvmToolchain(17)
}

dependencies {
    implementation(platform(libs.boot.bom))
    implementation(project(":libs:pricing"))
    implementation(libs.boot.security)
    implementation(libs.boot.web)
    implementation(libs.kotlin.reflect)
}
