package org.genemix.figures;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.genemix.api.output.Figure;

/** Figures as pixels, for a file or a screen. */
public final class Png {
    private static final double MILLIMETRES_PER_INCH = 25.4;

    /** An image, with the places of its panels in points. */
    public record Drawn(BufferedImage image, List<PanelArea> panels) {}

    private Png() {}

    /** With this many pixels to a point. */
    public static Drawn draw(Figure figure, Size size, double zoom) {
        var image = new BufferedImage(
                (int) Math.max(1, Math.round(size.width() * zoom)),
                (int) Math.max(1, Math.round(size.height() * zoom)),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setBackground(Color.WHITE);
            graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
            graphics.scale(zoom, zoom);
            return new Drawn(image, FigureRenderer.standard().draw(figure, graphics, size));
        } finally {
            graphics.dispose();
        }
    }

    /** The file states its resolution, so that it is placed at its true size. */
    public static void write(BufferedImage image, int dpi, Path file) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadata metadata = writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
        var resolution = new IIOMetadataNode("pHYs");
        String perMetre = Long.toString(Math.round(1000 * dpi / MILLIMETRES_PER_INCH));
        resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
        resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
        resolution.setAttribute("unitSpecifier", "meter");
        var root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        root.appendChild(resolution);
        metadata.mergeTree(root.getNodeName(), root);
        try (OutputStream bytes = Files.newOutputStream(file);
                var out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
    }
}
