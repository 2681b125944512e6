package org.genemix.plugins;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genemix.api.InputException;

/** Finds where a site on the web has moved to. p2's transport follows no redirect from http to https. */
final class Redirects {
    private static final int MOST = 5;
    private static final int TIMEOUT_MILLIS = 30_000;
    /** The file that p2 asks for first. */
    private static final String INDEX = "p2.index";

    private Redirects() {}

    /** The site's present address. One that does not answer is left as it is, for p2 to say so. */
    static URI follow(URI site) {
        Matcher parts = Pattern.compile("(?i)(jar:)?(https?://.*?)(!/|/)?").matcher(site.toString());
        if (!parts.matches()) {
            return site;
        }
        boolean zip = parts.group(1) != null;
        URI first = URI.create(parts.group(2) + (zip ? "" : "/" + INDEX));
        URI last = first;
        for (int step = 0; step < MOST; step++) {
            Optional<URI> next = target(last);
            if (next.isEmpty()) {
                break;
            }
            if (!next.get()
                    .toString()
                    .matches("http".equalsIgnoreCase(last.getScheme()) ? "(?i)https?:.*" : "(?i)https:.*")) {
                throw new InputException("The site " + site + " redirects to " + next.get()
                        + ", which is less safe, so nothing was changed.");
            }
            last = next.get();
        }
        if (last.equals(first)) {
            return site;
        }
        return zip
                ? URI.create("jar:" + last + "!/")
                : last.toString().endsWith("/" + INDEX) ? last.resolve(".") : site;
    }

    private static Optional<URI> target(URI address) {
        try {
            var connection = (HttpURLConnection) address.toURL().openConnection();
            try {
                connection.setInstanceFollowRedirects(false);
                connection.setRequestMethod("HEAD");
                connection.setConnectTimeout(TIMEOUT_MILLIS);
                connection.setReadTimeout(TIMEOUT_MILLIS);
                return connection.getResponseCode() / 100 == 3
                        ? Optional.ofNullable(connection.getHeaderField("Location"))
                                .map(address::resolve)
                        : Optional.empty();
            } finally {
                connection.disconnect();
            }
        } catch (IOException | IllegalArgumentException unanswered) {
            return Optional.empty();
        }
    }
}
