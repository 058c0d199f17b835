/** Estimates which strategies people play in repeated games. Start at {@code study.Study}. */
@SuppressWarnings("requires-automatic")
@org.jspecify.annotations.NullMarked
module org.qresfem {
  requires com.fasterxml.jackson.databind;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires ejml.dsparse;
  requires info.picocli;
  requires java.desktop;
  requires java.xml;
  requires org.apache.commons.csv;
  requires org.apache.xmlgraphics.commons;
  requires org.dhatim.fastexcel.reader;
  requires org.jfree.jfreechart;
  requires transitive org.jspecify;

  exports org.qresfem;
}
