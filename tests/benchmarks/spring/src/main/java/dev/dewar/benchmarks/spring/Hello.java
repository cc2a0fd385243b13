package dev.dewar.benchmarks.spring;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Hello world. The argument is the port. */
@RestController
@EnableAutoConfiguration
public class Hello {
  @GetMapping("/text")
  String text() {
    return "Hello, World!";
  }

  public static void main(String[] args) {
    SpringApplication.run(Hello.class, "--server.port=" + args[0]);
  }
}
