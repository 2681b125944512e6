package org.genemix.io.net;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Authenticator;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.genemix.api.Supervisor;
import org.genemix.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** Downloads, by the proxy and the certificates that the usual environment variables name. Every wait has a limit, every failure says its cause, and no message holds a password. */
public final class Web {
    private static final int MOST_REDIRECTS = 8;
    private final Map<String, String> environment;
    private final Duration patience;

    /** The server has no such file. */
    public static final class Absent extends IOException {
        private static final long serialVersionUID = 1L;

        Absent(String message) {
            super(message);
        }
    }

    /** @param patience how long a server may say nothing */
    public Web(Map<String, String> environment, Duration patience) {
        this.environment = environment;
        this.patience = patience;
    }

    /** GENEMIX_TIMEOUT is the patience, in seconds. */
    public static Web usual() {
        String seconds = System.getenv().getOrDefault("GENEMIX_TIMEOUT", "");
        return new Web(
                System.getenv(), Duration.ofSeconds(seconds.matches("[1-9]\\d{0,4}") ? Integer.parseInt(seconds) : 30));
    }

    /** An address without its user and password. */
    public static String shown(String address) {
        return address.replaceAll("(?i)([a-z]+://)[^/\\s]*@", "$1");
    }

    private Optional<String> variable(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .map(environment::get)
                .filter(value -> value != null && !value.isBlank())
                .findFirst();
    }

    /** The user is as in {@code name:password}. */
    private record Relay(String host, int port, Optional<String> user) {}

    private Optional<Relay> proxyFor(URI address) throws IOException {
        String host = String.valueOf(address.getHost()).toLowerCase(Locale.ROOT);
        boolean exempt = variable("no_proxy").stream()
                .flatMap(list -> Stream.of(list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1)))
                .map(entry -> entry.replaceFirst("^\\*?\\.", "").replaceFirst(":" + address.getPort() + "$", ""))
                .anyMatch(entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
        String name = address.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
        Optional<String> proxy = exempt
                ? Optional.empty()
                : variable(name).or(() -> variable("all_proxy").filter(any -> !any.startsWith("socks")));
        if (proxy.isEmpty()) {
            return Optional.empty();
        }
        Matcher parts = Pattern.compile(
                        "(?:\\w+://)?(?:(.*)@)?([\\w.-]+|\\[[\\p{XDigit}:]+])(?::([0-5]?\\d{1,4}|6[0-5]\\d{3}))?/?")
                .matcher(proxy.get().strip());
        if (!parts.matches()) {
            throw new IOException(name + " is no address of a proxy, such as http://proxy.example.org:3128");
        }
        return Optional.of(new Relay(
                parts.group(2),
                parts.group(3) == null ? 80 : Integer.parseInt(parts.group(3)),
                Optional.ofNullable(parts.group(1))
                        .map(user -> URLDecoder.decode(
                                user.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"),
                                StandardCharsets.UTF_8))));
    }

    /** Java's own certificates, and those of the file that SSL_CERT_FILE names. */
    private SSLSocketFactory sockets(String file) throws IOException {
        try (InputStream pem = Files.newInputStream(Path.of(file))) {
            var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init((KeyStore) null);
            var store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            var all = new ArrayList<Certificate>(
                    CertificateFactory.getInstance("X.509").generateCertificates(pem));
            all.addAll(List.of(((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers()));
            for (Certificate certificate : all) {
                store.setCertificateEntry("certificate" + store.size(), certificate);
            }
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException unreadable) {
            throw new IOException(
                    "the certificates in " + file + ", which SSL_CERT_FILE names, cannot be read as PEM", unreadable);
        }
    }

    private HttpURLConnection connect(URI address, Optional<Relay> proxy) throws IOException {
        URL url = URI.create(shown(address.toString())).toURL();
        var connection = (HttpURLConnection)
                (proxy.isPresent()
                        ? url.openConnection(new Proxy(
                                Proxy.Type.HTTP,
                                new InetSocketAddress(
                                        proxy.get().host(), proxy.get().port())))
                        : url.openConnection());
        connection.setConnectTimeout((int) patience.toMillis());
        connection.setReadTimeout((int) patience.toMillis());
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("User-Agent", "genemix");
        connection.setRequestProperty("Accept", "*/*");
        var asked = ConcurrentHashMap.<Authenticator.RequestorType>newKeySet();
        connection.setAuthenticator(new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                return (getRequestorType() == RequestorType.PROXY
                                ? proxy.flatMap(Relay::user)
                                : Optional.ofNullable(address.getUserInfo()))
                        .filter(any -> asked.add(getRequestorType()))
                        .map(user -> (user + ":").split(":", 2))
                        .map(parts -> new PasswordAuthentication(
                                parts[0], parts[1].replaceFirst(":$", "").toCharArray()))
                        .orElse(null);
            }
        });
        if (connection instanceof HttpsURLConnection secure
                && variable("ssl_cert_file").isPresent()) {
            secure.setSSLSocketFactory(sockets(variable("ssl_cert_file").orElseThrow()));
        }
        return connection;
    }

    /** Copies what an address holds, and returns the address at which it was found.
     *
     * @throws IOException whose message is the cause, as a clause */
    public URI download(URI first, OutputStream out, Supervisor supervisor) throws IOException {
        URI address = first;
        for (int step = 0; step < MOST_REDIRECTS; step++) {
            Optional<Relay> proxy = proxyFor(address);
            HttpURLConnection connection = connect(address, proxy);
            try {
                int status = connection.getResponseCode();
                String location = connection.getHeaderField("Location");
                if (status / 100 == 3 && location != null) {
                    address = redirected(address, location);
                    continue;
                }
                if (status != HttpURLConnection.HTTP_OK) {
                    throw refusal(status);
                }
                copy(connection, out, supervisor);
                return address;
            } catch (Absent absent) {
                throw absent;
            } catch (IOException | IllegalArgumentException fault) {
                throw new IOException(cause(fault, proxy), fault);
            } finally {
                connection.disconnect();
            }
        }
        throw new IOException("the server redirects in a circle");
    }

    private static URI redirected(URI from, String location) throws IOException {
        URI next = from.resolve(location.replace(" ", "%20"));
        if (!next.toString()
                .matches("http".equalsIgnoreCase(from.getScheme()) ? "(?i)https?://.+" : "(?i)https://.+")) {
            throw new IOException("it redirects to " + shown(next.toString()) + ", which is less safe");
        }
        return next;
    }

    private static IOException refusal(int status) {
        return switch (status) {
            case HttpURLConnection.HTTP_NOT_FOUND, HttpURLConnection.HTTP_GONE ->
                new Absent("the server answered " + status + ", that it has no such file");
            case HttpURLConnection.HTTP_UNAUTHORIZED, HttpURLConnection.HTTP_FORBIDDEN ->
                new IOException("the server answered " + status + ", that access is not allowed");
            default -> new IOException("the server answered " + status);
        };
    }

    private static void copy(HttpURLConnection connection, OutputStream out, Supervisor supervisor) throws IOException {
        long copied = 0;
        try (InputStream in = connection.getInputStream()) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                supervisor.checkCancelled();
                out.write(buffer, 0, count);
                copied += count;
            }
        }
        if (copied < connection.getContentLengthLong()) {
            throw new EOFException();
        }
    }

    private String cause(Exception fault, Optional<Relay> proxy) {
        String message = shown(String.valueOf(fault.getMessage()));
        String who =
                proxy.map(own -> "the proxy " + own.host() + ":" + own.port()).orElse("the server");
        if (message.matches("(?s).*\\b407\\b.*") && proxy.isPresent()) {
            return who
                    + (proxy.get().user().isEmpty()
                            ? " asks for a password; put it into https_proxy and http_proxy, as in http://USER:PASSWORD@HOST:PORT"
                            : " refused your user name and password");
        }
        if (fault instanceof SSLHandshakeException && message.matches("(?s).*(PKIX|certific).*")) {
            return "the server's certificate is not one that Java trusts; if it is your institute's own, set SSL_CERT_FILE to its PEM file";
        }
        if (fault instanceof SocketTimeoutException) {
            return who + " said nothing for " + Names.count(patience.toSeconds(), "second")
                    + " (GENEMIX_TIMEOUT allows more)";
        }
        if (fault instanceof UnknownHostException) {
            return (proxy.isPresent() ? who : "the host") + " was not found; you may be offline";
        }
        if (fault instanceof ConnectException || fault instanceof NoRouteToHostException) {
            return who + " cannot be reached (" + message + ")";
        }
        return fault instanceof EOFException || message.matches("(?i).*(premature|reset|unexpected end).*")
                ? "the download broke off"
                : message;
    }
}
