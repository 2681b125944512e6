package org.genemix.figures;

import de.rototor.pdfbox.graphics2d.IPdfBoxGraphics2DFontTextDrawer;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.AttributedCharacterIterator;
import java.util.List;
import java.util.function.Function;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.genemix.api.output.Figure;

/** Figures as PDF, one to a page, with text that stays text in an embedded font. */
public final class Pdf {
    /** Liberation Sans, which has Arial's shapes and comes with PDFBox. */
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private Pdf() {}

    public static void write(List<Figure> figures, Function<Figure, Size> sizes, Path file) throws IOException {
        try (var document = new PDDocument();
                InputStream font = PDDocument.class.getResourceAsStream(FONT);
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            var text = new EmbeddedText(PDType0Font.load(document, font));
            for (Figure figure : figures) {
                Size size = sizes.apply(figure);
                var box = new PDRectangle((float) size.width(), (float) size.height());
                var graphics = new PdfBoxGraphics2D(document, box);
                graphics.setFontTextDrawer(text);
                FigureRenderer.standard().draw(figure, graphics, size);
                graphics.dispose();
                var page = new PDPage(box);
                document.addPage(page);
                try (var content = new PDPageContentStream(document, page)) {
                    content.drawForm(graphics.getXFormObject());
                }
            }
            document.getDocumentInformation().setCreator("genemix");
            document.save(out);
        }
    }

    /** Text with a character that the font lacks is drawn as outlines instead. */
    private record EmbeddedText(PDType0Font font) implements IPdfBoxGraphics2DFontTextDrawer {
        @Override
        public boolean canDrawText(AttributedCharacterIterator characters, IFontTextDrawerEnv env) throws IOException {
            try {
                return font.getStringWidth(Text.plain(characters)) > 0;
            } catch (IllegalArgumentException lacking) {
                return false;
            }
        }

        @Override
        public void drawText(AttributedCharacterIterator characters, IFontTextDrawerEnv env) throws IOException {
            String text = Text.plain(characters);
            float size = env.getFont().getSize2D();
            // The layout measured the system's font. The difference in width is shared between size and stretch.
            float stretch = (float) (Text.width(text, env.getFont()) / (font.getStringWidth(text) * size / 1000));
            PDPageContentStream content = env.getContentStream();
            env.applyPaint(env.getPaint(), null);
            // Only the regular face comes with PDFBox, so bold is that with a thin outline.
            content.setStrokingColor(env.getPaint() instanceof Color ink ? ink : Palette.INK);
            content.setLineWidth(size / 30);
            content.setLineDashPattern(new float[0], 0);
            content.beginText();
            content.setRenderingMode(env.getFont().isBold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
            content.setFont(font, size);
            content.setTextMatrix(new Matrix(stretch, 0, 0, -Math.min(1.1f, Math.max(1, stretch)), 0, 0));
            content.showText(text);
            content.endText();
        }

        @Override
        public FontMetrics getFontMetrics(Font measured, IFontTextDrawerEnv env) {
            return env.getCalculationGraphics().getFontMetrics(measured);
        }
    }
}
