// The look of every toolbar. It is a constructed sheet, not a `baseTheme`, because a toolbar needs
// no editor, and because a strict CSP allows it without a nonce. No rule outweighs one class.

const accent = "var(--cm-toolbar-accent,var(--cm-toolbar-theme,#0b5cd5))";

// `&` stands for the toolbar.
const rules =
  ":where(&){padding:3px;font:14px system-ui}" +
  ":where(&[aria-orientation=vertical]){display:grid;justify-content:start}" +
  "& :where(button,select){position:relative;min-width:30px;height:30px;margin:1px;padding:0 6px;" +
  "border:0;border-radius:6px;background:none;color:inherit;font:inherit;vertical-align:middle}" +
  "& :where(option){background:Canvas;color:CanvasText}" +
  "& :where(button>svg){display:block;margin:auto;width:18px;height:18px}" +
  "& :where([name=undo]:dir(rtl),[name=redo]:dir(rtl))>svg{scale:-1 1}" +
  "& :where(button:empty){background:#8882}" +
  "@media(hover){& :where(button:hover,select:hover){background:#8884}}" +
  `& :where([aria-pressed=true],.highlight){background:color-mix(in srgb,${accent} 16%,#0000)}` +
  `& :where([aria-pressed=true],[aria-pressed=mixed],.highlight){color:${accent};` +
  "border-radius:6px 6px 2px 2px;background-image:linear-gradient(0deg,currentColor 2px,#0000 0)}" +
  "& :where([aria-disabled=true],:disabled){background-color:#0000;color:#888b}" +
  "& :where(select[aria-disabled=true],[role=separator]){pointer-events:none}" +
  `& :where(:focus-visible){outline:2px solid ${accent};outline-offset:-1px}` +
  "& :where([role=separator]){display:inline-block;height:18px;margin:4px;" +
  "border-left:1px solid #8886;vertical-align:middle}" +
  "& :where([aria-orientation=horizontal]){height:0;border-top:1px solid #8886}" +
  ":where(& button:empty)::before{content:attr(name)}" +
  ":where(& [data-label]:empty)::before{content:attr(data-label)}" +
  ":where(& :is(.dirty,.pending,.failed))::after{content:'';position:absolute;" +
  `inset:0 0 auto auto;border:4px solid ${accent};border-radius:6px}` +
  ":where(& .pending)::after{border-color:#888}" +
  ":where(& .failed)::after{border-color:#e33;border-radius:0}" +
  ":where(&.capturing-menu:has(button:focus) [data-letter])::after{" +
  "content:attr(data-letter);position:absolute;inset:auto -2px -3px auto;padding:0 3px;" +
  "border:0;border-radius:3px;background:CanvasText;color:Canvas;font:bold 10px system-ui;" +
  "forced-color-adjust:none}" +
  "@media(forced-colors){& :where([aria-pressed=true],[aria-pressed=mixed],.highlight){" +
  "forced-color-adjust:none;color:Highlight;outline-color:CanvasText}" +
  "& :where([aria-pressed=true],.highlight){background:Highlight;color:Canvas}" +
  "& :where([aria-disabled=true]){color:GrayText}}";

const sheets = new WeakMap<Document, CSSStyleSheet>();

/** Makes the styles apply in the document or shadow root that holds `element`. */
export function adoptStyles(element: Element): void {
  const { ownerDocument } = element;
  const { adoptedStyleSheets } = element.getRootNode() as Partial<DocumentOrShadowRoot>;
  if (!adoptedStyleSheets || !ownerDocument.defaultView) return;
  let sheet = sheets.get(ownerDocument);
  if (!sheet) {
    sheets.set(ownerDocument, (sheet = new ownerDocument.defaultView.CSSStyleSheet()));
    sheet.replaceSync(rules.replaceAll("&", ".cm-toolbar"));
  }
  if (!adoptedStyleSheets.includes(sheet)) adoptedStyleSheets.unshift(sheet);
}
