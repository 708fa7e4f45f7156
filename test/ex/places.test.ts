// @vitest-environment node
// The parts of Vim's patterns that refer to the cursor, a mark, the selection or a line's number.
import { describe } from "vitest";
import { ex } from "codemirror-cockpit";
import { table } from "./table";

describe("a pattern knows where it is", () => {
  table(
    [
      ["a a«a a\na» a\na", "%s/\\%Va/x/g", "a ax x\nx a\na"],
      ["«a,a\na,a\n»a,a", "%s/\\%V,/\\r/", "a\na\na\na\na,a"],
      ["a\n«a\na»\na", "g/\\%V/s/a/x/", "a\nx\nx\na"],
      ["a b c", 'exe "normal wv\\e"|s/\\%V\\a/x/g', "a x c"],
      ["a b c", `exe "normal wv\\e"|put =col(\\"'<\\")`, "a b c\n3"],
      ["aaaa\na\naaaa", 'exe "normal l\\<C-V>jjl\\e"|%s/\\%Va/x/g', "axxa\na\naxxa"],
      ["aaaa\naa", 'exe "normal l\\<C-V>j$\\e"|%s/\\%Va/x/g', "axxx\nax"],
      ["a a a", "exe 'normal w'|s/\\%#a/x/", "a x a"],
      ["ab‸cd\nabcd", "%s/\\%#./x/", "abxd\nabcd"],
      ["a\na‸\na", "%s/\\%>.la/x/", "a\na\nx"],
      ["a\na\na\na", "2kq|%s/\\%>'qa/x/", "a\na\nx\nx"],
      ["a\n  ab", "2kq|%s/\\%'q./x/", "a\n  xb"],
      ["a\na\na", "g/\\%2l/d", "a\na"],
      ["a\na\na\na", "%s/\\%>1l\\%<4la\\n/x/", "a\nxxa"],
      ["a\nb\nc", "/\\%3l/d", "a\nb"],
      ["\tab\né ab", "%s/\\%4c./x/|%s/\\%9v./y/", "\tyb\né xb"],
      ["b2\na3\nc1", "sort /\\%2c/", "c1\nb2\na3"],
    ],
    (editor, line) => ex(editor, `set regexp=vim ts=8\n${line}`),
  );
});
