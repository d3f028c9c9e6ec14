package eacc.analysis.report.tables;

import eacc.analysis.report.reading.Wording;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Any text, as LaTeX that pdflatex sets without a package. */
final class LatexText {
  private static final Map<Integer, String> SPELLED =
      pairs(
          """
          \\ \\textbackslash{}  ~ \\textasciitilde{}  ^ \\textasciicircum{}  < $<$  > $>$  | $|$
          [ {[}  * {*}  # \\#  $ \\$  % \\%  & \\&  _ \\_  { \\{  } \\}
          ± $\\pm$  × $\\times$  ≤ $\\le$  ≥ $\\ge$  ≈ $\\approx$  ∞ $\\infty$  → $\\to$  · $\\cdot$
          ° $^\\circ$  ² $^2$  ³ $^3$  µ $\\mu$  − $-$  – --  — ---  ‘ `  ’ '  “ ``  ” ''  … \\dots{}
          ß \\ss{}  æ \\ae{}  Æ \\AE{}  œ \\oe{}  Œ \\OE{}  ø \\o{}  Ø \\O{}  ł \\l{}  Ł \\L{}  ı \\i{}
          α $\\alpha$  β $\\beta$  γ $\\gamma$  δ $\\delta$  ε $\\varepsilon$  ζ $\\zeta$  η $\\eta$
          θ $\\theta$  ι $\\iota$  κ $\\kappa$  λ $\\lambda$  μ $\\mu$  ν $\\nu$  ξ $\\xi$  ο $o$
          π $\\pi$  ρ $\\rho$  σ $\\sigma$  ς $\\varsigma$  τ $\\tau$  υ $\\upsilon$  φ $\\varphi$
          χ $\\chi$  ψ $\\psi$  ω $\\omega$  Γ $\\Gamma$  Δ $\\Delta$  Θ $\\Theta$  Λ $\\Lambda$
          Ξ $\\Xi$  Π $\\Pi$  Σ $\\Sigma$  Φ $\\Phi$  Ψ $\\Psi$  Ω $\\Omega$
          """);

  /** The combining accents that TeX's own fonts have, by their commands. */
  private static final Map<Integer, String> ACCENTS =
      pairs(
          "\u0300 `  \u0301 '  \u0302 ^  \u0303 ~  \u0304 =  \u0306 u  \u0307 .  \u0308 \"  \u030a r  \u030b H  \u030c v  \u0323 d  \u0327 c");

  private LatexText() {}

  static String of(String text) {
    return Normalizer.normalize(Wording.printable(text), Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(LatexText::letter)
        .collect(Collectors.joining());
  }

  /** For a label, which takes only plain characters. */
  static String key(String text) {
    return text.codePoints()
        .mapToObj(c -> c < 128 ? Character.toString(c) : Integer.toHexString(c))
        .collect(Collectors.joining())
        .replaceAll("[^A-Za-z0-9.]+", "-");
  }

  /** A letter that pdflatex lacks is shown as its code there, and left to XeLaTeX and LuaLaTeX. */
  private static String letter(int letter) {
    String itself = Character.toString(letter);
    String parts = Normalizer.normalize(itself, Normalizer.Form.NFD);
    if (letter < 128 || SPELLED.containsKey(letter)) {
      return SPELLED.getOrDefault(letter, itself);
    } else if (parts.length() == 2
        && parts.charAt(0) < 128
        && ACCENTS.containsKey((int) parts.charAt(1))) {
      return "\\" + ACCENTS.get((int) parts.charAt(1)) + "{" + of(parts.substring(0, 1)) + "}";
    }
    return String.format(
        Locale.ROOT, "{\\ifdefined\\Umathchar{%s}\\else[U+%04X]\\fi}", itself, letter);
  }

  /** Takes each character and its replacement in turn, parted by spaces. */
  private static Map<Integer, String> pairs(String table) {
    String[] words = table.strip().split("\\s+", -1);
    Map<Integer, String> pairs = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      pairs.put(words[i].codePointAt(0), words[i + 1]);
    }
    return pairs;
  }
}
