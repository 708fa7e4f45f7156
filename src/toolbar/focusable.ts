// Which of a toolbar's controls can take the focus.
import { computedStyle } from "./attributes";

function isInvisible(element: Element): boolean {
  const { visibility } = computedStyle(element);
  return visibility === "hidden" || visibility === "collapse";
}

/**
 * Whether a control is there for the user. What hides the whole toolbar does not count, so that a
 * toolbar in a closed tab or dialog has its tab stop ready.
 */
export function isShown(control: Element, toolbar: Element): boolean {
  for (let element = control; element !== toolbar; element = element.parentElement!) {
    if (element.matches("[hidden],[inert]")) return false;
    if (computedStyle(element).display === "none") return false;
  }
  if (isInvisible(control) && !isInvisible(toolbar)) return false;
  // Only the browser knows of the rest, such as a closed `<details>`.
  return toolbar.checkVisibility?.() ? control.checkVisibility() : true;
}

export function isFocusable(control: Element, toolbar: Element): boolean {
  return !control.matches(":disabled") && isShown(control, toolbar);
}
