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

    static String plain(AttributedCharacterIterator characters) {
        var text = new StringBuilder();
        for (char next = characters.first(); next != CharacterIterator.DONE; next = characters.next()) {
            text.append(next);
        }
        characters.first();
        return text.toString();
    }

    /** The whole text in lines of this width, broken at spaces, and within a word only if that is too long for a line. */
    static List<String> wrapped(String text, Font font, double room) {
        var lines = new ArrayList<String>();
        for (String word : printable(text).split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && width(lines.get(last) + " " + word, font) <= room) {
                lines.set(last, lines.get(last) + " " + word);
                continue;
            }
            int from = 0;
            for (int to = 2; to <= word.length(); to++) {
                if (to - from > 1
                        && !Character.isLowSurrogate(word.charAt(to - 1))
                        && width(word.substring(from, to), font) > room) {
                    lines.add(word.substring(from, to - 1));
                    from = to - 1;
                }
            }
            lines.add(word.substring(from));
        }
        return lines;
    }
}
