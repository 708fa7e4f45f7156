// @vitest-environment node
import { createOption, data, headless, range, rangeCommand } from "codemirror-cockpit";
import { expect, test, vi } from "vitest";

test("without a window or a sink, a host callback that throws goes to the console", () => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  const fail = () => JSON.parse("{");
  const editor = headless({ extensions: createOption("a", { value: 0, monitored: true }) });
  range(editor).listen("data-a", fail);
  data(editor).a = 1;
  expect([rangeCommand(fail)(editor), logged.mock.calls.length]).toEqual([false, 2]);
  logged.mockRestore();
});
