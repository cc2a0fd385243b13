package dev.dewar.admin.internal.csv;

/**
 * The apostrophe that makes a spreadsheet take a cell as text. It is taken off only where it would
 * have been put on, so another program's "'tis" keeps its own.
 *
 * <p>Text that looks damaged gets one too. An import refuses such text, and the apostrophe says
 * that this one is meant.
 */
final class FormulaGuard {
  private FormulaGuard() {}

  static String add(String text) {
    return isNeeded(text) ? "'" + text : text;
  }

  static String remove(String cell) {
    return isOn(cell) ? cell.substring(1) : cell;
  }

  static boolean isOn(String cell) {
    return cell.startsWith("'") && isNeeded(cell);
  }

  /** Looks past apostrophes, so that the text "'=1" is told from a guarded "=1". */
  private static boolean isNeeded(String text) {
    int start = 0;
    while (text.startsWith("'", start)) {
      start++;
    }
    return isFormula(text, start) || Mojibake.isIn(text);
  }

  private static boolean isFormula(String text, int start) {
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\t' || c == '\r') {
        return true;
      }
      if (!Characters.isInvisible(c) && !Character.isISOControl(c)) {
        return "=+-@".indexOf(Characters.plain(c)) >= 0;
      }
    }
    return false;
  }
}
