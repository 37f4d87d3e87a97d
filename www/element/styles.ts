import viewportCss from "../player/picture/viewport.css";
import playerCss from "../player/player.css";
import plotCss from "../plot/plot.css";
import baseCss from "../ui/base.css";
import controlsCss from "../ui/controls.css";
import tokensCss from "../ui/tokens.css";
import elementCss from "./element.css";

const COMMON = [tokensCss, baseCss, controlsCss, plotCss, viewportCss, playerCss, elementCss].join("");
const sheets = new Map<string, CSSStyleSheet>();

/** A constructed sheet, unlike a style element, is allowed under a strict content security policy. */
export function adoptStyles(root: ShadowRoot, ...own: string[]): void {
  root.adoptedStyleSheets = [COMMON, ...own].map((css) => {
    const sheet = sheets.get(css) ?? new CSSStyleSheet();
    if (!sheets.has(css)) sheet.replaceSync(css);
    sheets.set(css, sheet);
    return sheet;
  });
}
