// Vitest keeps a worker, with all that it has imported, only while the next file is of the same
// project and environment. This order puts such files together.
import { readFileSync } from "node:fs";
import { BaseSequencer } from "vitest/node";

/** The projects with the longest files go first, so that no worker is left alone at the end. */
const projects = ["package", "browser", "unit"];

const isInNode = ({ moduleId }) =>
  readFileSync(moduleId, "utf8").includes("@vitest-environment node");

export class Sequencer extends BaseSequencer {
  async sort(files) {
    const byProject = (a, b) => projects.indexOf(a.project.name) - projects.indexOf(b.project.name);
    const byEnvironment = (a, b) => Number(isInNode(a)) - Number(isInNode(b));
    return (await super.sort(files)).sort((a, b) => byProject(a, b) || byEnvironment(a, b));
  }
}
