// The look of menus. These rules come after those of the toolbar, which a menu is inside.

export const menuRules = /* CSS */ `
  .cm-toolbar :where(.cm-toolbar-menu) {
    position: fixed;
    inset: 0 auto auto 0;
    box-sizing: border-box;
    width: max-content;
    min-width: 160px;
    margin: 0;
    padding: 4px;
    overflow: auto;
    overscroll-behavior: contain;
    border: 1px solid #8886;
    border-radius: 8px;
    background: var(--cm-toolbar-menu-background, var(--cm-toolbar-menu-theme, Canvas));
    color: var(--cm-toolbar-menu-color, CanvasText);
    box-shadow: 0 4px 16px #0003;
  }
  .cm-toolbar :where(.cm-toolbar-menu > [role="separator"]) {
    display: block;
    height: 0;
    border: 0;
    border-top: 1px solid #8886;
  }

  /* Rows */
  .cm-toolbar :where(.cm-toolbar-menu > button) {
    display: flex;
    align-items: center;
    gap: 8px;
    width: 100%;
    margin: 0;
    padding: 0 8px;
    text-align: start;
    white-space: nowrap;
  }
  .cm-toolbar :where(.cm-toolbar-menu > button:hover) {
    background: none;
  }
  .cm-toolbar :where(.cm-toolbar-menu > button:is(:focus, [aria-expanded="true"])) {
    background: #8883;
  }
  .cm-toolbar :where(.cm-toolbar-menu-icon) {
    flex: none;
    min-width: 18px;
    text-align: center;
  }
  .cm-toolbar :where(.cm-toolbar-menu:not(:has(> * > .cm-toolbar-menu-icon:not(:empty))) > * > .cm-toolbar-menu-icon) {
    display: none;
  }
  .cm-toolbar :where(.cm-toolbar-menu-title) {
    flex: auto;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .cm-toolbar :where(.cm-toolbar-menu-key) {
    padding-inline-start: 16px;
    font-size: 12px;
    opacity: 0.75;
    unicode-bidi: plaintext;
  }

  /* Check marks. They are drawn with borders, which forced colours keep and nobody reads aloud. */
  :where(.cm-toolbar-menu:has(> [aria-checked]) > button)::before {
    content: "";
    flex: none;
    width: 4px;
    height: 9px;
    margin: -3px 3px 0;
    border: solid;
    border-width: 0 2px 2px 0;
    rotate: 45deg;
    visibility: hidden;
  }
  :where(.cm-toolbar-menu > [aria-checked="true"], .cm-toolbar-menu > [aria-checked="mixed"])::before {
    visibility: visible;
  }
  :where(.cm-toolbar-menu > [aria-checked="mixed"])::before {
    border-width: 0 2px 0 0;
    rotate: 90deg;
  }

  /* The arrow to a submenu */
  :where(.cm-toolbar-menu > [aria-haspopup])::after {
    content: "";
    width: 5px;
    height: 5px;
    border: solid;
    border-width: 2px 2px 0 0;
    rotate: 45deg;
  }
  :where(.cm-toolbar-menu > [aria-haspopup]:dir(rtl))::after {
    rotate: -135deg;
  }
`;
