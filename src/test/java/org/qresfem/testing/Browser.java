package org.qresfem.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A headless Chromium, driven over its DevTools protocol, that opens local files. */
public final class Browser implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 120;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Process process;
  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final List<JsonNode> events = new ArrayList<>();
  private WebSocket socket;
  private String session = "";
  private int calls;

  /** Starts the browser with this empty folder as its profile. */
  public Browser(Path profile) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Programs.need("chromium", "chromium-browser", "google-chrome"));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-port=0",
            "--window-size=1000,900",
            "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(profile.resolve("log.txt").toFile())
            .start();
    try {
      connect(profile.resolve("DevToolsActivePort"));
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  private void connect(Path portFile) throws Exception {
    for (int waited = 0;
        !Files.exists(portFile) || Files.readAllLines(portFile).size() < 2;
        waited++) {
      if (waited > 10 * PATIENCE_SECONDS || process.waitFor(100, TimeUnit.MILLISECONDS)) {
        throw new AssertionError(
            "Chromium did not start: " + Files.readString(portFile.resolveSibling("log.txt")));
      }
    }
    URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
    socket =
        HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, new Listener()).get();
    JsonNode tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Network", "Log", "Runtime")) {
      call(domain + ".enable", Map.of());
    }
  }

  /** Opens a file and waits until it has loaded. */
  public void open(Path file) throws Exception {
    events.clear();
    call("Page.navigate", Map.of("url", file.toUri().toString()));
    evaluate("new Promise(done => document.readyState == 'complete' ? done() : onload = done)");
  }

  /** The value of a script. */
  public JsonNode evaluate(String script) throws Exception {
    JsonNode answer =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
    if (answer.has("exceptionDetails")) {
      throw new AssertionError(answer.toString());
    }
    return answer.at("/result/value");
  }

  /** The address of everything that the page asked for, itself included. */
  public List<String> requests() {
    return events.stream()
        .filter(event -> event.path("method").asText().equals("Network.requestWillBeSent"))
        .map(event -> event.at("/params/request/url").asText())
        .toList();
  }

  /** All that appeared in the console. */
  public List<String> console() {
    List<String> kinds =
        List.of("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown");
    return events.stream()
        .filter(e -> kinds.contains(e.path("method").asText()))
        .map(JsonNode::toString)
        .toList();
  }

  private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
    int id = ++calls;
    socket
        .sendText(
            JSON.writeValueAsString(
                Map.of("id", id, "method", method, "params", parameters, "sessionId", session)),
            true)
        .get();
    JsonNode reply = await(message -> message.path("id").asInt() == id);
    if (reply.has("error")) {
      throw new AssertionError(method + ": " + reply);
    }
    return reply.get("result");
  }

  private JsonNode await(Predicate<JsonNode> wanted) throws InterruptedException, IOException {
    while (true) {
      String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      if (text == null) {
        throw new AssertionError("Chromium does not answer");
      }
      JsonNode message = JSON.readTree(text);
      if (wanted.test(message)) {
        return message;
      }
      events.add(message);
    }
  }

  /** Ends the browser and its children, and waits, so that its profile can be removed. */
  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    if (socket == null) {
      process.destroy();
    } else {
      // Asked this way, it also removes the files that it keeps outside its profile.
      socket.sendText("{\"id\": 0, \"method\": \"Browser.close\"}", true);
    }
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
    CompletableFuture.allOf(
            children.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, 1, TimeUnit.SECONDS)
        .join();
  }

  private final class Listener implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        inbox.add(message.toString());
        message.setLength(0);
      }
      return WebSocket.Listener.super.onText(from, part, last);
    }
  }
}
