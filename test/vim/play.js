/** Runs `commands` as Vim's cases were recorded: under its options, up to the first that fails. */
export async function play(ex, editor, commands) {
  await ex(editor, "set regexp=vim shiftwidth=4 tabstop=8 expandtab");
  const output = [];
  let error;
  for (const command of commands) {
    const result = await ex(editor, command);
    output.push(...result.output);
    if ((error = result.error)) break;
  }
  const { doc, selection } = editor.state;
  return { doc: `${doc}`, line: doc.lineAt(selection.main.head).number, output, error };
}
