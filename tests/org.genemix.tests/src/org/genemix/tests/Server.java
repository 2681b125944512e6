package org.genemix.tests;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A web server, or a proxy, on a free loopback port. It answers each path with the bytes of a whole response. */
final class Server implements AutoCloseable {
    final Map<String, byte[]> responses = new ConcurrentHashMap<>();
    final List<String> requests = new CopyOnWriteArrayList<>();

    private final ServerSocket socket = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

    /** As a proxy, the user and password that it asks for. */
    volatile String credentials = "";

    Server() throws IOException {
        new Thread(() -> {
                    while (!socket.isClosed()) {
                        try (Socket client = socket.accept()) {
                            client.getOutputStream()
                                    .write(answer(new BufferedReader(new InputStreamReader(
                                                    client.getInputStream(), StandardCharsets.UTF_8))
                                            .lines()
                                            .takeWhile(line -> !line.isEmpty())
                                            .toList()));
                        } catch (IOException closed) {
                            return;
                        }
                    }
                })
                .start();
    }

    private byte[] answer(List<String> request) {
        requests.add(request.get(0));
        if (!credentials.isEmpty()
                && request.stream()
                        .map(line -> line.replaceFirst("(?i)^Proxy-Authorization: Basic ", ""))
                        .noneMatch(
                                Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8))
                                        ::equals)) {
            return response("407 x\r\nProxy-Authenticate: Basic realm=\"lab\"", new byte[0], 0);
        }
        return responses.getOrDefault(
                URI.create(request.get(0).split(" ", -1)[1]).getPath(), response("404 x", new byte[0], 0));
    }

    static byte[] response(String head, byte[] body, int length) {
        var all = new ByteArrayOutputStream();
        all.writeBytes(
                ("HTTP/1.0 " + head + "\r\nContent-Length: " + length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        all.writeBytes(body);
        return all.toByteArray();
    }

    void serve(String path, byte[] body) {
        responses.put(path, response("200 x", body, body.length));
    }

    String address() {
        return "http://127.0.0.1:" + socket.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
