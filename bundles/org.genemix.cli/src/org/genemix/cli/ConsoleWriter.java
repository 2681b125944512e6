package org.genemix.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Writes to a console in its own charset, with plain stand-ins for the signs that it lacks. Files and pipes get UTF-8. */
final class ConsoleWriter extends OutputStreamWriter {
    private static final Map<Character, String> STAND_INS =
            Map.of('≤', "<=", '≥', ">=", '×', "x", '−', "-", '…', "...", '±', "+/-", '–', "-", '“', "\"", '”', "\"");

    private final CharsetEncoder encoder;

    private ConsoleWriter(FileDescriptor stream, Charset charset) {
        super(new FileOutputStream(stream), charset);
        encoder = charset.newEncoder();
    }

    /** @param name stdout or stderr */
    @SuppressWarnings("SystemConsoleNull") // Either way, the charset is then that of the stream.
    static PrintWriter of(FileDescriptor stream, String name) {
        // Java 17 names a charset only for a console; later ones do so for any stream.
        String charset = System.getProperty(
                "sun." + name + ".encoding",
                File.separatorChar != '\\' || System.console() == null
                        ? ""
                        : System.getProperty(name + ".encoding", ""));
        return new PrintWriter(new ConsoleWriter(
                stream,
                charset.matches("\\w[\\w-]*") && Charset.isSupported(charset)
                        ? Charset.forName(charset)
                        : StandardCharsets.UTF_8));
    }

    @Override
    public void write(String text, int from, int length) throws IOException {
        String plain = text.substring(from, from + length);
        for (var sign : STAND_INS.entrySet()) {
            plain = encoder.canEncode(sign.getKey())
                    ? plain
                    : plain.replace(sign.getKey().toString(), sign.getValue());
        }
        super.write(plain, 0, plain.length());
    }
}
