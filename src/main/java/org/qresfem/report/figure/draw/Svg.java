package org.qresfem.report.figure.draw;

import java.util.HexFormat;
import org.qresfem.report.figure.draw.Drawing.Area;
import org.qresfem.report.figure.draw.Drawing.Pen;
import org.qresfem.report.table.PlainText;

/** Writes a drawing as SVG. The document has no ids, so any number can share a page. */
public final class Svg {
  private final StringBuilder out = new StringBuilder();

  private Svg() {}

  /** The document, with or without values on hover. */
  public static String of(Drawing drawing, boolean hovers) {
    Svg svg = new Svg();
    svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"");
    svg.append(PlainText.markup(drawing.title)).append("\"");
    double height = Math.ceil(drawing.height);
    svg.attribute("width", drawing.width).attribute("height", height);
    svg.attribute("viewBox", 0, 0, drawing.width, height);
    svg.append(" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" fill=\"#222\"");
    svg.append(" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n");
    svg.append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    for (Drawing.Element element : drawing.elements) {
      if (element instanceof Drawing.Shape shape) {
        svg.shape(shape.outline(), shape.pen());
      } else if (element instanceof Drawing.Lettering label) {
        svg.label(label);
      } else if (element instanceof Drawing.Clip clip && clip.area() != null) {
        Area area = clip.area();
        svg.append("<svg").box(area);
        svg.attribute("viewBox", area.x(), area.y(), area.width(), area.height()).append(">\n");
      } else if (element instanceof Drawing.Clip) {
        svg.append("</svg>\n");
      } else if (hovers && element instanceof Drawing.Hover hover) {
        svg.append("<rect class=\"hover\" fill-opacity=\"0\"").box(hover.area()).append("><title>");
        svg.append(PlainText.markup(hover.text().get())).append("</title></rect>\n");
      }
    }
    return svg.append("</svg>\n").out.toString();
  }

  private void shape(Outline outline, Pen pen) {
    append("<path d=\"");
    for (Outline.PathCommand step : outline.steps) {
      out.append(step.command());
      numbers(step.at());
    }
    String paint = pen.width() == 0 ? "fill" : "stroke";
    append("\" ").append(paint).append("=\"#");
    append(HexFormat.of().toHexDigits(pen.colour(), 6)).append("\"");
    if (pen.opacity() < 1) {
      append(" " + paint + "-opacity=\"" + pen.opacity() + "\"");
    }
    if (pen.width() > 0) {
      append(" fill=\"none\"").attribute("stroke-width", pen.width());
    }
    if (pen.dashes().length > 0) {
      attribute("stroke-dasharray", pen.dashes()).append(" stroke-linecap=\"butt\"");
    }
    append("/>\n");
  }

  private void label(Drawing.Lettering label) {
    append("<text").attribute("x", label.x()).attribute("y", label.y());
    if (label.isTurned()) {
      append(" transform=\"rotate(").numbers(-90, label.x(), label.y()).append(")\"");
    }
    attribute("font-size", label.face().size);
    append(label.face().isBold ? " font-weight=\"bold\">" : ">");
    append(PlainText.markup(label.text())).append("</text>\n");
  }

  private Svg box(Area area) {
    attribute("x", area.x()).attribute("y", area.y());
    return attribute("width", area.width()).attribute("height", area.height());
  }

  private Svg attribute(String name, double... values) {
    return append(" ").append(name).append("=\"").numbers(values).append("\"");
  }

  /** Appends numbers, to a tenth of a unit. */
  private Svg numbers(double... values) {
    for (int i = 0; i < values.length; i++) {
      long tenths = Math.round(10 * Math.abs(values[i]));
      if (i > 0) {
        out.append(' ');
      }
      if (values[i] < 0 && tenths > 0) {
        out.append('-');
      }
      out.append(tenths / 10);
      if (tenths % 10 != 0) {
        out.append('.').append((char) ('0' + tenths % 10));
      }
    }
    return this;
  }

  private Svg append(String markup) {
    out.append(markup);
    return this;
  }
}
