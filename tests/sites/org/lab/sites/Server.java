package org.lab.sites;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;

/** Serves a folder on loopback, and prints the port. Under {@code /stalling}, a bundle's download stops half-way.
 * With a key store it speaks https. Under {@code /moved} it redirects to the address in the folder's file "moved". */
public final class Server {
    private static final String PROXY_USER =
            "Basic " + Base64.getEncoder().encodeToString("joe:open@sesame".getBytes(StandardCharsets.UTF_8));

    private Server() {}

    public static void main(String[] words) throws IOException, NoSuchAlgorithmException {
        var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        HttpServer server = System.getProperty("javax.net.ssl.keyStore") == null
                ? HttpServer.create(address, 0)
                : HttpsServer.create(address, 0);
        if (server instanceof HttpsServer secure) {
            secure.setHttpsConfigurator(new HttpsConfigurator(SSLContext.getDefault()));
        }
        server.createContext("/moved/", exchange -> {
            exchange.getResponseHeaders()
                    .add(
                            "Location",
                            Files.readString(Path.of(words[0], "moved")).strip()
                                    + exchange.getRequestURI().getPath().substring("/moved".length()));
            exchange.sendResponseHeaders(301, -1);
            exchange.close();
        });
        server.createContext("/elsewhere/", exchange -> {
            // As a proxy, which serves the folder whatever host is asked for, and wants a password.
            if (PROXY_USER.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
                serve(Path.of(words[0]), exchange);
                return;
            }
            exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"lab\"");
            exchange.sendResponseHeaders(407, -1);
            exchange.close();
        });
        server.createContext("/", exchange -> serve(Path.of(words[0]), exchange));
        server.setExecutor(Executors.newCachedThreadPool());
        server.start();
        System.out.println(server.getAddress().getPort());
    }

    private static void serve(Path root, HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        Path file =
                root.resolve(path.replaceFirst("^/(stalling/|elsewhere/)?", "")).normalize();
        boolean found = file.startsWith(root) && Files.isRegularFile(file);
        if (!found || exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(found ? 200 : 404, -1);
            exchange.close();
            return;
        }
        byte[] bytes = Files.readAllBytes(file);
        exchange.sendResponseHeaders(200, bytes.length);
        if (path.matches("/stalling/.*/plugins/.*")) {
            exchange.getResponseBody().write(bytes, 0, bytes.length / 2);
            exchange.getResponseBody().flush();
            Files.writeString(root.resolve("stalled"), path);
            return;
        }
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }
}
