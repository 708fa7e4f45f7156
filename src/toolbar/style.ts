// The look of every toolbar. It is a constructed sheet, not a `baseTheme`, because a toolbar needs
// no editor, and because a strict CSP allows it without a nonce. No rule outweighs one class.

const accent = "var(--cm-toolbar-accent,var(--cm-toolbar-theme,#0b5cd5))";
const tint = (color: string, percent: number): string =>
  `color-mix(in srgb,${color} ${percent}%,#0000)`;
const part = (selector: string, declarations: string): string =>
  `.cm-toolbar :where(${selector}){${declarations}}`;
const pseudo = (selector: string, side: string, declarations: string): string =>
  `:where(.cm-toolbar${selector})::${side}{${declarations}}`;

const css =
  ":where(.cm-toolbar){padding:3px;font:14px/18px system-ui,sans-serif}" +
  ":where(.cm-toolbar[aria-orientation=vertical]){display:grid;justify-content:start}" +
  part(
    "button,select",
    "position:relative;box-sizing:border-box;min-width:30px;max-width:100%;height:30px;margin:1px;" +
      "padding:0 6px;border:0;border-radius:6px;background:none;color:inherit;font:inherit;" +
      "vertical-align:middle;cursor:pointer",
  ) +
  part("option", "background:Canvas;color:CanvasText") +
  part(
    "button>svg",
    "display:block;margin:auto;width:18px;height:18px;pointer-events:none;overflow:visible",
  ) +
  part(":dir(rtl):is(.undo,.redo)>svg", "scale:-1 1") +
  `@media(hover){${part("button:hover,select:hover", `background:${tint("currentColor", 10)}`)}}` +
  part("[aria-pressed=true],.highlight", `background:${tint(accent, 16)};color:${accent}`) +
  part(
    "[aria-pressed=true],[aria-pressed=mixed]",
    `box-shadow:inset 0 0 0 1px ${tint(accent, 45)}`,
  ) +
  part("[aria-disabled=true],:disabled", `color:${tint("currentColor", 40)};cursor:default`) +
  part("[aria-disabled=true]:not([aria-pressed=true])", "background:none") +
  part(":focus-visible", `outline:2px solid ${accent};outline-offset:-1px`) +
  part(
    "[role=separator]",
    `display:inline-block;height:18px;margin:0 4px;border-left:1px solid;opacity:.25;vertical-align:middle`,
  ) +
  part("[aria-orientation=horizontal]", "height:0;margin:4px;border-top:1px solid") +
  part("[hidden]", "display:none") +
  pseudo(" button:empty", "before", "content:attr(name)") +
  pseudo(" button[data-label]:empty", "before", "content:attr(data-label)") +
  pseudo(
    " button:is(.dirty,.pending,.failed)",
    "after",
    `content:"";position:absolute;top:1px;right:1px;border:4px solid ${accent};border-radius:4px`,
  ) +
  pseudo(" button.pending", "after", "border-width:2px;padding:2px") +
  pseudo(" button.failed", "after", "border-color:#e5484d;border-radius:0") +
  pseudo(
    ".capturing-menu:has(button:focus-visible) [data-letter]",
    "after",
    "content:attr(data-letter);position:absolute;inset:auto -1px -3px auto;z-index:1;padding:0 3px;" +
      "border:0;border-radius:3px;background:CanvasText;color:Canvas;font:600 10px/13px system-ui",
  ) +
  "@media(forced-colors){" +
  part(
    "[aria-pressed=true],.highlight",
    "forced-color-adjust:none;background:Highlight;color:HighlightText;outline-color:CanvasText",
  ) +
  part("[aria-pressed=mixed]", "border:1px dashed;padding:0 5px") +
  part("[aria-disabled=true]", "color:GrayText") +
  "}";

const sheets = new WeakMap<Document, CSSStyleSheet>();

/** Makes the styles apply in the document or shadow root that holds `element`. */
export function adoptStyles(element: Element): void {
  const { ownerDocument } = element;
  const root = element.getRootNode() as Partial<DocumentOrShadowRoot>;
  if (!root.adoptedStyleSheets || !ownerDocument.defaultView) return;
  let sheet = sheets.get(ownerDocument);
  if (!sheet) {
    sheets.set(ownerDocument, (sheet = new ownerDocument.defaultView.CSSStyleSheet()));
    sheet.replaceSync(css);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.unshift(sheet);
}
