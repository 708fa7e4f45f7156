// The `c` flag of `:s`: asking about a match, and the prompt that takes the answer.
import { foldedRanges, unfoldEffect } from "@codemirror/language";
import type { EditorState, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { viewOf, type Editor } from "../../core/editor";
import type { Extent } from "../../core/edits";
import { message, type Phrase } from "../../core/phrase";
import { ExError } from "../error";
import type { ExAnswer, ExQuestion } from "../hooks";
import { element } from "./dom";
import { changePanel } from "./state";

const labels: Record<ExAnswer, Phrase> = { y: "Yes", n: "No", a: "All", q: "Quit", l: "Last" };

export function isAnswer(key: string): key is ExAnswer {
  return Object.hasOwn(labels, key);
}

/** Opens each fold that hides any of `match`. */
function revealing(state: EditorState, match: Extent): StateEffect<unknown>[] {
  const effects: StateEffect<unknown>[] = [];
  foldedRanges(state).between(match.from, match.to, (from, to) => {
    // A fold ends at the end of its last hidden line, which is where `$` matches.
    const hidesLineEnd = match.from === to && state.doc.lineAt(to).to === to;
    const hides = from < match.to && (match.from < to || hidesLineEnd);
    if (hides) effects.push(unfoldEffect.of({ from, to }));
  });
  return effects;
}

/** The panel's `confirm` hook. */
export function confirm(editor: Editor, asked: ExQuestion): Promise<ExAnswer> {
  const view = viewOf(editor);
  if (!view)
    throw new ExError("no-hook", message`Without a view, the c flag needs a "confirm" hook`);
  return new Promise((answer) => {
    view.dispatch({
      effects: [
        changePanel.of({ question: { ...asked, answer } }),
        ...revealing(view.state, asked),
        EditorView.scrollIntoView(asked.from, { yMargin: 40 }),
      ],
    });
  });
}

/** Fills `prompt` with the question, and a button for each answer. */
export function drawQuestion(
  view: EditorView,
  prompt: HTMLElement,
  { replacement }: ExQuestion,
  onAnswer: (answer: ExAnswer) => void,
): void {
  const text = `${view.state.phrase("Replace with “$”?", replacement)} (y/n/a/q/l)`;
  const buttons = Object.entries(labels).map(([key, label]) => {
    const attributes = { type: "button", "aria-keyshortcuts": key };
    const button = element(view, "button", attributes, view.state.phrase(label));
    button.onclick = () => onAnswer(key as ExAnswer);
    return button;
  });
  prompt.setAttribute("aria-label", text);
  prompt.replaceChildren(element(view, "span", {}, text), ...buttons);
}
