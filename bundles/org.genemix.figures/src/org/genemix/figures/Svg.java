package org.genemix.figures;

import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.apache.batik.svggen.SVGIDGenerator;
import org.genemix.api.output.Figure;
import org.genemix.internal.text.Decimals;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Figures as SVG, in which text stays text. */
public final class Svg {
    private static final String NAMESPACE = "http://www.w3.org/2000/svg";

    private Svg() {}

    /** One {@code svg} element, fit for a file or for a page. Its ids begin with the figure's name. */
    public static String of(Figure figure) {
        return of(figure, FigureRenderer.standard().naturalSize(figure), "");
    }

    /** At a size that is stated in this unit of CSS, or in none. */
    public static String of(Figure figure, Size size, String unit) {
        Document document = newDocument();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(2);
        context.setImageHandler(new EmbeddedPng());
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
                return figure.name() + "-" + super.generateID(prefix);
            }
        });
        var graphics = new SVGGraphics2D(context, false);
        FigureRenderer.standard().draw(figure, graphics, size);
        Element root = graphics.getRoot();
        String width = Decimals.rounded(size.width(), 6);
        String height = Decimals.rounded(size.height(), 6);
        root.setAttribute("width", width + unit);
        root.setAttribute("height", height + unit);
        root.setAttribute("viewBox", "0 0 " + width + " " + height);
        root.setAttribute("font-family", "sans-serif");
        root.setAttribute("role", "img");
        root.setAttribute("aria-label", Text.printable(figure.title()));
        var text = new StringWriter();
        try {
            graphics.stream(root, text, false, true);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return text.toString().substring(text.toString().indexOf("<svg")).replaceAll("\\R\\s*", " ") + "\n";
    }

    private static Document newDocument() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation()
                    .createDocument(NAMESPACE, "svg", null);
        } catch (ParserConfigurationException fault) {
            throw new IllegalStateException(fault);
        }
    }

    /** Batik's own encoder would bring in its codecs; the JDK has one. */
    private static final class EmbeddedPng extends ImageHandlerBase64Encoder {
        @Override
        public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
            try {
                ImageIO.write(image, "png", new MemoryCacheImageOutputStream(out));
            } catch (IOException fault) {
                throw new SVGGraphics2DIOException(fault);
            }
        }
    }
}
