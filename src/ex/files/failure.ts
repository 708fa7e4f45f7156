import { exception, message, type Message } from "../../core/phrase";
import type { FileResponse } from "../../options/builtin/files";
import { Cancellation, ExError, toExError, type ErrorCode } from "../error";

/** What a reader, a writer or the storage threw, as an error that starts with the `problem`. */
export function failure(code: ErrorCode, problem: Message, thrown: unknown): ExError {
  if (thrown instanceof Cancellation) return thrown;
  const reason = toExError(thrown).text;
  return new ExError(
    thrown instanceof ExError ? thrown.code : code,
    message`${problem}: ${reason}`,
  );
}

/** Goes by its members, since `instanceof` would miss another window's or a polyfill's. */
export function isResponse(value: unknown): value is FileResponse {
  const { ok, status } = Object(value);
  return typeof ok === "boolean" && typeof status === "number";
}

/** Throws if `answer` is a `Response` that is not ok. */
export function assertOk(answer: unknown): void {
  if (!isResponse(answer) || answer.ok) return;
  const { status, statusText = "" } = answer;
  if (status === 0) throw exception(Error, message`the response is opaque, or a network error`);
  throw new Error(`${status} ${statusText}`.trim());
}
