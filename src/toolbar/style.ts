// The look of every toolbar. It is a constructed sheet, not a `baseTheme`, because a toolbar needs
// no editor, and because a strict CSP allows it without a nonce. With `:where`, no rule is more
// specific than one class, so that a host's rules override them.
import { menuRules } from "./menu-style";

/** The host's colour, or else that of the editor's dark theme, or else ours. */
const accent = "var(--cm-toolbar-accent, var(--cm-toolbar-theme, #0b5cd5))";

// The greys are translucent, so that they suit any background.
const rules = /* CSS */ `
  :where(.cm-toolbar) {
    padding: 3px;
    font: 14px system-ui;
  }
  :where(.cm-toolbar[aria-orientation="vertical"]) {
    display: grid;
    justify-content: start;
  }

  /* One row. Its width comes from the editor alone, and what does not fit is in the More menu. */
  :where(.cm-toolbar-one-row) {
    display: flex;
    align-items: center;
    contain: inline-size;
    overflow-x: clip;
  }
  :where(.cm-toolbar-one-row > *) {
    flex: none;
  }
  :where(.cm-toolbar-crowded:not(.cm-toolbar-measuring)) {
    display: block;
  }
  .cm-toolbar:not(.cm-toolbar-measuring) > [data-overflowed] {
    display: none !important;
  }

  /* Controls */
  .cm-toolbar :where(button, select) {
    position: relative;
    min-width: var(--cm-toolbar-size, 30px);
    height: var(--cm-toolbar-size, 30px);
    margin: 1px;
    padding: 0 6px;
    border: 0;
    border-radius: 6px;
    background: none;
    color: inherit;
    font: inherit;
    vertical-align: middle;
  }
  @media (pointer: coarse) {
    .cm-toolbar :where(button, select) {
      min-width: var(--cm-toolbar-size, 40px);
      height: var(--cm-toolbar-size, 40px);
      margin-inline: 0;
    }
  }
  :where(.cm-toolbar:not(.cm-toolbar-measuring)) > .cm-toolbar-more {
    margin-inline-start: auto;
  }
  .cm-toolbar :where(option) {
    background: Canvas;
    color: CanvasText;
  }
  .cm-toolbar :where(button > :is(svg, img), .cm-toolbar-menu-icon > :is(svg, img)) {
    display: block;
    margin: auto;
    width: 18px;
    height: 18px;
  }
  .cm-toolbar :where([name="undo"]:dir(rtl), [name="redo"]:dir(rtl)) svg {
    scale: -1 1;
  }

  /* A button without an icon is empty, and shows its label or name. */
  .cm-toolbar :where(button:empty) {
    background: #8882;
  }
  :where(.cm-toolbar button:empty)::before {
    content: attr(name);
  }
  :where(.cm-toolbar [data-label]:empty)::before {
    content: attr(data-label);
  }

  /* The arrow of a menu button */
  :where(.cm-toolbar > button[aria-haspopup="menu"]:not(.cm-toolbar-more, [hidden])) {
    display: inline-flex;
    align-items: center;
    gap: 3px;
  }
  :where(.cm-toolbar > button[aria-haspopup="menu"]:not(.cm-toolbar-more))::after {
    content: "";
    margin-top: -3px;
    padding: 2px;
    border: solid;
    border-width: 0 1px 1px 0;
    rotate: 45deg;
  }

  /* States */
  @media (hover) {
    .cm-toolbar :where(button:hover, select:hover) {
      background: #8884;
    }
  }
  .cm-toolbar :where([aria-expanded="true"]) {
    background: #8884;
  }
  .cm-toolbar :where([aria-pressed="true"], .highlight) {
    background: color-mix(in srgb, ${accent} 16%, transparent);
  }
  .cm-toolbar :where([aria-pressed="true"], [aria-pressed="mixed"], .highlight) {
    color: ${accent};
    border-radius: 6px 6px 2px 2px;
    background-image: linear-gradient(0deg, currentColor 2px, transparent 0);
  }
  .cm-toolbar :where([aria-disabled="true"], :disabled) {
    background-color: transparent;
    color: #888b;
  }
  .cm-toolbar :where(select[aria-disabled="true"]) {
    pointer-events: none;
  }
  .cm-toolbar :where(:focus-visible) {
    outline: 2px solid ${accent};
    outline-offset: -1px;
  }

  /* Separators. Those of a vertical toolbar are horizontal. */
  .cm-toolbar :where([role="separator"]) {
    display: inline-block;
    height: 18px;
    margin: 4px;
    border-left: 1px solid #8886;
    vertical-align: middle;
    pointer-events: none;
  }
  .cm-toolbar :where([aria-orientation="horizontal"]) {
    height: 0;
    border-top: 1px solid #8886;
  }

  /* The dot on an observer of the save status */
  :where(.cm-toolbar :is(.dirty, .pending, .failed))::after {
    content: "";
    position: absolute;
    inset: 0 0 auto auto;
    border: 4px solid ${accent};
    border-radius: 6px;
  }
  :where(.cm-toolbar .pending)::after {
    border-color: #888;
  }
  :where(.cm-toolbar .failed)::after {
    border-color: #e33;
    border-radius: 0;
  }

  /* The letter that runs a button. It takes the place of the dot. */
  :where(.cm-toolbar.capturing-menu:has(button[tabindex="0"]:focus) [data-letter])::after {
    content: attr(data-letter);
    position: absolute;
    inset: auto -2px -3px auto;
    rotate: none;
    padding: 0 3px;
    border: 0;
    border-radius: 3px;
    background: CanvasText;
    color: Canvas;
    font: bold 10px system-ui;
    forced-color-adjust: none;
  }

  @media (forced-colors) {
    .cm-toolbar :where([aria-pressed="true"], [aria-pressed="mixed"], .highlight) {
      forced-color-adjust: none;
      color: Highlight;
      outline-color: CanvasText;
    }
    .cm-toolbar :where([aria-pressed="true"], .highlight) {
      background: Highlight;
      color: Canvas;
    }
    .cm-toolbar :where([aria-disabled="true"]) {
      color: GrayText;
    }
  }
`;

const sheets = new WeakMap<Document, CSSStyleSheet>();

/** Makes the styles apply in the document or shadow root that holds `element`. */
export function adoptStyles(element: Element): void {
  const { ownerDocument } = element;
  const { adoptedStyleSheets } = element.getRootNode() as Partial<DocumentOrShadowRoot>;
  if (!adoptedStyleSheets || !ownerDocument.defaultView) return;
  let sheet = sheets.get(ownerDocument);
  if (!sheet) {
    sheet = new ownerDocument.defaultView.CSSStyleSheet();
    sheet.replaceSync(rules + menuRules);
    sheets.set(ownerDocument, sheet);
  }
  if (!adoptedStyleSheets.includes(sheet)) adoptedStyleSheets.unshift(sheet);
}
