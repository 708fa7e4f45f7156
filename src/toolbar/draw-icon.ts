// An item's icon, in the forms that icon libraries give.
import type { EditorView } from "@codemirror/view";
import { guarded } from "../core/guard";
import { isNode, patch } from "./attributes";
import type { ToolbarIcon } from "./item";

const svgNamespace = "http://www.w3.org/2000/svg";

/** SVG path data starts with a move to a point, such as "M4 12". */
const startOfPath = /^m\s*[-.\d]+[\s,-][-.\d]/i;

/** The source of an SVG file may begin with its licence or an XML declaration. */
const startOfSvg = /^\s*(?:<[!?][^>]*>\s*)*<svg[\s>]/;

const shapes = new Set(["g", "path", "circle", "ellipse", "line", "polygon", "polyline", "rect"]);
const shapeAttribute =
  /^(?:viewBox|d|points|[cr]?[xy][12]?|r|width|height|transform|opacity|clip-rule|(?:fill|stroke)(?:-\w+)?)$/;

const stroked = {
  viewBox: "0 0 24 24",
  fill: "none",
  stroke: "currentColor",
  "stroke-width": "2",
  "stroke-linecap": "round",
  "stroke-linejoin": "round",
};

function drawPath(owner: Document, data: string, attributes: Record<string, string>): Element {
  const svg = owner.createElementNS(svgNamespace, "svg");
  const path = owner.createElementNS(svgNamespace, "path");
  patch(svg, { ...attributes, "aria-hidden": "true" });
  patch(path, { d: data });
  svg.append(path);
  return svg;
}

/** Copies only the shapes and their paint, so that nothing of `source` can run or load. */
function copyShapes(source: Element, owner: Document): Element {
  const copy = owner.createElementNS(svgNamespace, source.localName);
  for (const { name, value } of source.attributes) {
    const mayLoad = /url\(|\\/i.test(value);
    if (shapeAttribute.test(name) && !mayLoad) copy.setAttribute(name, value);
  }
  for (const child of source.children) {
    if (shapes.has(child.localName)) copy.append(copyShapes(child, owner));
  }
  return copy;
}

function drawSvgSource(owner: Document, source: string): Element {
  const template = owner.createElement("template");
  template.innerHTML = source;
  const svg = copyShapes(template.content.querySelector("svg")!, owner);
  patch(svg, { fill: svg.getAttribute("fill") ?? "currentColor", "aria-hidden": "true" });
  return svg;
}

function iconNode(icon: ToolbarIcon, view: EditorView): Node | string {
  const owner = view.dom.ownerDocument;
  if (typeof icon === "function") return icon(view);
  if (isNode(icon)) return icon.cloneNode(true);
  if (typeof icon === "object") {
    const { path, viewBox = stroked.viewBox } = icon;
    return drawPath(owner, path, { viewBox, fill: "currentColor" });
  }
  if (startOfSvg.test(icon)) return drawSvgSource(owner, icon);
  return startOfPath.test(icon) ? drawPath(owner, icon, stroked) : icon;
}

/** Appends an icon to `parent`. One that cannot be made is logged and left out. */
export function drawIcon(parent: Element, icon: ToolbarIcon | undefined, view: EditorView): void {
  if (icon) guarded(view.state, "toolbar icon", () => parent.append(iconNode(icon, view)));
}
