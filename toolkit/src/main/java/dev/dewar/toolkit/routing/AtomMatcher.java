package dev.dewar.toolkit.routing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches text against atoms as a backtracking regular expression would, but in linear time. A
 * regular expression for {@code <a>-<b>-<c>.txt} takes cubic time on a long row of dashes.
 */
final class AtomMatcher {
  private AtomMatcher() {}

  /** Where each atom starts, and then where the last ends. Null if the text does not match. */
  static int @Nullable [] match(List<Atom> atoms, int[] text) {
    // fits[k][i]: the atoms from k on match exactly the text from i on.
    var fits = new boolean[atoms.size() + 1][text.length + 1];
    fits[atoms.size()][text.length] = true;
    for (int k = atoms.size() - 1; k >= 0; k--) {
      if (atoms.get(k) instanceof Atom.Run run) {
        fill(run, text, fits[k + 1], fits[k]);
      } else {
        for (int i = 0; i <= text.length; i++) {
          fits[k][i] = end(atoms.get(k), text, i, fits[k + 1]) >= 0;
        }
      }
    }
    if (!fits[0][0]) {
      return null;
    }
    var starts = new int[atoms.size() + 1];
    for (int k = 0; k < atoms.size(); k++) {
      starts[k + 1] = end(atoms.get(k), text, starts[k], fits[k + 1]);
    }
    return starts;
  }

  private static void fill(Atom.Run run, int[] text, boolean[] restFits, boolean[] fits) {
    int available = 0;
    int nearestEnd = -1;
    for (int i = text.length; i >= 0; i--) {
      available = i < text.length && run.kind().has(text[i]) ? available + 1 : 0;
      if (run.min() <= text.length - i && restFits[i + run.min()]) {
        nearestEnd = i + run.min();
      }
      fits[i] = nearestEnd >= 0 && nearestEnd - i <= Math.min(available, run.max());
    }
  }

  /** The end that the atom prefers among those where the rest fits, or -1. */
  private static int end(Atom atom, int[] text, int start, boolean[] restFits) {
    if (atom instanceof Atom.Run run) {
      int best = -1;
      for (int end = start; end - start <= run.max(); end++) {
        if (end - start >= run.min() && restFits[end]) {
          best = end;
        }
        if (end == text.length
            || !run.kind().has(text[end])
            || (best >= 0 && run.kind() == Atom.Kind.ANY)) {
          break;
        }
      }
      return best;
    }
    for (String option : ((Atom.OneOf) atom).texts()) {
      int end = endOf(option, text, start);
      if (end >= 0 && restFits[end]) {
        return end;
      }
    }
    return -1;
  }

  private static int endOf(String literal, int[] text, int start) {
    int at = start;
    int i = 0;
    while (i < literal.length()) {
      int c = literal.codePointAt(i);
      if (at == text.length || text[at++] != c) {
        return -1;
      }
      i += Character.charCount(c);
    }
    return at;
  }
}
