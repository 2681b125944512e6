package org.genemix.figures;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.text.AttributedCharacterIterator;
import java.text.CharacterIterator;
import java.util.ArrayList;
import java.util.List;
import org.genemix.internal.text.Names;

/** Measures and fits text. */
final class Text {
    private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

    private Text() {}

    static double width(String text, Font font) {
        return font.getStringBounds(text, CONTEXT).getWidth();
    }

    /** The text without the characters that XML cannot hold. */
    static String printable(String text) {
        return Names.printable(text);
    }

    /** The text, with its middle left out if it is wider than this. */
    static String fitted(String text, Font font, double room) {
        String whole = printable(text);
        String shown = whole;
        for (int keep = Math.min(whole.length(), 120); keep > 2 && width(shown, font) > room; keep--) {
            shown = whole.substring(0, keep / 2) + "…" + whole.substring(whole.length() - (keep - 1) / 2);
        }
        return shown;
    }

    /** The text with every character that HTML gives a meaning escaped. */
    static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    static String plain(AttributedCharacterIterator characters) {
        var text = new StringBuilder();
        for (char next = characters.first(); next != CharacterIterator.DONE; next = characters.next()) {
            text.append(next);
        }
        characters.first();
        return text.toString();
    }

    /** The text in at most this many lines, broken at spaces. The last is cut short if it must be. */
    static List<String> wrapped(String text, Font font, double room, int most) {
        var lines = new ArrayList<String>();
        for (String word : printable(text).split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && (lines.size() == most || width(lines.get(last) + " " + word, font) <= room)) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines.stream().map(line -> cut(line, font, room)).toList();
    }

    private static String cut(String text, Font font, double room) {
        String shown = text;
        for (int keep = Math.min(text.length(), 120); keep > 2 && width(shown, font) > room; keep--) {
            shown = text.substring(0, keep - 1).stripTrailing() + "…";
        }
        return shown;
    }
}
