// What our `:normal` asks of codemirror-vim.
import type { Keys, Partner } from "../normal/partner";
import { Mappings } from "./mappings";
import { toNotation } from "./notation";
import { macroIn, shareRegisters } from "./registers";
import { takeSearch } from "./search";
import type { Register, VimEditor, VimKeys } from "./types";

function isHalfTyped(vim: VimEditor): boolean {
  const { keyBuffer, operator, registerName } = vim.state.vim.inputState;
  return keyBuffer.length > 0 || Boolean(operator || registerName);
}

export function partnerFor(
  Vim: VimKeys,
  vim: VimEditor,
  register: (name: string) => Register,
): Partner {
  const mappings = new Mappings(Vim);
  const normal = (argument: string): void => Vim.handleEx(vim as never, `normal${argument}`);
  // An incomplete command would take the keys that follow. A key with no meaning ends it.
  const dropIncomplete = (): void => {
    if (isHalfTyped(vim)) normal(" <Nul>");
  };
  return {
    share() {
      takeSearch(vim);
      shareRegisters(vim, register);
    },
    mappingAt: (mode, keys, index) => mappings.at(mode, keys, index),
    macro: (name) => macroIn(vim, name, register(name)),
    press({ keys, remaps }: Keys) {
      const typed = `${register(":")}`;
      if (vim.state.vim.insertMode) normal(" <Esc>");
      dropIncomplete();
      normal(`${remaps ? "" : "!"} ${toNotation(keys).join("")}`);
      dropIncomplete();
      register(":").setText(typed);
    },
  };
}
