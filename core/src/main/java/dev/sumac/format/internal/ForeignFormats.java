package dev.sumac.format.internal;

import dev.sumac.core.InvalidInputException;
import dev.sumac.format.internal.text.SourceFile;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows files that are taken for a network and cannot be read as one, so as to say what they are.
 */
public final class ForeignFormats {
  private static final int OPENING = 64;

  /** A format by the start of its text, in lower case. */
  private record Opening(String text, String format) {}

  private static final String JSON = "JSON; save the network as BIF, XMLBIF or .net";

  private static final List<Opening> OPENINGS =
      List.of(
          new Opening("version https://git-lfs", "a Git LFS pointer; fetch the file itself"),
          new Opening("{", JSON),
          new Opening("[{", JSON),
          new Opening("*vertices", "a Pajek graph, which holds no tables"),
          new Opening("*network", "a Pajek graph, which holds no tables"),
          new Opening("digraph ", "a Graphviz drawing, which holds no tables"),
          new Opening("strict digraph ", "a Graphviz drawing, which holds no tables"),
          new Opening("graph ", "a drawing of a graph, which holds no tables"),
          new Opening("@relation", "Weka's ARFF, which holds cases and no network"),
          new Opening("idnum", "a Netica case file, which holds cases and no network"));

  private ForeignFormats() {}

  /** The error for a file of a known kind, which may end in advice. */
  static InvalidInputException refuse(Tokenizer in, String format) {
    return in.error("the file is " + format);
  }

  /** The error for an XML file whose root element is that of no format that is read. */
  public static InvalidInputException refuseXml(Tokenizer in, String root) {
    String format = byRoot(root);
    return format != null
        ? refuse(in, format)
        : in.error(
            "the root element "
                + SourceFile.quote(root)
                + " is neither XMLBIF's 'BIF' nor XDSL's 'smile'");
  }

  /** What the text just ahead is, or null. */
  static @Nullable String byOpening(Tokenizer in) {
    StringBuilder start = new StringBuilder();
    for (int i = 0; i < OPENING && in.ahead(i) != Tokenizer.END; i++) {
      start.append(Character.toLowerCase((char) in.ahead(i)));
    }
    for (Opening opening : OPENINGS) {
      if (start.indexOf(opening.text) == 0) {
        return opening.format;
      }
    }
    return null;
  }

  /** What a file of this extension is, or null. These are binary, so their text shows nothing. */
  static @Nullable String byExtension(String extension) {
    return switch (extension) {
      case ".neta" -> "in Netica's binary format, which is not read; save it as .dne";
      case ".hkb" -> "a Hugin knowledge base, which is not read; save it as .net";
      case ".rds", ".rda", ".rdata" -> "an R object; save it with bnlearn's write.bif";
      case ".pkl", ".pickle", ".joblib" -> "a Python object; save the network as BIF or XMLBIF";
      case ".xbl" -> "in BayesiaLab's format, which is not read; export it as BIF or .net";
      case ".csv", ".tsv" -> "a table of cases, where a network should come";
      default -> null;
    };
  }

  private static @Nullable String byRoot(String root) {
    return switch (root) {
      case "xmlbif" -> "in UnBBayes's XML dialect, which is not read; save it as .net";
      case "analysisnotebook" -> "in MSBNx's XBN format, which is not read; save it as .dsc";
      case "probmodelxml" -> "in OpenMarkov's format, which is not read; export it as XMLBIF";
      case "pomdpx" -> "a POMDP, which is no Bayesian network";
      case "pmml" -> "PMML, which is not read";
      case "graphml", "gexf", "svg" -> "a drawing of a graph, which holds no tables";
      case "html" -> "a web page; download the raw file";
      default -> null;
    };
  }
}
