package org.qresfem;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JavadocTest {
  static List<String> exported() {
    return Exports.PACKAGES;
  }

  @ParameterizedTest
  @MethodSource("exported")
  void allThatIsExportedHasAComment(String name) throws IOException {
    Path folder = Exports.SOURCES.resolve(name.replace('.', '/'));
    assertThat(folder.resolve("package-info.java")).exists();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (Stream<Path> listed = Files.list(folder);
        StandardJavaFileManager files =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var sources = files.getJavaFileObjectsFromPaths(listed.filter(Files::isRegularFile).toList());
      JavacTask task = (JavacTask) compiler.getTask(null, files, null, null, null, sources);
      DocTrees comments = DocTrees.instance(task);
      Stream.Builder<TreePath> units = Stream.builder();
      task.parse().forEach(unit -> units.add(new TreePath(unit)));
      assertThat(units.build().flatMap(JavadocTest::visibleBelow))
          .isNotEmpty()
          .filteredOn(path -> comments.getDocComment(path) == null)
          .map(path -> nameOf(path.getParentPath().getLeaf()) + " " + nameOf(path.getLeaf()))
          .isEmpty();
    }
  }

  /** The public declarations in a file or type, at any depth, that inherit no comment. */
  private static Stream<TreePath> visibleBelow(TreePath parent) {
    Tree leaf = parent.getLeaf();
    List<? extends Tree> children =
        leaf instanceof CompilationUnitTree unit
            ? unit.getTypeDecls()
            : leaf instanceof ClassTree type ? type.getMembers() : List.<Tree>of();
    return children.stream()
        .filter(child -> needsComment(child, leaf.getKind() == Tree.Kind.INTERFACE))
        .map(child -> new TreePath(parent, child))
        .flatMap(path -> Stream.concat(Stream.of(path), visibleBelow(path)));
  }

  private static boolean needsComment(Tree tree, boolean inInterface) {
    ModifiersTree modifiers;
    if (tree instanceof ClassTree type) {
      modifiers = type.getModifiers();
    } else if (tree instanceof MethodTree method) {
      modifiers = method.getModifiers();
    } else if (tree instanceof VariableTree field) {
      modifiers = field.getModifiers();
    } else {
      return false;
    }
    boolean visible =
        inInterface
            ? !modifiers.getFlags().contains(Modifier.PRIVATE)
            : modifiers.getFlags().contains(Modifier.PUBLIC);
    return visible && !modifiers.toString().contains("@Override");
  }

  private static CharSequence nameOf(Tree tree) {
    if (tree instanceof ClassTree type) {
      return type.getSimpleName();
    }
    if (tree instanceof MethodTree method) {
      return method.getName();
    }
    return tree instanceof VariableTree field ? field.getName() : "";
  }
}
