package org.genemix.workbench.kit;

import java.nio.ByteBuffer;
import java.util.function.IntBinaryOperator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Scrollable;
import org.eclipse.swt.widgets.TabFolder;
import org.eclipse.swt.widgets.TabItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.genemix.figures.Palette;
import org.osgi.framework.FrameworkUtil;

/** The few kinds of control that the views are made of. All colours come from the desktop's own, so a dark one works. */
public final class Widgets {
    public static final int MARGIN = 8;

    private Widgets() {}

    /** A user's text for a label, in which an ampersand would mark a shortcut. */
    public static String plain(String text) {
        return text.replace("&", "&&");
    }

    public static <T extends Control> T filling(T control) {
        GridDataFactory.fillDefaults().grab(true, true).hint(40, 40).applyTo(control);
        return control;
    }

    /** As wide as its cell, and asking for no more. */
    public static <T extends Control> T stretched(T control) {
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(40, SWT.DEFAULT)
                .applyTo(control);
        return control;
    }

    public static <T extends Control> T spanning(T control, int columns) {
        ((GridData) control.getLayoutData()).horizontalSpan = columns;
        return control;
    }

    /** A grid that stretches across its parent's. */
    public static Composite grid(Composite parent, int columns, int margin) {
        var grid = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(columns)
                .margins(margin, margin / 2)
                .spacing(MARGIN, 4)
                .applyTo(grid);
        return parent.getLayout() instanceof GridLayout ? stretched(grid) : grid;
    }

    public static Label label(Composite parent, String text) {
        var label = new Label(parent, SWT.NONE);
        label.setText(plain(text));
        return label;
    }

    public static Label paragraph(Composite parent, String text) {
        Label label = stretched(new Label(parent, SWT.WRAP));
        label.setText(plain(text));
        return label;
    }

    public static Label hint(Composite parent, String text) {
        Label label = paragraph(parent, text);
        label.setForeground(blend(parent.getForeground(), parent.getBackground(), 0.3));
        return label;
    }

    public static Label heading(Composite parent, String text) {
        Label label = paragraph(parent, text);
        label.setFont(bold());
        return label;
    }

    /** A paragraph in the colour of errors, which takes no room while it is empty. */
    public static Label problem(Composite parent) {
        Label label = paragraph(parent, "");
        label.setForeground(
                parent.getBackground().getRGB().getHSB()[2] < 0.5 ? new Color(255, 138, 128) : new Color(183, 28, 28));
        reveal(label, false);
        return label;
    }

    /** Sets a label's text, and hides it if there is none. The caller lays out. */
    public static void say(Label label, String text) {
        label.setText(plain(text));
        reveal(label, !text.isEmpty());
    }

    public static void reveal(Control control, boolean visible) {
        control.setVisible(visible);
        ((GridData) control.getLayoutData()).exclude = !visible;
    }

    /** A bar that shows only under the pointer would hide that there is more to see. */
    public static void showScrollBars(Scrollable control) {
        control.setScrollbarsMode(SWT.NONE);
    }

    /** Text to read, select and copy. */
    public static Text prose(Composite parent) {
        Text text = filling(new Text(parent, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL));
        showScrollBars(text);
        return text;
    }

    public static Button button(Composite parent, int style, String text, Runnable action) {
        var button = new Button(parent, style);
        button.setText(text);
        button.setLayoutData(new GridData());
        button.addListener(SWT.Selection, event -> action.run());
        return button;
    }

    public static void tab(TabFolder folder, String title, Control content) {
        var item = new TabItem(folder, SWT.NONE);
        item.setText(title);
        item.setControl(content);
    }

    public static Link link(Composite parent, String text, Runnable action) {
        var link = new Link(parent, SWT.NONE);
        link.setText("<a>" + plain(text).replace('<', '‹') + "</a>");
        link.addListener(SWT.Selection, event -> action.run());
        return link;
    }

    public static ToolItem tool(ToolBar bar, String icon, String tip, Runnable action) {
        var item = new ToolItem(bar, SWT.PUSH);
        item.setImage(image(bar, icon));
        item.setToolTipText(tip);
        item.addListener(SWT.Selection, event -> action.run());
        return item;
    }

    /** Adds to the control's context menu. */
    public static void menuItem(Control control, String text, Runnable action) {
        if (control.getMenu() == null) {
            control.setMenu(new Menu(control));
        }
        var item = new MenuItem(control.getMenu(), SWT.PUSH);
        item.setText(text);
        item.addListener(SWT.Selection, event -> action.run());
    }

    public static ImageDescriptor icon(String name) {
        return ImageDescriptor.createFromURL(
                FrameworkUtil.getBundle(Widgets.class).getEntry("icons/" + name + ".svg"));
    }

    /** An icon that is disposed with its owner. */
    public static Image image(Control owner, String name) {
        return new LocalResourceManager(JFaceResources.getResources(), owner).create(icon(name));
    }

    public static Font bold() {
        return JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT);
    }

    public static Color blend(Color from, Color to, double share) {
        IntBinaryOperator between = (first, second) -> (int) Math.round(first + share * (second - first));
        return new Color(
                between.applyAsInt(from.getRed(), to.getRed()),
                between.applyAsInt(from.getGreen(), to.getGreen()),
                between.applyAsInt(from.getBlue(), to.getBlue()));
    }

    /** The colour that a style of this number has in every figure. */
    public static Color ofStyle(int index) {
        return colour(Palette.colour(index).getRGB());
    }

    /** From 0xRRGGBB. */
    public static Color colour(int packed) {
        return new Color(packed >> 16 & 255, packed >> 8 & 255, packed & 255);
    }

    /** An image from pixels packed as 0xRRGGBB, row by row. */
    public static ImageData pixels(int[] packed, int width, int height) {
        var data = new ImageData(width, height, 32, new PaletteData(0xff0000, 0xff00, 0xff));
        ByteBuffer.wrap(data.data).asIntBuffer().put(packed, 0, width * height);
        return data;
    }

    /** The text, cut short if it is wider than this. */
    public static String fitted(GC gc, String text, int room) {
        String line = text.substring(0, Math.min(text.length(), 200)).replaceAll("\\p{Cntrl}", " ");
        if (line.length() * 2 * gc.getFontMetrics().getAverageCharacterWidth() < room) {
            return line;
        }
        int width = gc.stringExtent(line).x;
        return width <= room ? line : line.substring(0, Math.max(0, line.length() * room / width - 2)) + "…";
    }

    public static void copy(Object content, Transfer kind) {
        var clipboard = new Clipboard(Display.getCurrent());
        try {
            clipboard.setContents(new Object[] {content}, new Transfer[] {kind});
        } finally {
            clipboard.dispose();
        }
    }
}
