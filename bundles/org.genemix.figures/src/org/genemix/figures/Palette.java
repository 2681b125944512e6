package org.genemix.figures;

import java.awt.Color;
import java.awt.Font;
import java.io.File;
import java.util.Locale;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.genemix.api.output.Style;
import org.genemix.result.View;

/** Colours and type. The colours stay apart under the common kinds of colour blindness. */
public final class Palette {
    static final Color INK = new Color(0x222222);
    static final Color GRID = new Color(0xe9e9e9);
    static final Color FRAME = new Color(0x999999);
    /** On Windows, Java's sans-serif is Arial, and where that is missing it draws serifs or boxes. */
    private static final String FAMILY = File.separatorChar == '/' || isInstalled("Arial")
            ? Font.SANS_SERIF
            : Stream.of("Liberation Sans", "DejaVu Sans", "Segoe UI", "Tahoma")
                    .filter(Palette::isInstalled)
                    .findFirst()
                    .orElse(Font.SANS_SERIF);

    static final Font TICKS = new Font(FAMILY, Font.PLAIN, 10);
    static final Font LABELS = new Font(FAMILY, Font.PLAIN, 12);
    static final Font TITLES = new Font(FAMILY, Font.BOLD, 11);

    static final Font SMALL_TITLES = new Font(FAMILY, Font.BOLD, 10);

    /** Okabe and Ito's, without yellow and black, then from Paul Tol's muted set. */
    private static final int[] CLUSTERS = {
        0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x332288, 0x999933, 0x882255, 0x44aa99, 0xaa4499,
        0x117733
    };

    /** Grey for the control, and then IBM's five, with lighter and darker ones for designs of many groups. */
    private static final int[] SERIES = {
        0x4d4d4d, 0xdc267f, 0x648fff, 0xffb000, 0x785ef0, 0xfe6100, 0xa8a8a8, 0xffa3d1, 0x002d9c, 0x8a5a00, 0x3ddbd9,
        0x750e13
    };

    private static final double[] SHADES = {0, -0.3, 0.3, -0.5, 0.15};
    private static final Color DEEP = new Color(0x08457e);
    private static final Color LOW = new Color(0x2166ac);
    private static final Color MIDDLE = new Color(0xf9f9f9);
    private static final Color HIGH = new Color(0xb2182b);
    private static final Color MISSING = new Color(0x9e9e9e);
    private static final Color STRIP_LIGHT = new Color(0xe4e4ea);
    private static final Color STRIP_DARK = new Color(0x4a4068);

    private Palette() {}

    private static boolean isInstalled(String family) {
        return new Font(family, Font.PLAIN, 10).getFamily(Locale.ROOT).equals(family);
    }

    /** The colour that a style names. After twelve the hues come again, darker or lighter, so sixty differ. */
    public static Color colour(int colour) {
        if (colour == Style.NEUTRAL || colour >= View.EXACT_COLOUR) {
            return colour < 0 ? INK : new Color(colour - View.EXACT_COLOUR);
        }
        int[] hues = colour < 0 ? SERIES : CLUSTERS;
        int index = colour < 0 ? Style.series(0).color() - colour : colour;
        double shade = SHADES[index / hues.length % SHADES.length];
        return mix(new Color(hues[index % hues.length]), shade < 0 ? Color.BLACK : Color.WHITE, Math.abs(shade));
    }

    /** Blue at −1, white at 0 and red at 1; grey for NaN. */
    public static Color diverging(double value) {
        return Double.isNaN(value) ? MISSING : mix(MIDDLE, value < 0 ? LOW : HIGH, Math.min(1, Math.abs(value)));
    }

    /** For what describes samples: from light at 0 to dark at 1, in a grey that is not taken for a cluster's colour. */
    public static Color strip(double shade) {
        return mix(STRIP_LIGHT, STRIP_DARK, Math.max(0, Math.min(1, shade)));
    }

    /** What can be read on that. */
    public static Color onStrip(double shade) {
        return shade > 0.6 ? Color.WHITE : Color.BLACK;
    }

    /** White at 0 and dark blue at 1. */
    static Color sequential(double share) {
        return mix(Color.WHITE, DEEP, share);
    }

    static Color translucent(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) Math.round(255 * opacity));
    }

    private static Color mix(Color from, Color to, double share) {
        IntBinaryOperator between = (a, b) -> (int) Math.round(a + share * (b - a));
        return new Color(
                between.applyAsInt(from.getRed(), to.getRed()),
                between.applyAsInt(from.getGreen(), to.getGreen()),
                between.applyAsInt(from.getBlue(), to.getBlue()));
    }
}
